//! A best flow, and the duals that prove it.

use super::paths::{Decomposition, Path};
use crate::check::Totals;
use crate::{ArcId, Decimal, NodeId, Problem};

/// A flow that has been proved optimal.
///
/// Like indexing a slice, the methods that take an id panic if it is out of range.
#[derive(Clone, Debug)]
pub struct Optimum {
    pub(crate) problem: Problem,
    pub(crate) flow: Vec<i128>,
    pub(crate) potential: Vec<i128>,
    pub(super) cut: Vec<NodeId>,
    pub(super) totals: Totals,
}

impl Optimum {
    /// The total cost, or under [`Goal::MaxFlow`](crate::Goal::MaxFlow) the amount sent.
    pub fn objective(&self) -> Decimal {
        self.totals.objective
    }

    /// How far the objective can be from the true optimum, and from this flow's true cost. It is
    /// zero unless the costs were rounded, or a fractional objective has more than 38 digits.
    pub fn objective_error(&self) -> Decimal {
        self.totals.objective_error
    }

    /// The amount that leaves the sources.
    pub fn shipped(&self) -> Decimal {
        self.totals.shipped
    }

    /// The problem that the flow solves, with its names and its warnings.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The flow on an arc.
    pub fn flow(&self, arc: ArcId) -> Decimal {
        self.problem.amount(self.flow[arc.index()])
    }

    /// The arcs whose flow is not zero, in order, with their flows.
    pub fn flows(&self) -> impl Iterator<Item = (ArcId, Decimal)> {
        let used = self.problem.arcs().filter(|arc| self.flow[arc.index()] != 0);
        used.map(|arc| (arc, self.flow(arc)))
    }

    /// A node's dual price: flow runs from high potentials to low. `None` for a max flow.
    pub fn potential(&self, node: NodeId) -> Option<Decimal> {
        self.problem.goal().has_costs().then(|| self.problem.price(self.potential[node.index()]))
    }

    /// `cost - potential(tail) + potential(head)`: positive only on an arc at its lower bound, and
    /// negative only on one at its capacity. `None` for a max flow.
    pub fn reduced_cost(&self, arc: ArcId) -> Option<Decimal> {
        self.problem.goal().has_costs().then(|| {
            let (tail, head) = self.problem.ends(arc);
            // The check has seen that this cannot overflow.
            let rise = self.potential[head.index()] - self.potential[tail.index()];
            self.problem.cost(arc).add_rounding_up(self.problem.price(rise))
        })
    }

    /// The source side of a minimum cut, in order, if the goal maximises the amount shipped. A
    /// solve finds the smallest such side.
    pub fn min_cut(&self) -> Option<&[NodeId]> {
        self.problem.goal().maximises().then_some(&self.cut)
    }

    /// The flow split into paths from sources to sinks, and cycles. There are at most as many as
    /// arcs and nodes together.
    pub fn paths(&self) -> impl Iterator<Item = Path> {
        Decomposition::new(&self.problem, &self.flow)
    }
}
