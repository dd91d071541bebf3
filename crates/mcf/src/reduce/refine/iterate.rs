//! The exact flow and potentials that the rounds improve.

use std::cmp::Ordering;

use crate::model::{ExactNetwork, Flow};
use crate::number::{Estimate, Exact, Total};

/// A flow within its bounds, not always balanced, and potentials, not always optimal.
pub(super) struct Iterate<'a> {
    pub network: &'a ExactNetwork,
    /// These three are empty while they are all zero, which leaves the memory to the first round.
    flow: Vec<Exact>,
    potential: Vec<Exact>,
    rough_potential: Vec<f64>,
    /// The capacity of the arcs that have none, once a round has needed one.
    ceiling: Option<Exact>,
}

/// The flow within the bounds of `arc` that is nearest to 0.
#[inline]
pub(super) fn rest(network: &ExactNetwork, arc: usize) -> Exact {
    match network.lower.get(arc) {
        lower if lower.is_negative() => network.capacity(arc).unwrap_or_default().min(Exact::ZERO),
        lower => lower,
    }
}

impl<'a> Iterate<'a> {
    /// Each arc at its rest, and each potential 0.
    pub fn at_rest(network: &'a ExactNetwork) -> Self {
        let mut iterate = Self {
            network,
            flow: Vec::new(),
            potential: Vec::new(),
            rough_potential: Vec::new(),
            ceiling: None,
        };
        (0..network.lower.len()).for_each(|arc| iterate.set_flow(arc, rest(network, arc)));
        iterate
    }

    /// Whether every flow is at a lower bound of zero, as far as a glance shows.
    pub fn is_at_zero(&self) -> bool {
        self.flow.is_empty() && self.network.lower.len() == 0
    }

    #[inline(always)]
    pub fn flow(&self, arc: usize) -> &Exact {
        self.flow.get(arc).unwrap_or(Exact::zero())
    }

    #[inline]
    pub fn set_flow(&mut self, arc: usize, flow: Exact) {
        if self.flow.is_empty() && !flow.is_zero() {
            self.flow.resize(self.network.arc_count(), Exact::ZERO);
        }
        if let Some(slot) = self.flow.get_mut(arc) {
            *slot = flow;
        }
    }

    /// Brings the flow as near to `wanted` as the bounds allow, and returns the change.
    #[inline]
    pub fn move_towards(&mut self, arc: usize, wanted: Exact) -> Exact {
        let flow = match wanted.cmp(self.flow(arc)) {
            Ordering::Less => wanted.max(self.network.lower.get(arc)),
            _ => self.capacity(arc).into_iter().fold(wanted, Exact::min),
        };
        let change = &flow - self.flow(arc);
        self.set_flow(arc, flow);
        change
    }

    #[inline(always)]
    fn capacity(&self, arc: usize) -> Option<Exact> {
        if self.network.has_capacity(arc) {
            Some(self.network.upper.get(arc))
        } else {
            self.ceiling.clone()
        }
    }

    /// The arc's capacity, or a stand-in for none that some optimum stays below, if there is any.
    pub fn top(&mut self, arc: usize) -> Exact {
        self.capacity(arc).unwrap_or_else(|| {
            let ExactNetwork { supply, lower, upper, .. } = self.network;
            let amounts = supply.values().chain(lower.values()).chain(upper.values());
            let total: Exact =
                amounts.chain(self.flow.iter().cloned()).map(|amount| amount.abs()).sum();
            self.ceiling.insert(Exact::new(1, -2 - total.decade().unwrap_or(0))).clone()
        })
    }

    /// How far the flow can rise; `None` if without limit.
    #[inline(always)]
    pub fn rise(&self, arc: usize) -> Option<Exact> {
        if self.flow.is_empty() {
            self.capacity(arc)
        } else {
            Some(&self.capacity(arc)? - self.flow(arc))
        }
    }

    /// How far the flow can fall.
    #[inline(always)]
    pub fn fall(&self, arc: usize) -> Exact {
        self.flow(arc) - &self.network.lower.get(arc)
    }

    /// What is left of each supply.
    pub fn excess(&self) -> Vec<Exact> {
        let network = self.network;
        let mut excess: Vec<_> =
            (0..network.node_count).map(|node| network.supply.get(node)).collect();
        for (arc, x) in self.flow.iter().enumerate().filter(|(_, x)| !x.is_zero()) {
            let (tail, head) = network.ends.of(arc);
            excess[tail] -= x;
            excess[head] += x;
        }
        excess
    }

    pub fn potential(&self, node: usize) -> &Exact {
        self.potential.get(node).unwrap_or(Exact::zero())
    }

    /// Replaces the potentials, and returns the old ones.
    pub fn set_potentials(&mut self, potential: Vec<Exact>) -> Vec<Exact> {
        self.rough_potential = potential.iter().map(|p| p.approximate(0)).collect();
        std::mem::replace(&mut self.potential, potential)
    }

    #[inline]
    pub fn reduced_cost(&self, arc: usize) -> Exact {
        match self.potential.is_empty() {
            true => self.network.cost.get(arc),
            false => self.network.reduced_cost(arc, &self.potential),
        }
    }

    #[inline(always)]
    pub fn estimate(&self, arc: usize) -> Estimate {
        let ((tail, head), rough) = (self.network.ends.of(arc), |node| {
            self.rough_potential.get(node).copied().unwrap_or(0.0)
        });
        Estimate::of_sum([self.network.cost.approximate(arc), -rough(tail), rough(head)])
    }

    /// The exact sign of the reduced cost.
    #[inline(always)]
    pub fn sign(&self, arc: usize) -> Ordering {
        self.estimate(arc).sign().unwrap_or_else(|| self.reduced_cost(arc).sign())
    }

    /// The dual objective, a lower bound on the optimum, given that some optimum has no arc more
    /// than `reach` above its rest. `None` if it is minus infinity.
    pub fn dual_value(&self, reach: Option<&Exact>) -> Option<Exact> {
        let (network, mut total) = (self.network, Total::default());
        network
            .supply
            .values()
            .zip(&self.potential)
            .for_each(|(supply, p)| total.add_product(p, &supply));
        for arc in 0..network.arc_count() {
            let bound = match self.sign(arc) {
                Ordering::Less => network
                    .capacity(arc)
                    .into_iter()
                    .chain(reach.map(|reach| reach + &rest(network, arc)))
                    .min()?,
                _ => network.lower.get(arc),
            };
            if !bound.is_zero() {
                total.add_product(&self.reduced_cost(arc), &bound);
            }
        }
        Some(total.value())
    }

    pub fn into_parts(self) -> (Flow, Vec<Exact>) {
        (self.flow.into_iter().enumerate().collect(), self.potential)
    }
}
