//! Solutions that nobody has checked yet: from a file, from another solver, or to start from.

mod align;
mod verify;

use crate::problem::Names;
use crate::{Decimal, NodeId, Optimum, Outcome, Solution, Status};

/// An unchecked solution. [`Problem::check`](crate::Problem::check) turns it into an [`Outcome`],
/// and [`Problem::solve_from`](crate::Problem::solve_from) starts from it.
///
/// It comes from [`io::read_claim`](crate::io::read_claim), from `serde`, from a [`Solution`], or
/// [from bare flows](Self::from_flows).
#[derive(Clone, Debug)]
pub struct Claim {
    pub(crate) status: Status,
    pub(crate) objective: Option<Decimal>,
    /// What the claim's node ids stand for. `None` if they are the problem's own, as in DIMACS.
    pub(crate) names: Option<Names>,
    pub(crate) ends: Vec<(NodeId, NodeId)>,
    pub(crate) flow: Vec<Decimal>,
    pub(crate) potential: Vec<(NodeId, Decimal)>,
    pub(crate) cut: Vec<NodeId>,
    /// Positions in `flow`.
    pub(crate) cycle: Vec<u32>,
}

impl Claim {
    /// The claim that these flows, each as `(tail, head, flow)`, are optimal.
    ///
    /// They may come in any order, and zeros may be left out. Parallel arcs take theirs in order,
    /// or share a total at least cost.
    pub fn from_flows<D: Into<Decimal>>(
        flows: impl IntoIterator<Item = (NodeId, NodeId, D)>,
    ) -> Self {
        let (ends, flow) =
            flows.into_iter().map(|(tail, head, x)| ((tail, head), x.into())).unzip();
        Self { ends, flow, ..Self::new(Status::Optimal) }
    }

    pub(crate) fn new(status: Status) -> Self {
        Self {
            status,
            objective: None,
            names: None,
            ends: Vec::new(),
            flow: Vec::new(),
            potential: Vec::new(),
            cut: Vec::new(),
            cycle: Vec::new(),
        }
    }

    /// The claim's id for the node with this name.
    pub(crate) fn node(&mut self, name: &str) -> NodeId {
        self.names.get_or_insert_default().intern(name)
    }

    fn of_flow(status: Status, problem: &crate::Problem, flow: &[i128]) -> Self {
        let arcs = problem.storage().arcs().take(flow.len());
        Self {
            names: Some(problem.names().clone()),
            ends: arcs.map(|arc| (NodeId::new(arc.tail), NodeId::new(arc.head))).collect(),
            flow: flow.iter().map(|&x| problem.amount(x)).collect(),
            ..Self::new(status)
        }
    }
}

impl From<&Optimum> for Claim {
    fn from(optimum: &Optimum) -> Self {
        let nodes = optimum.problem.nodes();
        Self {
            objective: Some(optimum.objective()),
            potential: nodes.filter_map(|node| Some((node, optimum.potential(node)?))).collect(),
            cut: optimum.min_cut().unwrap_or_default().to_vec(),
            ..Self::of_flow(Status::Optimal, &optimum.problem, &optimum.flow)
        }
    }
}

impl From<&Solution> for Claim {
    fn from(solution: &Solution) -> Self {
        let with_flow = |flow| Self::of_flow(solution.status(), solution.problem(), flow);
        match solution.outcome() {
            Outcome::Optimal(optimum) => optimum.into(),
            Outcome::Infeasible(proof) => Self { cut: proof.nodes().to_vec(), ..with_flow(&[]) },
            Outcome::Unbounded(proof) => Self {
                cycle: proof.arcs().iter().map(|arc| arc.0).collect(),
                ..with_flow(&proof.flow)
            },
            Outcome::Stopped(_) => with_flow(&[]),
        }
    }
}
