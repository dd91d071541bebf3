//! The result of a solve.

/// The potentials of the terminals under some currents.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Potentials {
    /// By terminal index, with mean zero on each component.
    pub values: Vec<f64>,
    /// The share of the currents, in 2-norm, that was dropped because they did not sum to zero on
    /// some component.
    pub imbalance: f64,
    /// Steps of conjugate gradients.
    pub iterations: usize,
}
