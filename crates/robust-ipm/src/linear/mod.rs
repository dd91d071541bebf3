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
mod options;
mod search;
mod solution;
mod system;

use sprs::CsMatView;

use crate::{Error, Program};
pub use equations::SparseEquations;
pub use options::{Method, Options};
use search::Search;
pub use solution::{Solution, Status};
use system::System;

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
