//! Settings of the firewall.

use crate::error::{Error, require};
use crate::lapsolve::Seed;

/// How much noise to trade for how many calls to the finer rungs.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The paper's `α` between the two coarsest rungs; it halves with each finer pair. Rung `i ≥ 1`
    /// is asked in at most `3α/2ⁱ` of the queries, and the noise grows like `1/α`. From 0.001 to 4.
    /// Default: 0.5.
    pub escalation: f64,
    /// `δ`: the most by which one query's distribution differs from the ideal one, in total
    /// variation, and the chance that it breaks its error bound. Default: 10⁻⁶.
    pub failure_probability: f64,
    /// What to do on seeing a rung exceed its declared error. Default: [`OnViolation::Fail`].
    pub on_violation: OnViolation,
    /// Decides the noise. The caller's choices must not depend on it.
    pub seed: Seed,
}

/// The response to two rungs that differ by more than their declared errors.
///
/// Only a query that escalates compares two rungs, so most violations go unseen: one that is seen
/// stands for several.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum OnViolation {
    /// Count it, and return [`Error::BoundExceeded`].
    #[default]
    Fail,
    /// Count it in [`Report::violations`](crate::Report::violations), and answer from the finer rung.
    Count,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            escalation: 0.5,
            failure_probability: 1e-6,
            on_violation: OnViolation::Fail,
            seed: Seed::default(),
        }
    }
}

impl Options {
    /// These options with another seed.
    #[must_use]
    pub fn with_seed(self, seed: Seed) -> Self {
        Self { seed, ..self }
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        let (alpha, delta) = (self.escalation, self.failure_probability);
        require((1e-3..=4.0).contains(&alpha), "escalation", alpha, "from 0.001 to 4")?;
        require((1e-100..1.0).contains(&delta), "failure_probability", delta, "in [1e-100, 1)")
    }
}
