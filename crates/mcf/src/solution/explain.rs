//! Outcomes in words, from their certificates and with the nodes' names.

use std::fmt::{self, Display, Formatter};

use super::{Infeasible, Optimum, Outcome, Stopped, Unbounded};
use crate::check::Shortfall;
use crate::ids::NodeId;
use crate::model::{Goal, Problem};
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
        match self.problem.goal() {
            Goal::MaxFlow { .. } => write!(f, "flow {}", self.objective())?,
            Goal::MinCost => write!(f, "cost {}", self.objective())?,
            _ => write!(f, "cost {} for a flow of {}", self.objective(), self.shipped())?,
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
            _ => return self.describe_border(f),
        };
        let difference = (&supply - &demand).abs();
        write!(f, "supplies total {supply} and demands {demand}, a {excess} of {difference}")
    }
}

impl Infeasible {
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
        let ends = self.arcs.iter().map(|&arc| self.problem.ends(arc));
        let start = ends.clone().take(1).map(|(tail, _)| tail);
        let nodes: Vec<_> = start.chain(ends.map(|(_, head)| head)).collect();
        let route = list(&self.problem, &nodes, " -> ");
        match &self.cycle_cost {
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
