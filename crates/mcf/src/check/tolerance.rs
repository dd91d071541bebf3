//! What a solution may be forgiven for having fewer digits than its problem.
//!
//! Our own answers get none. But a solution may have been worked out in 64-bit fixed point, or cut
//! to the 38 digits of a [`Decimal`](crate::Decimal). Tolerance is given only where the problem has
//! digits that such a solution cannot hold, and is always tiny beside the solution's own numbers:
//! an error that is small beside some stand-in is still an error.

use crate::model::{Flow, Problem};
use crate::number::{Column, Exact};

/// 64-bit fixed point resolves this share of its largest number, or better.
const FIXED_POINT: Exact = Exact::new(2, 18);
/// A decimal resolves this share of itself, or better.
const DECIMAL: Exact = Exact::new(1, 37);
/// No tolerance is more than this share of the largest flow, or of the objective's terms.
const MOST: Exact = Exact::new(1, 9);
/// No bound is passed by more than this share of itself.
const MOST_OF_BOUND: Exact = Exact::new(1, 6);
/// No choice between routes is excused by more than this share of the least cost in use.
const MOST_OF_COST: Exact = Exact::new(1, 12);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Tolerance {
    /// The rounding of one supply or bound.
    unit: Exact,
    /// What all those roundings can add up to.
    amount: Exact,
    /// A reduced cost up to this counts as zero.
    pub(super) cost: Exact,
}

impl Tolerance {
    pub const NONE: Self = Self { unit: Exact::ZERO, amount: Exact::ZERO, cost: Exact::ZERO };

    /// The tolerance for a flow that is held against its own potentials.
    pub fn of(problem: &Problem, flow: &Flow) -> Self {
        let (network, unit) = (problem.network(), amount_unit(problem, flow));
        let cost = match network.cost.scale() {
            Some(_) => Exact::ZERO,
            None => {
                if_coarser(&largest(network.cost.values()) * &FIXED_POINT, network.cost.values())
            }
        };
        Self { amount: &unit * &(problem.node_count() + problem.arc_count()).into(), unit, cost }
    }

    /// The tolerance for the same flow against exact potentials, along whose paths the roundings of
    /// costs add up. They may break a tie between fractions, but must not choose the plan.
    pub fn against_exact_duals(&self, problem: &Problem, flow: &Flow) -> Self {
        let cost = &problem.network().cost;
        let in_use = flow.iter().map(|(arc, _)| cost.get(arc).abs()).filter(Exact::is_positive);
        let least = in_use.min().filter(|_| has_fractions(cost.values())).unwrap_or_default();
        let unit = fixed_point(cost.values(), &least).min(self.cost.clone());
        let along_paths = &unit * &problem.node_count().into();
        Self { cost: along_paths.min(&least * &MOST_OF_COST), ..self.clone() }
    }

    /// How far the objective of a flow that needs tolerance may be from the optimum.
    pub fn of_optimum(problem: &Problem, flow: &Flow, shipped: &Exact) -> Exact {
        let terms = flow.iter().map(|(arc, x)| (&x * &problem.network().cost.get(arc)).abs());
        &if problem.goal().has_costs() { terms.sum() } else { shipped.clone() } * &MOST
    }

    /// How far a stated objective may be from the flow's own, for its rounded costs.
    pub fn of_stated_objective(&self, problem: &Problem, flow: &Flow) -> Exact {
        let carried: Exact = flow.iter().map(|(_, x)| x.abs()).sum();
        (&self.cost * &carried).min(Self::of_optimum(problem, flow, Exact::zero()))
    }

    /// Whether an amount is at a limit.
    #[inline(always)]
    pub(super) fn is_at(&self, amount: &Exact, limit: Option<&Exact>) -> bool {
        limit.is_some_and(|limit| amount == limit || self.is_near(amount, limit))
    }

    #[inline(never)]
    fn is_near(&self, amount: &Exact, limit: &Exact) -> bool {
        self.amount.is_positive() && (amount - limit).abs() <= self.amount
    }

    /// Whether a flow past its bound is that bound, rounded.
    #[cold]
    pub(super) fn is_rounded_bound(&self, flow: &Exact, bound: &Exact) -> bool {
        let beyond = (flow - bound).abs();
        beyond < self.unit && beyond <= &bound.abs() * &MOST_OF_BOUND
    }
}

/// The last place of the flow, as far as a limit of 64 bits or 38 digits explains it.
fn amount_unit(problem: &Problem, flow: &Flow) -> Exact {
    let network = problem.network();
    let amounts =
        [&network.supply, &network.lower, &network.upper].into_iter().flat_map(Column::values);
    if network.amount_scale().is_some() || !has_fractions(amounts.clone()) {
        return Exact::ZERO;
    }
    let flows = flow.iter().map(|(_, x)| x);
    let scale = largest(flows.clone());
    let last_place = Exact::new(1, flows.filter_map(|x| x.needed_places()).max().unwrap_or(0));
    let most = fixed_point(amounts.clone(), &scale).min(&scale * &MOST);
    if_coarser(last_place.max(&scale * &DECIMAL).min(most), amounts)
}

/// What 64-bit fixed point resolves of these values, but for those so far above `scale` that they
/// are stand-ins.
fn fixed_point(values: impl Iterator<Item = Exact>, scale: &Exact) -> Exact {
    &largest(values.filter(|value| &value.abs() * &MOST <= *scale)) * &FIXED_POINT
}

/// The unit, if some value has a digit below it; otherwise zero.
fn if_coarser(unit: Exact, values: impl Iterator<Item = Exact>) -> Exact {
    let places = values.filter_map(|value| value.needed_places()).max();
    places.filter(|&places| Exact::new(1, places) < unit).map_or(Exact::ZERO, |_| unit)
}

fn has_fractions(mut values: impl Iterator<Item = Exact>) -> bool {
    values.any(|value| value.needed_places() > Some(0))
}

fn largest(values: impl Iterator<Item = Exact>) -> Exact {
    values.map(|value| value.abs()).max().unwrap_or_default()
}
