//! What can go wrong.

use crate::lapsolve::{self, EdgeId, VertexId};

/// Misuse, or a request that is too large. The structure is as it was before the call.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A bad id, conductance, parameter or vector, or a solve that failed.
    #[error(transparent)]
    Laplacian(#[from] lapsolve::Error),
    /// A graph that cannot be walked.
    #[error(transparent)]
    Walk(#[from] morris_walk::Error),
    /// An update of an edge with an end that is not a terminal.
    #[error("edge {edge} cannot be updated: its end {vertex} is not a terminal")]
    NotTerminal {
        /// The edge.
        edge: EdgeId,
        /// The end to add first.
        vertex: VertexId,
    },
    /// A removal of more conductance than was inserted.
    #[error("no edge of conductance {conductance} joins vertices {} and {}", .ends[0], .ends[1])]
    NotInserted {
        /// The vertices.
        ends: [VertexId; 2],
        /// The conductance to remove.
        conductance: f64,
    },
    /// Parameters that need more memory than [`Options::memory_budget`](crate::Options).
    #[error(
        "the walks need about {needed} bytes, over the budget of {budget}; \
         raise epsilon, beta or the budget"
    )]
    OverBudget {
        /// The estimate.
        needed: u64,
        /// The budget.
        budget: u64,
    },
    /// Parameters that need more walks than have 32-bit numbers.
    #[error("{walks} walks are needed, but at most 2^32 fit; raise epsilon")]
    TooManyWalks {
        /// The number needed.
        walks: u64,
    },
}

/// An error that names a parameter, unless it `is_valid`.
pub(crate) fn require(
    is_valid: bool,
    name: &'static str,
    value: f64,
    expected: &'static str,
) -> Result<(), Error> {
    if is_valid {
        Ok(())
    } else {
        Err(lapsolve::Error::BadParameter { name, value, expected }.into())
    }
}

pub(crate) fn check_epsilon(epsilon: f64) -> Result<(), Error> {
    require(epsilon > 0.0 && epsilon < 1.0, "epsilon", epsilon, "above 0 and below 1")
}
