//! What can go wrong.

use crate::OracleError;

/// Bad input, or a structure behind the firewall that broke its promise. Rungs count from 0, the
/// coarsest.
#[derive(Debug, thiserror::Error)]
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
    /// Two neighbouring rungs that are further apart than their declared errors allow.
    #[error(
        "rungs {rung} and {} differ by {distance:e}, but their declared errors add up to \
         {declared:e}: one of them is less accurate than it claims",
        rung + 1
    )]
    BoundExceeded {
        /// The coarser of the two.
        rung: usize,
        /// The Euclidean distance between their answers.
        distance: f64,
        /// The sum of their error bounds.
        declared: f64,
    },
    /// An answer with too few or too many entries.
    #[error("rung {rung} returned {found} estimates for {expected} indices")]
    WrongLength {
        /// The rung.
        rung: usize,
        /// The number of indices.
        expected: usize,
        /// The number of estimates.
        found: usize,
    },
    /// An estimate that is infinite or NaN.
    #[error("rung {rung} estimated entry {index} as {value}; estimates must be finite")]
    NotFinite {
        /// The rung.
        rung: usize,
        /// The entry.
        index: usize,
        /// The estimate.
        value: f64,
    },
    /// A located index outside the vector.
    #[error("the locator listed entry {index}, but the vector has {dimension} entries")]
    NoSuchEntry {
        /// The index.
        index: usize,
        /// The vector's length.
        dimension: usize,
    },
    /// The locator's own error.
    #[error("the locator failed: {0}")]
    Locator(OracleError),
    /// An evaluator's own error.
    #[error("rung {rung} failed: {cause}")]
    Evaluator {
        /// The rung.
        rung: usize,
        /// Its error.
        cause: OracleError,
    },
    /// Bad input to the [`electrical`](crate::electrical) structures.
    #[error(transparent)]
    Electrical(#[from] elec_heavy_hitter::Error),
}

impl Error {
    /// Whether an [`Interrupt`](elec_heavy_hitter::Interrupt) caused this, in whichever structure.
    pub fn is_interrupted(&self) -> bool {
        let cause = match self {
            Self::Electrical(cause) => Some(cause),
            Self::Locator(cause) | Self::Evaluator { cause, .. } => cause.downcast_ref(),
            _ => None,
        };
        matches!(cause, Some(elec_heavy_hitter::Error::Interrupted))
    }
}

/// An error unless the parameter is `valid`.
pub(crate) fn require(
    valid: bool,
    name: &'static str,
    value: f64,
    expected: &'static str,
) -> Result<(), Error> {
    if valid { Ok(()) } else { Err(Error::BadParameter { name, value, expected }) }
}
