//! A validated problem.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use super::{Added, ExactNetwork, Extras, Goal, Names, Quantity, WayBack, balance};
use crate::error::{Warning, WarningKind};
use crate::ids::{ArcId, NodeId};
use crate::number::{Column, Decimal, Number};

/// A network with bounds, costs and supplies, and a [`Goal`]. Clones share their data.
///
/// Like indexing a slice, the methods that take an id panic if it is out of range.
#[derive(Clone, PartialEq, Eq)]
pub struct Problem(pub(super) Arc<Data>);

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Data {
    pub network: ExactNetwork,
    pub names: Names,
    pub goal: Goal,
    pub extras: Extras,
    pub warnings: Vec<Warning>,
}

impl Data {
    pub fn new(network: ExactNetwork, names: Names, goal: Goal) -> Self {
        Self { network, names, goal, extras: Extras::default(), warnings: Vec::new() }
    }

    /// Balances the supplies if they are new, and puts short numbers on common scales.
    pub fn settle(&mut self, has_new_supplies: bool) {
        let Self { network, goal, warnings, .. } = self;
        if has_new_supplies && let Some(warning) = balance::absorb_rounding(network, *goal) {
            warnings.retain(|old| old.kind() != WarningKind::Rebalanced);
            warning.add_to(warnings);
        }
        Column::share_scale([&mut network.supply, &mut network.lower, &mut network.upper]);
        Column::share_scale([&mut network.cost]);
    }
}

impl Problem {
    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.0.network.node_count
    }

    /// The number of arcs.
    pub fn arc_count(&self) -> usize {
        self.0.network.arc_count()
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

    /// A node's supply, after any balancing; a demand is negative.
    pub fn supply(&self, node: NodeId) -> Decimal {
        assert!(node.index() < self.node_count(), "there is no {node:?}");
        self.0.network.supply.get(node.index()).to_decimal()
    }

    /// An arc's tail and head.
    pub fn ends(&self, arc: ArcId) -> (NodeId, NodeId) {
        let (tail, head) = self.0.network.ends.of(arc.index());
        (NodeId::new(tail), NodeId::new(head))
    }

    /// The least that an arc must carry.
    pub fn lower(&self, arc: ArcId) -> Decimal {
        self.0.network.lower.get(self.index_of(arc)).to_decimal()
    }

    /// The most that an arc can carry; `None` if there is no limit.
    pub fn capacity(&self, arc: ArcId) -> Option<Decimal> {
        self.0.network.capacity(self.index_of(arc)).map(|capacity| capacity.to_decimal())
    }

    /// An arc's cost for each unit of flow.
    pub fn cost(&self, arc: ArcId) -> Decimal {
        self.0.network.cost.get(self.index_of(arc)).to_decimal()
    }

    /// The most that an arc can carry from its head to its tail; `None` if it is one-way.
    pub fn reverse_capacity(&self, arc: ArcId) -> Option<Number> {
        Some(match self.0.extras.way_back(self.index_of(arc))? {
            WayBack::Alike => self.capacity(arc).map_or(Number::INFINITY, Number::from),
            WayBack::Capacity(capacity) => capacity,
        })
    }

    /// The most that can pass through a node; `None` if there is no limit.
    pub fn node_capacity(&self, node: NodeId) -> Option<Decimal> {
        self.0.extras.node_capacities.get(&node)?.finite()
    }

    /// The goal's source, if it has one, and then any others.
    pub fn sources(&self) -> impl Iterator<Item = NodeId> {
        self.goal()
            .terminals()
            .map(|(source, _)| source)
            .into_iter()
            .chain(self.0.extras.sources.iter().copied())
    }

    /// The goal's sink, if it has one, and then any others.
    pub fn sinks(&self) -> impl Iterator<Item = NodeId> {
        self.goal()
            .terminals()
            .map(|(_, sink)| sink)
            .into_iter()
            .chain(self.0.extras.sinks.iter().copied())
    }

    /// How much to ship, if that is not left to the goal.
    pub fn amount(&self) -> Option<Quantity> {
        self.0.extras.amount
    }

    /// Whether the costs are profits.
    pub fn is_maximizing(&self) -> bool {
        self.0.extras.maximize
    }

    /// What was balanced, guessed or ignored in reading and building the problem.
    pub fn warnings(&self) -> &[Warning] {
        &self.0.warnings
    }

    /// Settles what the way of stating a problem has left open. Its ids and numbers must be valid.
    pub(super) fn new(Data { mut network, names, goal, extras, mut warnings }: Data) -> Self {
        if goal.terminals().is_some() && !std::mem::take(&mut network.supply).is_zero() {
            let message = "the supplies are ignored, since the goal has a source and a sink";
            Warning::new(WarningKind::Ignored, message).add_to(&mut warnings);
        }
        if goal.terminals().is_none() {
            network.ends.recognise_matrix(network.node_count);
        }
        let mut data = Data { network, names, goal, extras, warnings };
        data.settle(true);
        Self(Arc::new(data))
    }

    pub(crate) fn network(&self) -> &ExactNetwork {
        &self.0.network
    }

    pub(crate) fn extras(&self) -> &Extras {
        &self.0.extras
    }

    pub(crate) fn names(&self) -> &Names {
        &self.0.names
    }

    pub(crate) fn index_of(&self, arc: ArcId) -> usize {
        assert!(arc.index() < self.arc_count(), "there is no {arc:?}");
        arc.index()
    }

    pub(crate) fn show_arc(&self, index: usize) -> String {
        let (Data { network, names, extras, .. }, added) = (&*self.0, self.0.extras.added.len());
        let given = |node| {
            let is_exit = |&(at, _): &(usize, &Added)| network.ends.of(at).1 == node;
            let passages = (network.arc_count() - added..)
                .zip(&extras.added)
                .filter(|(_, arc)| matches!(arc, Added::Passage { .. }));
            { passages }.find(is_exit).map_or(node, |(at, _)| network.ends.of(at).0)
        };
        match (index + added).checked_sub(network.arc_count()).map(|at| extras.added[at]) {
            None => {
                names.show_arc(index, given(network.ends.of(index).0), network.ends.of(index).1)
            }
            Some(Added::WayBack { arc }) => format!("the way back along {}", self.show_arc(arc)),
            Some(Added::Passage { node }) => {
                format!("the passage through node {}", names.show(node))
            }
            Some(Added::Supply { node }) => format!("the supply of node {}", names.show(node)),
            Some(Added::Demand { node }) => format!("the demand of node {}", names.show(node)),
            Some(Added::Return) => "the whole shipment".into(),
        }
    }

    pub(crate) fn with_warning(&self, warning: Warning) -> Self {
        let mut data = Data::clone(&self.0);
        data.warnings.push(warning);
        Self(Arc::new(data))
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
