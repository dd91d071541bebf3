//! Cycles, judged by the exact numbers: those that make a problem unbounded, and idle ones.

use super::iterate::{Iterate, rest};
use super::kernel::Kernel;
use crate::engine::negative_cycle::{self, Step};
use crate::engine::{Amount, Carrier, Groups, Stopped, cancel_cycles};
use crate::model::ExactNetwork;
use crate::solve::Engines;

/// The arcs of a negative cycle without capacities, in order, if there is one.
pub(super) fn unlimited_negative_cycle(
    network: &ExactNetwork,
    engines: &Engines,
) -> Result<Option<Vec<u32>>, Stopped> {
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
    engines.watch(|monitor| negative_cycle::find(&Groups::new(network.node_count, steps), monitor))
}

/// Removes the flow of an optimum that goes round a cycle for nothing.
pub(super) fn cancel_idle(iterate: &mut Iterate, engines: &Engines) -> Result<(), Stopped> {
    let network = iterate.network;
    let all_cost =
        network.cost.len() == network.arc_count() && !network.cost.has_sign(|sign| sign.is_le());
    if all_cost && !network.lower.has_sign(|sign| sign.is_lt()) {
        return Ok(());
    }
    cancel_where(iterate, |iterate, arc| iterate.sign(arc).is_eq(), engines)
}

/// Takes the cycles out of the flow on the arcs that pass `test`.
pub(super) fn cancel_where(
    iterate: &mut Iterate,
    test: impl Fn(&Iterate, usize) -> bool,
    engines: &Engines,
) -> Result<(), Stopped> {
    let network = iterate.network;
    let moved = (0..network.arc_count()).map(|arc| (arc, iterate.flow(arc) - &rest(network, arc)));
    let moved = moved.filter(|(arc, moved)| !moved.is_zero() && test(iterate, *arc));
    for (arc, moved) in without_cycles(&Kernel::whole(network), moved, engines)? {
        iterate.set_flow(arc, rest(network, arc) + moved);
    }
    Ok(())
}

/// Takes the cycles out of a change. They must all cost nothing.
pub(super) fn cancel_in_change(
    kernel: &Kernel,
    change: &mut [i128],
    engines: &Engines,
) -> Result<(), Stopped> {
    let moved = change.iter().copied().enumerate().filter(|&(_, units)| units != 0);
    without_cycles(kernel, moved, engines)?
        .into_iter()
        .for_each(|(index, units)| change[index] = units);
    Ok(())
}

/// Amounts of either sign on some of a kernel's arcs, less their cycles.
fn without_cycles<T: Amount>(
    kernel: &Kernel,
    moved: impl Iterator<Item = (usize, T)>,
    engines: &Engines,
) -> Result<Vec<(usize, T)>, Stopped> {
    const BACKWARDS: u32 = 1 << 31;
    let carrier = |(index, amount): (usize, T)| {
        let (tail, head, arc) = (kernel.tail[index], kernel.head[index], index as u32);
        match amount > T::default() {
            true => (tail, Carrier { arc, to: head, amount }),
            false => {
                (head, Carrier { arc: arc | BACKWARDS, to: tail, amount: T::default() - amount })
            }
        }
    };
    let mut carriers =
        Groups::new(kernel.node_count, moved.map(carrier).collect::<Vec<_>>().iter().cloned());
    engines.watch(|monitor| cancel_cycles(&mut carriers, monitor))?;
    Ok(carriers
        .items
        .into_iter()
        .map(|Carrier { arc, amount, .. }| match arc & BACKWARDS {
            0 => (arc as usize, amount),
            _ => ((arc ^ BACKWARDS) as usize, T::default() - amount),
        })
        .collect())
}
