//! Refinement of a min-cost flow.
//!
//! After a round, the flow and the potentials are in exact complementary slackness, but a little
//! excess E is left. Some optimum is then within E of the flow on every arc. So the next round may
//! cut all room off at E, and may contract the arcs with more than that both ways.

use super::amounts::{Amounts, to_send};
use super::costs::{Cheapest, Round};
use super::iterate::Iterate;
use super::kernel::Kernel;
use super::{cycles, scale};
use crate::model::ExactNetwork;
use crate::number::{Column, Exact, Rounding};
use crate::solve::Engines;
use crate::solve::answer::{Answer, Best, Bounds, Exit, Start};

/// A contracted arc has this many times the excess as room: for the excess inside its node, for
/// what the next round sends through, and for the far smaller rounds after that.
const ABUNDANCE: i64 = 4;
/// Costs of more digits than this are not looked through for their last place.
const SHORT_COSTS: i32 = 14;

pub(in crate::solve) fn solve(
    network: &ExactNetwork,
    start: Option<&Start>,
    engines: &mut Engines,
) -> Answer {
    if let Some(arcs) = cycles::unlimited_negative_cycle(network, engines)? {
        let feasibility = ExactNetwork { cost: Column::default(), ..network.clone() };
        return Err(match solve(&feasibility, None, engines) {
            Ok(Best { flow, .. }) => Exit::Unbounded { flow, arcs },
            Err(Exit::Stopped(_)) => Exit::Stopped(Bounds::default()),
            Err(exit) => exit,
        });
    }
    let (mut iterate, cost_places) = (Iterate::at_rest(network), last_place(&network.cost));
    start.into_iter().for_each(|start| resume(&mut iterate, start, cost_places));
    match refine(&mut iterate, start.is_some(), cost_places, engines) {
        Err(Exit::Stopped(_)) => {
            Err(Exit::Stopped(Bounds { lower: lower_bound(&iterate), upper: None }))
        }
        refined => {
            refined?;
            let (flow, potential) = iterate.into_parts();
            Ok(Best::priced(flow, potential))
        }
    }
}

fn refine(
    iterate: &mut Iterate,
    mut warm: bool,
    cost_places: Option<i32>,
    engines: &mut Engines,
) -> Result<(), Exit> {
    let (mut kernel, mut excess) = (Kernel::whole(iterate.network), iterate.excess());
    let may_gain =
        warm || !iterate.is_at_zero() || iterate.network.cost.has_sign(|sign| sign.is_lt());
    let mut circulation =
        if may_gain { likely_circulation(iterate, &to_send(&excess)) } else { Exact::ZERO };
    loop {
        let mut amounts =
            Amounts::new(&kernel, iterate, &excess, &std::mem::take(&mut circulation))?;
        // The first round needs the most memory, and its excess is quickly found again.
        let kept = Some(excess).filter(|_| !kernel.is_whole());
        let mut round = Round { kernel: &kernel, iterate, amounts: &mut amounts, cost_places };
        let Cheapest { mut change, tight } =
            round.optimize(std::mem::replace(&mut warm, true), engines)?;
        if !kernel.is_whole() {
            // The contracted arcs have no room for flow that goes round for nothing.
            cycles::cancel_in_change(&kernel, &mut change, engines)?;
        }
        excess = kept.unwrap_or_else(|| iterate.excess());
        amounts.apply(&kernel, &change, iterate, &mut excess);
        tight.route(&kernel, iterate, &mut excess);
        if !is_balanced(&excess) {
            excess = contract_abundant(&mut kernel, iterate, excess);
        }
        if is_balanced(&excess) {
            break;
        }
    }
    if !kernel.is_whole() {
        let excess = iterate.excess();
        kernel.balance_within(iterate, excess);
    }
    Ok(cycles::cancel_idle(iterate, engines)?)
}

fn is_balanced(excess: &[Exact]) -> bool {
    excess.iter().all(Exact::is_zero)
}

