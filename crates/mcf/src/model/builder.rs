//! Collects a problem, and validates it once, at the end.

use std::collections::BTreeMap;

use super::problem::Data;
use super::validate::{check_size, check_terminals, unknown_node};
use super::{Ends, ExactNetwork, Extras, Goal, Names, Problem, Quantity, WayBack, whole_float};
use crate::error::{Error, Warning};
use crate::ids::{ArcId, MAX_SIZE, NodeId};
use crate::number::{Column, Exact, Number};

/// A [`Problem`] in the making. No call fails: [`build`](Self::build) reports the first mistake.
#[derive(Clone, Debug, Default)]
pub struct Builder {
    names: Names,
    goal: Goal,
    supply: Entries,
    tail: Vec<u32>,
    head: Vec<u32>,
    lower: Entries,
    /// Zero where `uncapacitated` is set.
    upper: Entries,
    uncapacitated: Vec<bool>,
    cost: Entries,
    extras: Extras,
    columns: Vec<(&'static str, String)>,
    warnings: Vec<Warning>,
    mistake: Option<Error>,
}

/// A column in which infinities and NaNs may still be overwritten. Until then they count as zero.
#[derive(Clone, Debug, Default)]
struct Entries {
    finite: Column,
    non_finite: BTreeMap<usize, Number>,
}

impl Entries {
    fn set(&mut self, index: usize, number: Number) {
        let value = number.finite();
        self.finite.set(index, &value.map_or(Exact::ZERO, |value| value.exact()));
        match value {
            Some(_) if self.non_finite.is_empty() => None,
            Some(_) => self.non_finite.remove(&index),
            None => self.non_finite.insert(index, number),
        };
    }

    fn into_column(mut self) -> Column {
        self.finite.shrink_to_fit();
        self.finite
    }
}

impl Problem {
    /// A copy to change and build again. Ids keep their meaning.
    pub fn edit(&self) -> Builder {
        Builder::from_data(Data::clone(&self.0))
    }
}

impl Builder {
    pub(super) fn from_data(Data { network, names, goal, extras, warnings }: Data) -> Self {
        let ExactNetwork { ends, supply, lower, upper, mut uncapacitated, cost, .. } = network;
        uncapacitated.resize(ends.len(), true);
        let [tail, head] = ends.into_lists();
        let [supply, lower, upper, cost] =
            [supply, lower, upper, cost].map(|finite| Entries { finite, ..Entries::default() });
        Self {
            names,
            goal,
            supply,
            tail,
            head,
            lower,
            upper,
            uncapacitated,
            cost,
            extras,
            columns: Vec::new(),
            warnings,
            mistake: None,
        }
    }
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

    /// Takes the costs as profits, and seeks the greatest. The objective and the duals have their sign.
    pub fn maximize(&mut self, maximize: bool) -> &mut Self {
        self.extras.maximize = maximize;
        self
    }

    /// Says how much to ship. A goal without a source and a sink becomes [`Goal::ShipMost`], whose
    /// supplies and demands are limits.
    pub fn amount(&mut self, amount: Quantity) -> &mut Self {
        self.extras.amount = Some(amount);
        self
    }

    /// Adds a source beside the goal's own.
    pub fn extra_source(&mut self, node: NodeId) -> &mut Self {
        self.extras.sources.push(node);
        self
    }

    /// Adds a sink beside the goal's own.
    pub fn extra_sink(&mut self, node: NodeId) -> &mut Self {
        self.extras.sinks.push(node);
        self
    }

    /// Drops the extra sources, or the extra sinks, or both.
    #[doc(hidden)]
    pub fn clear_extra_terminals(&mut self, sources: bool, sinks: bool) {
        self.extras.sources.retain(|_| !sources);
        self.extras.sinks.retain(|_| !sinks);
    }

    /// Limits what passes through a node, what starts or ends there included. Infinity means no limit.
    pub fn node_capacity(&mut self, node: NodeId, capacity: impl Into<Number>) -> &mut Self {
        self.extras.node_capacities.insert(node, capacity.into());
        self
    }

    /// Makes each arc so far [undirected](ArcBuilder::undirected), unless it has a reverse capacity.
    pub fn undirected(&mut self) -> &mut Self {
        self.extras.ways_back.resize(self.tail.len(), None);
        self.extras.ways_back.iter_mut().for_each(|way| _ = way.get_or_insert(WayBack::Alike));
        self
    }

    /// For each column of a table that was read into it, the role that it took and its heading.
    pub fn columns(&self) -> impl Iterator<Item = (&'static str, &str)> {
        self.columns.iter().map(|(role, heading)| (*role, &**heading))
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
        !self.cost.finite.is_zero()
    }

