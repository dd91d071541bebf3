//! General linear programs: `min cᵀx` subject to `Ax = d` and `l ≤ x ≤ u`, for any sparse `A = Bᵀ`.
//!
//! [`solve`] runs either method on [`SparseEquations`], and checks what comes back. If that is not
//! an optimum, it minimizes the violation of the constraints instead, which yields a certificate if
//! the program is infeasible.
//!
//! ```
//! use robust_ipm::linear::{self, Options, Status};
//! use robust_ipm::{Program, sprs::CsMat};
//!
//! // x₀ + 2x₁ = 30 cannot be met in the box [0, 5]².
//! let constraints = CsMat::new((1, 2), vec![0, 2], vec![0, 1], vec![1.0, 2.0]);
//! let program = Program::new(vec![1.0, 1.0], vec![30.0], vec![0.0; 2], vec![5.0; 2])?;
//! let solution = linear::solve(constraints.view(), &program, &Options::default(), || false)?;
//! assert!(matches!(solution.status, Status::Infeasible { .. }));
//! # Ok::<(), robust_ipm::Error>(())
//! ```

mod cholesky;
mod equations;
mod search;
mod system;

use sprs::CsMatView;

use crate::robust::Parameters;
use crate::{Error, Program};
pub use equations::SparseEquations;
use search::Search;
use system::System;

/// A way to follow the central path.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Method {
    /// [`long_step`](crate::long_step): the fast one.
    #[default]
    LongStep,
    /// [`robust`](crate::robust), with the exact maintainer.
    Robust,
}

/// The settings of [`solve`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default))]
#[non_exhaustive]
pub struct Options {
    /// Default: [`Method::LongStep`].
    pub method: Method,
    /// What [`Status::Optimal`] promises. The duality gap is at most this times `max(1, |cᵀx|)`.
    /// Each constraint, scaled to a largest coefficient near 1, is met to this times
    /// `max(1, ‖x‖∞, ‖d‖∞)`. Default: 10⁻⁷.
    pub tolerance: f64,
    /// Constants for the robust method in place of [`Parameters::practical`], but for their gaps.
    pub parameters: Option<Parameters>,
}

impl Default for Options {
    fn default() -> Self {
        Self { method: Method::default(), tolerance: 1e-7, parameters: None }
    }
}

impl Options {
    /// These options with another method.
    #[must_use]
    pub fn with_method(self, method: Method) -> Self {
        Self { method, ..self }
    }
}

/// What [`solve`] found.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// The answer.
    pub status: Status,
    /// The iterations or steps of the method, over all its runs.
    pub iterations: u64,
}

/// The answer to a linear program.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Status {
    /// Optimal to within [`Options::tolerance`].
    #[non_exhaustive]
    Optimal {
        /// The variables, within their bounds.
        x: Vec<f64>,
        /// The multipliers of the constraints. The reduced costs are `c − Aᵀy`.
        y: Vec<f64>,
        /// `cᵀx`.
        objective: f64,
    },
    /// No point of the box meets the constraints.
    #[non_exhaustive]
    Infeasible {
        /// A vector `y` with `dᵀy > yᵀAx` for every `x` in the box.
        certificate: Vec<f64>,
    },
    /// The stop hook ended the search.
    Stopped,
    /// Neither an optimum nor a certificate could be found in `f64`. A looser tolerance, or better
    /// scaled variables, may help.
    Stalled,
}

/// Solves a linear program. `constraints` has a row for each demand and a column for each variable,
/// and may have any rank. `should_stop` is called at each iteration.
pub fn solve(
    constraints: CsMatView<'_, f64>,
    program: &Program,
    options: &Options,
    mut should_stop: impl FnMut() -> bool,
) -> Result<Solution, Error> {
    let value = options.tolerance;
    if !(value > 0.0 && value < 1.0) {
        let expected = "strictly between 0 and 1";
        return Err(Error::BadParameter { name: "tolerance", value, expected });
    }
    Search::new(&System::new(constraints, program)?, options, &mut should_stop).solve()
}
