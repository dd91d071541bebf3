//! The long-step interior point method, run until the exact finish has little left to do.

mod stand_ins;
mod stoppable;

use std::ops::ControlFlow;

use robust_ipm::lapsolve::{Graph, Seed};
use robust_ipm::long_step::{self, Iteration, Status};
use robust_ipm::{Error, LaplacianEquations, Program};

use super::{Fractional, Monitor, Options, Relaxation, Stats};
use stoppable::Stoppable;

/// Flows and reduced costs are integers at a vertex, so their products tell the arcs at a bound
/// from the others once μ is well below 1.
const FINAL_MU: f64 = 0.03;

/// It must also be below this over the root of the arc count: a few arcs lag behind the rest, and
/// the pivots that mend them cost more in a large network.
const FINAL_MU_SCALE: f64 = 10.0;

/// The gap must also be this small a share of the objective, or below [`SETTLED_GAP`].
const FINAL_RELATIVE_GAP: f64 = 1e-4;

/// A gap below 1 singles out the optimal cost.
const SETTLED_GAP: f64 = 0.5;

/// With data of many digits, `f64` runs out at this relative gap before μ gets small.
const PRECISION: f64 = 1e-13;

/// Follows the central path to near the optimum.
pub(super) fn relax(problem: Relaxation, options: &Options, monitor: &mut Monitor) -> Fractional {
    follow(problem, options, monitor).unwrap_or_else(|cause| Fractional {
        gave_up: Some(cause.to_string()),
        ..Fractional::default()
    })
}

fn follow(
    problem: Relaxation,
    options: &Options,
    monitor: &mut Monitor,
) -> Result<Fractional, Error> {
    let Relaxation { tail, head, supply, mut cost, capacity } = problem;
    stand_ins::shrink(&mut cost, supply.len());
    let arcs = tail.iter().zip(head).map(|(&tail, &head)| (tail as usize, head as usize, 1.0));
    let graph = Graph::from_edges(supply.len(), arcs)?;
    let equations = LaplacianEquations::new(graph, Seed::new(options.seed));
    let mut equations = Stoppable { equations, should_stop: monitor.stop_signal() };
    let program = Program::new(cost, supply, vec![0.0; tail.len()], capacity)?;
    let mut settings = long_step::Options::default();
    settings.tolerance = 0.0;
    let end = long_step::solve(&program, &mut equations, &settings, |iteration| {
        monitor.iteration(iteration.number as u64, iteration.gap);
        match is_near_enough(iteration, tail.len()) {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    })?;
    let gave_up = match end.status {
        Status::Optimal | Status::Stopped => None,
        Status::Breakdown(cause) => Some(cause.to_string()),
        _ => Some(format!("the steps stalled at a gap of {:.1e}", end.gap)),
    };
    let stats = Stats {
        iterations: end.iterations as u64,
        gap_before_finish: Some(end.gap),
        solver_steps: Some(end.solver_steps as u64),
        ..Stats::default()
    };
    Ok(Fractional { flow: end.x, potential: end.y, stats, gave_up })
}

fn is_near_enough(&Iteration { gap, mu, bound, .. }: &Iteration, arc_count: usize) -> bool {
    let final_mu = FINAL_MU.min(FINAL_MU_SCALE / (arc_count as f64).sqrt());
    let is_resolved = mu <= final_mu && gap <= SETTLED_GAP.max(FINAL_RELATIVE_GAP * bound.abs());
    is_resolved || gap <= PRECISION * bound.abs()
}
