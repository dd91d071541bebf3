//! A network whose numbers are 64-bit integers on a common scale goes to an engine as it is. Any
//! other is refined.

use std::borrow::Cow;

use super::answer::{Answer, Best, Bounds, Exit, Start};
use super::{Engines, refine};
use crate::engine::{MaxFlowAnswer, MaxNetwork, MinCostAnswer, Network, WarmStart};
use crate::model::{ExactNetwork, Flow};
use crate::number::{Column, Exact, Rounding};

pub(super) fn min_cost(
    network: &ExactNetwork,
    start: Option<&Start>,
    engines: &mut Engines,
) -> Answer {
    let Some((amounts, costs)) = network.amount_scale().zip(network.cost.scale()) else {
        return refine::min_cost(network, start, engines);
    };
    let ([tail, head], arcs) = (network.ends.lists(), network.arc_count());
    let integers = Network {
        supply: &units(&network.supply, network.node_count),
        tail: &tail,
        head: &head,
        lower: &units(&network.lower, network.lower.len()),
        upper: &units(&network.upper, arcs),
        uncapacitated: &uncapacitated(network),
        cost: &units(&network.cost, arcs),
        is_trimmed: false,
    };
    let start = start.map(|Start { flow, potential }| {
        let potential = potential.iter().map(|p| p.units(costs, Rounding::Nearest).unwrap_or(0));
        (flow.to_units(arcs, amounts), potential.collect::<Vec<_>>())
    });
    let warm = start.as_ref().map(|(flow, potential)| WarmStart { flow, potential });
    match engines.min_cost(&integers, warm, amounts + costs)? {
        MinCostAnswer::Optimal { flow, potential } => {
            let potential = potential.into_iter().map(|p| Exact::new(p, costs)).collect();
            Ok(Best::priced(Flow::from_units(&flow, amounts), potential))
        }
        MinCostAnswer::Infeasible { nodes, .. } => Err(Exit::Infeasible(nodes)),
        MinCostAnswer::Unbounded { flow, cycle } => {
            Err(Exit::Unbounded { flow: Flow::from_units(&flow, amounts), arcs: cycle })
        }
        MinCostAnswer::Stopped { bounds, .. } => {
            Err(Exit::Stopped(Bounds::from_units(bounds, amounts + costs)))
        }
    }
}

/// The largest flow from `source` to `sink`. The lower bounds must be zero.
pub(super) fn max_flow(
    network: &ExactNetwork,
    (source, sink): (usize, usize),
    start: Option<&Start>,
    engines: &mut Engines,
) -> Answer {
    let Some(places) = network.upper.scale() else {
        return refine::max_flow(network, (source, sink), start, engines);
    };
    let ([tail, head], arcs) = (network.ends.lists(), network.arc_count());
    let integers = MaxNetwork {
        node_count: network.node_count,
        source: source as u32,
        sink: sink as u32,
        tail: &tail,
        head: &head,
        capacity: &units(&network.upper, arcs),
        uncapacitated: &uncapacitated(network),
        is_trimmed: false,
    };
    let start = start.map(|start| start.flow.to_units(arcs, places));
    let warm = start.as_ref().map(|flow| WarmStart { flow, potential: &[] });
    match engines.max_flow(&integers, warm, places)? {
        MaxFlowAnswer::Optimal { flow, source_side } => {
            Ok(Best::cut(Flow::from_units(&flow, places), source_side))
        }
        MaxFlowAnswer::Unbounded { path } => Err(Exit::Unbounded { flow: Flow::ZERO, arcs: path }),
        MaxFlowAnswer::Stopped(bounds) => Err(Exit::Stopped(Bounds::from_units(bounds, places))),
    }
}

/// The entries of a column that is on one scale, or has none.
fn units(column: &Column, len: usize) -> Cow<'_, [i64]> {
    padded(if let Column::Fixed { units, .. } = column { units } else { &[] }, len, 0)
}

fn uncapacitated(network: &ExactNetwork) -> Cow<'_, [bool]> {
    padded(&network.uncapacitated, network.arc_count(), true)
}

fn padded<T: Copy>(entries: &[T], len: usize, filler: T) -> Cow<'_, [T]> {
    entries.get(..len).map(Cow::Borrowed).unwrap_or_else(|| {
        let mut padded = vec![filler; len];
        padded[..entries.len()].copy_from_slice(entries);
        padded.into()
    })
}
