//! The interface of the normal equations.

/// A constraint matrix `B`, with a row for each variable and a column for each constraint, and a
/// solver for its normal equations. Callers pass slices of the matching lengths.
pub trait NormalEquations: Sync {
    /// The rows of `B`, `m`.
    fn variable_count(&self) -> usize;

    /// The columns of `B`, `n`.
    fn constraint_count(&self) -> usize;

    /// Writes the entries `first..first + out.len()` of `By`. A method goes through its variables
    /// in pieces that stay in cache, on several threads.
    fn apply(&self, y: &[f64], first: usize, out: &mut [f64]);

    /// Writes `Bᵀx`.
    fn apply_transpose(&mut self, x: &[f64], out: &mut [f64]);

    /// Sets the diagonal of `W`, which is positive, and factors `BᵀWB`.
    fn set_weights(&mut self, weights: &[f64]) -> Result<(), Breakdown>;

    /// Overwrites `y` with a solution of `BᵀWB·y = rhs`, to a relative error of about `tolerance`
    /// in the norm of `BᵀWB`, or as near as it can get. Returns the steps of an iterative solver.
    fn solve(&mut self, rhs: &[f64], y: &mut [f64], tolerance: f64) -> Result<usize, Breakdown>;
}

/// The normal equations could not be factored or solved.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the normal equations broke down: {cause}")]
pub struct Breakdown {
    cause: String,
}

impl Breakdown {
    /// A breakdown for this reason.
    pub fn new(cause: impl std::fmt::Display) -> Self {
        Self { cause: cause.to_string() }
    }
}
