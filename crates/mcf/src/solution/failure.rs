//! The outcomes without a best flow.

use crate::check::Shortfall;
use crate::ids::{ArcId, NodeId};
use crate::model::{Flow, Problem};
use crate::number::{Decimal, Exact};

/// Proof that no flow exists: a set of nodes whose border cannot carry what they need.
#[derive(Clone, Debug)]
pub struct Infeasible {
    pub(super) problem: Problem,
    pub(super) nodes: Vec<NodeId>,
    pub(super) shortfall: Shortfall,
    pub(super) bottlenecks: Vec<NodeId>,
    /// Whether the amount to ship is too large or too small, if the border lies across its way.
    pub(super) amount_is_too_large: Option<bool>,
}

impl Infeasible {
    /// The set, in order.
    pub fn nodes(&self) -> &[NodeId] {
        &self.nodes
    }

    /// The nodes of the set whose own capacity is part of its border.
    pub fn bottlenecks(&self) -> &[NodeId] {
        &self.bottlenecks
    }

    /// By how much the border falls short.
    pub fn shortfall(&self) -> Decimal {
        let Shortfall { own, forced, capacity, .. } = &self.shortfall;
        (&(own + forced) - capacity).to_decimal()
    }

    /// All supplies less all demands. If it is not zero, another [`Goal`](crate::Goal) may help.
    pub fn surplus(&self) -> Decimal {
        let (supply, demand) = self.supply_and_demand();
        (supply - demand).to_decimal()
    }

    pub(super) fn supply_and_demand(&self) -> (Exact, Exact) {
        let total = |side: fn(&Exact) -> bool| {
            self.problem.network().supply.values().filter(side).sum::<Exact>()
        };
        (total(Exact::is_positive), -&total(Exact::is_negative))
    }
}

/// Proof that there is no best flow: arcs without capacities along which any flow improves.
#[derive(Clone, Debug)]
pub struct Unbounded {
    pub(super) problem: Problem,
    /// A feasible flow, which completes the proof.
    pub(crate) flow: Flow,
    pub(super) arcs: Vec<ArcId>,
    /// The nodes along them.
    pub(super) route: Vec<NodeId>,
    pub(super) cycle_cost: Option<Exact>,
}

impl Unbounded {
    /// In order, the arcs of a cycle of negative cost, or of a path from the source to the sink.
    pub fn arcs(&self) -> &[ArcId] {
        &self.arcs
    }
}

/// What was known of the optimal objective when a solve was stopped.
#[derive(Clone, Copy, Debug)]
pub struct Stopped {
    lower: Option<Decimal>,
    upper: Option<Decimal>,
}

impl Stopped {
    pub(crate) fn new(lower: Option<Decimal>, upper: Option<Decimal>) -> Self {
        Self { lower, upper }
    }

    /// The optimum, if there is one, is at least this.
    pub fn lower_bound(&self) -> Option<Decimal> {
        self.lower
    }

    /// The optimum, if there is one, is at most this.
    pub fn upper_bound(&self) -> Option<Decimal> {
        self.upper
    }
}
