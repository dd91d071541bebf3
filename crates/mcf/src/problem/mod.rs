//! A validated flow problem, held as integers with two decimal scales.

mod balance;
mod builder;
mod column;
mod goal;
mod ids;
mod matrix;
mod scale;
mod storage;

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

pub use builder::{ArcBuilder, Builder};
pub use goal::Goal;
pub use ids::{ArcId, NodeId};
pub(crate) use ids::{Names, tidy_name};
use scale::{Fit, StandIns};
pub(crate) use storage::Storage;

pub(crate) use crate::engine::MAX_SIZE;
use crate::{Decimal, Error, Warning};

/// A network with bounds, costs and supplies, and a [`Goal`]. Clones share their data.
///
/// Like indexing a slice, the methods that take an id panic if it is out of range.
#[derive(Clone, PartialEq, Eq)]
pub struct Problem(Arc<Data>);

#[derive(Clone, PartialEq, Eq)]
struct Data {
    storage: Storage,
    names: Names,
    goal: Goal,
    /// Supplies, bounds and flows are in units of `10^-amount_places`.
    amount_places: i32,
    /// Costs and potentials are in units of `10^-cost_places`.
    cost_places: i32,
    cost_rounding: Option<i32>,
    stand_ins: StandIns,
    fit: Fit,
    warnings: Vec<Warning>,
}

impl Problem {
    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.0.names.len()
    }

    /// The number of arcs.
    pub fn arc_count(&self) -> usize {
        self.0.storage.arc_count()
    }

    /// The nodes, in order.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = NodeId> + Clone + use<> {
        (0..self.node_count()).map(NodeId::new)
    }

    /// The arcs, in order.
    pub fn arcs(&self) -> impl ExactSizeIterator<Item = ArcId> + Clone + use<> {
        (0..self.arc_count()).map(ArcId::new)
    }

    /// What the flow must achieve.
    pub fn goal(&self) -> Goal {
        self.0.goal
    }

    /// The node with this name, if there is one.
    pub fn find_node(&self, name: &str) -> Option<NodeId> {
        self.0.names.find_as_typed(name)
    }

    /// A node's name.
    pub fn name(&self, node: NodeId) -> Cow<'_, str> {
        self.0.names.get(node.index())
    }

    /// A node's supply; a demand is negative.
    pub fn supply(&self, node: NodeId) -> Decimal {
        self.amount(self.0.storage.supply(node.index()))
    }

    /// An arc's tail and head.
    pub fn ends(&self, arc: ArcId) -> (NodeId, NodeId) {
        let arc = self.0.storage.arc(arc.index());
        (NodeId::new(arc.tail), NodeId::new(arc.head))
    }

    /// The least that an arc must carry.
    pub fn lower(&self, arc: ArcId) -> Decimal {
        self.amount(self.0.storage.arc(arc.index()).lower)
    }

    /// The most that an arc can carry; `None` if there is no limit.
    pub fn capacity(&self, arc: ArcId) -> Option<Decimal> {
        let scaled = self.0.storage.arc(arc.index()).upper.map(|upper| self.amount(upper));
        scaled.or_else(|| self.0.stand_ins.capacity.get(&arc.index()).copied())
    }

    /// An arc's cost for each unit of flow.
    pub fn cost(&self, arc: ArcId) -> Decimal {
        let stand_in = self.0.stand_ins.cost.get(&arc.index()).copied();
        stand_in.unwrap_or_else(|| self.price(self.0.storage.arc(arc.index()).cost))
    }

    /// What was rounded, guessed or ignored in reading and building the problem.
    pub fn warnings(&self) -> &[Warning] {
        &self.0.warnings
    }

    /// A copy to change and build again. Ids keep their meaning.
    pub fn edit(&self) -> Builder {
        let mut builder = Builder::new();
        builder.names = self.0.names.clone();
        builder.goal = self.0.goal;
        builder.cost_rounding = self.0.cost_rounding;
        builder.warnings = self.0.warnings.clone();
        for node in self.nodes() {
            builder.supply(node, self.supply(node));
        }
        let unscaled = (self.0.amount_places, self.0.cost_places) == (0, 0)
            && self.0.stand_ins == StandIns::default();
        for (arc, scaled) in self.arcs().zip(self.0.storage.arcs()) {
            let (tail, head) = self.ends(arc);
            if unscaled {
                builder.push_integer_arc(tail, head, scaled.lower, scaled.upper, scaled.cost);
                continue;
            }
            let mut copy = builder.arc(tail, head);
            copy.lower(self.lower(arc)).cost(self.cost(arc));
            if let Some(capacity) = self.capacity(arc) {
                copy.capacity(capacity);
            }
        }
        builder
    }

    fn from_data(data: Data) -> Self {
        Self(Arc::new(data))
    }

    pub(crate) fn storage(&self) -> &Storage {
        &self.0.storage
    }

    pub(crate) fn names(&self) -> &Names {
        &self.0.names
    }

    pub(crate) fn show_arc(&self, index: usize) -> String {
        let arc = self.0.storage.arc(index);
        self.0.names.show_arc(index, arc.tail, arc.head)
    }

    pub(crate) fn amount_places(&self) -> i32 {
        self.0.amount_places
    }

    pub(crate) fn cost_places(&self) -> i32 {
        self.0.cost_places
    }

    pub(crate) fn objective_places(&self) -> i32 {
        self.0.amount_places + if self.0.goal.has_costs() { self.0.cost_places } else { 0 }
    }

    /// The places to which costs were rounded down, if they were.
    pub(crate) fn cost_rounding(&self) -> Option<i32> {
        self.0.cost_rounding
    }

    /// A supply, bound or flow, from integer units.
    pub(crate) fn amount(&self, units: impl Into<i128>) -> Decimal {
        Decimal::new(units.into(), self.0.amount_places)
    }

    /// A cost or potential, from integer units.
    pub(crate) fn price(&self, units: impl Into<i128>) -> Decimal {
        Decimal::new(units.into(), self.0.cost_places)
    }

    pub(crate) fn stand_ins(&self) -> &StandIns {
        &self.0.stand_ins
    }

    pub(crate) fn with_warning(&self, warning: Warning) -> Self {
        let mut data = Data::clone(&self.0);
        data.warnings.push(warning);
        Self::from_data(data)
    }

    /// The same problem with amounts in a smaller unit, if they fit.
    pub(crate) fn finer(&self, amount_places: i32) -> Option<Self> {
        let factor = 10_i64.checked_pow((amount_places - self.0.amount_places).try_into().ok()?)?;
        let mut data = Data { amount_places, ..Data::clone(&self.0) };
        data.storage.multiply_amounts(factor)?;
        Some(Self::from_data(data))
    }

    /// The same problem, scaled with less trust in its stand-ins; `None` if it has none.
    pub(crate) fn coarser(&self) -> Option<Result<Self, Error>> {
        let stand_ins = &self.0.stand_ins;
        let fit = match self.0.fit {
            _ if *stand_ins == StandIns::default() => return None,
            Fit::Finest if !stand_ins.cost.is_empty() => Fit::Roomy,
            _ => Fit::Literal,
        };
        Some(scale::to_integers(self.edit(), fit))
    }
}

impl fmt::Debug for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Problem")
            .field("nodes", &self.node_count())
            .field("arcs", &self.arc_count())
            .field("goal", &self.goal())
            .finish_non_exhaustive()
    }
}
