//! The constants of the dynamic Schur complement.

use crate::error::{Error, check_epsilon, require};
use crate::lapsolve::{Backend, Seed};

/// Settings of a [`DynamicSchur`](crate::DynamicSchur).
///
/// [`new`](Self::new) has constants chosen by measurement, and [`paper`](Self::paper) those of the
/// proofs.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The spectral accuracy `ε`.
    pub epsilon: f64,
    /// `β`: each end of each edge starts as a terminal with this probability. A walk meets about
    /// `1/β` edges, and the Schur complement has about `2βm` vertices. Default: 0.05.
    pub beta: f64,
    /// `ρ`, the samples of each edge. `None` takes `oversampling · ln(1000 n) / ε²`, or
    /// `oversampling · 10 / ε²` in a [`ResistanceOracle`](crate::ResistanceOracle).
    pub walks_per_edge: Option<usize>,
    /// The constant in `ρ`. Default: 1.
    pub oversampling: f64,
    /// How many of the edges at a vertex share one set of `ρ` walks from it. Default: 4.
    pub sharing: usize,
    /// Construction is refused if it would need more bytes than this. Default: 4 GiB.
    pub memory_budget: u64,
    /// Decides the terminals and the walks.
    pub seed: Seed,
    /// How a [`ResistanceOracle`](crate::ResistanceOracle) answers. The exact back end heeds only the
    /// memory budget. Default: [`Backend::Auto`].
    pub backend: Backend,
}

impl Options {
    /// Practical constants for accuracy `epsilon`.
    pub fn new(epsilon: f64) -> Self {
        Self {
            epsilon,
            beta: 0.05,
            walks_per_edge: None,
            oversampling: 1.0,
            sharing: 4,
            memory_budget: 4 << 30,
            seed: Seed::default(),
            backend: Backend::Auto,
        }
    }

    /// The paper's constants: over `1000 ln n / ε²` walks that no two edges share, and `β < ε²`.
    /// Only tiny graphs can afford them.
    pub fn paper(epsilon: f64) -> Self {
        let beta = epsilon * epsilon / 2.0;
        Self {
            beta,
            oversampling: 1000.0,
            sharing: 1,
            backend: Backend::Sampled,
            ..Self::new(epsilon)
        }
    }

    /// These options with another `β`, from 0 to 1.
    #[must_use]
    pub fn with_beta(self, beta: f64) -> Self {
        Self { beta, ..self }
    }

    /// These options with `ρ` given outright. The error falls as `1/√ρ`, whatever `ε` says.
    #[must_use]
    pub fn with_walks_per_edge(self, walks: usize) -> Self {
        Self { walks_per_edge: Some(walks), ..self }
    }

    /// These options with another memory budget, in bytes.
    #[must_use]
    pub fn with_memory_budget(self, memory_budget: u64) -> Self {
        Self { memory_budget, ..self }
    }

    /// These options with another seed.
    #[must_use]
    pub fn with_seed(self, seed: Seed) -> Self {
        Self { seed, ..self }
    }

    /// These options with another back end.
    #[must_use]
    pub fn with_backend(self, backend: Backend) -> Self {
        Self { backend, ..self }
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        check_epsilon(self.epsilon)?;
        require((0.0..=1.0).contains(&self.beta), "beta", self.beta, "between 0 and 1")?;
        let is_positive = self.oversampling > 0.0 && self.oversampling.is_finite();
        require(is_positive, "oversampling", self.oversampling, "finite and positive")?;
        require(self.walks_per_edge != Some(0), "walks_per_edge", 0.0, "at least 1")?;
        require(self.sharing > 0, "sharing", 0.0, "at least 1")
    }

    /// `ρ`. Small graphs count as 1,000 vertices, so that they too fail only rarely.
    pub(crate) fn samples(&self, vertex_count: usize) -> usize {
        self.samples_at((1000.0 * vertex_count.max(1000) as f64).ln())
    }

    /// `ρ`, where `log` stands for the logarithm in the union bound.
    pub(crate) fn samples_at(&self, log: f64) -> usize {
        let derived = (self.oversampling * log / (self.epsilon * self.epsilon)).ceil();
        self.walks_per_edge.unwrap_or(derived as usize)
    }
}
