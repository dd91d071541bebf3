//! The primal network simplex, on a working set of arcs.
//!
//! It keeps a spanning tree whose arcs have reduced cost 0, and pivots on columns of negative
//! reduced cost. When the working set has none left, one pass over the other arcs adds those
//! that have; when that pass finds none, the flow is optimal. A pivot costs the length of its cycle
//! plus the smaller side of the tree that it splits.
//!
//! Cunningham, "A network simplex method"; Király and Kovács, "Efficient implementations of
//! minimum-cost flow algorithms".

mod columns;
mod growth;
mod pivot;
mod pricing;
mod regraft;
mod reserve;
mod start;
mod tree;
mod wide_path;

use columns::Columns;
use pivot::Cycle;
use pricing::Pricing;
use reserve::Reserve;
use start::Start;
use tree::{ROOT, Tree};

use super::instance::{Halt, Instance, State};
use super::int::Int;
use super::monitor::{Monitor, Stopped};

/// Solves from scratch; `state` must hold no flow.
pub(super) fn solve<T: Int>(
    instance: &Instance<T>,
    state: &mut State<T>,
    monitor: &mut Monitor,
) -> Result<(), Halt> {
    if wide_path::fill(instance, &mut state.flow) {
        return improve(instance, state, &vec![T::ZERO; instance.graph.node_count], monitor);
    }
    let Start { tree, columns, reserve } = start::cold(instance, monitor)?;
    Simplex { instance, tree, columns, reserve }.run(state, monitor)
}

/// Makes a flow that leaves `excess` optimal. The nearer it is already, the fewer pivots it takes.
pub(super) fn improve<T: Int>(
    instance: &Instance<T>,
    state: &mut State<T>,
    excess: &[T],
    monitor: &mut Monitor,
) -> Result<(), Halt> {
    let Start { tree, columns, reserve } = start::warm(instance, state, excess, monitor)?;
    Simplex { instance, tree, columns, reserve }.run(state, monitor)
}

struct Simplex<'a, T: Int> {
    instance: &'a Instance<'a, T>,
    tree: Tree<T>,
    columns: Columns<T>,
    reserve: Reserve,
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

    fn optimize(&mut self, state: &mut State<T>, monitor: &mut Monitor) -> Result<(), Stopped> {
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
            if self.reserve.is_empty() || !self.load_offenders(state) {
                return Ok(());
            }
        }
    }

    /// Loads the arcs of the reserve that have a negative reduced cost, and with them those at 0,
    /// which the next pivots may turn negative. Returns false if all arcs are in order.
    fn load_offenders(&mut self, state: &mut State<T>) -> bool {
        self.store_potentials(&mut state.potential);
        let arcs = self.reserve.cheap_arcs(self.instance, &state.potential);
        let offends = |&arc: &usize| {
            let reduced_cost = self.instance.reduced_cost(arc, &state.potential);
            self.instance.violates(arc, state.flow[arc], reduced_cost)
        };
        if !arcs.iter().any(offends) {
            return false;
        }
        for arc in start::scattered(arcs.len()).map(|index| arcs[index]) {
            self.columns.load(self.instance, &self.tree.number, arc, state.flow[arc]);
            self.reserve.release(arc);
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
