//! Do some arcs prove that the objective has no bound?

use super::{net_outflows, reject_arc};
use crate::{Error, ErrorKind, Problem};

/// Checks a proof of unboundedness. Returns the cost of the cycle, or `None` if the arcs are a path
/// from the source to the sink.
pub(crate) fn unbounded(
    problem: &Problem,
    flow: &[i128],
    arcs: &[u32],
) -> Result<Option<i128>, Error> {
    net_outflows(problem, flow)?;
    let mut ends = None;
    let mut cost = 0;
    for index in arcs.iter().map(|&arc| arc as usize) {
        if index >= problem.arc_count() {
            return Err(Error::rejected(format!("there is no arc {}", index + 1)));
        }
        let arc = problem.storage().arc(index);
        let (start, end) = ends.unwrap_or((arc.tail, arc.tail));
        if arc.tail != end {
            return Err(reject_arc(problem, index, "does not start where the arc before it ends"));
        }
        if arc.upper.is_some() {
            return Err(reject_arc(problem, index, "has a capacity"));
        }
        ends = Some((start, arc.head));
        cost += i128::from(arc.cost);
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
    if cost >= 0 {
        let cost = problem.price(cost);
        return Err(Error::rejected(format!("the cycle costs {cost}, which is not negative")));
    }
    survives_rounding(problem, cost, arcs.len()).map(|()| Some(cost))
}

/// Costs that were rounded down can make a cycle negative that is not.
fn survives_rounding(problem: &Problem, cost: i128, length: usize) -> Result<(), Error> {
    let hidden = problem.cost_rounding().map(|places| crate::Decimal::new(length as i128, places));
    if hidden.is_some_and(|hidden| hidden > problem.price(-cost)) {
        let message = "a cycle without capacities costs so nearly nothing that its sign is lost \
                       in rounding the costs; give them fewer digits";
        return Err(Error::new(ErrorKind::Overflow, message));
    }
    Ok(())
}
