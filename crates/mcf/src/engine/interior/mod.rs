//! The long-step interior point method.

use std::ops::ControlFlow;

use robust_ipm::lapsolve::{Graph, Seed};
use robust_ipm::{LaplacianEquations, Program, long_step};

use super::{Fractional, Monitor, Options, Relaxation, Stats};

/// Follows the central path to near the optimum.
pub(super) fn relax(problem: &Relaxation, options: &Options, monitor: &mut Monitor) -> Fractional {
    follow(problem, options, monitor).unwrap_or_else(|cause| Fractional {
        gave_up: Some(cause.to_string()),
        ..Fractional::default()
    })
}

fn follow(
    problem: &Relaxation,
    options: &Options,
    monitor: &mut Monitor,
) -> Result<Fractional, Box<dyn std::error::Error>> {
    let arcs = problem.tail.iter().zip(problem.head).map(|(&t, &h)| (t as usize, h as usize, 1.0));
    let graph = Graph::from_edges(problem.supply.len(), arcs)?;
    let mut equations = LaplacianEquations::new(graph, Seed::from(options.seed));
    let lower = vec![0.0; problem.cost.len()];
    let program = Program::new(
        problem.cost.clone(),
        problem.supply.clone(),
        lower,
        problem.capacity.clone(),
    )?;
    let mut settings = long_step::Options::default();
    settings.tolerance = 0.0;
    let solution = long_step::solve(&program, &mut equations, &settings, |iteration| {
        monitor.iteration(iteration.number as u64, iteration.gap);
        let done = iteration.mu < 1e-3 && iteration.unrouted < 1e-6;
        if done || monitor.should_stop() {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    })?;
    let gave_up =
        (solution.status != long_step::Status::Stopped).then(|| "the steps stalled".to_owned());
    let stats = Stats {
        iterations: solution.iterations as u64,
        gap_before_finish: Some(solution.gap),
        ..Stats::default()
    };
    Ok(Fractional { flow: solution.x, potential: solution.y, stats, gave_up })
}
