//! Outcomes in words, from their certificates and with the nodes' names.

use std::fmt::{self, Display, Formatter};

use super::{Infeasible, Optimum, Outcome, Stopped, Unbounded};
use crate::check::Shortfall;
use crate::ids::NodeId;
use crate::model::{Goal, Problem, Quantity};
use crate::number::{Exact, Rounding};

/// The most nodes that a sentence names.
const NAMED: usize = 8;

impl Display for Outcome {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let details: &dyn Display = match self {
            Self::Optimal(optimum) => optimum,
            Self::Infeasible(infeasible) => infeasible,
            Self::Unbounded(unbounded) => unbounded,
            Self::Stopped(stopped) => stopped,
        };
        write!(f, "{}: {details}", self.status())
    }
}

impl Display for Optimum {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let noun = if self.problem.is_maximizing() { "profit" } else { "cost" };
        match self.problem.goal() {
            Goal::MaxFlow { .. } => write!(f, "flow {}", self.objective())?,
            Goal::MinCost => write!(f, "{noun} {}", self.objective())?,
            _ => write!(f, "{noun} {} for a flow of {}", self.objective(), self.shipped())?,
        }
        let error = self.objective_error().exact();
        if let Some(decade) = error.decade() {
            // Two digits are enough, and rounding up keeps them a bound.
            let tenths = error.units(1 - decade, Rounding::Up).unwrap_or(100);
            write!(f, " (to within {}e{decade})", Exact::new(tenths, 1))?;
        }
        Ok(())
    }
}

impl Display for Infeasible {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let problem = &self.problem;
        let (supply, demand) = self.supply_and_demand();
        let excess = match problem.goal() {
            Goal::MinCost | Goal::ShipSupply if supply > demand => "surplus",
            Goal::MinCost | Goal::MeetDemand if supply < demand => "shortage",
            _ if problem.extras().is_plain() => return self.describe_border(f),
            _ => return self.describe_gap(f),
        };
        let difference = (&supply - &demand).abs();
        write!(f, "supplies total {supply} and demands {demand}, a {excess} of {difference}")
    }
}

impl Infeasible {
    /// Hubs and passages may count in the border's totals, so only their difference is told.
    fn describe_gap(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (gap, is_one) = (self.shortfall().exact(), self.nodes.len() == 1);
        let named = |nodes: &[NodeId]| {
            format!(
                "node{} {}",
                if nodes.len() == 1 { "" } else { "s" },
                list(&self.problem, nodes, ", ")
            )
        };
        let amount = self.problem.amount().and_then(|amount| {
            if let Quantity::Exactly(amount) = amount { amount.finite() } else { None }
        });
        match (
            amount.map(|amount| amount.exact()).zip(self.amount_is_too_large),
            self.shortfall.outwards,
        ) {
            (Some((amount, true)), _) if amount >= gap => {
                write!(f, "the amount is {amount}, but at most {} can be shipped", &amount - &gap)
            }
            (Some((amount, false)), _) => write!(
                f,
                "the amount is {amount}, but the lower bounds need at least {}",
                &amount + &gap
            ),
            (_, true) => write!(f, "{} must send {gap} more than can leave", named(&self.nodes)),
            (_, false) => write!(
                f,
                "{} need{} {gap} more than can arrive",
                named(&self.nodes),
                if is_one { "s" } else { "" }
            ),
        }?;
        if self.bottlenecks.is_empty() {
            Ok(())
        } else {
            write!(f, ", given the capacity of {}", named(&self.bottlenecks))
        }
    }

    fn describe_border(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Shortfall { outwards, own, forced, capacity } = &self.shortfall;
        let (noun, need, them) =
            if self.nodes.len() == 1 { ("node", "needs", "it") } else { ("nodes", "need", "them") };
        let (verb, way) = if *outwards { ("must send", "out of") } else { (need, "into") };
        let names = list(&self.problem, &self.nodes, ", ");
        write!(f, "{noun} {names} {verb} {}", own + forced)?;
        if !forced.is_zero() {
            write!(f, " ({forced} of it because of lower bounds)")?;
        }
        write!(f, ", but the arcs {way} {them} carry at most {capacity}")
    }
}

impl Display for Unbounded {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let kind = if self.route.first() == self.route.last() { "cycle" } else { "path" };
        write!(f, "the {kind} {} ", list(&self.problem, &self.route, " -> "))?;
        match &self.cycle_cost {
            Some(cost) if self.problem.is_maximizing() => write!(f, "earns {} a unit and ", -cost)?,
            Some(cost) => write!(f, "costs {cost} a unit and ")?,
            None => {}
        }
        f.write_str("has no capacity limit")
    }
}

impl Display for Stopped {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match (self.lower_bound(), self.upper_bound()) {
            (Some(lower), Some(upper)) => write!(f, "the optimum is between {lower} and {upper}"),
            (Some(lower), None) => write!(f, "the optimum is at least {lower}"),
            (None, Some(upper)) => write!(f, "the optimum is at most {upper}"),
            (None, None) => write!(f, "no bound on the optimum is known yet"),
        }
    }
}

fn list(problem: &Problem, nodes: &[NodeId], separator: &str) -> String {
    let mut names: Vec<_> =
        nodes.iter().take(NAMED).map(|node| problem.names().show(node.index())).collect();
    if nodes.len() > NAMED {
        names.push(format!("... ({} more)", nodes.len() - NAMED));
    }
    names.join(separator)
}
