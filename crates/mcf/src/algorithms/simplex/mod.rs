//! The primal network simplex, on a working set of arcs.
//!
//! - **Problem.** Min-cost flow, from scratch or from any flow and potentials.
//! - **Notation.** The basis is a spanning tree under an artificial root. A *column* is a direction
//!   in which an arc's flow can change. Only the columns of the working set are priced at each
//!   pivot. When none has a negative reduced cost, one pass over the inactive arcs adds those that
//!   have; when that finds none, the flow is optimal.
//! - **Invariant.** Tree arcs have reduced cost 0, and the tree is strongly feasible: every node can
//!   send flow to the root. That rules out cycling.
//! - **Cost.** A pivot takes the length of its cycle plus the smaller side of the tree that it
//!   splits. The number of pivots has no polynomial bound, and is a few times `n` in practice.
//! - **Source.** Cunningham, "A network simplex method"; Király and Kovács, "Efficient
//!   implementations of minimum-cost flow algorithms".

mod basis;
mod columns;
mod inactive;
mod kept;
mod kernel;
mod old_basis;
mod pivot;
mod pricing;
mod shortest_path_tree;
mod start;
mod tree;
mod warm_basis;
mod wide_path;

use std::any::Any;

use columns::{Columns, scattered};
use kept::repair;
use kernel::Kernel;

use crate::network::{Halt, Instance, Int, Interrupted, Monitor, State};

/// Solves from scratch; `state` must hold no flow.
pub(crate) fn solve<T: Int>(
    instance: &Instance<T>,
    state: &mut State<T>,
    monitor: &mut Monitor,
) -> Result<(), Halt> {
    if wide_path::fill(instance, &mut state.flow) {
        return improve(instance, state, &vec![T::ZERO; instance.graph.node_count], monitor);
    }
    start::cold(instance, monitor)?.solve(instance, state, monitor).map(drop)
}

/// Makes a flow that leaves `excess` optimal. The nearer it is already, the fewer pivots it takes.
pub(crate) fn improve<T: Int>(
    instance: &Instance<T>,
    state: &mut State<T>,
    excess: &[T],
    monitor: &mut Monitor,
) -> Result<(), Halt> {
    start::warm(instance, state, excess, None, monitor)?.solve(instance, state, monitor).map(drop)
}

/// The last optimal tree, in whichever width of integers it was found.
#[derive(Default)]
pub(crate) struct KeptTree(Option<Box<dyn Any + Send + Sync>>);

impl KeptTree {
    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    fn take<T: Int>(&mut self) -> Option<Box<Kernel<T>>> {
        self.0.take()?.downcast().ok()
    }

    fn put<T: Int>(&mut self, kernel: Kernel<T>) {
        self.0 = Some(Box::new(kernel));
    }
}

/// As [`improve`], from the tree of a like problem if that is `kept`. It then keeps its own.
pub(crate) fn resume<T: Int>(
    instance: &Instance<T>,
    state: &mut State<T>,
    kept: &mut KeptTree,
    monitor: &mut Monitor,
) -> Result<(), Halt> {
    let excess = instance.excess(&state.flow);
    let basis =
        match kept.take().ok_or(None).and_then(|kernel| repair(kernel, instance, state, &excess)) {
            Ok(basis) => basis,
            Err(old) => start::warm(instance, state, &excess, old, monitor)?,
        };
    basis.solve(instance, state, monitor).map(|kernel| kept.put(kernel))
}

/// The simplex on arcs without capacities that come a few at a time, as in column generation. The
/// tree is kept from one solve to the next.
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
