//! Cycles, judged by the exact numbers: those that make a problem unbounded, and idle ones.

use super::contraction::Contraction;
use super::iterate::{Iterate, rest};
use crate::model::ExactNetwork;
use crate::network::negative_cycle::{self, Step};
use crate::network::{Adjacency, Amount, FlowArc, Interrupted, Monitor, cancel_cycles};

/// The arcs of a negative cycle without capacities, in order, if there is one.
pub(crate) fn unlimited_negative_cycle(
    network: &ExactNetwork,
    monitor: &mut Monitor,
) -> Result<Option<Vec<u32>>, Interrupted> {
    let unlimited = (0..network.arc_count()).filter(|&arc| !network.has_capacity(arc));
    if !network.cost.has_sign(|sign| sign.is_lt())
        || !unlimited.clone().any(|arc| network.cost.get(arc).is_negative())
    {
        return Ok(None);
    }
    let steps = unlimited.map(|arc| {
        let (tail, head) = network.ends.of(arc);
        (tail as u32, Step { arc: arc as u32, to: head as u32, cost: network.cost.get(arc) })
    });
    negative_cycle::find(&Adjacency::new(network.node_count, steps), monitor)
}

/// Removes the flow of an optimum that goes round a cycle for nothing.
pub(super) fn cancel_idle(iterate: &mut Iterate, monitor: &mut Monitor) -> Result<(), Interrupted> {
    let network = iterate.network;
    let all_cost =
        network.cost.len() == network.arc_count() && !network.cost.has_sign(|sign| sign.is_le());
    if all_cost && !network.lower.has_sign(|sign| sign.is_lt()) {
        return Ok(());
    }
    cancel_where(iterate, |iterate, arc| iterate.sign(arc).is_eq(), monitor)
}

/// Takes the cycles out of the flow on the arcs that pass `test`.
pub(super) fn cancel_where(
    iterate: &mut Iterate,
    test: impl Fn(&Iterate, usize) -> bool,
    monitor: &mut Monitor,
) -> Result<(), Interrupted> {
    let network = iterate.network;
    let moved = (0..network.arc_count()).map(|arc| (arc, iterate.flow(arc) - &rest(network, arc)));
    let moved = moved.filter(|(arc, moved)| !moved.is_zero() && test(iterate, *arc));
    for (arc, moved) in without_cycles(&Contraction::whole(network), moved, monitor)? {
        iterate.set_flow(arc, rest(network, arc) + moved);
    }
    Ok(())
}

/// Takes the cycles out of a change. They must all cost nothing.
pub(super) fn cancel_in_change(
    graph: &Contraction,
    change: &mut [i128],
    monitor: &mut Monitor,
) -> Result<(), Interrupted> {
    let moved = change.iter().copied().enumerate().filter(|&(_, units)| units != 0);
    without_cycles(graph, moved, monitor)?
        .into_iter()
        .for_each(|(index, units)| change[index] = units);
    Ok(())
}

/// Amounts of either sign on some of a contracted graph's arcs, less their cycles.
fn without_cycles<T: Amount>(
    graph: &Contraction,
    moved: impl Iterator<Item = (usize, T)>,
    monitor: &mut Monitor,
) -> Result<Vec<(usize, T)>, Interrupted> {
    const BACKWARDS: u32 = 1 << 31;
    let flow_arc = |(index, amount): (usize, T)| {
        let (tail, head, arc) = (graph.tail[index], graph.head[index], index as u32);
        match amount > T::default() {
            true => (tail, FlowArc { arc, to: head, amount }),
            false => {
                (head, FlowArc { arc: arc | BACKWARDS, to: tail, amount: T::default() - amount })
            }
        }
    };
    let mut flow_arcs =
        Adjacency::new(graph.node_count, moved.map(flow_arc).collect::<Vec<_>>().iter().cloned());
    cancel_cycles(&mut flow_arcs, monitor)?;
    Ok(flow_arcs
        .items
        .into_iter()
        .map(|FlowArc { arc, amount, .. }| match arc & BACKWARDS {
            0 => (arc as usize, amount),
            _ => ((arc ^ BACKWARDS) as usize, T::default() - amount),
        })
        .collect())
}
