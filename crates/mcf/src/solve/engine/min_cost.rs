//! A min-cost flow in integers.

use robust_ipm::lapsolve::threads;

use crate::algorithms::finish::{self, Origin};
use crate::algorithms::paper::{self, Projections};
use crate::algorithms::relaxation::{Fractional, Handover, Relaxation, relax_with};
use crate::algorithms::{cost_scaling, interior_point, shortest_paths, simplex};
use crate::error::Error;
use crate::method::Method;
use crate::network::{Halt, Instance, Int, Interrupted, Monitor, State, rounding};
use crate::reduce::integer::{Bounds, MinCostAnswer, MinCostNetwork, WarmStart};
use crate::reduce::presolve::{self, LoweredCosts, PresolvedMinCost};
use crate::report::Takeover;
use crate::solve::auto::{Plan, Trial};
use crate::solve::journal::{Journal, Run};
use crate::solve::limits;

pub(in crate::solve) fn min_cost(
    network: &MinCostNetwork,
    journal: &mut Journal,
) -> Result<MinCostAnswer, Error> {
    limits::admit_size(
        journal.method(),
        network.supply.len(),
        network.tail.len(),
        journal.options,
    )?;
    let mut run = journal.begin_run(network.places, Method::Simplex);
    let answer = match network.imbalance() {
        Some(infeasible) => infeasible,
        None => with_lowered_costs(network, &mut run),
    };
    journal.end_run(run, matches!(answer, MinCostAnswer::Infeasible { .. }));
    Ok(answer)
}

/// What is done with a presolved instance.
#[derive(Clone, Copy)]
enum Task {
    /// Run a method. Costs above `ordinary_cost` stand for "forbidden".
    Solve { ordinary_cost: i128 },
    /// Run only the exact finish, from an optimum for other costs.
    Reprice,
}

/// Solves with the forbidding costs lowered, and again with the true ones if that matters.
fn with_lowered_costs(network: &MinCostNetwork, run: &mut Run) -> MinCostAnswer {
    let Some(lowered) = LoweredCosts::new(network) else {
        return presolve_and_solve(Task::Solve { ordinary_cost: i128::MAX }, network, run);
    };
    let task = Task::Solve { ordinary_cost: lowered.ordinary_cost.into() };
    match presolve_and_solve(task, &MinCostNetwork { cost: &lowered.cost, ..*network }, run) {
        MinCostAnswer::Optimal { flow, potential } if lowered.is_exploited_by(&flow, network) => {
            drop(lowered);
            let start = Some(WarmStart { flow: &flow, potential: &potential });
            presolve_and_solve(Task::Reprice, &MinCostNetwork { start, ..*network }, run)
        }
        // Lower costs bound the optimum only from below.
        MinCostAnswer::Stopped { bounds, potential } => {
            MinCostAnswer::Stopped { bounds: Bounds { upper: None, ..bounds }, potential }
        }
        answer => answer,
    }
}

fn presolve_and_solve(task: Task, network: &MinCostNetwork, run: &mut Run) -> MinCostAnswer {
    let answer = PresolvedMinCost::new(network, &mut run.monitor).and_then(|presolved| {
        match presolved.fits_i64() {
            true => min_cost_in::<i64>(task, presolved, run),
            false => min_cost_in::<i128>(task, presolved, run),
        }
    });
    answer.unwrap_or(MinCostAnswer::Stopped { bounds: Bounds::default(), potential: Vec::new() })
}

