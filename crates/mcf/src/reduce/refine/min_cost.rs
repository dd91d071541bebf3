//! Refinement of a min-cost flow.
//!
//! After a round, the flow and the potentials are in exact complementary slackness, but a little
//! excess E is left. Some optimum is then within E of the flow on every arc. So the next round may
//! cut all room off at E, and may contract the arcs with more than that both ways.

use std::mem::take;
use std::ops::ControlFlow;

use super::amounts::{Amounts, to_send};
use super::contraction::Contraction;
use super::costs::{Round, Rounded};
use super::forest::{Forest, balance_within};
use super::iterate::Iterate;
use super::{cycles, scale};
use crate::model::{ExactNetwork, Start};
use crate::network::{Ints, Monitor};
use crate::number::{Column, Exact, Rounding};
use crate::reduce::answer::{Answer, Best, Bounds, Exit};
use crate::reduce::integer::{MinCostAnswer, MinCostNetwork, WarmStart};

/// A contracted arc has this many times the excess as room: for the excess inside its node, for
/// what the next round sends through, and for the far smaller rounds after that.
const ABUNDANCE: i64 = 4;
/// Costs of more digits than this are not looked through for their last place.
const SHORT_COSTS: i32 = 14;

/// A min-cost flow on its way to the last digit. It must have no negative cycle without capacities.
pub(crate) struct MinCostRefinement<'a> {
    graph: Contraction<'a>,
    iterate: Iterate<'a>,
    cost_places: Option<i32>,
    amounts: Amounts,
    costs: Rounded,
    /// The excesses of the contracted graph. The first round needs the most memory, and its
    /// excesses are quickly found again.
    excess: Option<Vec<Exact>>,
    /// A change that is nearly the best, if one is known.
    change: Option<Ints>,
}

impl<'a> MinCostRefinement<'a> {
    pub fn new(network: &'a ExactNetwork, start: Option<&Start>) -> Result<Self, Exit> {
        let (mut iterate, cost_places) = (Iterate::at_rest(network), last_place(&network.cost));
        start.into_iter().for_each(|start| resume(&mut iterate, start, cost_places));
        let excess = iterate.excess();
        let may_gain =
            start.is_some() || !iterate.is_at_zero() || network.cost.has_sign(|sign| sign.is_lt());
        let circulation =
            if may_gain { likely_circulation(&iterate, &to_send(&excess)) } else { Exact::ZERO };
        let mut refinement = Self {
            graph: Contraction::whole(network),
            iterate,
            cost_places,
            amounts: Amounts::default(),
            costs: Rounded::default(),
            excess: None,
            change: start.map(|_| Ints::default()),
        };
        refinement.begin_round(excess, &circulation)?;
        Ok(refinement)
    }

    fn begin_round(&mut self, excess: Vec<Exact>, circulation: &Exact) -> Result<(), Exit> {
        self.amounts = Amounts::new(&self.graph, &self.iterate, &excess, circulation)?;
        self.excess = Some(excess).filter(|_| !self.graph.is_whole());
        self.costs = self.round().first_costs();
        Ok(())
    }

    fn round(&mut self) -> Round<'_, 'a> {
        let Self { graph, iterate, amounts, cost_places, .. } = self;
        Round { graph, iterate, amounts, cost_places: *cost_places }
    }

    /// The problem to solve next.
    pub fn network(&self) -> MinCostNetwork<'_> {
        MinCostNetwork {
            start: self
                .change
                .as_ref()
                .map(|flow| WarmStart { flow, potential: const { &Ints::Narrow(Vec::new()) } }),
            ..self.amounts.network(&self.graph, &self.costs.cost, self.costs.places)
        }
    }

    /// Takes the answer to [`Self::network`], and breaks if nothing is left to solve.
    pub fn absorb(
        &mut self,
        answer: MinCostAnswer,
        monitor: &mut Monitor,
    ) -> Result<ControlFlow<()>, Exit> {
        match answer {
            MinCostAnswer::Optimal { flow: change, potential } => {
                let (costs, change) = (take(&mut self.costs), change.into_wide());
                match self.round().price(costs, &change, &potential.into_wide()) {
                    Ok(tight) => return self.end_round(change, &tight, monitor),
                    Err(finer) => (self.costs, self.change) = (finer, Some(Ints::Wide(change))),
                }
            }
            // A later round will see whether the rest can be shipped.
            MinCostAnswer::Infeasible { unshipped, .. }
                if self.amounts.may_be_rounding(&unshipped) =>
            {
                self.amounts.hold_back(&unshipped);
            }
            MinCostAnswer::Infeasible { nodes, .. } => {
                return Err(Exit::Infeasible(self.graph.expand(nodes)));
            }
            MinCostAnswer::Stopped { potential, .. } => {
                let places = self.costs.places;
                self.round().raise_by_units(&potential, places);
                return Err(stopped(&self.iterate));
            }
            MinCostAnswer::Unbounded { .. } => unreachable!("every arc of a round has a capacity"),
        }
        Ok(ControlFlow::Continue(()))
    }

    /// Applies a change that is optimal for the exact costs.
    fn end_round(
        &mut self,
        mut change: Vec<i128>,
        tight: &Forest,
        monitor: &mut Monitor,
    ) -> Result<ControlFlow<()>, Exit> {
        let Self { graph, iterate, .. } = self;
        if !graph.is_whole() {
            // The contracted arcs have no room for flow that goes round for nothing.
            cycles::cancel_in_change(graph, &mut change, monitor).map_err(|_| stopped(iterate))?;
        }
        let mut excess = self.excess.take().unwrap_or_else(|| iterate.excess());
        take(&mut self.amounts).apply(graph, &{ change }, iterate, &mut excess);
        tight.route(graph, iterate, &mut excess);
        if !is_balanced(&excess) {
            excess = contract_abundant(graph, iterate, excess);
        }
        if is_balanced(&excess) {
            return Ok(ControlFlow::Break(()));
        }
        self.change = Some(Ints::default());
        self.begin_round(excess, &Exact::ZERO).map(ControlFlow::Continue)
    }

    /// The optimum, once nothing is left to solve.
    pub fn finish(self, monitor: &mut Monitor) -> Answer {
        let Self { graph, mut iterate, .. } = self;
        if !graph.is_whole() {
            let excess = iterate.excess();
            balance_within(graph, &mut iterate, excess);
        }
        cycles::cancel_idle(&mut iterate, monitor).map_err(|_| stopped(&iterate))?;
        let (flow, potential) = iterate.into_parts();
        Ok(Best::priced(flow, potential))
    }
}

fn stopped(iterate: &Iterate) -> Exit {
    Exit::Stopped(Bounds { lower: lower_bound(iterate), upper: None })
}

fn is_balanced(excess: &[Exact]) -> bool {
    excess.iter().all(Exact::is_zero)
}

/// Returns the excesses of the new contracted graph.
fn contract_abundant(graph: &mut Contraction, iterate: &Iterate, excess: Vec<Exact>) -> Vec<Exact> {
    let plenty = &to_send(&excess) * &ABUNDANCE.into();
    let is_abundant =
        |arc| iterate.fall(arc) > plenty && iterate.rise(arc).is_none_or(|rise| rise > plenty);
    let abundant: Vec<_> =
        (0..graph.arc_count()).filter(|&index| is_abundant(graph.arc(index))).collect();
    let new = graph.contract(abundant.into_iter());
    let mut merged = vec![Exact::ZERO; graph.node_count];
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
        iterate.move_towards(arc, round(&flow, amount_places));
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
