//! A max flow in integers.

use super::min_cost::run_method;
use crate::algorithms::{ibfs, push_relabel};
use crate::error::Error;
use crate::method::Method;
use crate::network::{Graph, Int, Interrupted};
use crate::reduce::integer::{Bounds, MaxFlowAnswer, MaxFlowNetwork};
use crate::reduce::presolve::{self, Preflow, PresolvedMaxFlow};
use crate::solve::journal::{Journal, Run};
use crate::solve::{auto, limits};

pub(in crate::solve) fn max_flow(
    network: &MaxFlowNetwork,
    journal: &mut Journal,
) -> Result<MaxFlowAnswer, Error> {
    limits::admit_size(journal.method(), network.node_count, network.tail.len(), journal.options)?;
    let mut run = journal.begin_run(network.places, Method::PushRelabel);
    let answer = match PresolvedMaxFlow::new(network, is_for_costs(run.requested)) {
        Ok(presolved) if presolved.fits_i64() => max_flow_in::<i64>(&presolved, &mut run),
        Ok(presolved) => max_flow_in::<i128>(&presolved, &mut run),
        Err(path) => MaxFlowAnswer::Unbounded { path },
    };
    journal.end_run(run, false);
    Ok(answer)
}

fn is_for_costs(method: Method) -> bool {
    method != Method::Auto && method.handles_costs()
}

fn max_flow_in<T: Int>(presolved: &PresolvedMaxFlow, run: &mut Run) -> MaxFlowAnswer {
    let mut lower = 0;
    maximize::<T>(presolved, &mut lower, run).unwrap_or(MaxFlowAnswer::Stopped(Bounds {
        lower: Some(lower),
        upper: Some(presolved.bound),
    }))
}

/// A maximum flow without cycles, and the smallest source side. If it is stopped, it says how much it
/// has `delivered`.
fn maximize<T: Int>(
    presolved: &PresolvedMaxFlow,
    delivered: &mut i128,
    run: &mut Run,
) -> Result<MaxFlowAnswer, Interrupted> {
    let (graph, terminals) = (presolved.graph::<T>(), presolved.network.terminals);
    let flow = match is_for_costs(run.requested) {
        true => by_costs(presolved, &graph, run)?,
        false => presolved.first_flow(&graph),
    };
    let mut preflow = Preflow::saturate(&graph, terminals, &{ flow }, &mut run.monitor)?;
    let routed = route(&mut preflow, presolved.network.start.is_some(), run);
    *delivered = preflow.delivered();
    let mut inside = routed?;
    inside[terminals.source] = true;
    let source_side = (0..graph.node_count as u32).filter(|&node| inside[node as usize]).collect();
    Ok(MaxFlowAnswer::Optimal { flow: T::pack(preflow.into_flow(&mut run.monitor)?), source_side })
}

/// After a method for costs, only the cut is left to find.
fn by_costs<T: Int>(
    presolved: &PresolvedMaxFlow,
    graph: &Graph<T>,
    run: &mut Run,
) -> Result<Vec<T>, Interrupted> {
    let circulation =
        presolve::as_circulation(graph, presolved.network.terminals, T::narrow(presolved.bound));
    let mut state = circulation.zero_state();
    // A circulation is always feasible, so only a stop can end the run early.
    run_method(&circulation, &mut state, false, run).map_err(|_| Interrupted)?;
    state.flow.pop();
    Ok(state.flow)
}

/// Moves all the excess that can move, and marks the nodes that the rest can reach.
fn route<T: Int>(
    preflow: &mut Preflow<T>,
    is_warm: bool,
    run: &mut Run,
) -> Result<Vec<bool>, Interrupted> {
    let Preflow { residual, excess, .. } = preflow;
    if run.requested == Method::Auto {
        let auto::Trial { method, reason, budget, .. } = auto::for_max_flow(residual, excess);
        run.choose(method, reason);
        run.monitor.grant(budget);
    }
    if run.report.method == Method::Ibfs {
        let routed = ibfs::route(residual, excess, is_warm, &mut run.monitor);
        run.report.stats.iterations = run.monitor.iterations();
        run.monitor.grant(u64::MAX);
        if routed.is_ok() || run.monitor.should_stop() {
            return routed;
        }
        run.choose(Method::PushRelabel, "ibfs used up its budget of work".into());
    }
    let relabels = push_relabel::route(residual, excess, &mut run.monitor)?;
    if run.report.method == Method::PushRelabel {
        run.report.stats.iterations = relabels;
    }
    Ok(residual.reachable(excess))
}
