//! The answer to a general linear program.

/// What [`solve`](super::solve) found.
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
    /// Optimal to within [`Options::tolerance`](super::Options::tolerance).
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
