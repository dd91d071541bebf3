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

mod columns;
mod inactive;
mod pivot;
mod pricing;
mod shortest_path_tree;
mod start;
mod tree;
mod warm_basis;
mod wide_path;

use columns::Columns;
use inactive::InactiveArcs;
use pivot::Cycle;
use pricing::Pricing;
use start::Basis;
use tree::{ROOT, Tree};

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
    let Basis { tree, columns, inactive } = start::cold(instance, monitor)?;
    Simplex { instance, tree, columns, inactive }.run(state, monitor)
}

/// Makes a flow that leaves `excess` optimal. The nearer it is already, the fewer pivots it takes.
pub(crate) fn improve<T: Int>(
    instance: &Instance<T>,
    state: &mut State<T>,
    excess: &[T],
    monitor: &mut Monitor,
) -> Result<(), Halt> {
    let Basis { tree, columns, inactive } = start::warm(instance, state, excess, monitor)?;
    Simplex { instance, tree, columns, inactive }.run(state, monitor)
}

struct Simplex<'a, T: Int> {
    instance: &'a Instance<'a, T>,
    tree: Tree<T>,
    columns: Columns<T>,
    inactive: InactiveArcs,
}

impl<T: Int> Simplex<'_, T> {
    fn run(mut self, state: &mut State<T>, monitor: &mut Monitor) -> Result<(), Halt> {
        let outcome = self.optimize(state, monitor);
        self.store_potentials(&mut state.potential);
        self.columns.store(&self.tree, &mut state.flow);
        outcome?;
        let mut artificial = self.tree.links.iter().filter(|link| link.parent == ROOT);
        if artificial.any(|link| link.down > T::ZERO) { Err(Halt::Infeasible) } else { Ok(()) }
    }

    fn optimize(&mut self, state: &mut State<T>, monitor: &mut Monitor) -> Result<(), Interrupted> {
        let (mut pricing, mut cycle) = (Pricing::new(), Cycle::default());
        loop {
            // Renumbering pays once the jumps through memory have cost as much as it would.
            let jump_limit = 2 * self.columns.list.len() + 8 * self.tree.links.len();
            while let (Some(entering), priced) = pricing.select(&self.columns, &self.tree.potential)
            {
                let work = cycle.pivot(&mut self.tree, &mut self.columns, entering);
                pricing.note_pivot(work);
                if self.tree.jumps > jump_limit {
                    self.columns.renumber(&self.tree.renumber());
                }
                monitor.count(1);
                monitor.spend(work + priced)?;
            }
            monitor.spend(self.instance.graph.arc_count())?;
            if self.inactive.is_empty() || !self.load_violating(state) {
                return Ok(());
            }
        }
    }

    /// Loads the inactive arcs that have a negative reduced cost, and with them those at 0,
    /// which the next pivots may turn negative. Returns false if all arcs are in order.
    fn load_violating(&mut self, state: &mut State<T>) -> bool {
        self.store_potentials(&mut state.potential);
        let arcs = self.inactive.cheap_arcs(self.instance, &state.potential);
        let violates = |&arc: &usize| {
            let reduced_cost = self.instance.reduced_cost(arc, &state.potential);
            self.instance.violates(arc, state.flow[arc], reduced_cost)
        };
        if !arcs.iter().any(violates) {
            return false;
        }
        for arc in start::scattered(arcs.len()).map(|index| arcs[index]) {
            self.columns.load(self.instance, &self.tree.number, arc, state.flow[arc]);
            self.inactive.release(arc);
        }
        true
    }

    fn store_potentials(&self, potential: &mut [T]) {
        let Tree { potential: in_tree, number, .. } = &self.tree;
        for (potential, &number) in potential.iter_mut().zip(number) {
            *potential = in_tree[number as usize] - in_tree[ROOT as usize];
        }
    }
}
