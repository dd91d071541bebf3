//! Changes to a problem in place. Each is checked before anything is changed.

use std::sync::Arc;

use super::validate::unknown_node;
use super::{Ends, ExactNetwork, Problem};
use crate::error::Error;
use crate::ids::{ArcId, NodeId};
use crate::number::{Exact, Number};

impl Problem {
    fn network_mut(&mut self) -> &mut ExactNetwork {
        &mut Arc::make_mut(&mut self.0).network
    }

    fn arc_fault(&self, arc: ArcId, fault: String) -> Error {
        Error::invalid(format!("{} {fault}", self.show_arc(arc.index()))).at_arc(arc.index())
    }

    /// The value of a number that is to be an arc's `what`.
    fn finite_for(&self, arc: ArcId, what: &str, number: Number) -> Result<Exact, Error> {
        if arc.index() >= self.arc_count() {
            return Err(Error::invalid(format!("{arc:?} is not an arc of this problem"))
                .at_arc(arc.index()));
        }
        let value = number.finite().map(|value| value.exact());
        value.ok_or_else(|| self.arc_fault(arc, format!("cannot have the {what} {number}")))
    }

    pub(crate) fn set_cost(&mut self, arc: ArcId, cost: Number) -> Result<(), Error> {
        let cost = self.finite_for(arc, "cost", cost)?;
        self.network_mut().cost.set(arc.index(), &cost);
        Ok(())
    }

    /// Without a `lower` bound, the arc keeps the one that it has.
    pub(crate) fn set_bounds(
        &mut self,
        arc: ArcId,
        lower: Option<Number>,
        capacity: Number,
    ) -> Result<(), Error> {
        let (index, is_unlimited) = (arc.index(), capacity == Number::INFINITY);
        let upper =
            self.finite_for(arc, "capacity", if is_unlimited { Number::ZERO } else { capacity })?;
        let lower = lower.map_or(Ok(self.network().lower.get(index)), |lower| {
            self.finite_for(arc, "lower bound", lower)
        })?;
        if !is_unlimited && lower > upper {
            return Err(self.arc_fault(
                arc,
                format!("cannot have the lower bound {lower}, above the capacity {upper}"),
            ));
        }
        let network = self.network_mut();
        network.lower.set(index, &lower);
        network.upper.set(index, &upper);
        network.uncapacitated.resize(network.uncapacitated.len().max(index + 1), true);
        network.uncapacitated[index] = is_unlimited;
        Ok(())
    }

    pub(crate) fn set_supply(&mut self, node: NodeId, supply: Number) -> Result<(), Error> {
        if node.index() >= self.node_count() {
            return Err(unknown_node("a supply is given for", node));
        }
        let fault = |why: String| {
            Error::invalid(format!("node {} cannot have {why}", self.names().show(node.index())))
                .at_node(node.index())
        };
        if self.goal().terminals().is_some() {
            return Err(fault("a supply, since the goal has a source and a sink".into()));
        }
        let supply = supply.finite().ok_or_else(|| fault(format!("the supply {supply}")))?;
        self.network_mut().supply.set(node.index(), &supply.exact());
        Ok(())
    }

    /// The last arcs of a graph cut are those of its nodes' terminals.
    pub(crate) fn set_terminal(&mut self, node: NodeId, terminal: Number) -> Result<(), Error> {
        let found = self.goal().terminals().and_then(|(source, sink)| {
            let arc = (self.arc_count() + node.index() + 2).checked_sub(self.node_count())?;
            let ends = (arc < self.arc_count()).then(|| self.ends(ArcId::new(arc)))?;
            [(source, node), (node, sink)].contains(&ends).then_some((arc, source, sink))
        });
        let unknown = || {
            Error::invalid(format!("{node:?} has no terminal, as the nodes of a graph cut have"))
                .at_node(node.index())
        };
        let (arc, source, sink) = found.ok_or_else(unknown)?;
        let (size, ends) = if terminal.is_negative() {
            (terminal.negated(), (node, sink))
        } else {
            (terminal, (source, node))
        };
        self.set_bounds(ArcId::new(arc), None, size)?;
        if let Ends::Listed { tail, head } = &mut self.network_mut().ends {
            (tail[arc], head[arc]) = (ends.0.0, ends.1.0);
        }
        Ok(())
    }

    /// Does for the changed numbers what building does for all.
    pub(crate) fn settle(&mut self, has_new_supplies: bool) {
        let network = self.network();
        if has_new_supplies || network.amount_scale().is_none() || network.cost.scale().is_none() {
            Arc::make_mut(&mut self.0).settle(has_new_supplies);
        }
    }
}
