//! A validated flow problem, with its numbers as they were given.

mod arrays;
mod balance;
mod builder;
mod flow;
mod goal;
mod names;
mod network;
mod precision;

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

pub use arrays::{Arcs, Array, Element, Matrix};
pub use builder::{ArcBuilder, Builder};
pub(crate) use flow::Flow;
pub use goal::Goal;
pub(crate) use names::{Names, tidy_name};
pub(crate) use network::{Ends, ExactNetwork};

pub(crate) use crate::engine::MAX_SIZE;
use crate::error::{Error, ErrorKind, Warning, WarningKind};
use crate::ids::{ArcId, NodeId};
use crate::number::{Column, Decimal};

/// A network with bounds, costs and supplies, and a [`Goal`]. Clones share their data.
///
/// Like indexing a slice, the methods that take an id panic if it is out of range.
#[derive(Clone, PartialEq, Eq)]
pub struct Problem(Arc<Data>);

#[derive(Clone, PartialEq, Eq)]
struct Data {
    network: ExactNetwork,
    names: Names,
    goal: Goal,
    warnings: Vec<Warning>,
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

    /// What was balanced, guessed or ignored in reading and building the problem.
    pub fn warnings(&self) -> &[Warning] {
        &self.0.warnings
    }

    /// A copy to change and build again. Ids keep their meaning.
    pub fn edit(&self) -> Builder {
        Builder::from_data(Data::clone(&self.0))
    }

    /// Settles what the way of stating a problem has left open. Its ids and numbers must be valid.
    fn new(Data { mut network, names, goal, mut warnings }: Data) -> Self {
        if goal.terminals().is_some() && !std::mem::take(&mut network.supply).is_zero() {
            let message = "the supplies are ignored, since the goal has a source and a sink";
            Warning::new(WarningKind::Ignored, message).add_to(&mut warnings);
        }
        if let Some(warning) = balance::absorb_rounding(&mut network, goal) {
            warning.add_to(&mut warnings);
        }
        Column::share_scale([&mut network.supply, &mut network.lower, &mut network.upper]);
        Column::share_scale([&mut network.cost]);
        Self(Arc::new(Data { network, names, goal, warnings }))
    }

    pub(crate) fn network(&self) -> &ExactNetwork {
        &self.0.network
    }

    pub(crate) fn names(&self) -> &Names {
        &self.0.names
    }

    pub(crate) fn index_of(&self, arc: ArcId) -> usize {
        assert!(arc.index() < self.arc_count(), "there is no {arc:?}");
        arc.index()
    }

    pub(crate) fn show_arc(&self, index: usize) -> String {
        let (tail, head) = self.0.network.ends.of(index);
        self.0.names.show_arc(index, tail, head)
    }

    pub(crate) fn with_warning(&self, warning: Warning) -> Self {
        let mut data = Data::clone(&self.0);
        data.warnings.push(warning);
        Self(Arc::new(data))
    }
}

/// Runs both, side by side if `size` is large. Most of a large copy's time goes to the system
/// finding memory, which two threads share.
fn both<A: Send, B: Send>(
    size: usize,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    if size < 1 << 16 { (a(), b()) } else { rayon::join(a, b) }
}

fn check_size(nodes: usize, arcs: usize) -> Result<(), Error> {
    if nodes.max(arcs) > MAX_SIZE {
        let message = format!("a problem can have at most {MAX_SIZE} nodes and as many arcs");
        return Err(Error::new(ErrorKind::Limit, message));
    }
    Ok(())
}

fn check_terminals(goal: Goal, names: &Names) -> Result<(), Error> {
    match goal.terminals() {
        Some((source, sink)) if source.max(sink).index() >= names.len() => {
            Err(unknown_node("the goal names", source.max(sink)))
        }
        Some((source, sink)) if source == sink => {
            let message =
                format!("node {} is both the source and the sink", names.show(sink.index()));
            Err(Error::invalid(message).at_node(sink.index()))
        }
        _ => Ok(()),
    }
}

fn unknown_node(subject: &str, node: NodeId) -> Error {
    Error::invalid(format!("{subject} {node:?}, which is not a node of this problem"))
        .at_node(node.index())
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
