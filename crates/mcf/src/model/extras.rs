//! What a problem may say beyond a plain network and its goal.

use std::collections::BTreeMap;

use super::validate::unknown_node;
use super::{ExactNetwork, Goal, Names};
use crate::error::Error;
use crate::ids::NodeId;
use crate::number::{Exact, Number};

/// How much to ship, in place of what the goal says. Supplies and demands are then limits.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Quantity {
    /// Just this much.
    Exactly(Number),
    /// Whatever amount gives the best objective.
    Any,
}

/// A number, or `any`.
impl std::str::FromStr for Quantity {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        if text.eq_ignore_ascii_case("any") {
            Ok(Self::Any)
        } else {
            text.parse().map(Self::Exactly)
        }
    }
}

/// How much an arc can carry from its head to its tail, at its own cost for each unit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum WayBack {
    /// As much as the other way.
    Alike,
    Capacity(Number),
}

/// What an arc stands for that an [`Expansion`](super::Expansion) has added.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Added {
    WayBack { arc: usize },
    Passage { node: usize },
    Supply { node: usize },
    Demand { node: usize },
    Return,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Extras {
    pub maximize: bool,
    pub amount: Option<Quantity>,
    /// Beside the goal's own.
    pub sources: Vec<NodeId>,
    pub sinks: Vec<NodeId>,
    /// By arc. It ends after the last that has one.
    pub ways_back: Vec<Option<WayBack>>,
    pub node_capacities: BTreeMap<NodeId, Number>,
    /// In an expansion: what its last arcs stand for, and whether its costs were given as profits.
    pub added: Vec<Added>,
    pub were_profits: bool,
}

/// A built problem holds no NaN.
impl Eq for Extras {}

impl Extras {
    #[inline]
    pub fn is_plain(&self) -> bool {
        !self.maximize
            && self.amount.is_none()
            && self.sources.is_empty()
            && self.sinks.is_empty()
            && self.ways_back.is_empty()
            && self.node_capacities.is_empty()
    }

    pub fn way_back(&self, arc: usize) -> Option<WayBack> {
        self.ways_back.get(arc).copied().flatten()
    }

    pub(super) fn set_way_back(&mut self, arc: usize, way_back: Option<WayBack>) {
        if way_back.is_some() || arc < self.ways_back.len() {
            self.ways_back.resize(self.ways_back.len().max(arc + 1), None);
            self.ways_back[arc] = way_back;
        }
    }

    /// Drops what says nothing, and returns the goal that goes with the rest.
    pub(super) fn settle(&mut self, goal: Goal) -> Goal {
        self.ways_back
            .iter_mut()
            .for_each(|way| *way = way.filter(|way| *way != WayBack::Capacity(Number::ZERO)));
        self.ways_back
            .truncate(self.ways_back.iter().rposition(Option::is_some).map_or(0, |last| last + 1));
        self.node_capacities.retain(|_, capacity| *capacity != Number::INFINITY);
        let (source, sink) = goal.terminals().unzip();
        for (extra, own) in [(&mut self.sources, source), (&mut self.sinks, sink)] {
            extra.retain(|&node| Some(node) != own);
            extra.sort_unstable();
            extra.dedup();
        }
        if self.amount.is_some() && goal.terminals().is_none() { Goal::ShipMost } else { goal }
    }

    /// Refuses what cannot go together, and says why.
    pub fn check(&self, network: &ExactNetwork, names: &Names, goal: Goal) -> Result<(), Error> {
        if self.is_plain() {
            return Ok(());
        }
        self.check_goal(goal)?;
        self.check_nodes(names, goal)?;
        let arcs = if self.node_capacities.is_empty() { 0 } else { network.lower.len() };
        (0..arcs.max(self.ways_back.len())).try_for_each(|arc| {
            let (tail, head) = network.ends.of(arc);
            let error = |fault| {
                Error::invalid(format!("{} {fault}", names.show_arc(arc, tail, head))).at_arc(arc)
            };
            self.arc_fault(network, goal, arc).map_or(Ok(()), |fault| Err(error(fault)))
        })
    }

    fn check_goal(&self, goal: Goal) -> Result<(), Error> {
        let fault = match self.amount {
            Some(Quantity::Exactly(amount)) if !is_size(amount) => {
                format!("the amount must be finite and not negative, not {amount}")
            }
            Some(_) if !goal.has_costs() => {
                "a max flow ships all that it can, so it takes no amount".into()
            }
            _ if self.maximize && !goal.has_costs() => {
                "a max flow has no profits to maximize".into()
            }
            _ => return Ok(()),
        };
        Err(Error::invalid(fault))
    }

    fn check_nodes(&self, names: &Names, goal: Goal) -> Result<(), Error> {
        let mut named = self.sources.iter().chain(&self.sinks).chain(self.node_capacities.keys());
        if let Some(&node) = named.find(|node| node.index() >= names.len()) {
            return Err(unknown_node("a terminal or a capacity is set on", node));
        }
        let at = |node: &NodeId, fault: &str| {
            Err(Error::invalid(format!("node {} {fault}", names.show(node.index())))
                .at_node(node.index()))
        };
        if let Some((node, capacity)) =
            self.node_capacities.iter().find(|(_, capacity)| !is_size(**capacity))
        {
            return at(node, &format!("has the capacity {capacity}"));
        }
        let Some((source, sink)) = goal.terminals() else {
            let first = self.sources.iter().chain(&self.sinks).next();
            return first
                .map_or(Ok(()), |node| at(node, "is a source or a sink, but the goal has none"));
        };
        let is_sink = |node: &&NodeId| **node == sink || self.sinks.binary_search(node).is_ok();
        self.sources
            .iter()
            .chain([&source])
            .find(is_sink)
            .map_or(Ok(()), |node| at(node, "is both a source and a sink"))
    }

    fn arc_fault(&self, network: &ExactNetwork, goal: Goal, arc: usize) -> Option<String> {
        let (lower, cost, (tail, head)) =
            (network.lower.get(arc), network.cost.get(arc), network.ends.of(arc));
        let is_limited = |node| self.node_capacities.contains_key(&NodeId::new(node));
        let gains =
            goal.has_costs() && if self.maximize { cost.is_positive() } else { cost.is_negative() };
        match self.way_back(arc) {
            Some(WayBack::Capacity(back)) if back != Number::INFINITY && !is_size(back) => {
                Some(format!("has the reverse capacity {back}"))
            }
            Some(_) if !lower.is_zero() => Some(format!("carries flow either way, so it cannot have the lower bound {lower}")),
            Some(_) if gains => Some(format!(
                "carries flow either way, so it cannot have the {} {cost}: flow would go to and fro to earn it",
                if self.maximize { "profit" } else { "negative cost" }
            )),
            None if lower < Exact::ZERO && (is_limited(tail) || is_limited(head)) => {
                Some("has a negative lower bound at a node with a capacity; give it a reverse capacity instead".into())
            }
            _ => None,
        }
    }
}

fn is_size(number: Number) -> bool {
    number.finite().is_some_and(|value| value >= 0)
}
