//! The cheapest change for a round's integer amounts, under the exact costs.
//!
//! An engine solves for the reduced costs, rounded to about a dozen digits. If no arc then has the
//! wrong sign by more than ε, no arc whose reduced cost is above nε need move again. So the next
//! solve can cut the reduced costs off there, and spend its digits on what lies below.

use super::amounts::Amounts;
use super::contraction::Contraction;
use super::forest::Forest;
use super::iterate::Iterate;
use super::scale;
use crate::network::Adjacency;
use crate::number::Exact;

/// The units that the costs along a path may add up to, if the engines are to stay in 64 bits.
const PATH_UNITS: f64 = (1_u64 << 58) as f64;
/// A double holds so many units with a small part of one to spare.
const MOST_UNITS: f64 = (1_u64 << 44) as f64;

/// One round of a min-cost flow.
pub(super) struct Round<'r, 'a> {
    pub graph: &'r Contraction<'a>,
    pub iterate: &'r mut Iterate<'a>,
    pub amounts: &'r Amounts,
    /// The places that hold every cost and potential, if they are few.
    pub cost_places: Option<i32>,
}

/// Reduced costs in units of `10^-places`.
#[derive(Default)]
pub(super) struct Rounded {
    pub cost: Vec<i64>,
    pub places: i32,
}

impl Round<'_, '_> {
    /// The costs of the round's first solve.
    pub fn first_costs(&self) -> Rounded {
        self.round_costs(&self.first_window())
    }

    /// Moves the potentials by those of a solve. If they prove its change optimal for the exact
    /// costs, returns a forest of arcs with reduced cost 0. If not, returns finer costs.
    pub fn price(
        &mut self,
        rounded: Rounded,
        change: &[i128],
        potential: &[i128],
    ) -> Result<Forest, Rounded> {
        let mut tight = self.tight_forest(&rounded, change, potential);
        drop(rounded.cost);
        self.raise_by_units(potential, rounded.places);
        if let Some(worst) = self.level_or_worst_violation(&tight, change) {
            return Err(self.round_costs(&(&worst * &(2 * self.graph.node_count).into())));
        }
        let is_free = |index| self.amounts.slack(index, change[index]) > 0;
        tight.retain(|index| is_free(index) || self.iterate.sign(self.graph.arc(index)).is_eq());
        Ok(tight)
    }

    /// A guess at the largest reduced cost that matters. An optimum uses about one arc for each node.
    fn first_window(&self) -> Exact {
        let (nodes, arcs) = (self.graph.node_count, self.graph.arc_count());
        let reduced_cost = |index| {
            self.amounts.is_open(index).then(|| self.iterate.reduced_cost(self.graph.arc(index)))
        };
        let share = (nodes as f64 / arcs as f64).min(0.5);
        let stand_in = scale::above_ordinary(scale::sample(arcs).filter_map(reduced_cost), share)
            .or_else(|| scale::above_ordinary((0..arcs).filter_map(reduced_cost), share))
            .unwrap_or(Exact::new(1, 0));
        let largest = self
            .graph
            .arcs()
            .map(|arc| self.iterate.estimate(arc))
            .map(|r| r.value.abs() + r.error)
            .fold(0.0, f64::max);
        scale::just_above(largest).into_iter().fold(stand_in, Exact::min)
    }

    fn round_costs(&self, window: &Exact) -> Rounded {
        let nodes = self.graph.node_count as f64 + 1.0;
        let most = (PATH_UNITS / nodes).min(MOST_UNITS).max(10.0 * scale::LEAST_GAIN * nodes);
        let places = scale::places_for(window, most);
        let places = self.cost_places.map_or(places, |needed| needed.min(places));
        let (limit, per_unit) =
            (window.approximate(places).ceil(), Exact::new(1, 0).approximate(places));
        let round = |(index, arc)| {
            let estimate = self.iterate.estimate(arc);
            let (units, error) = (estimate.value * per_unit, estimate.error * per_unit);
            let is_close = per_unit > 0.0 && (error < 0.1 || units.abs() - error > limit);
            let units =
                if is_close { units } else { self.iterate.reduced_cost(arc).approximate(places) };
            // Opposite costs stay opposite, so a cycle of +c and -c stays free.
            let nearest = (units.clamp(-limit, limit) + 0.5_f64.copysign(units)) as i64;
            if self.amounts.is_open(index) { nearest } else { 0 }
        };
        Rounded { cost: self.graph.arcs().enumerate().map(round).collect(), places }
    }

    /// A forest of the arcs with room both ways, the roomiest first, and then of the others that the
    /// engine left at reduced cost 0.
    fn tight_forest(&self, rounded: &Rounded, change: &[i128], potential: &[i128]) -> Forest {
        const CLASSES: u32 = 9;
        let mut tight = Vec::new();
        for (index, (&change, &cost)) in change.iter().zip(&rounded.cost).enumerate() {
            let (tail, head) = self.graph.ends(index);
            if (potential[tail] - potential[head] == cost.into()) && self.amounts.is_open(index) {
                let bits = i64::BITS - self.amounts.slack(index, change).leading_zeros();
                tight.push((CLASSES - 1 - bits.div_ceil(3).min(CLASSES - 1), index as u32));
            }
        }
        Forest::spanning(self.graph, Adjacency::new(CLASSES as usize, tight.iter().copied()).items)
    }

    /// Adds an engine's potentials, less their median, which keeps the exact ones short.
    pub fn raise_by_units(&mut self, potential: &[i128], places: i32) {
        let mut sample: Vec<_> =
            scale::sample(potential.len()).map(|node| potential[node]).collect();
        if let middle @ 1.. = sample.len().div_ceil(2) {
            let median = *sample.select_nth_unstable(middle - 1).1;
            self.raise(|node| Exact::new(potential[node] - median, places));
        }
    }

    /// Adds `shift` of each node of the contracted graph to the potentials in it, and returns the old ones.
    fn raise(&mut self, shift: impl Fn(usize) -> Exact) -> Vec<Exact> {
        let raised = |node| self.iterate.potential(node) + &shift(self.graph.node(node));
        let new = (0..self.iterate.network.node_count).map(raised).collect();
        self.iterate.set_potentials(new)
    }

    /// Tries the potentials that make the forest exactly tight. If they do not prove the change
    /// optimal, keeps the old ones, and returns the largest reduced cost of the wrong sign.
    fn level_or_worst_violation(&mut self, tight: &Forest, change: &[i128]) -> Option<Exact> {
        let shift = tight.levelling(self.graph, self.iterate);
        let unlevelled = self.raise(|node| shift[node].clone());
        self.violations(change).next()?;
        self.iterate.set_potentials(unlevelled);
        self.violations(change).map(|arc| self.iterate.reduced_cost(arc).abs()).max()
    }

    fn violations(&self, change: &[i128]) -> impl Iterator<Item = usize> {
        let arcs = self.graph.arcs().zip(change).enumerate();
        arcs.filter(|&(index, (arc, &change))| {
            self.amounts.violates(index, change, self.iterate.sign(arc))
        })
        .map(|(_, (arc, _))| arc)
    }
}
