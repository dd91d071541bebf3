//! Max flow from end to end.
//!
//! Saturating the arcs at both terminals turns it into moving excesses to deficits. The nodes that
//! the leftover excess can reach are the smallest source side of a minimum cut. Once the cycles are
//! out of the flow, one sweep each way sends the leftovers back to the terminals.

use super::acyclic::{Carrier, cancel_cycles};
use super::driver::Driver;
use super::groups::Groups;
use super::instance::{Graph, Instance};
use super::int::Int;
use super::monitor::{Monitor, Stopped};
use super::presolve::{Terminals, TrimmedMax};
use super::{Bounds, MaxFlowAnswer, MaxNetwork, WarmStart, push_relabel};
use crate::solution::Method;

pub(super) fn solve(
    network: &MaxNetwork,
    warm: Option<WarmStart>,
    driver: &mut Driver,
) -> MaxFlowAnswer {
    match TrimmedMax::new(network) {
        Ok(trimmed) if trimmed.fits_i64() => solve_in::<i64>(&trimmed, warm, driver),
        Ok(trimmed) => solve_in::<i128>(&trimmed, warm, driver),
        Err(path) => MaxFlowAnswer::Unbounded { path },
    }
}

fn solve_in<T: Int>(
    trimmed: &TrimmedMax,
    warm: Option<WarmStart>,
    driver: &mut Driver,
) -> MaxFlowAnswer {
    let (graph, terminals) = (trimmed.graph::<T>(), trimmed.terminals());
    let mut flow = vec![T::ZERO; graph.arc_count()];
    let earlier = warm.map_or(&[][..], |warm| warm.flow);
    for ((flow, &old), capacity) in flow.iter_mut().zip(earlier).zip(&*graph.capacity) {
        *flow = T::narrow(old.clamp(0, capacity.wide()));
    }
    if driver.options.method == Method::Auto {
        driver.choose(Method::PushRelabel, "a max flow has no costs to price".into());
    }
    let by_costs = match driver.report.method {
        Method::PushRelabel => Ok(()),
        _ => circulate(&graph, terminals, T::narrow(trimmed.bound), &mut flow, driver),
    };
    match by_costs.and_then(|()| complete(&graph, terminals, &mut flow, driver)) {
        Ok(source_side) => {
            MaxFlowAnswer::Optimal { flow: flow.into_iter().map(T::wide).collect(), source_side }
        }
        Err(Stopped) => {
            let lower = delivered(&graph, terminals, &flow);
            MaxFlowAnswer::Stopped(Bounds { lower: Some(lower), upper: Some(trimmed.bound) })
        }
    }
}

/// Finds a maximum flow as the cheapest circulation with a return arc of cost -1.
fn circulate<T: Int>(
    graph: &Graph<T>,
    terminals: Terminals,
    bound: T,
    flow: &mut Vec<T>,
    driver: &mut Driver,
) -> Result<(), Stopped> {
    let mut graph = graph.clone();
    graph.tail.to_mut().push(terminals.sink as u32);
    graph.head.to_mut().push(terminals.source as u32);
    graph.capacity.to_mut().push(bound + T::ONE);
    let cost = std::iter::repeat_n(T::ZERO, flow.len()).chain([-T::ONE]).collect();
    let instance = Instance {
        supply: vec![T::ZERO; graph.node_count],
        graph,
        cost,
        max_cost: T::ONE,
        ordinary_cost: T::ONE,
    };
    let mut state = instance.zero_state();
    // A circulation is always feasible, so only a stop can end the run early.
    let outcome = driver.optimize(&instance, &mut state, false).map_err(|_| Stopped);
    state.flow.pop();
    *flow = state.flow;
    outcome
}

/// Makes any `flow` a maximum flow without cycles, and returns the smallest source side.
fn complete<T: Int>(
    graph: &Graph<T>,
    terminals: Terminals,
    flow: &mut [T],
    driver: &mut Driver,
) -> Result<Vec<u32>, Stopped> {
    let Terminals { source, sink } = terminals;
    let mut inner = Vec::with_capacity(graph.arc_count());
    for arc in graph.open_arcs() {
        match graph.ends(arc) {
            (tail, head) if tail == source || head == sink => flow[arc] = graph.capacity[arc],
            _ => inner.push(arc as u32),
        }
    }
    let mut excess = graph.excess(vec![T::ZERO; graph.node_count], flow);
    (excess[source], excess[sink]) = (T::ZERO, T::ZERO);
    let mut routed = push_relabel::route(graph, &inner, flow, &mut excess, &mut driver.monitor)?;
    if driver.report.method == Method::PushRelabel {
        driver.report.stats.iterations = routed.relabels;
    }
    return_leftovers(graph, flow, excess, &mut driver.monitor)?;
    routed.stranded[source] = true;
    Ok((0..graph.node_count as u32).filter(|&node| routed.stranded[node as usize]).collect())
}

/// Cancels all cycles, then lowers the flow into each excess and out of each deficit.
fn return_leftovers<T: Int>(
    graph: &Graph<T>,
    flow: &mut [T],
    mut excess: Vec<T>,
    monitor: &mut Monitor,
) -> Result<(), Stopped> {
    let carrying = flow.iter().enumerate().filter(|&(_, &amount)| amount > T::ZERO);
    let carrier = |(arc, &amount): (usize, &T)| {
        (graph.tail[arc], Carrier { arc: arc as u32, to: graph.head[arc], amount })
    };
    let mut carriers = Groups::new(graph.node_count, carrying.map(carrier));
    let downstream_first = cancel_cycles(&mut carriers, monitor)?;
    let mut lower = |node: u32, wanted: fn(T, T) -> T| {
        let range = carriers.range(node as usize);
        for Carrier { to, amount, .. } in &mut carriers.items[range] {
            let cut = wanted(excess[node as usize], excess[*to as usize]).clamp(T::ZERO, *amount);
            *amount -= cut;
            excess[node as usize] += cut;
            excess[*to as usize] -= cut;
        }
    };
    downstream_first.iter().for_each(|&node| lower(node, |_, at_head| at_head));
    downstream_first.iter().rev().for_each(|&node| lower(node, |at_tail, _| -at_tail));
    carriers.items.iter().for_each(|carrier| flow[carrier.arc as usize] = carrier.amount);
    Ok(())
}

/// How much of an unbalanced flow surely runs all the way from the source to the sink.
fn delivered<T: Int>(graph: &Graph<T>, terminals: Terminals, flow: &[T]) -> i128 {
    let mut excess = graph.excess(vec![T::ZERO; graph.node_count], flow);
    excess[terminals.source] = T::ZERO;
    let deficits: i128 = excess.iter().map(|excess| excess.wide().min(0)).sum();
    (excess[terminals.sink].wide() + deficits).max(0)
}
