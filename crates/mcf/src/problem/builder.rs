//! Collects a problem, and validates it once, at the end.

use super::column::Column;
use super::scale::{self, Fit};
use super::{MAX_SIZE, Names};
use crate::{ArcId, Error, ErrorKind, Goal, NodeId, Number, Problem, Warning, WarningKind};

/// A [`Problem`] in the making. No call fails: [`build`](Self::build) reports the first mistake.
#[derive(Clone, Debug, Default)]
pub struct Builder {
    pub(super) names: Names,
    pub(super) goal: Goal,
    pub(super) supply: Column,
    pub(super) tail: Vec<u32>,
    pub(super) head: Vec<u32>,
    pub(super) lower: Column,
    /// Zero where `uncapacitated` is set.
    pub(super) upper: Column,
    pub(super) uncapacitated: Vec<bool>,
    pub(super) cost: Column,
    /// The costs have already been rounded down to this many places.
    pub(super) cost_rounding: Option<i32>,
    pub(super) warnings: Vec<Warning>,
    mistake: Option<Error>,
}

/// Sets the bounds and the cost of one arc of a [`Builder`].
#[derive(Debug)]
pub struct ArcBuilder<'a> {
    builder: &'a mut Builder,
    arc: ArcId,
}

impl Builder {
    /// An empty problem, with the goal [`Goal::MinCost`].
    pub fn new() -> Self {
        Self::default()
    }

    /// Starts with the nodes `NodeId::new(0)` to `NodeId::new(count - 1)`. As in a DIMACS file,
    /// their names are `1` to `count`.
    pub fn with_nodes(count: usize) -> Self {
        Self { names: Names::numbered(count.min(MAX_SIZE + 1)), ..Self::default() }
    }

    /// The node with this name. It is created on first use.
    pub fn node(&mut self, name: impl AsRef<str>) -> NodeId {
        self.names.intern(name.as_ref())
    }

    /// Sets what a node puts into the network. A demand is a negative supply.
    pub fn supply(&mut self, node: NodeId, supply: impl Into<Number>) -> &mut Self {
        if node.index() < self.names.len().min(MAX_SIZE) {
            self.supply.set(node.index(), supply.into());
        } else {
            self.mistake.get_or_insert(unknown_node("a supply is set on", node));
        }
        self
    }

