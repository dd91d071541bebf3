//! What can go wrong.

use lapsolve::{EdgeId, VertexId};

/// Bad input, or a walk that ran out of steps.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A bad id, parameter or vector length.
    #[error(transparent)]
    Input(#[from] lapsolve::Error),
    /// A conductance or length so extreme that sums and products of them could leave `f64`.
    #[error("edge {edge} has {quantity} {value:e}; it must lie between 1e-100 and 1e100")]
    OutOfRange {
        /// The edge.
        edge: EdgeId,
        /// "conductance" or "length".
        quantity: &'static str,
        /// Its value.
        value: f64,
    },
    /// A walk without shortcuts that used up [`Options::max_steps`](crate::Options::max_steps).
    #[error("the walk is still at vertex {vertex} after {steps} steps; shortcuts would free it")]
    StepLimit {
        /// Where it was.
        vertex: VertexId,
        /// The steps it took.
        steps: u64,
    },
}

/// An error unless `0 < value < 1`.
pub(crate) fn check_fraction(name: &'static str, value: f64) -> Result<(), Error> {
    if value > 0.0 && value < 1.0 {
        return Ok(());
    }
    Err(lapsolve::Error::BadParameter { name, value, expected: "above 0 and below 1" }.into())
}
