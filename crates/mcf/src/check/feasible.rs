//! Is a flow within its bounds, and conserved?

use super::{Allowed, reject_arc, reject_node};
use crate::{Error, Problem};

/// Checks that a flow is feasible, and returns each node's outflow minus inflow.
pub(crate) fn net_outflows(problem: &Problem, flow: &[i128]) -> Result<Vec<i128>, Error> {
    if flow.len() != problem.arc_count() {
        let (flows, arcs) = (flow.len(), problem.arc_count());
        return Err(Error::rejected(format!("there are {flows} flows for {arcs} arcs")));
    }
    let mut out = vec![0_i128; problem.node_count()];
    for (index, (arc, &x)) in problem.storage().arcs().zip(flow).enumerate() {
        if x < arc.lower.into() {
            return Err(out_of_bounds(problem, index, x, "below its lower bound", arc.lower));
        }
        if let Some(upper) = arc.upper.filter(|&upper| x > upper.into()) {
            return Err(out_of_bounds(problem, index, x, "above its capacity", upper));
        }
        if x != 0 {
            let too_large = || reject_arc(problem, index, "carries too much to be added up");
            out[arc.tail] = out[arc.tail].checked_add(x).ok_or_else(too_large)?;
            out[arc.head] = out[arc.head].checked_sub(x).ok_or_else(too_large)?;
        }
    }
    for (node, &net) in out.iter().enumerate() {
        let Allowed { least, most } = Allowed::at(problem, node);
        let missed = least.filter(|&least| net < least).map(|least| ("at least ", least));
        let missed = missed.or(most.filter(|&most| net > most).map(|most| ("at most ", most)));
        if let Some((side, limit)) = missed {
            let side = if least == most { "" } else { side };
            let (net, limit) = (problem.amount(net), problem.amount(limit));
            let fault = format!("has a net outflow of {net}, but it must be {side}{limit}");
            return Err(reject_node(problem, node, &fault));
        }
    }
    Ok(out)
}

#[cold]
fn out_of_bounds(problem: &Problem, arc: usize, flow: i128, side: &str, bound: i64) -> Error {
    let (flow, bound) = (problem.amount(flow), problem.amount(bound));
    reject_arc(problem, arc, &format!("carries {flow}, {side} {bound}"))
}
