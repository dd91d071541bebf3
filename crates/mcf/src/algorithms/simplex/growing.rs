//! The simplex on arcs without capacities that come a few at a time, as in column generation. The
//! tree is kept from one solve to the next.

use super::columns::{Columns, scattered};
use super::kernel::Kernel;
use super::start;
use crate::network::{Int, Interrupted, Monitor};

pub(crate) struct GrowingSimplex(Kernel<i64>);

impl GrowingSimplex {
    /// Until arcs can carry it, each unit of supply costs `penalty`.
    pub fn new(supply: &[i64], penalty: i64) -> Self {
        Self(Kernel::new(start::star(supply, penalty), Columns::with_capacity(16 * supply.len())))
    }

    /// Adds arcs, which `describe` gives their ends and their costs.
    pub fn add(&mut self, arcs: &[u32], describe: impl Fn(u32) -> ((usize, usize), i64)) {
        for arc in scattered(arcs.len()).map(|index| arcs[index]) {
            let ((tail, head), cost) = describe(arc);
            let number = &self.0.tree.number;
            self.0.columns.push(arc, [number[tail], number[head]], cost, i64::INFINITY);
        }
    }

    pub fn optimize(&mut self, monitor: &mut Monitor) -> Result<(), Interrupted> {
        self.0.optimize(monitor)
    }

    pub fn potentials(&self) -> impl Iterator<Item = i64> {
        self.0.potentials()
    }

    /// The arcs that carry flow, with their flows. `None` if some supply is not met.
    pub fn flows(&self) -> Option<Vec<(u32, i64)>> {
        let Kernel { tree, columns, .. } = &self.0;
        self.0.is_feasible().then(|| columns.in_tree(tree).filter(|&(_, flow)| flow != 0).collect())
    }
}
