//! Solutions that nobody has checked yet: from a file, from another solver, or to start from.

use super::{Optimum, Outcome, Solution, Status};
use crate::ids::{ArcId, NodeId};
use crate::model::{Ends, Flow, Names, Problem};
use crate::number::{Decimal, Exact};

/// An unchecked solution. [`Problem::check`](crate::Problem::check) turns it into an [`Outcome`],
/// and [`Problem::solve_from`](crate::Problem::solve_from) starts from it.
///
/// It comes from [`io::read_claim`](crate::io::read_claim), from `serde`, from a [`Solution`], or
/// [from bare flows](Self::from_flows).
#[derive(Clone, Debug)]
pub struct Claim {
    pub(crate) status: Status,
    pub(crate) objective: Option<Exact>,
    /// What the claim's node ids stand for. `None` if they are the problem's own, as in DIMACS.
    pub(crate) names: Option<Names>,
    pub(crate) ends: Vec<(NodeId, NodeId)>,
    pub(crate) flow: Vec<Exact>,
    pub(crate) potential: Vec<(NodeId, Exact)>,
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
            flows.into_iter().map(|(tail, head, x)| ((tail, head), x.into().exact())).unzip();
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

    pub(super) fn of_flow(status: Status, problem: &Problem, flow: Option<&Flow>) -> Self {
        let mut claim = Self { names: Some(problem.names().clone()), ..Self::new(status) };
        let Some(flow) = flow else { return claim };
        let (ends, mut flow_on) = (|arc| problem.ends(ArcId::new(arc)), flow.cursor(0));
        (claim.ends, claim.flow) = match problem.network().ends {
            // A matrix has no parallel arcs, so its idle arcs go without saying.
            Ends::Complete { .. } if !flow.is_zero() => {
                flow.iter().map(|(arc, x)| (ends(arc), x)).unzip()
            }
            _ => (0..problem.arc_count()).map(|arc| (ends(arc), flow_on(arc).exact())).unzip(),
        };
        claim
    }
}

impl From<&Optimum> for Claim {
    fn from(optimum: &Optimum) -> Self {
        let nodes = optimum.problem.nodes();
        Self {
            objective: Some(optimum.objective().exact()),
            potential: nodes.zip(optimum.potential.iter().cloned()).collect(),
            cut: optimum.min_cut().unwrap_or_default().to_vec(),
            ..Self::of_flow(Status::Optimal, &optimum.problem, Some(&optimum.flow))
        }
    }
}

impl From<&Solution> for Claim {
    fn from(solution: &Solution) -> Self {
        let with_flow = |flow| Self::of_flow(solution.status(), solution.problem(), flow);
        match solution.outcome() {
            Outcome::Optimal(optimum) => optimum.into(),
            Outcome::Infeasible(proof) => Self { cut: proof.nodes().to_vec(), ..with_flow(None) },
            Outcome::Unbounded(proof) => Self {
                cycle: proof.arcs().iter().map(|arc| arc.0).collect(),
                ..with_flow(Some(&proof.flow))
            },
            Outcome::Stopped(_) => with_flow(None),
        }
    }
}
