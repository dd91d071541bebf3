//! Is a flow within its bounds, and conserved?

use super::Tolerance;
use super::allowed::Allowed;
use super::reject::{reject_arc, reject_node};
use crate::error::Error;
use crate::model::{Flow, Problem};
use crate::number::Exact;

/// Checks that a flow is feasible, and returns each node's outflow minus inflow.
pub(crate) fn net_outflows(
    problem: &Problem,
    flow: &Flow,
    tolerance: &Tolerance,
) -> Result<Vec<Exact>, Error> {
    let network = problem.network();
    let mut out = vec![Exact::ZERO; problem.node_count()];
    for (arc, x) in flow.iter() {
        if arc >= problem.arc_count() {
            return Err(Error::rejected(format!("there is no arc {}", arc + 1)));
        }
        within_bounds(problem, arc, x, tolerance)?;
        let (tail, head) = network.ends.of(arc);
        out[tail] += x;
        out[head] -= x;
    }
    // An idle arc can be out of bounds only if it has a lower bound.
    let mut flow_on = flow.cursor();
    for arc in (0..network.lower.len()).filter(|&arc| flow_on(arc).is_none()) {
        within_bounds(problem, arc, Exact::zero(), tolerance)?;
    }
    for (node, net) in out.iter().enumerate() {
        let Allowed { least, most } = Allowed::at(problem, node);
        let (side, limit) = match (&least, &most) {
            (Some(least), _) if net < least => ("at least ", least),
            (_, Some(most)) if net > most => ("at most ", most),
            _ => continue,
        };
        if !tolerance.is_at(net, Some(limit)) {
            let side = if least == most { "" } else { side };
            let fault = format!("has a net outflow of {net}, but it must be {side}{limit}");
            return Err(reject_node(problem, node, &fault));
        }
    }
    Ok(out)
}

#[inline(always)]
fn within_bounds(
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
