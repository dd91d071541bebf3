//! The certificate checker: exact, linear in time, and sharing no code with the solvers.
//!
//! It reads the problem's own numbers, not the network that a solver was given, so it also checks
//! every reduction and every rounding. A goal allows each node `v` a range `[least, most]` for its
//! net outflow `out(v)`. With reduced costs `r(a) = c(a) - p(tail) + p(head)`, any flow `x` costs
//! `sum r(a) x(a) + sum p(v) out(v)`; the conditions on an optimum say that no term can fall.

mod border;
mod feasible;
mod leeway;
mod optimal;
mod ray;
mod totals;

pub(crate) use border::{Shortfall, infeasible};
pub(crate) use feasible::net_outflows;
pub(crate) use leeway::Leeway;
pub(crate) use optimal::optimal;
pub(crate) use ray::unbounded;
pub(crate) use totals::Totals;

use crate::error::Error;
use crate::model::{Flow, Goal, Problem};
use crate::number::Exact;

/// An answer and its proof. Nothing in it is trusted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Certificate {
    Optimal {
        flow: Flow,
        duals: Duals,
    },
    Infeasible {
        nodes: Vec<u32>,
    },
    /// `arcs` are a cycle of negative cost, or a path from the source to the sink.
    Unbounded {
        flow: Flow,
        arcs: Vec<u32>,
    },
}

/// What proves a flow optimal.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Duals {
    /// Counts if the goal has costs.
    pub potential: Vec<Exact>,
    /// Counts if the goal maximises the amount shipped.
    pub cut: Vec<u32>,
}

/// The net outflows that the goal allows a node. `None` is no limit.
#[derive(Clone, Debug)]
struct Allowed {
    least: Option<Exact>,
    most: Option<Exact>,
}

impl Allowed {
    #[inline(always)]
    fn at(problem: &Problem, node: usize) -> Self {
        let supply = problem.network().supply.get(node);
        let (least, most) = match problem.goal() {
            Goal::MinCost => (supply.clone(), supply),
            Goal::MeetDemand => (supply.clone().min(Exact::ZERO), supply),
            Goal::ShipSupply => (supply.clone(), supply.max(Exact::ZERO)),
            Goal::ShipMost => (supply.clone().min(Exact::ZERO), supply.max(Exact::ZERO)),
            Goal::MaxFlow { source, sink } | Goal::MinCostMaxFlow { source, sink } => {
                let zero_unless = |end: crate::NodeId| (node != end.index()).then_some(Exact::ZERO);
                return Self { least: zero_unless(sink), most: zero_unless(source) };
            }
        };
        Self { least: Some(least), most: Some(most) }
    }

    #[inline]
    fn is_source(&self) -> bool {
        self.most.as_ref().is_none_or(Exact::is_positive)
    }

    #[inline]
    fn is_sink(&self) -> bool {
        self.least.as_ref().is_none_or(Exact::is_negative)
    }
}

/// Marks the nodes of a set.
fn membership(problem: &Problem, nodes: &[u32]) -> Result<Vec<bool>, Error> {
    let mut inside = vec![false; problem.node_count()];
    for &node in nodes {
        let unknown = || Error::rejected("the cut has a node that is not in the problem");
        *inside.get_mut(node as usize).ok_or_else(unknown)? = true;
    }
    Ok(inside)
}

#[cold]
fn reject_arc(problem: &Problem, arc: usize, fault: &str) -> Error {
    Error::rejected(format!("{} {fault}", problem.show_arc(arc))).at_arc(arc)
}

#[cold]
fn reject_node(problem: &Problem, node: usize, fault: &str) -> Error {
    Error::rejected(format!("node {} {fault}", problem.names().show(node))).at_node(node)
}