    /// Adds an arc. Until told otherwise it has no capacity limit, lower bound 0 and cost 0.
    pub fn arc(&mut self, tail: NodeId, head: NodeId) -> ArcBuilder<'_> {
        let arc = ArcId::new(self.tail.len());
        self.push_integer_arc(tail, head, 0, None, 0);
        ArcBuilder { builder: self, arc }
    }

    /// Changes an arc that was added before.
    pub fn edit_arc(&mut self, arc: ArcId) -> ArcBuilder<'_> {
        if arc.index() >= self.tail.len() {
            let error = Error::invalid(format!("{arc:?} is not an arc of this problem"));
            self.mistake.get_or_insert(error.at_arc(arc.index()));
        }
        ArcBuilder { builder: self, arc }
    }

    /// Sets what the flow must achieve.
    pub fn goal(&mut self, goal: Goal) -> &mut Self {
        self.goal = goal;
        self
    }

    /// The goal as it stands.
    pub fn current_goal(&self) -> Goal {
        self.goal
    }

    /// The node with this name, if there is one.
    pub fn find_node(&self, name: &str) -> Option<NodeId> {
        self.names.find_as_typed(name)
    }

    /// Whether any arc has a cost other than zero.
    pub fn has_costs(&self) -> bool {
        self.cost.decimals().any(|cost| cost != 0)
    }

    /// Validates the problem, and scales its decimals to integers.
    ///
    /// # Errors
    /// On a NaN, an infinite supply or lower bound, crossed bounds, an unknown id, a source that is
    /// the sink, more than 2³⁰ nodes or arcs, or exact amounts that share no 64-bit scale.
    pub fn build(mut self) -> Result<Problem, Error> {
        self.check_shape()?;
        self.close_forbidden_arcs()?;
        self.fill_columns();
        self.check_numbers()?;
        if self.goal.terminals().is_some() && self.supply.decimals().any(|supply| supply != 0) {
            self.supply = Column::default();
            let message = "the supplies are ignored, since the goal has a source and a sink";
            self.warn(Warning::new(WarningKind::Ignored, message));
        }
        scale::to_integers(self, Fit::Finest)
    }

    #[inline]
    pub(crate) fn push_integer_arc(
        &mut self,
        tail: NodeId,
        head: NodeId,
        lower: i64,
        capacity: Option<i64>,
        cost: i64,
    ) {
        let arc = self.tail.len();
        self.tail.push(tail.0);
        self.head.push(head.0);
        self.lower.append(arc, lower);
        self.upper.append(arc, capacity.unwrap_or(0));
        self.uncapacitated.push(capacity.is_none());
        self.cost.append(arc, cost);
    }

    pub(crate) fn names(&self) -> &Names {
        &self.names
    }

    pub(crate) fn arc_count(&self) -> usize {
        self.tail.len()
    }

    /// Renumbers the nodes so that those of `names` come first. No supply may be set yet.
    pub(crate) fn lead_with(&mut self, mut names: Names) {
        let old = 0..self.names.len();
        let new: Vec<_> = old.map(|node| names.intern(&self.names.get(node)).0).collect();
        self.tail.iter_mut().chain(&mut self.head).for_each(|end| *end = new[*end as usize]);
        self.names = names;
    }

    /// The nodes that have a supply or a demand, but no arc.
    pub(crate) fn stranded_nodes(&self) -> impl Iterator<Item = usize> {
        let mut touched = vec![false; self.names.len()];
        self.tail.iter().chain(&self.head).for_each(|&end| touched[end as usize] = true);
        (0..self.supply.len()).filter(move |&v| !touched[v] && self.supply.decimal(v) != 0)
    }

    pub(crate) fn warn(&mut self, warning: Warning) {
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    /// Gives each column an entry for every node or arc.
    pub(super) fn fill_columns(&mut self) {
        self.supply.grow(self.names.len());
        for column in [&mut self.lower, &mut self.upper, &mut self.cost] {
            column.grow(self.tail.len());
        }
    }

    /// An error about an arc: its name, then `fault`.
    pub(super) fn arc_error(&self, kind: ErrorKind, arc: usize, fault: &str) -> Error {
        let name = self.names.show_arc(arc, self.tail[arc] as usize, self.head[arc] as usize);
        Error::new(kind, format!("{name} {fault}")).at_arc(arc)
    }

    fn check_shape(&self) -> Result<(), Error> {
        let nodes = self.names.len();
        if nodes.max(self.tail.len()) > MAX_SIZE {
            let message = format!("a problem can have at most {MAX_SIZE} nodes and as many arcs");
            return Err(Error::new(ErrorKind::Limit, message));
        }
        self.mistake.clone().map_or(Ok(()), Err)?;
        for ends in [&self.tail, &self.head] {
            if let Some(arc) = ends.iter().position(|&end| end as usize >= nodes) {
                let subject = format!("arc {} touches", arc + 1);
                return Err(unknown_node(&subject, NodeId(ends[arc])).at_arc(arc));
            }
        }
        match self.goal.terminals() {
            Some((source, sink)) if source.max(sink).index() >= nodes => {
                Err(unknown_node("the goal names", source.max(sink)))
            }
            Some((source, sink)) if source == sink => {
                let name = self.names.show(sink.index());
                let message = format!("node {name} is both the source and the sink");
                Err(Error::invalid(message).at_node(sink.index()))
            }
            _ => Ok(()),
        }
    }

    /// An arc of infinite cost keeps its place, with capacity 0.
    fn close_forbidden_arcs(&mut self) -> Result<(), Error> {
        let forbidden = self.cost.non_finite().filter(|&(_, cost)| cost == Number::INFINITY);
        for arc in forbidden.map(|(arc, _)| arc).collect::<Vec<_>>() {
            if self.lower.get(arc) != Number::ZERO {
                let fault = "has an infinite cost, so its lower bound must be 0";
                return Err(self.arc_error(ErrorKind::Invalid, arc, fault));
            }
            self.edit_arc(ArcId::new(arc)).capacity(0).cost(0);
        }
        Ok(())
    }

    fn check_numbers(&self) -> Result<(), Error> {
        if let Some((node, supply)) = self.supply.non_finite().next() {
            let message = format!("node {} has the supply {supply}", self.names.show(node));
            return Err(Error::invalid(message).at_node(node));
        }
        for (what, column) in
            [("lower bound", &self.lower), ("capacity", &self.upper), ("cost", &self.cost)]
        {
            if let Some((arc, value)) = column.non_finite().next() {
                let fault = format!("has the {what} {value}");
                return Err(self.arc_error(ErrorKind::Invalid, arc, &fault));
            }
        }
        let mut limited = (0..self.tail.len()).filter(|&arc| !self.uncapacitated[arc]);
        let crossed = match self.lower.integers().zip(self.upper.integers()) {
            Some((lower, upper)) => limited.find(|&arc| lower[arc] > upper[arc]),
            None => limited.find(|&arc| self.lower.decimal(arc) > self.upper.decimal(arc)),
        };
        crossed.map_or(Ok(()), |arc| {
            let (lower, upper) = (self.lower.get(arc), self.upper.get(arc));
            let fault = format!("has the lower bound {lower}, above its capacity {upper}");
            Err(self.arc_error(ErrorKind::Invalid, arc, &fault))
        })
    }
}

fn unknown_node(subject: &str, node: NodeId) -> Error {
    Error::invalid(format!("{subject} {node:?}, which is not a node of this problem"))
        .at_node(node.index())
}

impl ArcBuilder<'_> {
    /// Sets the most that the arc can carry. Infinity means no limit.
    pub fn capacity(&mut self, capacity: impl Into<Number>) -> &mut Self {
        let capacity = capacity.into();
        let unlimited = capacity == Number::INFINITY;
        self.change(|builder, arc| {
            builder.uncapacitated[arc] = unlimited;
            builder.upper.set(arc, if unlimited { Number::ZERO } else { capacity });
        })
    }

    /// Sets the least that the arc must carry. A negative bound lets flow run backwards.
    pub fn lower(&mut self, lower: impl Into<Number>) -> &mut Self {
        self.change(|builder, arc| builder.lower.set(arc, lower.into()))
    }

    /// Sets the cost of each unit of flow. Infinity closes the arc: its capacity becomes 0.
    pub fn cost(&mut self, cost: impl Into<Number>) -> &mut Self {
        self.change(|builder, arc| builder.cost.set(arc, cost.into()))
    }

    /// The arc, for reading its flow later.
    pub fn id(&self) -> ArcId {
        self.arc
    }

    /// An unknown arc has been noted as a mistake, and is left alone.
    fn change(&mut self, change: impl FnOnce(&mut Builder, usize)) -> &mut Self {
        if self.arc.index() < self.builder.tail.len() {
            change(self.builder, self.arc.index());
        }
        self
    }
}
