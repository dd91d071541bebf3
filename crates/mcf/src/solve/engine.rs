//! From an integer network to its raw answer: presolve, choose a method, run it, finish.
//!
//! ```text
//! network → presolve → simplex or push-relabel ──────────────────────────────→ postsolve
//!                    ↘ interior point method or cost scaling → exact finish ↗
//! ```

use robust_ipm::lapsolve::threads;

use super::auto::{Plan, Trial};
use super::journal::{Journal, Run};
use super::limits;
use crate::algorithms::finish::{self, Origin};
use crate::algorithms::paper::{self, Projections};
use crate::algorithms::relaxation::{Fractional, Handover, Relaxation, relax_with};
use crate::algorithms::{cost_scaling, interior_point, push_relabel, simplex};
use crate::error::Error;
use crate::method::Method;
use crate::network::{Graph, Halt, Instance, Int, Interrupted, Monitor, State, rounding};
use crate::reduce::integer::{
    Bounds, MaxFlowAnswer, MaxFlowNetwork, MinCostAnswer, MinCostNetwork, WarmStart,
};
use crate::reduce::presolve::{self, LoweredCosts, Preflow, PresolvedMaxFlow, PresolvedMinCost};
use crate::report::Takeover;

pub(super) fn min_cost(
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
                MinCostAnswer::Unbounded { flow: presolved.restore(&state.flow), cycle }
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
    match outcome.and_then(|()| Ok(presolve::optimal(&presolved, &state, &mut run.monitor)?)) {
        Ok(answer) => Ok(answer),
        Err(Halt::Infeasible) => presolve::infeasible(&instance, &mut state.flow, &mut run.monitor),
        Err(Halt::Stopped) => Ok(presolve::stopped(&presolved, &instance, &state)),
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

/// As [`optimize`], by the method in the report. Only the simplex can use a warm start.
fn run_method<T: Int>(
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
    *state = State { flow: Vec::new(), potential: Vec::new() };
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

pub(super) fn max_flow(
    network: &MaxFlowNetwork,
    journal: &mut Journal,
) -> Result<MaxFlowAnswer, Error> {
    limits::admit_size(journal.method(), network.node_count, network.tail.len(), journal.options)?;
    let mut run = journal.begin_run(network.places, Method::PushRelabel);
    let answer = match PresolvedMaxFlow::new(network) {
        Ok(presolved) if presolved.fits_i64() => max_flow_in::<i64>(&presolved, &mut run),
        Ok(presolved) => max_flow_in::<i128>(&presolved, &mut run),
        Err(path) => MaxFlowAnswer::Unbounded { path },
    };
    journal.end_run(run, false);
    Ok(answer)
}

fn max_flow_in<T: Int>(presolved: &PresolvedMaxFlow, run: &mut Run) -> MaxFlowAnswer {
    let graph = presolved.graph::<T>();
    let mut flow = presolved.first_flow(&graph);
    match maximize(presolved, &graph, &mut flow, run) {
        Ok(source_side) => {
            MaxFlowAnswer::Optimal { flow: flow.into_iter().map(T::wide).collect(), source_side }
        }
        Err(Interrupted) => {
            let lower = presolve::delivered(&graph, presolved.network.terminals, &flow);
            MaxFlowAnswer::Stopped(Bounds { lower: Some(lower), upper: Some(presolved.bound) })
        }
    }
}

/// Makes `flow` a maximum flow without cycles, and returns the smallest source side. After a method
/// for costs, push-relabel has only the cut left to find.
fn maximize<T: Int>(
    presolved: &PresolvedMaxFlow,
    graph: &Graph<T>,
    flow: &mut Vec<T>,
    run: &mut Run,
) -> Result<Vec<u32>, Interrupted> {
    let terminals = presolved.network.terminals;
    if run.requested == Method::Auto {
        run.choose(Method::PushRelabel, "a max flow has no costs to price".into());
    } else if run.requested.handles_costs() {
        let circulation = presolve::as_circulation(graph, terminals, T::narrow(presolved.bound));
        let mut state = circulation.zero_state();
        let outcome = run_method(&circulation, &mut state, false, run);
        state.flow.pop();
        *flow = state.flow;
        // A circulation is always feasible, so only a stop can end the run early.
        outcome.map_err(|_| Interrupted)?;
    }
    let mut preflow = Preflow::saturate(graph, terminals, flow);
    let mut routed =
        push_relabel::route(graph, &preflow.arcs, flow, &mut preflow.excess, &mut run.monitor)?;
    if run.report.method == Method::PushRelabel {
        run.report.stats.iterations = routed.relabels;
    }
    preflow.balance(graph, flow, &mut run.monitor)?;
    routed.stranded[terminals.source] = true;
    Ok((0..graph.node_count as u32).filter(|&node| routed.stranded[node as usize]).collect())
}

#[cfg(test)]
mod tests {
    use instances::flow::{Family, Goal};

    use super::*;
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