fn min_cost_in<T: Int>(
    task: Task,
    mut presolved: PresolvedMinCost,
    run: &mut Run,
) -> Result<MinCostAnswer, Interrupted> {
    let mut instance = presolved.instance::<T>();
    let mut state = instance.zero_state();
    if let Some(cycle) = presolved.unbounded_cycle.take() {
        return Ok(match presolve::infeasible(&instance, &mut state.flow, &mut run.monitor)? {
            MinCostAnswer::Infeasible { nodes, .. } if nodes.is_empty() => {
                MinCostAnswer::Unbounded { flow: presolved.restore(state.flow), cycle }
            }
            infeasible => infeasible,
        });
    }
    let start =
        presolved.network.start.inspect(|&start| presolved.resume(&instance, start, &mut state));
    let outcome = match task {
        Task::Solve { ordinary_cost } => {
            instance.ordinary_cost = T::narrow(ordinary_cost.min(instance.max_cost.wide()));
            optimize(&instance, &mut state, start.is_some(), run)
        }
        Task::Reprice => exact_finish(&instance, &mut state, Origin::Exact, run),
    };
    match outcome.and_then(|()| keep_tree(&instance, &mut state, run)) {
        Ok(()) => presolve::optimal(&presolved, state, &mut run.monitor),
        Err(Halt::Infeasible) => presolve::infeasible(&instance, &mut state.flow, &mut run.monitor),
        Err(Halt::Stopped) => Ok(presolve::stopped(&presolved, &instance, &state)),
    }
}

/// If a tree is to be kept for the next solve and there is none, builds that of an optimum.
fn keep_tree<T: Int>(
    instance: &Instance<T>,
    state: &mut State<T>,
    run: &mut Run,
) -> Result<(), Halt> {
    match &mut run.kept {
        Some(kept) if kept.is_empty() => simplex::resume(instance, state, kept, &mut run.monitor),
        _ => Ok(()),
    }
}

/// Makes `state` optimal. It holds an earlier solution if `warm`, and zeros otherwise.
fn optimize<T: Int>(
    instance: &Instance<T>,
    state: &mut State<T>,
    warm: bool,
    run: &mut Run,
) -> Result<(), Halt> {
    if run.requested != Method::Auto {
        return run_method(instance, state, warm, run);
    }
    let mut plan = Plan::new(warm);
    loop {
        let Trial { method, reason, budget, warm } = plan.next(instance, &mut run.monitor)?;
        run.choose(method, reason);
        run.monitor.grant(budget);
        let outcome = run_method(instance, state, warm, run);
        run.monitor.grant(u64::MAX);
        if outcome != Err(Halt::Stopped) || run.monitor.should_stop() {
            return outcome;
        }
        *state = instance.zero_state();
    }
}

/// As [`optimize`], by the method in the report. Only the simplex and shortest paths can use a
/// warm start.
pub(super) fn run_method<T: Int>(
    instance: &Instance<T>,
    state: &mut State<T>,
    warm: bool,
    run: &mut Run,
) -> Result<(), Halt> {
    let (method, seed, monitor) = (run.report.method, run.seed, &mut run.monitor);
    let outcome = match method {
        Method::Ipm => {
            return relax_and_finish(instance, state, run, |problem, monitor| {
                interior_point::relax(problem, seed, monitor)
            });
        }
        Method::Robust | Method::Dynamic => {
            let projections =
                if method == Method::Robust { Projections::Exact } else { Projections::Dynamic };
            return relax_and_finish(instance, state, run, |problem, monitor| {
                paper::relax(&problem, projections, seed, monitor)
            });
        }
        Method::CostScaling => {
            *state = instance.zero_state();
            cost_scaling::approach(instance, state, None, monitor)
        }
        Method::ShortestPaths => match shortest_paths::solve(instance, state, monitor) {
            Ok(false) => {
                let reason = "its potentials grew too large".into();
                run.report.takeover = Some(Takeover { by: Method::Simplex, reason });
                *state = instance.zero_state();
                simplex::solve(instance, state, monitor)
            }
            outcome => outcome.map(drop),
        },
        _ if warm && let Some(kept) = &mut run.kept => {
            simplex::resume(instance, state, kept, monitor)
        }
        _ if warm => finish::finish(instance, state, Origin::Exact, monitor).map(drop),
        _ => simplex::solve(instance, state, monitor),
    };
    run.report.stats.iterations = run.monitor.iterations();
    outcome?;
    if method == Method::CostScaling {
        exact_finish(instance, state, Origin::Exact, run)
    } else {
        Ok(())
    }
}

