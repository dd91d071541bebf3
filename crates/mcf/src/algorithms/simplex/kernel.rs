//! The main loop: pivots until no column of the working set has a negative reduced cost.

use super::columns::Columns;
use super::pivot::Cycle;
use super::pricing::Pricing;
use super::tree::{ROOT, Tree};
use crate::network::{Int, Interrupted, Monitor};

pub(super) struct Kernel<T> {
    pub tree: Tree<T>,
    pub columns: Columns<T>,
    pricing: Pricing<T>,
    cycle: Cycle,
}

impl<T: Int> Kernel<T> {
    pub fn new(tree: Tree<T>, columns: Columns<T>) -> Self {
        Self { tree, columns, pricing: Pricing::new(), cycle: Cycle::default() }
    }

    pub fn optimize(&mut self, monitor: &mut Monitor) -> Result<(), Interrupted> {
        let Self { tree, columns, pricing, cycle } = self;
        // Renumbering pays once the jumps through memory have cost as much as it would.
        let jump_limit = 2 * columns.list.len() + 8 * tree.links.len();
        while let (Some(entering), priced) = pricing.select(columns, &tree.potential) {
            let work = cycle.pivot(tree, columns, entering);
            pricing.note_pivot(work);
            if tree.jumps > jump_limit {
                columns.renumber(&tree.renumber());
            }
            monitor.count(1);
            monitor.spend(work + priced)?;
        }
        Ok(())
    }

    /// Those of the instance's nodes, in order.
    pub fn potentials(&self) -> impl Iterator<Item = T> {
        let Tree { potential, number, .. } = &self.tree;
        number.iter().map(|&number| potential[number as usize] - potential[ROOT as usize])
    }

    /// Whether no artificial arc carries flow.
    pub fn is_feasible(&self) -> bool {
        self.tree.links.iter().all(|link| link.parent != ROOT || link.down == T::ZERO)
    }
}
