//! How a Schur complement is computed.

use crate::Seed;

/// How a [`SchurComplement`](super::SchurComplement) is computed. The default is exact and complete.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default))]
#[non_exhaustive]
pub struct SchurOptions {
    /// Samples the cliques, for a result within `1 ± ε` that stays sparse. `None` is exact.
    pub epsilon: Option<f64>,
    /// Stops before the graph goes dense: once every vertex left has more neighbours than this,
    /// they are all kept beside the terminals. `None` eliminates them all.
    pub max_degree: Option<usize>,
    /// Decides the sampling.
    pub seed: Seed,
}

impl SchurOptions {
    /// These options, sampling to within `1 ± epsilon`.
    #[must_use]
    pub fn with_sampling(self, epsilon: f64, seed: Seed) -> Self {
        Self { epsilon: Some(epsilon), seed, ..self }
    }

    /// These options, eliminating no vertex with more than `max_degree` neighbours.
    #[must_use]
    pub fn with_max_degree(self, max_degree: usize) -> Self {
        Self { max_degree: Some(max_degree), ..self }
    }
}