    /// Validates the problem, and balances supplies that differ only by rounding.
    ///
    /// # Errors
    /// On a NaN, an infinite supply or lower bound, crossed bounds, an unknown id, a source that is
    /// the sink, or more than 2³⁰ nodes or arcs. Also on models that cannot go together, such as a
    /// negative cost on an undirected arc.
    pub fn build(mut self) -> Result<Problem, Error> {
        self.check_shape()?;
        self.close_forbidden_arcs()?;
        self.check_finite()?;
        let Self {
            names, goal, mut tail, mut head, mut uncapacitated, mut extras, warnings, ..
        } = self;
        tail.shrink_to_fit();
        head.shrink_to_fit();
        uncapacitated.shrink_to_fit();
        let [supply, lower, upper, cost] =
            [self.supply, self.lower, self.upper, self.cost].map(Entries::into_column);
        let (node_count, ends) = (names.len(), Ends::Listed { tail, head });
        let network = ExactNetwork { node_count, ends, supply, lower, upper, uncapacitated, cost };
        if let Some(arc) = network.first_crossed() {
            let (lower, upper) = (network.lower.get(arc), network.upper.get(arc));
            let fault = format!("has the lower bound {lower}, above its capacity {upper}");
            return Err(arc_error(&names, arc, network.ends.of(arc), &fault));
        }
        let goal = extras.settle(goal);
        extras.check(&network, &names, goal)?;
        Ok(Problem::new(Data { network, names, goal, extras, warnings }))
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
        self.lower.finite.append(arc, lower);
        self.upper.finite.append(arc, capacity.unwrap_or(0));
        self.uncapacitated.push(capacity.is_none());
        self.cost.finite.append(arc, cost);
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
        let supply = &self.supply.finite;
        (0..supply.len()).filter(move |&v| !touched[v] && !supply.get(v).is_zero())
    }

    /// As [`node`](Self::node), for a table, where `20.0` is the node `20`.
    pub(crate) fn node_as_typed(&mut self, name: &str) -> NodeId {
        self.find_node(name).unwrap_or_else(|| {
            match whole_float(name).filter(|_| name.contains(['e', 'E'])) {
                Some(value) => self.node(value.to_string()),
                None => self.node(name),
            }
        })
    }

    pub(crate) fn note_column(&mut self, role: &'static str, heading: &str) {
        self.columns.push((role, heading.to_owned()));
    }

    pub(crate) fn warn(&mut self, warning: Warning) {
        warning.add_to(&mut self.warnings);
    }

    fn arc_error(&self, arc: usize, fault: &str) -> Error {
        arc_error(&self.names, arc, (self.tail[arc] as usize, self.head[arc] as usize), fault)
    }

    fn check_shape(&self) -> Result<(), Error> {
        let nodes = self.names.len();
        check_size(nodes, self.tail.len())?;
        self.mistake.clone().map_or(Ok(()), Err)?;
        for ends in [&self.tail, &self.head] {
            if let Some(arc) = ends.iter().position(|&end| end as usize >= nodes) {
                let subject = format!("arc {} touches", arc + 1);
                return Err(unknown_node(&subject, NodeId(ends[arc])).at_arc(arc));
            }
        }
        check_terminals(self.goal, &self.names)
    }

    /// An arc of infinite cost, or infinite loss, keeps its place with capacity 0.
    fn close_forbidden_arcs(&mut self) -> Result<(), Error> {
        let is_loss = |cost: Number| self.extras.maximize && cost == Number::INFINITY.negated();
        let forbidden = self
            .cost
            .non_finite
            .extract_if(.., |_, cost| *cost == Number::INFINITY || is_loss(*cost));
        for (arc, _) in forbidden.collect::<Vec<_>>() {
            if !self.lower.finite.get(arc).is_zero() {
                let fault = "has an infinite cost, so its lower bound must be 0";
                return Err(self.arc_error(arc, fault));
            }
            self.edit_arc(ArcId::new(arc)).capacity(0);
            self.extras.set_way_back(arc, None);
        }
        Ok(())
    }

    fn check_finite(&self) -> Result<(), Error> {
        if let Some((&node, supply)) = self.supply.non_finite.first_key_value() {
            let message = format!("node {} has the supply {supply}", self.names.show(node));
            return Err(Error::invalid(message).at_node(node));
        }
        for (what, column) in
            [("lower bound", &self.lower), ("capacity", &self.upper), ("cost", &self.cost)]
        {
            if let Some((&arc, value)) = column.non_finite.first_key_value() {
                return Err(self.arc_error(arc, &format!("has the {what} {value}")));
            }
        }
        Ok(())
    }
}

/// An error about an arc: its name, then `fault`.
fn arc_error(names: &Names, arc: usize, (tail, head): (usize, usize), fault: &str) -> Error {
    Error::invalid(format!("{} {fault}", names.show_arc(arc, tail, head))).at_arc(arc)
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

    /// Lets it carry flow either way, under its one capacity and cost. Flow from its head to its tail
    /// is negative, and costs as much for each unit.
    pub fn undirected(&mut self) -> &mut Self {
        self.change(|builder, arc| builder.extras.set_way_back(arc, Some(WayBack::Alike)))
    }

    /// As [`undirected`](Self::undirected), with another capacity from its head to its tail.
    pub fn reverse_capacity(&mut self, capacity: impl Into<Number>) -> &mut Self {
        self.change(|builder, arc| {
            builder.extras.set_way_back(arc, Some(WayBack::Capacity(capacity.into())))
        })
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
