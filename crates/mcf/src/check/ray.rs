//! Do some arcs prove that the objective has no bound?

use super::reject::reject_arc;
use super::{Tolerance, net_outflows};
use crate::error::Error;
use crate::model::{Flow, Problem};
use crate::number::Exact;

/// Checks a proof of unboundedness. Returns the cost of the cycle, or `None` if the arcs are a path
/// from the source to the sink.
pub(crate) fn unbounded(
    problem: &Problem,
    flow: &Flow,
    arcs: &[u32],
) -> Result<Option<Exact>, Error> {
    net_outflows(problem, flow, &Tolerance::NONE)?;
    let network = problem.network();
    let mut ends = None;
    let mut cost = Exact::ZERO;
    for index in arcs.iter().map(|&arc| arc as usize) {
        if index >= problem.arc_count() {
            return Err(Error::rejected(format!("there is no arc {}", index + 1)));
        }
        let (tail, head) = network.ends.of(index);
        let (start, end) = ends.unwrap_or((tail, tail));
        if tail != end {
            return Err(reject_arc(problem, index, "does not start where the arc before it ends"));
        }
        if network.has_capacity(index) {
            return Err(reject_arc(problem, index, "has a capacity"));
        }
        ends = Some((start, head));
        cost += &network.cost.get(index);
    }
    let (start, end) = ends.ok_or_else(|| Error::rejected("the cycle has no arcs"))?;
    let terminals = problem.goal().terminals().map(|(source, sink)| (source.index(), sink.index()));
    if terminals == Some((start, end)) {
        return Ok(None);
    }
    if !problem.goal().has_costs() {
        return Err(Error::rejected("the arcs do not lead from the source to the sink"));
    }
    if start != end {
        return Err(Error::rejected("the cycle does not end where it starts"));
    }
    if !cost.is_negative() {
        return Err(Error::rejected(format!("the cycle costs {cost}, which is not negative")));
    }
    Ok(Some(cost))
}
