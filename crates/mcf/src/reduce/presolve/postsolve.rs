//! From an algorithm's state to the answer for the min-cost network as it was given.

use super::bounds::rest;
use super::min_cost::PresolvedMinCost;
use crate::algorithms::push_relabel;
use crate::network::{
    Adjacency, FlowArc, Instance, Int, Interrupted, Ints, Monitor, State, cancel_cycles, dot,
};
use crate::reduce::integer::{Bounds, MinCostAnswer, MinCostNetwork};

pub(crate) fn optimal<T: Int>(
    presolved: &PresolvedMinCost,
    State { flow, potential }: State<T>,
    monitor: &mut Monitor,
) -> Result<MinCostAnswer, Interrupted> {
    let (mut flow, potential) = (presolved.restore(flow), T::pack(potential));
    match &mut flow {
        Ints::Narrow(flow) => cancel_idle_cycles(presolved.network, flow, &potential, monitor)?,
        Ints::Wide(flow) => cancel_idle_cycles(presolved.network, flow, &potential, monitor)?,
    }
    Ok(MinCostAnswer::Optimal { flow, potential })
}

/// Ships all that can be shipped, and names the nodes where the rest is stuck, if any.
pub(crate) fn infeasible<T: Int>(
    instance: &Instance<T>,
    flow: &mut [T],
    monitor: &mut Monitor,
) -> Result<MinCostAnswer, Interrupted> {
    let mut excess = instance.excess(flow);
    let stranded = push_relabel::route_in(&instance.graph, flow, &mut excess, monitor)?;
    let nodes = (0..stranded.len() as u32).filter(|&node| stranded[node as usize]).collect();
    Ok(MinCostAnswer::Infeasible { nodes, unshipped: excess.into_iter().map(T::wide).collect() })
}

/// The bounds that a state proves.
pub(crate) fn stopped<T: Int>(
    presolved: &PresolvedMinCost,
    instance: &Instance<T>,
    state: &State<T>,
) -> MinCostAnswer {
    let base =
        dot(instance.cost.iter().enumerate().map(|(arc, cost)| (cost.wide(), presolved.base(arc))));
    let shifted = |value: Option<i128>| value?.checked_add(base?);
    let gains = instance.cost.iter().map(|&cost| cost.min(T::ZERO));
    let trivial = dot(gains.zip(instance.graph.capacity.iter().copied()));
    let bounds = Bounds {
        lower: shifted(instance.dual_value(&state.potential).max(trivial)),
        upper: shifted(instance.primal_value(&state.flow)),
    };
    MinCostAnswer::Stopped { bounds, potential: state.potential.iter().map(|p| p.wide()).collect() }
}

/// Removes flow that goes round a cycle for nothing. In an optimum, every arc of such a cycle has
/// reduced cost 0.
fn cancel_idle_cycles<T: Int>(
    network: &MinCostNetwork,
    flow: &mut [T],
    potential: &Ints,
    monitor: &mut Monitor,
) -> Result<(), Interrupted> {
    if network.cost.iter().all(|&cost| cost > 0) && network.lower.iter().all(|&lower| lower >= 0) {
        return Ok(());
    }
    let flow_arc = |(arc, &flow): (usize, &T)| {
        let (tail, head) = (network.tail[arc], network.head[arc]);
        let moved = flow.wide() - i128::from(rest(network, arc));
        let tight = || {
            potential.get(tail as usize) - potential.get(head as usize) == network.cost[arc].into()
        };
        let (from, to) = if moved > 0 { (tail, head) } else { (head, tail) };
        (moved != 0 && tight())
            .then(|| (from, FlowArc { arc: arc as u32, to, amount: moved.abs() }))
    };
    let flow_arcs: Vec<_> = flow
        .iter()
        .enumerate()
        .filter(|&(_, &flow)| flow != T::ZERO)
        .filter_map(flow_arc)
        .collect();
    let mut flow_arcs = Adjacency::new(potential.len(), flow_arcs.iter().copied());
    cancel_cycles(&mut flow_arcs, monitor)?;
    for FlowArc { arc, amount, .. } in flow_arcs.items {
        let (flow, rest) = (&mut flow[arc as usize], i128::from(rest(network, arc as usize)));
        *flow = T::narrow(rest + (flow.wide() - rest).signum() * amount);
    }
    Ok(())
}
