//! A best flow, and the duals that prove it.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use super::paths::{Decomposition, Path};
use crate::check::{Duals, Totals};
use crate::ids::{ArcId, NodeId, node_set};
use crate::model::{Flow, Problem};
use crate::number::{Decimal, Exact};

/// A flow that has been proved optimal.
///
/// The flow, the potentials and the totals are exact. A [`Decimal`] shows 38 digits of them, which
/// is all unless the problem's numbers span some 20 decades; solution files hold every digit.
///
/// Like indexing a slice, the methods that take an id panic if it is out of range.
#[derive(Clone, Debug)]
pub struct Optimum {
    pub(crate) problem: Problem,
    pub(crate) flow: Flow,
    pub(crate) potential: Vec<Exact>,
    pub(super) cut: Vec<NodeId>,
    /// For the nodes with a capacity.
    pub(super) tolls: BTreeMap<NodeId, Exact>,
    pub(super) bottlenecks: Vec<NodeId>,
    pub(crate) totals: Totals,
    pub(super) slices: Box<Slices>,
}

/// The optimum as plain arrays, each once it has been asked for.
#[derive(Clone, Debug, Default)]
pub(super) struct Slices {
    pub flows_f64: OnceLock<Vec<f64>>,
    pub flows_i64: OnceLock<Option<Vec<i64>>>,
    pub potentials_f64: OnceLock<Vec<f64>>,
    pub potentials_i64: OnceLock<Option<Vec<i64>>>,
    pub source_side: OnceLock<Vec<bool>>,
}

impl Optimum {
    /// The checker alone makes totals, so these have passed it.
    pub(crate) fn new(problem: Problem, flow: Flow, duals: Duals, totals: Totals) -> Self {
        let (potential, cut) = (duals.potential, node_set(duals.cut));
        let (tolls, bottlenecks, slices) = Default::default();
        Self { problem, flow, potential, cut, tolls, bottlenecks, totals, slices }
    }

    /// The total cost or profit, or under [`Goal::MaxFlow`](crate::Goal::MaxFlow) the amount sent.
    pub fn objective(&self) -> Decimal {
        self.totals.objective.to_decimal()
    }

    /// How far the objective can be from the true optimum, and from this flow's true cost. After a
    /// solve it is zero, or a unit in the last place of an objective that has more than 38 digits.
    pub fn objective_error(&self) -> Decimal {
        self.totals.error()
    }

    /// The amount that leaves the sources.
    pub fn shipped(&self) -> Decimal {
        self.totals.shipped.to_decimal()
    }

    /// The problem that the flow solves, with its names and its warnings.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The flow on an arc.
    pub fn flow(&self, arc: ArcId) -> Decimal {
        self.flow.get(self.problem.index_of(arc)).to_decimal()
    }

    /// The arcs whose flow is not zero, in order, with their flows.
    pub fn flows(&self) -> impl Iterator<Item = (ArcId, Decimal)> {
        self.flow.iter().map(|(arc, x)| (ArcId::new(arc), x.to_decimal()))
    }

    /// A node's dual price: flow runs from high potentials to low. `None` for a max flow.
    pub fn potential(&self, node: NodeId) -> Option<Decimal> {
        self.problem.goal().has_costs().then(|| self.potential[node.index()].to_decimal())
    }

    /// What one more unit of a node's capacity would take off the objective: the fall in potential
    /// across it. `None` for a node without a capacity, and for a max flow.
    pub fn toll(&self, node: NodeId) -> Option<Decimal> {
        self.tolls.get(&node).map(Exact::to_decimal)
    }

    /// `cost - potential(tail) + potential(head)`, plus any [`toll`](Self::toll) of the tail: positive
    /// only on an arc at its lower bound, and negative only on one at its capacity. For profits it is
    /// the other way round. `None` for a max flow.
    pub fn reduced_cost(&self, arc: ArcId) -> Option<Decimal> {
        self.exact_reduced_cost(arc).map(|reduced_cost| reduced_cost.to_decimal())
    }

    pub(crate) fn exact_reduced_cost(&self, arc: ArcId) -> Option<Exact> {
        let toll = || self.tolls.get(&self.problem.ends(arc).0).cloned().unwrap_or_default();
        let reduced_cost =
            || self.problem.network().reduced_cost(arc.index(), &self.potential) + toll();
        self.problem.goal().has_costs().then(reduced_cost)
    }

    /// The source side of a minimum cut, in order, if the goal maximises the amount shipped. A
    /// solve finds the smallest such side.
    pub fn min_cut(&self) -> Option<&[NodeId]> {
        (self.problem.goal().maximises() && self.problem.amount().is_none()).then_some(&self.cut)
    }

    /// The nodes of the [`min_cut`](Self::min_cut) whose own capacity is part of the cut, in place of
    /// the arcs that leave them.
    pub fn bottlenecks(&self) -> &[NodeId] {
        &self.bottlenecks
    }

    /// The flow split into paths from sources to sinks, and cycles. There are at most as many as
    /// arcs and nodes together.
    pub fn paths(&self) -> impl Iterator<Item = Path> {
        Decomposition::new(&self.problem, &self.flow)
    }
}
