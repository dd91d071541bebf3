//! What can go wrong in the robust method and in general linear programs.

use crate::{Breakdown, ProgramError, dp_firewall, lapsolve};

/// Bad input, or a failure of the linear algebra beneath a method.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A malformed program, or a vector that does not fit it.
    #[error(transparent)]
    Program(#[from] ProgramError),
    /// A constraint matrix with an entry that is infinite or NaN.
    #[error("constraint {constraint} has coefficient {value} on variable {variable}")]
    BadCoefficient {
        /// The entry's row.
        constraint: usize,
        /// The entry's column.
        variable: usize,
        /// The entry.
        value: f64,
    },
    /// A parameter outside its range.
    #[error("{name} is {value}; it must be {expected}")]
    BadParameter {
        /// The parameter.
        name: &'static str,
        /// Its value.
        value: f64,
        /// What is allowed.
        expected: &'static str,
    },
    /// A starting point that is further from the path than the parameters allow.
    #[error("the starting point is not centred to within the centrality limit")]
    NotCentred,
    /// A maintainer that was used before it was initialized.
    #[error("the maintainer has not been initialized")]
    Uninitialized,
    /// The normal equations failed.
    #[error(transparent)]
    Breakdown(#[from] Breakdown),
    /// A graph or a Laplacian solve failed.
    #[error(transparent)]
    Laplacian(#[from] lapsolve::Error),
    /// The firewall, or a structure behind it, failed.
    #[error(transparent)]
    Firewall(#[from] dp_firewall::Error),
}

pub(crate) fn check_length(name: &'static str, found: usize, expected: usize) -> Result<(), Error> {
    if found != expected {
        return Err(ProgramError::WrongLength { name, expected, found }.into());
    }
    Ok(())
}
