//! The certificate checker: exact, linear in time, and sharing no code with the solvers.
//!
//! It reads the problem as the user posed it, not the network that a solver was given, so it also
//! checks every reduction. A goal allows each node `v` a range `[least, most]` for its net outflow
//! `out(v)`. With reduced costs `r(a) = c(a) - p(tail) + p(head)`, any flow `x` costs
//! `sum r(a) x(a) + sum p(v) out(v)`; the conditions on an optimum say that no term can fall.

mod border;
mod feasible;
mod optimal;
mod ray;
mod total;

pub(crate) use border::Shortfall;
pub(crate) use feasible::net_outflows;

use crate::{Decimal, Error, Goal, Problem};

/// An answer and its proof, in the problem's integer units. Nothing in it is trusted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Certificate {
    /// `potential` counts if the goal has costs, and `cut` if it maximises the amount shipped.
    Optimal {
        flow: Vec<i128>,
        potential: Vec<i128>,
        cut: Vec<u32>,
    },
    Infeasible {
        nodes: Vec<u32>,
    },
    /// `arcs` are a cycle of negative cost, or a path from the source to the sink.
    Unbounded {
        flow: Vec<i128>,
        arcs: Vec<u32>,
    },
}

/// What a feasible flow achieves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Totals {
    pub objective: Decimal,
    pub objective_error: Decimal,
    pub shipped: Decimal,
}

pub(crate) use border::infeasible;
pub(crate) use optimal::{optimal, totals};
pub(crate) use ray::unbounded;

/// The net outflows that the goal allows a node. `None` is no limit.
#[derive(Clone, Copy, Debug)]
struct Allowed {
    least: Option<i128>,
    most: Option<i128>,
}

impl Allowed {
    #[inline]
    fn at(problem: &Problem, node: usize) -> Self {
        let supply = i128::from(problem.storage().supply(node));
        let (least, most) = match problem.goal() {
            Goal::MinCost => (supply, supply),
            Goal::MeetDemand => (supply.min(0), supply),
            Goal::ShipSupply => (supply, supply.max(0)),
            Goal::ShipMost => (supply.min(0), supply.max(0)),
            Goal::MaxFlow { source, sink } | Goal::MinCostMaxFlow { source, sink } => {
                let zero_unless = |terminal: crate::NodeId| (node != terminal.index()).then_some(0);
                return Self { least: zero_unless(sink), most: zero_unless(source) };
            }
        };
        Self { least: Some(least), most: Some(most) }
    }

    fn is_source(self) -> bool {
        self.most.is_none_or(|most| most > 0)
    }

    fn is_sink(self) -> bool {
        self.least.is_none_or(|least| least < 0)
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

fn reject_arc(problem: &Problem, arc: usize, fault: &str) -> Error {
    Error::rejected(format!("{} {fault}", problem.show_arc(arc))).at_arc(arc)
}

fn reject_node(problem: &Problem, node: usize, fault: &str) -> Error {
    Error::rejected(format!("node {} {fault}", problem.names().show(node))).at_node(node)
}

/// Whether an answer leans on a stand-in that gave way in scaling, and so proves nothing.
pub(crate) fn strains_stand_ins(problem: &Problem, certificate: &Certificate) -> bool {
    let stand_ins = problem.stand_ins();
    let overfull = |flow: &[i128]| {
        let mut capacities = stand_ins.capacity.iter();
        capacities.any(|(&arc, &most)| flow.get(arc).is_some_and(|&x| problem.amount(x) > most))
    };
    match certificate {
        Certificate::Optimal { flow, .. } => {
            let idle =
                |&arc: &usize| flow.get(arc) == Some(&0) && problem.storage().arc(arc).lower == 0;
            overfull(flow) || (problem.goal().has_costs() && !stand_ins.cost.keys().all(idle))
        }
        Certificate::Infeasible { .. } => false,
        Certificate::Unbounded { flow, arcs } => {
            let gave_way =
                |arc| stand_ins.capacity.contains_key(&arc) || stand_ins.cost.contains_key(&arc);
            overfull(flow) || arcs.iter().any(|&arc| gave_way(arc as usize))
        }
    }
}
