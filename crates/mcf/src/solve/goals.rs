//! The solves that each goal takes: one, or two for the cheapest of the largest flows.

use super::answer::{Answer, Best, Bounds, Exit, Start};
use super::hubs::Hubs;
use super::{Engines, fixed};
use crate::check::Duals;
use crate::error::{Error, ErrorKind};
use crate::model::{ExactNetwork, Goal};

pub(super) fn solve(
    network: &ExactNetwork,
    goal: Goal,
    start: Option<&Start>,
    engines: &mut Engines,
) -> Answer {
    match goal {
        Goal::MinCost => fixed::min_cost(network, start, engines),
        Goal::MaxFlow { source, sink } if network.lower.is_zero() => {
            fixed::max_flow(network, (source.index(), sink.index()), start, engines)
        }
        _ => {
            let mut hubs = Hubs::new(network, goal);
            let answer = through_hubs(&mut hubs, goal, start, engines);
            hubs.own_answer(answer)
        }
    }
}

fn through_hubs(
    hubs: &mut Hubs,
    goal: Goal,
    start: Option<&Start>,
    engines: &mut Engines,
) -> Answer {
    let mut cut = Vec::new();
    if goal.maximises() {
        let largest = match largest_flow(hubs, start, engines) {
            answer if !goal.has_costs() => return answer,
            // Bounds on the amount say nothing of the cost.
            Err(Exit::Stopped(_)) => return Err(Exit::Stopped(Bounds::default())),
            answer => answer?,
        };
        hubs.fix_amount(&largest.flow);
        cut = largest.duals.cut;
        engines.begin_phase();
    }
    let start = start.map(|start| hubs.extend_start(start));
    let Best { flow, duals } = fixed::min_cost(&hubs.network, start.as_ref(), engines)?;
    Ok(Best { flow, duals: Duals { cut, ..duals } })
}

/// The largest flow between the hubs.
fn largest_flow(hubs: &Hubs, start: Option<&Start>, engines: &mut Engines) -> Answer {
    if hubs.network.lower.is_zero() {
        let start = start.map(|start| hubs.extend_start(start));
        return fixed::max_flow(&hubs.network, (hubs.source, hubs.sink), start.as_ref(), engines);
    }
    if !engines.method().handles_costs() {
        let message = format!("the method `{}` does not handle lower bounds", engines.method());
        return Err(Exit::Failed(Error::new(ErrorKind::Method, message)));
    }
    match fixed::min_cost(&hubs.with_return_arc(), None, engines) {
        Ok(Best { mut flow, .. }) => {
            flow.truncate(hubs.network.arc_count());
            let cut = hubs.source_side(&flow);
            Ok(Best::cut(flow, cut))
        }
        Err(Exit::Unbounded { flow, mut arcs }) => {
            // Without the return arc, the cycle is a path from the source to the sink.
            let back = arcs.iter().position(|&arc| arc as usize == hubs.network.arc_count());
            arcs.rotate_left(back.map_or(0, |back| back + 1));
            arcs.pop();
            Err(Exit::Unbounded { flow, arcs })
        }
        Err(Exit::Stopped(Bounds { lower, upper })) => Err(Exit::Stopped(Bounds {
            lower: upper.map(|cost| -&cost),
            upper: lower.map(|cost| -&cost),
        })),
        Err(exit) => Err(exit),
    }
}
