//! Costs such as 10¹⁸ that stand for "forbidden".
//!
//! They would force 128-bit arithmetic on every algorithm. A cost above that of any path of ordinary
//! arcs keeps flow off its arc just as well, and an optimum that leaves such arcs empty stays
//! optimal when their costs go back up.

use crate::network::{Ints, big_m};
use crate::reduce::integer::MinCostNetwork;

/// Costs below this are never worth a copy of the network.
const HARMLESS: i64 = 1 << 30;

/// The costs of a network, with the forbidding one lowered.
pub(crate) struct LoweredCosts {
    pub cost: Vec<i64>,
    /// No other cost is larger in magnitude.
    pub ordinary_cost: i64,
}

impl LoweredCosts {
    /// `None` unless the highest cost is above every path of the others, and only on arcs with lower
    /// bound 0. Lowering just one value keeps the order of all paths, even where it is no stand-in.
    pub fn new(network: &MinCostNetwork) -> Option<Self> {
        let highest = network.cost.iter().copied().max().filter(|&cost| cost >= HARMLESS)?;
        let arcs = network.cost.iter().zip(network.lower.iter().chain(std::iter::repeat(&0)));
        let ordinary = arcs.filter(|&(&cost, &lower)| cost < highest || lower != 0);
        let ordinary_cost = ordinary.fold(1, |most, (cost, _)| cost.saturating_abs().max(most));
        let ceiling = big_m::above_any_detour(ordinary_cost.into(), network.supply.len());
        (ceiling < highest.into()).then(|| {
            let cost = network.cost.iter().map(|&cost| cost.min(ceiling as i64)).collect();
            Self { cost, ordinary_cost }
        })
    }

    /// Whether `flow` uses an arc that is cheaper here than in `original`.
    pub fn is_exploited_by(&self, flow: &Ints, original: &MinCostNetwork) -> bool {
        let costs = self.cost.iter().zip(original.cost);
        costs.zip(flow.iter()).any(|((lowered, cost), flow)| lowered != cost && flow != 0)
    }
}
