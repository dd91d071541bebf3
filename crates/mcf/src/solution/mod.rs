//! Answers. Each can be made only from a certificate that has passed its check.

mod claim;
mod explain;
mod failure;
mod method;
mod optimum;
mod paths;
mod report;
mod slices;

use std::fmt;
use std::time::Duration;

pub use claim::Claim;
pub use failure::{Infeasible, Stopped, Unbounded};
pub use method::Method;
pub use optimum::Optimum;
pub use paths::Path;
pub use report::{Progress, Report, Stats, Takeover};
use serde::{Deserialize, Serialize};

use crate::check::{self, Certificate, Leeway};
use crate::error::{Error, ErrorKind};
use crate::ids::{ArcId, NodeId};
use crate::model::{Flow, Problem};

/// The result of a solve: the outcome, and how it was found.
#[derive(Clone, Debug)]
pub struct Solution {
    problem: Problem,
    outcome: Outcome,
    report: Report,
    elapsed: Duration,
}

/// How a solve ended. Its `Display` is a sentence for a person.
///
/// These four are all that there can be, so a `match` needs no other arm.
#[derive(Clone, Debug)]
pub enum Outcome {
    /// A best flow.
    Optimal(Optimum),
    /// No flow meets the constraints.
    Infeasible(Infeasible),
    /// Flows exist, but no best one.
    Unbounded(Unbounded),
    /// The time limit or the cancel hook ended the solve.
    Stopped(Stopped),
}

/// The kind of an [`Outcome`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    /// See [`Outcome::Optimal`].
    Optimal,
    /// See [`Outcome::Infeasible`].
    Infeasible,
    /// See [`Outcome::Unbounded`].
    Unbounded,
    /// See [`Outcome::Stopped`].
    Stopped,
}

impl Solution {
    pub(crate) fn new(
        problem: Problem,
        outcome: Outcome,
        report: Report,
        elapsed: Duration,
    ) -> Self {
        Self { problem, outcome, report, elapsed }
    }

    /// How the solve ended.
    pub fn outcome(&self) -> &Outcome {
        &self.outcome
    }

    /// The kind of outcome.
    pub fn status(&self) -> Status {
        self.outcome.status()
    }

    /// The best flow, if there is one.
    pub fn optimum(&self) -> Option<&Optimum> {
        match &self.outcome {
            Outcome::Optimal(optimum) => Some(optimum),
            _ => None,
        }
    }

    /// The best flow.
    ///
    /// # Errors
    /// If there is none. The message explains why.
    pub fn into_optimum(self) -> Result<Optimum, Error> {
        match self.outcome {
            Outcome::Optimal(optimum) => Ok(optimum),
            other => Err(Error::new(ErrorKind::NotOptimal, other.to_string())),
        }
    }

    /// The problem as it was solved. Its [`warnings`](Problem::warnings) include any that only the
    /// solve gave rise to.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// Which method ran, why, and its counts.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// The time of the whole solve, with the certificate check.
    pub fn elapsed(&self) -> Duration {
        self.elapsed
    }

    pub(crate) fn into_outcome(self) -> Outcome {
        self.outcome
    }
}

impl Outcome {
    /// The kind of outcome.
    pub fn status(&self) -> Status {
        match self {
            Self::Optimal(_) => Status::Optimal,
            Self::Infeasible(_) => Status::Infeasible,
            Self::Unbounded(_) => Status::Unbounded,
            Self::Stopped(_) => Status::Stopped,
        }
    }

    /// The certificate's flow, if it has one.
    pub(crate) fn flow(&self) -> Option<&Flow> {
        match self {
            Self::Optimal(optimum) => Some(&optimum.flow),
            Self::Unbounded(unbounded) => Some(&unbounded.flow),
            _ => None,
        }
    }

    /// The certificate's node set, in order; empty if it has none.
    pub(crate) fn cut(&self) -> &[NodeId] {
        match self {
            Self::Optimal(optimum) => optimum.min_cut().unwrap_or_default(),
            Self::Infeasible(infeasible) => infeasible.nodes(),
            _ => &[],
        }
    }

    /// The certificate's cycle or path; empty if it has none.
    pub(crate) fn cycle(&self) -> &[ArcId] {
        match self {
            Self::Unbounded(unbounded) => unbounded.arcs(),
            _ => &[],
        }
    }

    /// The outcome that a certificate proves, if it does.
    pub(crate) fn checked(problem: &Problem, certificate: Certificate) -> Result<Self, Error> {
        let problem = problem.clone();
        Ok(match certificate {
            Certificate::Optimal { flow, duals } => {
                let totals = check::optimal(&problem, &flow, &duals, &Leeway::NONE)?;
                Self::Optimal(Optimum::new(problem, flow, duals, totals))
            }
            Certificate::Infeasible { nodes } => {
                let shortfall = check::infeasible(&problem, &nodes)?;
                Self::Infeasible(Infeasible { problem, nodes: node_set(nodes), shortfall })
            }
            Certificate::Unbounded { flow, arcs } => {
                let cycle_cost = check::unbounded(&problem, &flow, &arcs)?;
                let arcs = arcs.into_iter().map(ArcId).collect();
                Self::Unbounded(Unbounded { problem, flow, arcs, cycle_cost })
            }
        })
    }
}

fn node_set(mut nodes: Vec<u32>) -> Vec<NodeId> {
    nodes.sort_unstable();
    nodes.dedup();
    nodes.into_iter().map(NodeId).collect()
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Optimal => "optimal",
            Self::Infeasible => "infeasible",
            Self::Unbounded => "unbounded",
            Self::Stopped => "stopped",
        })
    }
}
