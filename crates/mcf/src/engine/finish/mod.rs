//! The exact finish: from any flow and any potentials to an optimum.
//!
//! With optimal potentials, one max flow on the arcs of reduced cost 0 completes the flow. With
//! nearly optimal ones, a max flow on the arcs of small reduced cost makes it feasible, and a few
//! simplex pivots make it optimal. From garbage, the same steps amount to a full simplex solve.

mod balance;
mod rounding;

pub(super) use rounding::round;

use super::instance::{Halt, Instance, State};
use super::int::Int;
use super::monitor::Monitor;
use super::simplex;

/// Makes `state` optimal. Returns the number of pivots that took: 0 if the potentials were optimal.
///
/// Flows within `snap` of the bound that their reduced cost calls for are taken to belong there.
pub(super) fn finish<T: Int>(
    instance: &Instance<T>,
    state: &mut State<T>,
    snap: T,
    monitor: &mut Monitor,
) -> Result<u64, Halt> {
    let mut violations = 0;
    for (arc, (flow, &capacity)) in state.flow.iter_mut().zip(&*instance.graph.capacity).enumerate()
    {
        let reduced_cost = instance.reduced_cost(arc, &state.potential);
        if instance.violates(arc, *flow, reduced_cost) {
            let bound = if reduced_cost < T::ZERO { capacity } else { T::ZERO };
            if (bound - *flow).abs() <= snap { *flow = bound } else { violations += 1 }
        }
    }
    let widenings = balance::balance(instance, state, monitor)?;
    let before = monitor.iterations();
    if violations > 0 || widenings > 0 {
        simplex::improve(instance, state, monitor)?;
    }
    Ok(monitor.iterations() - before)
}
