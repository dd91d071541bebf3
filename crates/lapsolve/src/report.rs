//! What a solve achieved.

use std::fmt;

use crate::Backend;

/// A solution of `Ax = b`, with its report.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Solution {
    /// The vector `x`. It has mean zero on each component that is not grounded.
    pub potentials: Vec<f64>,
    /// How good it is.
    pub report: Report,
}

/// How a solve went. The errors are recomputed from the returned vector, not carried along.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Report {
    /// Why the solve ended.
    pub stop: Stop,
    /// Steps of conjugate gradients.
    pub iterations: usize,
    /// `‖b − Ax‖₂ / ‖b‖₂`, for `b` projected onto the range of `A`.
    pub residual: f64,
    /// `‖b − Ax‖∞ / (‖A‖∞‖x‖∞ + ‖b‖∞)`. Near 10⁻¹⁶, no `f64` vector does much better.
    pub backward_error: f64,
    /// The share of `‖b‖₂` that the projection took away, because `b` did not sum to zero on
    /// some component without a ground. Above rounding level, `Ax = b` has no solution, and `x`
    /// is the least-squares one.
    pub imbalance: f64,
    /// The samples per edge in the factor: 1, or more once it has been redone with split edges.
    /// It is 0 if the matrix's diagonal was preconditioner enough, or the factor is exact.
    pub samples: usize,
    /// Whether the factor was exact or sampled.
    #[cfg_attr(feature = "serde", serde(default))]
    pub backend: Backend,
}

/// Why a solve ended.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Stop {
    /// The tolerance was met.
    #[default]
    Converged,
    /// The error stopped falling: `f64` cannot hold a much better answer. That is a success if the
    /// backward error is at rounding level, and the tolerance is met in [`Norm::Energy`](crate::Norm).
    Precision,
    /// [`Options::max_iterations`](crate::Options::max_iterations) ran out.
    IterationLimit,
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { iterations, residual, backward_error, .. } = self;
        let stop = match self.stop {
            Stop::Converged => "converged",
            Stop::Precision => "reached the limit of f64 precision",
            Stop::IterationLimit => "reached the iteration limit",
        };
        match self.backend {
            Backend::Exact => write!(f, "{stop} on an exact factor, ")?,
            _ => write!(f, "{stop} after {iterations} iterations, ")?,
        }
        write!(f, "with residual {residual:.1e} and backward error {backward_error:.1e}")
    }
}
