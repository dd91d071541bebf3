//! The outer loop: pivots on the working set, and widens it until no arc is out of order.

use super::columns::scattered;
use super::inactive::InactiveArcs;
use super::kernel::Kernel;
use crate::network::{Halt, Instance, Int, Interrupted, Monitor, State};

/// A tree with its working set, and the arcs outside that.
pub(super) struct Basis<T> {
    pub kernel: Kernel<T>,
    pub inactive: InactiveArcs,
}

impl<T: Int> Basis<T> {
    /// Returns the optimal tree.
    pub fn solve(
        mut self,
        instance: &Instance<T>,
        state: &mut State<T>,
        monitor: &mut Monitor,
    ) -> Result<Kernel<T>, Halt> {
        let outcome = self.optimize(instance, state, monitor);
        self.store_potentials(&mut state.potential);
        self.kernel.columns.store(&self.kernel.tree, &mut state.flow);
        outcome?;
        if self.kernel.is_feasible() { Ok(self.kernel) } else { Err(Halt::Infeasible) }
    }

    fn optimize(
        &mut self,
        instance: &Instance<T>,
        state: &mut State<T>,
        monitor: &mut Monitor,
    ) -> Result<(), Interrupted> {
        loop {
            self.kernel.optimize(monitor)?;
            monitor.spend(instance.graph.arc_count())?;
            if self.inactive.is_empty() || !self.load_violating(instance, state) {
                return Ok(());
            }
        }
    }

    /// Loads the inactive arcs that have a negative reduced cost, and with them those at 0,
    /// which the next pivots may turn negative. Returns false if all arcs are in order.
    fn load_violating(&mut self, instance: &Instance<T>, state: &mut State<T>) -> bool {
        self.store_potentials(&mut state.potential);
        let arcs = self.inactive.cheap_arcs(instance, &state.potential);
        let violates = |&arc: &usize| {
            instance.violates(arc, state.flow[arc], instance.reduced_cost(arc, &state.potential))
        };
        if !arcs.iter().any(violates) {
            return false;
        }
        for arc in scattered(arcs.len()).map(|index| arcs[index]) {
            self.kernel.columns.load(instance, &self.kernel.tree.number, arc, state.flow[arc]);
            self.inactive.release(arc);
        }
        true
    }

    fn store_potentials(&self, potential: &mut [T]) {
        potential.iter_mut().zip(self.kernel.potentials()).for_each(|(old, new)| *old = new);
    }
}
