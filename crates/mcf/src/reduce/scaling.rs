//! A network whose numbers are 64-bit integers on a common scale needs only a change of units.

use std::borrow::Cow;

use robust_ipm::lapsolve::pages;

use super::answer::{Answer, Best, Bounds, Exit, exact_flow};
use super::integer::{MaxFlowAnswer, MaxFlowNetwork, MinCostAnswer, MinCostNetwork, WarmStart};
use crate::model::{ExactNetwork, Flow, Start};
use crate::network::{Ints, Terminals};
use crate::number::{Column, Exact, Rounding};

/// A network in whole units. Columns that are stored so are borrowed.
pub(crate) struct Scaled<'a> {
    exact: &'a ExactNetwork,
    ends: [Cow<'a, [u32]>; 2],
    supply: Cow<'a, [i64]>,
    upper: Cow<'a, [i64]>,
    uncapacitated: Cow<'a, [bool]>,
    cost: Cow<'a, [i64]>,
    /// An earlier flow, and its potentials.
    start: Option<[Ints; 2]>,
    amount_places: i32,
    cost_places: i32,
}

impl<'a> Scaled<'a> {
    /// `None` if the numbers are too long.
    pub fn with_costs(network: &'a ExactNetwork, start: Option<&Start>) -> Option<Self> {
        let scaled = Self::new(network, start, network.amount_scale()?, network.cost.scale()?);
        let supply = units(&network.supply, network.node_count);
        Some(Self { supply, cost: units(&network.cost, network.arc_count()), ..scaled })
    }

    /// For a max flow. `None` if the capacities are too long.
    pub fn without_costs(network: &'a ExactNetwork, start: Option<&Start>) -> Option<Self> {
        Some(Self::new(network, start, network.upper.scale()?, 0))
    }

    fn new(
        exact: &'a ExactNetwork,
        start: Option<&Start>,
        amount_places: i32,
        cost_places: i32,
    ) -> Self {
        let arcs = exact.arc_count();
        let in_units = |Start { flow, potential }: &Start| {
            let nearest = |p: &Exact| {
                p.whole_units(cost_places)
                    .or_else(|| p.units(cost_places, Rounding::Nearest))
                    .unwrap_or(0)
            };
            [
                Ints::Narrow(flow.to_units(arcs, amount_places)),
                Ints::Wide(potential.iter().map(nearest).collect()),
            ]
        };
        Self {
            exact,
            ends: exact.ends.lists(),
            supply: Cow::default(),
            upper: units(&exact.upper, arcs),
            uncapacitated: padded(&exact.uncapacitated, arcs, true),
            cost: Cow::default(),
            start: start.map(in_units),
            amount_places,
            cost_places,
        }
    }

    fn start(&self) -> Option<WarmStart<'_>> {
        self.start.as_ref().map(|[flow, potential]| WarmStart { flow, potential })
    }

    pub fn min_cost(&self) -> MinCostNetwork<'_> {
        MinCostNetwork {
            supply: &self.supply,
            tail: &self.ends[0],
            head: &self.ends[1],
            lower: stored_units(&self.exact.lower),
            upper: &self.upper,
            uncapacitated: &self.uncapacitated,
            cost: &self.cost,
            is_trimmed: false,
            start: self.start(),
            places: self.amount_places + self.cost_places,
        }
    }

    /// The lower bounds must be zero.
    pub fn max_flow(&self, terminals: Terminals) -> MaxFlowNetwork<'_> {
        MaxFlowNetwork {
            node_count: self.exact.node_count,
            terminals,
            tail: &self.ends[0],
            head: &self.ends[1],
            capacity: &self.upper,
            uncapacitated: &self.uncapacitated,
            is_trimmed: false,
            start: self.start(),
            places: self.amount_places,
        }
    }

    pub fn lift_min_cost(&self, answer: MinCostAnswer) -> Answer {
        let (amounts, costs) = (self.amount_places, self.cost_places);
        match answer {
            MinCostAnswer::Optimal { flow, potential } => {
                let potential = pages::collect(potential.iter().map(|p| Exact::new(p, costs)));
                Ok(Best::priced(exact_flow(flow, amounts), potential))
            }
            MinCostAnswer::Infeasible { nodes, .. } => Err(Exit::Infeasible(nodes)),
            MinCostAnswer::Unbounded { flow, cycle } => {
                Err(Exit::Unbounded { flow: exact_flow(flow, amounts), arcs: cycle })
            }
            MinCostAnswer::Stopped { bounds, .. } => {
                Err(Exit::Stopped(Bounds::from_units(bounds, amounts + costs)))
            }
        }
    }

    pub fn lift_max_flow(&self, answer: MaxFlowAnswer) -> Answer {
        let places = self.amount_places;
        match answer {
            MaxFlowAnswer::Optimal { flow, source_side } => {
                Ok(Best::cut(exact_flow(flow, places), source_side))
            }
            MaxFlowAnswer::Unbounded { path } => {
                Err(Exit::Unbounded { flow: Flow::ZERO, arcs: path })
            }
            MaxFlowAnswer::Stopped(bounds) => {
                Err(Exit::Stopped(Bounds::from_units(bounds, places)))
            }
        }
    }
}

/// The entries of a column that is on one scale, or has none.
fn stored_units(column: &Column) -> &[i64] {
    if let Column::Fixed { units, .. } = column { units } else { &[] }
}

fn units(column: &Column, len: usize) -> Cow<'_, [i64]> {
    padded(stored_units(column), len, 0)
}

fn padded<T: Copy>(entries: &[T], len: usize, filler: T) -> Cow<'_, [T]> {
    entries.get(..len).map(Cow::Borrowed).unwrap_or_else(|| {
        let mut padded = vec![filler; len];
        padded[..entries.len()].copy_from_slice(entries);
        padded.into()
    })
}
