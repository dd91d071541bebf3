//! The four ways in which a solve can end.

use std::fmt;

use super::{Infeasible, Optimum, Stopped, Unbounded};
use crate::check::{self, Certificate, Tolerance};
use crate::error::Error;
use crate::ids::{ArcId, NodeId, node_set};
use crate::model::{Flow, Problem};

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
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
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

    /// The nodes whose own capacity is part of the border of that set.
    pub(crate) fn bottlenecks(&self) -> &[NodeId] {
        match self {
            Self::Optimal(optimum) => optimum.bottlenecks(),
            Self::Infeasible(infeasible) => infeasible.bottlenecks(),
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
                let totals = check::optimal(&problem, &flow, &duals, &Tolerance::NONE)?;
                Self::Optimal(Optimum::new(problem, flow, duals, totals))
            }
            Certificate::Infeasible { nodes } => {
                let shortfall = check::infeasible(&problem, &nodes)?;
                let (nodes, bottlenecks) = (node_set(nodes), Vec::new());
                Self::Infeasible(Infeasible {
                    problem,
                    nodes,
                    shortfall,
                    bottlenecks,
                    amount_is_too_large: None,
                })
            }
            Certificate::Unbounded { flow, arcs } => {
                let cycle_cost = check::unbounded(&problem, &flow, &arcs)?;
                let arcs: Vec<_> = arcs.into_iter().map(ArcId).collect();
                let heads = arcs.iter().map(|&arc| problem.ends(arc).1);
                let route =
                    arcs.first().map(|&arc| problem.ends(arc).0).into_iter().chain(heads).collect();
                Self::Unbounded(Unbounded { problem, flow, arcs, route, cycle_cost })
            }
        })
    }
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
