//! How to walk.

use crate::MorrisCounter;
use crate::error::{Error, check_fraction};

/// A way to simulate the walk. All visit vertices in an order with the same distribution.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Steps directly, with exact lengths, and changes to shortcuts while it is trapped.
    #[default]
    Adaptive,
    /// Takes every step, and adds up exact lengths.
    Plain,
    /// The paper's `ConceptualMorrisWalk`: takes every step, and feeds a Morris counter.
    Conceptual,
    /// The paper's `MorrisWalk`: one linear solve for each new vertex and each rise of the counter.
    Fast,
}

/// Settings of a [`Walker`](crate::Walker).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// Default: [`Method::Adaptive`].
    pub method: Method,
    /// Lengths are within `1 ± ε`, but for a chance of `n⁻³` each. Default: 0.25.
    pub epsilon: f64,
    /// The counter's growth `a`, in place of the paper's `ε² / (8 ln n³)`. Lengths stay unbiased,
    /// with a relative standard deviation below `√(a/2)`; a trap costs `O(1/a)` shortcuts.
    pub growth: Option<f64>,
    /// The most steps of a plain or conceptual walk, which may never leave a trap. Default: 10⁹.
    pub max_steps: u64,
}

impl Default for Options {
    fn default() -> Self {
        Self { method: Method::Adaptive, epsilon: 0.25, growth: None, max_steps: 1_000_000_000 }
    }
}

impl Options {
    /// These options with another method.
    #[must_use]
    pub fn with_method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// These options with another accuracy.
    #[must_use]
    pub fn with_epsilon(self, epsilon: f64) -> Self {
        Self { epsilon, ..self }
    }

    /// These options with the counter's growth given outright.
    #[must_use]
    pub fn with_growth(self, growth: f64) -> Self {
        Self { growth: Some(growth), ..self }
    }

    /// These options with another step limit.
    #[must_use]
    pub fn with_max_steps(self, max_steps: u64) -> Self {
        Self { max_steps, ..self }
    }

    pub(crate) fn counter(&self, vertex_count: usize) -> Result<MorrisCounter, Error> {
        check_fraction("epsilon", self.epsilon)?;
        match self.growth {
            Some(growth) => MorrisCounter::with_growth(growth),
            None => MorrisCounter::new(self.epsilon, (vertex_count.max(2) as f64).powi(-3)),
        }
    }
}
