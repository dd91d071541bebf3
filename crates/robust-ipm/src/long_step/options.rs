//! The settings of the long-step method.

/// When the method stops.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default))]
#[non_exhaustive]
pub struct Options {
    /// The duality gap, relative to the objective, and the unmet demand, relative to the largest
    /// demand or variable, at which an iterate is optimal. Default: 10⁻⁸.
    pub tolerance: f64,
    /// The most iterations. Default: 200.
    pub max_iterations: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self { tolerance: 1e-8, max_iterations: 200 }
    }
}
