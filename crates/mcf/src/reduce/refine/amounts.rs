//! The amounts of one round of a min-cost flow: what is left to send, and the room for it.
//!
//! Room is rounded outwards, so that a tight cut stays open, and the flow is clipped to the true
//! bounds afterwards.

use std::cmp::Ordering;

use super::capacities::ResidualCapacities;
use super::contraction::Contraction;
use super::iterate::Iterate;
use crate::number::{Exact, Rounding};
use crate::reduce::answer::Exit;
use crate::reduce::integer::MinCostNetwork;
use robust_ipm::lapsolve::UnionFind;

/// Supplies, and bounds on the change of each flow, in units of `10^-places`.
#[derive(Default)]
pub(super) struct Amounts {
    pub places: i32,
    supply: Vec<i64>,
    /// Empty if no flow can fall.
    lower: Vec<i64>,
    upper: Vec<i64>,
    /// Any more room than this is cut off.
    limit: i64,
    uncapacitated: Vec<bool>,
    /// How many supplies lost digits, each less than a unit.
    rounded_supplies: usize,
}

impl Amounts {
    /// Leaves room for the excess, and for `circulation` more. Fails if a component is out of balance.
    pub fn new(
        graph: &Contraction,
        iterate: &Iterate,
        excess: &[Exact],
        circulation: &Exact,
    ) -> Result<Self, Exit> {
        let (reach, count) = (&to_send(excess) + circulation, graph.arc_count());
        let ResidualCapacities { places, rise: upper, fall, limit } =
            ResidualCapacities::new(graph, iterate, &reach, excess, Rounding::Up);
        let lower = fall.into_iter().map(|fall| -fall).collect();
        let rounded_supplies =
            excess.iter().filter(|left| left.whole_units(places).is_none()).count();
        let mut amounts = Self {
            rounded_supplies,
            places,
            supply: Vec::new(),
            lower,
            upper,
            limit,
            uncapacitated: vec![false; count],
        };
        amounts.supply = amounts.round_supplies(graph, excess)?;
        Ok(amounts)
    }

    /// Rounds the running total of each side of each component down. So the components still
    /// balance, no supply changes its sign, and a node without one gets none.
    fn round_supplies(&self, graph: &Contraction, excess: &[Exact]) -> Result<Vec<i64>, Exit> {
        let mut sets = UnionFind::new(graph.node_count);
        (0..graph.arc_count())
            .filter(|&index| self.is_open(index))
            .for_each(|index| _ = sets.join(graph.ends(index)));
        let (component, count) = sets.numbered();
        let mut totals = vec![[(Exact::ZERO, 0), (Exact::ZERO, 0)]; count];
        let round = |(excess, &component): (&Exact, &u32)| {
            let (total, units) = &mut totals[component as usize][usize::from(excess.is_positive())];
            *total += &excess.abs();
            let before = std::mem::replace(
                units,
                total.units(self.places, Rounding::Down).unwrap_or(0) as i64,
            );
            if excess.is_positive() { *units - before } else { before - *units }
        };
        let supply = excess.iter().zip(&component).map(round).collect();
        let Some(unbalanced) = totals.iter().position(|[demand, supply]| demand != supply) else {
            return Ok(supply);
        };
        let nodes = (0..).zip(component).filter(|&(_, component)| component as usize == unbalanced);
        Err(Exit::Infeasible(graph.expand(nodes.map(|(node, _)| node).collect())))
    }

    /// Whether rounding the supplies can explain that so much of them cannot be shipped. If not, the
    /// cut that holds it back proves the exact problem infeasible too.
    pub fn may_be_rounding(&self, unshipped: &[i128]) -> bool {
        unshipped.iter().map(|&left| left.max(0)).sum::<i128>() <= self.rounded_supplies as i128
    }

    /// Leaves these parts of the supplies out of the round.
    pub fn hold_back(&mut self, unshipped: &[i128]) {
        self.supply.iter_mut().zip(unshipped).for_each(|(supply, &left)| *supply -= left as i64);
    }

    #[inline]
    fn lower(&self, index: usize) -> i64 {
        self.lower.get(index).copied().unwrap_or(0)
    }

    #[inline]
    pub fn is_open(&self, index: usize) -> bool {
        self.lower(index) < self.upper[index]
    }

    /// The lesser of the rooms that a change leaves in the two directions.
    #[inline]
    pub fn slack(&self, index: usize, change: i128) -> i64 {
        (change as i64 - self.lower(index)).min(self.upper[index] - change as i64)
    }

    /// Whether a change breaks complementary slackness with a reduced cost of this sign.
    #[inline]
    pub fn violates(&self, index: usize, change: i128, sign: Ordering) -> bool {
        (sign.is_lt() & (change < self.upper[index].into()))
            | (sign.is_gt() & (change > self.lower(index).into()))
    }

    /// The round with these costs, in units of `10^-cost_places`.
    pub fn network<'a>(
        &'a self,
        graph: &'a Contraction,
        cost: &'a [i64],
        cost_places: i32,
    ) -> MinCostNetwork<'a> {
        let Self { supply, lower, upper, uncapacitated, .. } = self;
        MinCostNetwork {
            supply,
            tail: &graph.tail,
            head: &graph.head,
            lower,
            upper,
            uncapacitated,
            cost,
            is_trimmed: true,
            start: None,
            places: self.places + cost_places,
        }
    }

    /// Adds a change that is optimal for the exact costs to the flow. An arc whose reduced cost
    /// calls for a bound ends at the true one, so complementary slackness is exact.
    pub fn apply(
        &self,
        graph: &Contraction,
        change: &[i128],
        iterate: &mut Iterate,
        excess: &mut [Exact],
    ) {
        for (index, &units) in change.iter().enumerate().filter(|&(_, &units)| units != 0) {
            let (arc, (tail, head)) = (graph.arc(index), graph.ends(index));
            let wanted = match (units.abs() == self.limit.into()).then(|| iterate.sign(arc)) {
                Some(Ordering::Less) => iterate.top(arc),
                Some(Ordering::Greater) => iterate.network.lower.get(arc),
                _ => iterate.flow(arc) + &Exact::new(units, self.places),
            };
            let change = iterate.move_towards(arc, wanted);
            excess[tail] -= &change;
            excess[head] += &change;
        }
    }
}

/// The sum of the positive excesses.
pub(super) fn to_send(excess: &[Exact]) -> Exact {
    excess.iter().filter(|excess| excess.is_positive()).cloned().sum()
}