/// Returns the excesses of the new kernel.
fn contract_abundant(kernel: &mut Kernel, iterate: &Iterate, excess: Vec<Exact>) -> Vec<Exact> {
    let plenty = &to_send(&excess) * &ABUNDANCE.into();
    let is_abundant =
        |arc| iterate.fall(arc) > plenty && iterate.rise(arc).is_none_or(|rise| rise > plenty);
    let abundant: Vec<_> =
        (0..kernel.arc_count()).filter(|&index| is_abundant(kernel.arc(index))).collect();
    let new = kernel.contract(abundant.into_iter());
    let mut merged = vec![Exact::ZERO; kernel.node_count];
    excess.iter().zip(new).for_each(|(excess, node)| merged[node as usize] += excess);
    merged
}

/// The last place of the costs, if they are short. No round need look below it.
fn last_place(cost: &Column) -> Option<i32> {
    let least = scale::sample(cost.len()).filter_map(|arc| cost.get(arc).decade()).min();
    scale::needed_places(cost.values(), SHORT_COSTS - least.unwrap_or(0))
}

/// Moves to an earlier solution. Whole amounts keep a whole flow, and short costs short potentials.
fn resume(iterate: &mut Iterate, start: &Start, cost_places: Option<i32>) {
    let round = |value: &Exact, places: Option<i32>| {
        value.round(places.unwrap_or(i32::MAX), Rounding::Nearest)
    };
    let (network, amount_places) = (iterate.network, iterate.network.amount_scale());
    for (arc, flow) in start.flow.iter() {
        iterate.move_towards(arc, round(flow, amount_places));
    }
    let mut potential: Vec<_> = start.potential.iter().map(|p| round(p, cost_places)).collect();
    potential.resize(network.node_count, Exact::ZERO);
    iterate.set_potentials(potential);
}

/// The room on each arc in the direction in which its reduced cost is negative, where it has any.
fn gainful_rooms(iterate: &Iterate) -> impl Iterator<Item = Option<Exact>> {
    let room = |arc| match iterate.sign(arc) {
        sign if sign.is_lt() => iterate.rise(arc),
        sign if sign.is_gt() => Some(iterate.fall(arc)),
        _ => Some(Exact::ZERO),
    };
    (0..iterate.network.arc_count())
        .map(room)
        .filter(|room| !room.as_ref().is_some_and(Exact::is_zero))
}

/// How much an optimum sends round negative cycles, unless stand-ins for "no limit" bind. Each such
/// cycle has a gainful arc, and one of ordinary room.
fn likely_circulation(iterate: &Iterate, to_send: &Exact) -> Exact {
    let mut gainful = gainful_rooms(iterate).peekable();
    if gainful.peek().is_none() {
        return Exact::ZERO;
    }
    let arcs = iterate.network.arc_count();
    let rooms = |arc| iterate.rise(arc).into_iter().chain([iterate.fall(arc)]);
    let amounts =
        scale::sample(arcs).flat_map(rooms).filter(|room| room > to_send).chain([to_send.clone()]);
    let wide = scale::above_ordinary(amounts, if to_send.is_zero() { 0.1 } else { 0.0 });
    let is_ordinary = |room: &Exact| wide.as_ref().is_none_or(|wide| room <= wide);
    let total: Option<Exact> = gainful.map(|room| room.filter(is_ordinary)).sum();
    total.unwrap_or_else(|| (0..arcs).flat_map(rooms).filter(is_ordinary).sum())
}

/// The better of the bounds that the potentials give, and that none do.
fn lower_bound(iterate: &Iterate) -> Option<Exact> {
    let cold = Iterate::at_rest(iterate.network);
    let reach = gainful_rooms(&cold)
        .sum::<Option<Exact>>()
        .map(|gainful| gainful + to_send(&cold.excess()));
    iterate.dual_value(reach.as_ref()).max(cold.dual_value(reach.as_ref()))
}