/// Runs a floating-point method, and takes its last iterate to an exact optimum.
fn relax_and_finish<T: Int>(
    instance: &Instance<T>,
    state: &mut State<T>,
    run: &mut Run,
    relax: impl FnOnce(Relaxation, &mut Monitor) -> Fractional,
) -> Result<(), Halt> {
    run.monitor.check()?;
    // The iterate replaces the state, so the method may have its memory.
    *state = State::default();
    let fractional = relax_with(instance, |relaxation| match run.monitor.should_stop() {
        true => Fractional::default(),
        false => {
            threads::with_stop(run.monitor.stop_signal(), || relax(relaxation, &mut run.monitor))
        }
    });
    let Fractional { flow, potential, handover, stats, gave_up } =
        fractional.inspect_err(|_| *state = instance.zero_state())?;
    run.report.stats = stats;
    *state = run.time_finish(|_| rounding::round(instance, &{ flow }, &{ potential }));
    run.monitor.check()?;
    if handover == Handover::Scale {
        let error = Some(rounding::noise(instance, state));
        run.time_finish(|monitor| cost_scaling::approach(instance, state, error, monitor))?;
    }
    let origin = if handover == Handover::Round { Origin::Rounded } else { Origin::Exact };
    exact_finish(instance, state, origin, run)?;
    let by = if handover == Handover::Scale { Method::CostScaling } else { Method::Simplex };
    // On an infeasible problem there is no optimum for the method to have missed.
    run.report.takeover = gave_up.map(|reason| Takeover { by, reason });
    Ok(())
}

fn exact_finish<T: Int>(
    instance: &Instance<T>,
    state: &mut State<T>,
    origin: Origin,
    run: &mut Run,
) -> Result<(), Halt> {
    let pivots = run.time_finish(|monitor| finish::finish(instance, state, origin, monitor));
    *run.report.stats.finish_pivots.get_or_insert(0) += pivots?;
    Ok(())
}

#[cfg(test)]
mod tests {
    use instances::flow::{Family, Goal};

    use super::*;
    use crate::network::Graph;
    use crate::solve::options::Options;

    /// Potentials that are far off, beside a flow that makes them look exact.
    fn stall(problem: Relaxation, _: &mut Monitor) -> Fractional {
        let potential =
            (0..problem.supply.len()).map(|node| (node * 7919 % 101) as f64 * 1e10).collect();
        Fractional {
            potential,
            handover: Handover::Scale,
            gave_up: Some("stalled".into()),
            ..Fractional::default()
        }
    }

    #[test]
    fn cost_scaling_finishes_a_stall_from_any_potentials() {
        let problem = Family::Schedule.generate(2000, 1);
        let Goal::MinCost { supply } = problem.goal else { panic!() };
        let arcs = problem.arcs.iter();
        let graph = Graph {
            node_count: supply.len(),
            tail: arcs.clone().map(|arc| arc.tail).collect(),
            head: arcs.clone().map(|arc| arc.head).collect(),
            capacity: arcs.clone().map(|arc| arc.capacity).collect(),
        };
        let (cost, max_cost) = (arcs.map(|arc| arc.cost * 1_000_000_007).collect(), 1 << 40);
        let instance = Instance { graph, supply, cost, max_cost, ordinary_cost: max_cost };
        let (options, mut state) = (Options::new().method(Method::Ipm), instance.zero_state());
        let mut run =
            Journal::new(&options, std::time::Instant::now()).begin_run(0, Method::Simplex);
        run.monitor.grant(50_000_000);
        relax_and_finish(&instance, &mut state, &mut run, stall).unwrap();
        assert_eq!(run.report.takeover.unwrap().by, Method::CostScaling);
        assert_eq!(
            instance.primal_value(&state.flow).unwrap(),
            instance.dual_value(&state.potential).unwrap()
        );
    }
}
