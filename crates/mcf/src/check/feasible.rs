//! Is a flow within its bounds, and conserved?

use super::Tolerance;
use super::allowed::Allowed;
use super::outflows::Outflows;
use super::plain::PlainArcs;
use super::reject::{reject_arc, reject_node};
use crate::error::Error;
use crate::model::{Amount, Flow, Problem};
use crate::number::Exact;
use crate::vector::{both, in_pieces};

/// Checks that a flow is feasible, and returns each node's outflow minus inflow.
pub(crate) fn net_outflows(
    problem: &Problem,
    flow: &Flow,
    tolerance: &Tolerance,
) -> Result<Outflows, Error> {
    let (network, bulk) = (problem.network(), flow.bulk().0.len());
    let end = flow.listed().last().map_or(0, |(arc, _)| arc + 1).max(bulk);
    if end > problem.arc_count() {
        return Err(Error::rejected(format!("there is no arc {end}")));
    }
    let (bounded, out) =
        both(bulk, || within_bounds(problem, flow, tolerance), || Outflows::of(network, flow));
    bounded?;
    let pieces = in_pieces(problem.node_count(), |nodes| {
        let mut others = nodes.filter(|&node| !out.is_supply(network, node));
        others.try_for_each(|node| conserved(problem, node, &out.get(node), tolerance))
    });
    pieces.into_iter().collect::<Result<(), _>>().map(|()| out)
}

fn within_bounds(problem: &Problem, flow: &Flow, tolerance: &Tolerance) -> Result<(), Error> {
    let network = problem.network();
    flow.listed().try_for_each(|(arc, x)| arc_within_bounds(problem, arc, x, tolerance))?;
    // An idle arc can be out of bounds only if it has a lower bound.
    let pieces = in_pieces(flow.bulk().0.len().max(network.lower.len()), |mut arcs| {
        if PlainArcs::of(network, flow, arcs.clone()).is_some_and(|arcs| arcs.are_within_bounds()) {
            return Ok(());
        }
        let mut flow_on = flow.cursor(arcs.start);
        arcs.try_for_each(|arc| match flow_on(arc) {
            Amount::Units(0, _) if arc >= network.lower.len() => Ok(()),
            Amount::Units(units, places)
                if network.lower.compare(arc, units, places).is_gt()
                    || network.has_capacity(arc)
                        && network.upper.compare(arc, units, places).is_lt() =>
            {
                arc_within_bounds(problem, arc, &Exact::new(units.into(), places), tolerance)
            }
            _ => Ok(()),
        })
    });
    pieces.into_iter().collect()
}

#[inline(always)]
fn arc_within_bounds(
    problem: &Problem,
    arc: usize,
    x: &Exact,
    tolerance: &Tolerance,
) -> Result<(), Error> {
    let network = problem.network();
    let (side, bound) = match (network.lower.get(arc), network.capacity(arc)) {
        (lower, _) if *x < lower => ("below its lower bound", lower),
        (_, Some(upper)) if *x > upper => ("above its capacity", upper),
        _ => return Ok(()),
    };
    match tolerance.is_rounded_bound(x, &bound) {
        true => Ok(()),
        false => Err(reject_arc(problem, arc, &format!("carries {x}, {side} {bound}"))),
    }
}

fn conserved(
    problem: &Problem,
    node: usize,
    net: &Exact,
    tolerance: &Tolerance,
) -> Result<(), Error> {
    let Allowed { least, most } = Allowed::at(problem, node);
    let (side, limit) = match (&least, &most) {
        (Some(least), _) if net < least => ("at least ", least),
        (_, Some(most)) if net > most => ("at most ", most),
        _ => return Ok(()),
    };
    if tolerance.is_at(net, Some(limit)) {
        return Ok(());
    }
    let side = if least == most { "" } else { side };
    let fault = format!("has a net outflow of {net}, but it must be {side}{limit}");
    Err(reject_node(problem, node, &fault))
}
