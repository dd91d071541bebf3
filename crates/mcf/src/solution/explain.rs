//! Outcomes in words, from their certificates and with the nodes' names.

use std::fmt::{self, Display, Formatter};

use super::{Infeasible, Optimum, Outcome, Stopped, Unbounded};
use crate::check::Shortfall;
use crate::{Goal, NodeId, Problem};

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
        match self.problem.goal() {
            Goal::MaxFlow { .. } => write!(f, "flow {}", self.objective())?,
            Goal::MinCost => write!(f, "cost {}", self.objective())?,
            _ => write!(f, "cost {} for a flow of {}", self.objective(), self.shipped())?,
        }
        if self.objective_error() != 0 {
            // Two digits are enough, and the margin keeps them a bound.
            write!(f, " (to within {:.1e})", self.objective_error().to_f64() * 1.05)?;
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
            _ => return self.describe_border(f),
        };
        let [difference, supply, demand] =
            [(supply - demand).abs(), supply, demand].map(|units| problem.amount(units));
        write!(f, "supplies total {supply} and demands {demand}, a {excess} of {difference}")
    }
}

impl Infeasible {
    fn describe_border(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Shortfall { outwards, own, forced, capacity } = self.shortfall;
        let amount = |units: i128| self.problem.amount(units);
        let (noun, need, them) =
            if self.nodes.len() == 1 { ("node", "needs", "it") } else { ("nodes", "need", "them") };
        let (verb, way) = if outwards { ("must send", "out of") } else { (need, "into") };
        let names = list(&self.problem, &self.nodes, ", ");
        write!(f, "{noun} {names} {verb} {}", amount(own + forced))?;
        if forced != 0 {
            write!(f, " ({} of it because of lower bounds)", amount(forced))?;
        }
        write!(f, ", but the arcs {way} {them} carry at most {}", amount(capacity))
    }
}

impl Display for Unbounded {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let ends = self.arcs.iter().map(|&arc| self.problem.ends(arc));
        let start = ends.clone().take(1).map(|(tail, _)| tail);
        let nodes: Vec<_> = start.chain(ends.map(|(_, head)| head)).collect();
        let route = list(&self.problem, &nodes, " -> ");
        match self.cycle_cost.map(|cost| self.problem.price(cost)) {
            Some(cost) => {
                write!(f, "the cycle {route} costs {cost} a unit and has no capacity limit")
            }
            None => write!(f, "the path {route} has no capacity limit"),
        }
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
