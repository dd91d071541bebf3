//! Each node's outflow minus its inflow.

use std::convert::Infallible;

use robust_ipm::lapsolve::pages;

use crate::model::{ExactNetwork, Flow};
use crate::number::Exact;

/// The sum of two parts, as a [`Flow`] is.
pub(crate) struct Outflows {
    /// In units of `10^-places`. Empty if the flow has no bulk, or if a sum has overflowed.
    bulk: Vec<i64>,
    places: i32,
    /// Empty if the bulk is all.
    rest: Vec<Exact>,
}

impl Outflows {
    /// The flow's arcs must be the network's.
    pub(super) fn of(network: &ExactNetwork, flow: &Flow) -> Self {
        let (units, places) = flow.bulk();
        let (mut bulk, mut has_overflowed) = (Vec::new(), false);
        if !units.is_empty() {
            bulk = pages::zeros::<i64>(network.node_count);
            let Ok(()) = network.ends.try_for_each(0..units.len(), |arc, (tail, head)| {
                let (above, below);
                (bulk[tail], above) = bulk[tail].overflowing_add(units[arc]);
                (bulk[head], below) = bulk[head].overflowing_sub(units[arc]);
                has_overflowed |= above | below;
                Ok::<(), Infallible>(())
            });
        }
        if has_overflowed {
            return Self::of(network, &flow.iter().collect());
        }
        let mut rest = Vec::new();
        for (arc, x) in flow.listed() {
            rest.resize(network.node_count, Exact::ZERO);
            let (tail, head) = network.ends.of(arc);
            rest[tail] += x;
            rest[head] -= x;
        }
        Self { bulk, places, rest }
    }

    #[inline(always)]
    fn parts(&self, node: usize) -> (i64, &Exact) {
        (self.bulk.get(node).copied().unwrap_or(0), self.rest.get(node).unwrap_or(Exact::zero()))
    }

    #[inline(always)]
    pub fn get(&self, node: usize) -> Exact {
        let (units, rest) = self.parts(node);
        rest + &Exact::new(units.into(), self.places)
    }

    /// Whether a node sends just its supply, which every goal allows.
    #[inline(always)]
    pub(super) fn is_supply(&self, network: &ExactNetwork, node: usize) -> bool {
        match self.parts(node) {
            (units, rest) if rest.is_zero() => {
                network.supply.compare(node, units, self.places).is_eq()
            }
            _ => self.get(node) == network.supply.get(node),
        }
    }

    /// The sum of those that are positive.
    pub(super) fn shipped(&self) -> Exact {
        if self.rest.is_empty() {
            return Exact::new(
                self.bulk.iter().map(|&units| i128::from(units.max(0))).sum(),
                self.places,
            );
        }
        (0..self.rest.len()).map(|node| self.get(node)).filter(Exact::is_positive).sum()
    }
}
