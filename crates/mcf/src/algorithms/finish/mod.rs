//! The exact finish, or crossover: from any flow and any potentials to an optimum.
//!
//! - **Problem.** Min-cost flow, from what an approximate method has left.
//! - **Notation.** An arc is *tight* if its reduced cost is 0, or within the noise of rounding. With
//!   optimal potentials, one max flow on the tight arcs completes the flow. With nearly optimal
//!   ones it makes the flow feasible, and a few simplex pivots make it optimal.
//! - **Invariant.** Every step is in integers, and keeps the flow within its bounds. The start
//!   affects only the time.
//! - **Cost.** A few passes over the arcs from a good start, and a full simplex solve from garbage.
//! - **Source.** Megiddo, "On finding primal- and dual-optimal bases"; Resende and Veiga, "An
//!   implementation of the dual affine scaling algorithm for minimum-cost flow on bipartite
//!   uncapacitated networks".

mod balance;
mod chains;

use balance::{route_all, route_within};

use super::simplex;
use crate::network::rounding::noise;
use crate::network::{Halt, Instance, Int, Monitor, State, balanced};

/// A rounded flow this near to the bound that its reduced cost calls for is put there.
const SNAP: i128 = 8;

/// Where a state comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// Integer arithmetic: its flow may well be feasible as it stands.
    Exact,
    /// Floating point: small flows and small reduced costs may be nothing but error.
    Rounded,
}

/// Makes `state` optimal. Returns the number of pivots that took: 0 if the potentials were optimal.
pub(crate) fn finish<T: Int>(
    instance: &Instance<T>,
    state: &mut State<T>,
    origin: Origin,
    monitor: &mut Monitor,
) -> Result<u64, Halt> {
    let (snap, noise) = match origin {
        Origin::Exact => (T::ZERO, T::ZERO),
        Origin::Rounded => (T::narrow(SNAP), noise(instance, state)),
    };
    let mut optimal = snap_to_bounds(instance, state, snap, noise);
    let mut excess = instance.excess(&state.flow);
    match origin {
        // What is left over may be large, and a max flow would send it by poor routes.
        Origin::Exact => drop(route_within(T::ZERO, instance, state, &mut excess, monitor)?),
        Origin::Rounded => {
            optimal &= route_all(noise, instance, state, &mut excess, monitor)? == T::ZERO
        }
    }
    let before = monitor.iterations();
    if !(optimal && balanced(&excess)) {
        simplex::improve(instance, state, &excess, monitor)?;
    }
    Ok(monitor.iterations() - before)
}

/// Moves the flows within `snap` of the bound that a reduced cost above `noise` calls for. Tells
/// whether that gives complementary slackness.
fn snap_to_bounds<T: Int>(instance: &Instance<T>, state: &mut State<T>, snap: T, noise: T) -> bool {
    let mut slack = true;
    for (arc, flow) in state.flow.iter_mut().enumerate() {
        let reduced_cost = instance.reduced_cost(arc, &state.potential);
        if instance.violates(arc, *flow, reduced_cost) {
            let bound = if reduced_cost < T::ZERO { instance.graph.capacity[arc] } else { T::ZERO };
            let is_error = (bound - *flow).abs() <= snap && reduced_cost.abs() > noise;
            if is_error { *flow = bound } else { slack = false }
        }
    }
    slack
}

#[cfg(test)]
mod tests {
    use super::{Instance, Monitor, Origin, finish};
    use crate::network::Graph;
    use crate::network::rounding::round;

    #[test]
    fn any_iterate_rounds_and_finishes_to_the_optimum() {
        let graph = Graph {
            node_count: 4,
            tail: vec![0, 0, 1, 1, 2, 3].into(),
            head: vec![1, 2, 2, 3, 3, 0].into(),
            capacity: vec![4_i64, 2, 2, 3, 5, 9].into(),
        };
        let (supply, cost) = (vec![4, 0, 0, -4], vec![2, 2, 1, 3, 1, -2].into());
        let instance = Instance { graph, supply, cost, max_cost: 3, ordinary_cost: 3 };
        let wild =
            [f64::NAN, 0.5, f64::INFINITY, -1e300, 2.49, 1e19, -0.0, f64::NEG_INFINITY, -3.7];
        let values = |first, step, count| -> Vec<f64> {
            wild.into_iter().cycle().skip(first).step_by(step).take(count).collect()
        };
        for trial in 0..9 * 9 * 8 {
            let (first, step, count) = (trial % 9, 1 + trial / 9 % 9, trial / 81);
            let mut state = round(&instance, &values(first, step, count), &values(step, 1, count));
            finish(&instance, &mut state, Origin::Rounded, &mut Monitor::default()).unwrap();
            assert_eq!(instance.primal_value(&state.flow), Some(14));
            assert_eq!(instance.dual_value(&state.potential), Some(14));
        }
    }
}
