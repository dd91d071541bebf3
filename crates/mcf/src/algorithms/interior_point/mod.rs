//! The long-step interior point method, run until the exact finish has little left to do.
//!
//! - **Problem.** Min-cost flow as a linear program in `f64`. The iterations are those of
//!   [`robust_ipm::long_step`]; this module poses the program and decides when to leave the path.
//! - **Notation.** μ is the mean product of a slack and its multiplier, so the duality gap is about
//!   `2mμ`. Each Newton step is an electrical flow, with a *conductance* on each arc.
//! - **Invariant.** Flows stay strictly within their bounds. As μ falls, the conductance of an arc
//!   that is headed for a bound falls with it, and that of any other rises.
//! - **Cost.** Some 15 to 40 iterations, each a sampled factor and two Laplacian solves in nearly
//!   linear time.
//! - **Source.** Mehrotra, "On the implementation of a primal-dual interior point method"; Daitch
//!   and Spielman, "Faster approximate lossy generalized flow via interior point algorithms".

mod indicators;
mod observed;
mod partition;
mod stopping;

use std::ops::ControlFlow;
use std::sync::{Mutex, PoisonError};

use observed::Observed;
use partition::Arcs;
use robust_ipm::lapsolve::{Graph, Seed};
use robust_ipm::long_step::{self, Status};
use robust_ipm::{Error, LaplacianEquations, Program};
use stopping::{End, StoppingRule};

use super::relaxation::Handover;
use super::relaxation::{Fractional, Relaxation};
use crate::network::Monitor;
use crate::network::big_m;
use crate::report::Stats;

/// The bounds are widened by this share of a typical amount.
///
/// Some arcs, such as those out of a node that nothing can reach, are at a bound in every feasible
/// flow. Without a margin their slack falls faster than μ, until it is below the rounding errors in
/// the supplies. The potentials then grow without limit to route those errors, and the method stalls.
const MARGIN: f64 = 1e-10;
/// Or by this much in all, which is too little to change the optimal potentials.
const LEAST_MARGINS: f64 = 0.01;

/// The simplex finishes a partition with up to one defect for so many nodes, and cost scaling a worse.
const NODES_PER_DEFECT: usize = 8;

/// Follows the central path to near the optimum.
pub(crate) fn relax(problem: Relaxation, seed: Seed, monitor: &mut Monitor) -> Fractional {
    follow(problem, seed, monitor).unwrap_or_else(|cause| Fractional {
        gave_up: Some(cause.to_string()),
        ..Fractional::default()
    })
}

fn follow(problem: Relaxation, seed: Seed, monitor: &mut Monitor) -> Result<Fractional, Error> {
    let Relaxation { tail, head, supply, mut cost, capacity } = problem;
    big_m::shrink(&mut cost, supply.len());
    let arcs = tail.iter().zip(head).map(|(&tail, &head)| (tail as usize, head as usize, 1.0));
    let graph = Graph::from_edges(supply.len(), arcs)?;
    let equations = LaplacianEquations::new(graph, seed);
    let indicators = Mutex::default();
    let mut equations = Observed { equations, indicators: &indicators };
    let (program, margin) = widened(cost, supply, capacity)?;
    let arcs = Arcs { tail, head, program: &program, margin };
    let (mut stopping, mut end) = (StoppingRule::new(arcs), None);
    let mut settings = long_step::Options::default();
    settings.tolerance = 0.0;
    let last = long_step::solve(&program, &mut equations, &settings, |iteration| {
        monitor.iteration(iteration.number as u64, iteration.gap);
        if monitor.should_stop() {
            return ControlFlow::Break(());
        }
        let indicators = indicators.lock().unwrap_or_else(PoisonError::into_inner);
        stopping.review(iteration, &indicators).map_break(|reason| end = Some(reason))
    })?;
    drop(equations);
    let gave_up = match (&last.status, end) {
        (Status::Optimal, _) | (_, Some(End::Resolved | End::Sorted)) => None,
        (Status::Breakdown(cause), _) => Some(cause.to_string()),
        _ => Some(format!("the steps stalled at a gap of {:.1e}", last.gap)),
    };
    let stats = Stats {
        iterations: last.iterations as u64,
        gap_before_finish: Some(last.gap),
        solver_steps: Some(last.solver_steps as u64),
        ..Stats::default()
    };
    let mut fractional =
        Fractional { flow: last.x, potential: last.y, handover: Handover::Round, stats, gave_up };
    if end != Some(End::Resolved) && last.status != Status::Infeasible && !monitor.should_stop() {
        hand_over(stopping, arcs, &mut fractional);
    }
    Ok(fractional)
}

/// The program with a margin round every arc's bounds, and that margin.
fn widened(
    cost: Vec<f64>,
    supply: Vec<f64>,
    mut capacity: Vec<f64>,
) -> Result<(Program, f64), Error> {
    let margin =
        (MARGIN * typical_amount(&supply, &capacity)).max(LEAST_MARGINS / cost.len() as f64);
    capacity.iter_mut().for_each(|capacity| *capacity += margin);
    Ok((Program::new(cost, supply, vec![-margin; capacity.len()], capacity)?, margin))
}

/// The mean supply or, in a circulation, the lower quartile of a sample of the capacities.
fn typical_amount(supply: &[f64], capacity: &[f64]) -> f64 {
    let total: f64 = supply.iter().map(|supply| supply.abs()).sum();
    if total > 0.0 {
        return total / supply.len() as f64;
    }
    let mut sample: Vec<_> = capacity.iter().copied().step_by((capacity.len() >> 8) | 1).collect();
    sample.sort_by(f64::total_cmp);
    sample[sample.len() / 4]
}

/// Puts the best partition in place of an iterate that does not round to the optimum.
fn hand_over(stopping: StoppingRule, arcs: Arcs, fractional: &mut Fractional) {
    fractional.handover = Handover::Scale;
    if let Some(partition) = stopping.into_best() {
        if partition.defects(arcs)
            <= (partition.potential.len() / NODES_PER_DEFECT).max(arcs.tail.len().isqrt())
        {
            partition.snap(arcs, &mut fractional.flow);
            fractional.handover = Handover::Pivot;
        }
        fractional.potential = partition.potential;
    }
}
