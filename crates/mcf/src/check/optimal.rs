//! Is a feasible flow optimal? Potentials prove its cost least, and a cut its amount greatest.

use std::cmp::Ordering;

use super::total::Total;
use super::{Allowed, Totals, membership, net_outflows, reject_arc, reject_node};
use crate::{Decimal, Error, ErrorKind, Problem};

/// Checks an optimum, and returns its totals.
pub(crate) fn optimal(
    problem: &Problem,
    flow: &[i128],
    potential: &[i128],
    cut: &[u32],
) -> Result<Totals, Error> {
    let out = net_outflows(problem, flow)?;
    let goal = problem.goal();
    if goal.maximises() {
        saturated_cut(problem, flow, &out, &membership(problem, cut)?)?;
    }
    if goal.has_costs() {
        if potential.len() != problem.node_count() {
            return Err(Error::rejected("the potentials are not one for each node"));
        }
        slack_arcs(problem, flow, potential)?;
        if goal.maximises() {
            no_better_exchange(problem, &out, potential, Allowed::is_source)?;
            no_better_exchange(problem, &out, potential, Allowed::is_sink)?;
        } else {
            slack_nodes(problem, &out, potential)?;
        }
    }
    totals(problem, flow, &out)
}

/// An arc of positive reduced cost is at its lower bound, and one of negative at its capacity.
fn slack_arcs(problem: &Problem, flow: &[i128], potential: &[i128]) -> Result<(), Error> {
    for (index, (arc, &x)) in problem.storage().arcs().zip(flow).enumerate() {
        let reduced = (potential[arc.head].checked_sub(potential[arc.tail]))
            .and_then(|rise| rise.checked_add(arc.cost.into()))
            .ok_or_else(|| reject_arc(problem, index, "has potentials too far apart"))?;
        let side = match reduced.cmp(&0) {
            Ordering::Greater if x != arc.lower.into() => "above its lower bound",
            Ordering::Less if Some(x) != arc.upper.map(i128::from) => "below its capacity",
            _ => continue,
        };
        let (x, reduced) = (problem.amount(x), problem.price(reduced));
        let fault = format!("has the reduced cost {reduced}, yet its flow {x} is {side}");
        return Err(reject_arc(problem, index, &fault));
    }
    Ok(())
}

/// A node of positive potential sends the least that it may, and one of negative the most.
fn slack_nodes(problem: &Problem, out: &[i128], potential: &[i128]) -> Result<(), Error> {
    for (node, (&net, &p)) in out.iter().zip(potential).enumerate() {
        let allowed = Allowed::at(problem, node);
        let change = match p.cmp(&0) {
            Ordering::Greater if Some(net) != allowed.least => "fall",
            Ordering::Less if Some(net) != allowed.most => "rise",
            _ => continue,
        };
        let p = problem.price(p);
        let fault = format!("has the potential {p}, yet its net outflow could {change}");
        return Err(reject_node(problem, node, &fault));
    }
    Ok(())
}

/// With the total fixed, no outflow can move to a node of lower potential on the same side.
fn no_better_exchange(
    problem: &Problem,
    out: &[i128],
    potential: &[i128],
    on_side: fn(Allowed) -> bool,
) -> Result<(), Error> {
    let side = (0..out.len()).map(|v| (v, Allowed::at(problem, v))).filter(|&(_, a)| on_side(a));
    let can_fall = side.clone().filter(|&(v, allowed)| Some(out[v]) != allowed.least);
    let can_rise = side.filter(|&(v, allowed)| Some(out[v]) != allowed.most);
    let dearest = can_fall.map(|(v, _)| (potential[v], v)).max();
    let cheapest = can_rise.map(|(v, _)| (potential[v], v)).min();
    match dearest.zip(cheapest) {
        Some(((high, dear), (low, cheap))) if high > low => {
            let other = problem.names().show(cheap);
            let fault = format!("has a higher potential than node {other}, which could relieve it");
            Err(reject_node(problem, dear, &fault))
        }
        _ => Ok(()),
    }
}

/// Nothing more can leave the cut, enter at a source outside it, or end at a sink inside it.
fn saturated_cut(
    problem: &Problem,
    flow: &[i128],
    out: &[i128],
    inside: &[bool],
) -> Result<(), Error> {
    for (node, &net) in out.iter().enumerate() {
        let allowed = Allowed::at(problem, node);
        if !inside[node] && allowed.is_source() && Some(net) != allowed.most {
            return Err(reject_node(problem, node, "could send more, yet it is outside the cut"));
        }
        if inside[node] && allowed.is_sink() && Some(net) != allowed.least {
            return Err(reject_node(problem, node, "could take more, yet it is inside the cut"));
        }
    }
    for (index, (arc, &x)) in problem.storage().arcs().zip(flow).enumerate() {
        let fault = match (inside[arc.tail], inside[arc.head]) {
            (true, false) if Some(x) != arc.upper.map(i128::from) => "leaves the cut unsaturated",
            (false, true) if x != arc.lower.into() => "carries flow back into the cut",
            _ => continue,
        };
        return Err(reject_arc(problem, index, fault));
    }
    Ok(())
}

/// The totals of a feasible flow with these net outflows.
pub(crate) fn totals(problem: &Problem, flow: &[i128], out: &[i128]) -> Result<Totals, Error> {
    let overflow = || Error::new(ErrorKind::Overflow, "the objective does not fit in 128 bits");
    let shipped = out.iter().try_fold(0_i128, |sum, &net| sum.checked_add(net.max(0)));
    let shipped = problem.amount(shipped.ok_or_else(overflow)?);
    if !problem.goal().has_costs() {
        return Ok(Totals { objective: shipped, objective_error: Decimal::ZERO, shipped });
    }
    let mut cost = Total::default();
    for (arc, &x) in flow.iter().enumerate().filter(|&(_, &x)| x != 0) {
        cost.add_product(x, problem.storage().arc(arc).cost).ok_or_else(overflow)?;
    }
    let (objective, cut_off) = cost.to_decimal(problem.objective_places()).ok_or_else(overflow)?;
    let rounding = rounding_error(problem, flow).ok_or_else(overflow)?;
    Ok(Totals { objective, objective_error: rounding.add_rounding_up(cut_off), shipped })
}

/// Each true cost is less than one unit above the one used. So this flow truly costs at most one
/// unit more for each unit that it sends forwards, and no flow costs less than the objective by
/// more than one unit for each that it could send backwards.
fn rounding_error(problem: &Problem, flow: &[i128]) -> Option<Decimal> {
    let Some(places) = problem.cost_rounding() else { return Some(Decimal::ZERO) };
    let units = problem.storage().arcs().zip(flow).try_fold(0_i128, |sum, (arc, &x)| {
        sum.checked_add(x.max(0))?.checked_sub(arc.lower.min(0).into())
    })?;
    Some(Decimal::new(units, places + problem.amount_places()))
}
