//! What can go wrong.

use crate::lapsolve::{self, VertexId};

/// Bad input, or a failure in a lower tier. A refused update changes nothing.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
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
    /// A vector of the wrong length.
    #[error("{name}: expected {expected} entries, found {found}")]
    WrongLength {
        /// The argument.
        name: &'static str,
        /// The length it needs.
        expected: usize,
        /// The length it has.
        found: usize,
    },
    /// An entry that is infinite or NaN.
    #[error("{name}: entry {index} is {value}; it must be finite")]
    NotFinite {
        /// The argument.
        name: &'static str,
        /// The entry's position.
        index: usize,
        /// The entry.
        value: f64,
    },
    /// An index outside the sketched vector.
    #[error("there is no entry {index}: the vector has {len}")]
    NoSuchEntry {
        /// The index.
        index: usize,
        /// The vector's length.
        len: usize,
    },
    /// Demands that no flow can meet, such as those of an island left by a failed line.
    #[error("the demands of the part connected to vertex {vertex} add up to {excess}, not to zero")]
    Unbalanced {
        /// The lowest vertex of the connected component.
        vertex: VertexId,
        /// The sum of its demands.
        excess: f64,
    },
    /// A sketch that would not fit in [`Options::memory_budget`](crate::Options::memory_budget).
    #[error("the sketch needs {needed} bytes, over the budget of {budget}: raise it, or epsilon")]
    OverBudget {
        /// The bytes it would take.
        needed: u64,
        /// The bytes allowed.
        budget: u64,
    },
    /// A build that [`Options::interrupt`](crate::Options::interrupt) stopped.
    #[error("the build was interrupted")]
    Interrupted,
    /// A bad edge or conductance, or a solve that failed.
    #[error(transparent)]
    Laplacian(#[from] lapsolve::Error),
    /// A failure of the dynamic Schur complement.
    #[error(transparent)]
    Schur(#[from] dyn_schur::Error),
}

impl Error {
    pub(crate) fn bad_parameter(name: &'static str, value: f64, expected: &'static str) -> Self {
        Self::BadParameter { name, value, expected }
    }
}

pub(crate) fn check_fraction(name: &'static str, value: f64) -> Result<(), Error> {
    if (1e-6..=1.0).contains(&value) {
        return Ok(());
    }
    Err(Error::bad_parameter(name, value, "from 1e-6 to 1"))
}

pub(crate) fn check_length(name: &'static str, found: usize, expected: usize) -> Result<(), Error> {
    if found == expected { Ok(()) } else { Err(Error::WrongLength { name, expected, found }) }
}

pub(crate) fn check_finite(name: &'static str, index: usize, value: f64) -> Result<(), Error> {
    if value.is_finite() { Ok(()) } else { Err(Error::NotFinite { name, index, value }) }
}

pub(crate) fn check_vector(name: &'static str, values: &[f64], length: usize) -> Result<(), Error> {
    check_length(name, values.len(), length)?;
    values.iter().enumerate().try_for_each(|(index, &value)| check_finite(name, index, value))
}
