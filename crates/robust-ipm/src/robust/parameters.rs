//! The constants of the robust method.

use crate::Error;

/// The constants of the robust method. They depend on the number of variables, `m`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Parameters {
    /// `λ`: how sharply the potential singles out the worst coordinates.
    pub sharpness: f64,
    /// `α`: the most that one step moves `γ`, in the ℓ₂ norm.
    pub step_length: f64,
    /// The share by which each step shrinks `μ`.
    pub shrink: f64,
    /// `k`: the steps in a phase.
    pub phase_length: usize,
    /// `s` is rescaled to the current `μ`, and the maintainer initialized anew, at the first phase
    /// at which `μ` is this share below `μ̄`.
    pub rescale_at: f64,
    /// A coordinate of `(x̄, s̄)` is refreshed once it has moved this far, in the local norm.
    pub refresh_at: f64,
    /// A phase that ends with some `|γᵢ|` above this is undone, and retried with shorter steps.
    pub centrality_limit: f64,
    /// The largest `|γᵢ|` of a starting point built here.
    pub start_centrality: f64,
    /// A retry multiplies the pace by this. The pace starts at 1, and scales `shrink` and
    /// `rescale_at`. Its square root scales `step_length`, so that slower steps also centre better.
    pub backoff: f64,
    /// A good phase that lowers `μ̄` multiplies the pace by this, up to 1.
    pub recovery: f64,
    /// The run has stalled once the pace is below this.
    pub slowest_pace: f64,
    /// The relative accuracy of projections.
    pub solve_tolerance: f64,
    /// The run has converged at a duality gap of this plus `relative_gap · |cᵀx|`.
    pub absolute_gap: f64,
    /// See `absolute_gap`.
    pub relative_gap: f64,
}

impl Parameters {
    /// The printed constants. They suit tests of the lemmas: at 2,000 variables, they take 10¹¹
    /// steps to shrink `μ` by a factor `e`.
    pub fn paper(variables: usize) -> Self {
        let m = variables.max(1) as f64;
        let sharpness = 128.0 * (16.0 * m).ln();
        let step_length = 1.0 / (32_768.0 * sharpness);
        Self {
            sharpness,
            step_length,
            shrink: step_length / (64.0 * m.sqrt()),
            phase_length: m.powf(1.0 / 58.0).round() as usize,
            rescale_at: step_length,
            refresh_at: step_length,
            centrality_limit: 1.0 / 64.0,
            start_centrality: 1.0 / 512.0,
            solve_tolerance: step_length / 100.0,
            ..Self::practical(variables)
        }
    }

    /// Measured constants for the [`ExactMaintainer`](super::ExactMaintainer): steps so long that
    /// each is a phase, and refreshes all of `(x̄, s̄)`.
    pub fn practical(variables: usize) -> Self {
        let root = (variables.max(1) as f64).sqrt();
        let sharpness = 2.0;
        Self {
            sharpness,
            // Near the path a step takes away a share αλ/√m of γ.
            step_length: root / sharpness,
            // A step takes at most ½ off each γᵢ, and a rescaling adds (1 + γᵢ)·shrink/(1 − shrink).
            // Beyond ¼ these cannot balance.
            shrink: 0.25,
            phase_length: 1,
            rescale_at: 0.0,
            refresh_at: 0.05,
            centrality_limit: 0.7,
            start_centrality: 0.1,
            backoff: 0.5,
            recovery: 1.1,
            slowest_pace: 1.0 / 256.0,
            solve_tolerance: 1e-3,
            absolute_gap: 1e-8,
            relative_gap: 1e-8,
        }
    }

    /// Measured constants for the [`DynamicMaintainer`](super::DynamicMaintainer): short steps, in
    /// phases so long that the run depends on its estimates.
    pub fn practical_dynamic(variables: usize) -> Self {
        let root = (variables.max(1) as f64).sqrt();
        let (sharpness, phase_length) = (1.0, (0.75 * root).round().max(8.0));
        Self {
            sharpness,
            // A phase takes away all but e^−3.6 of a small γ, and shrinks μ about threefold.
            step_length: 3.6 * root / (sharpness * phase_length),
            shrink: 1.05 / phase_length,
            phase_length: phase_length as usize,
            centrality_limit: 0.3,
            solve_tolerance: 1e-4,
            ..Self::practical(variables)
        }
    }

    /// Measured constants for the [`IncrementalMaintainer`](super::IncrementalMaintainer): a phase is
    /// one Newton step in short pieces, in which only the fastest coordinates are refreshed.
    pub fn practical_incremental(variables: usize) -> Self {
        let (root, dynamic) =
            ((variables.max(1) as f64).sqrt(), Self::practical_dynamic(variables));
        let (sharpness, steps) = (2.0, dynamic.phase_length as f64);
        Self {
            sharpness,
            step_length: 1.1 * root / (sharpness * steps),
            // A phase takes 31% off μ. Beyond a third, full Newton steps oscillate.
            shrink: 1.0 - 0.69f64.powf(steps.recip()),
            refresh_at: 0.2,
            centrality_limit: 0.5,
            ..dynamic
        }
    }

    pub(super) fn check(&self) -> Result<(), Error> {
        type Range = (&'static str, fn(f64) -> bool);
        let positive: Range = ("finite and positive", |x| x > 0.0 && x.is_finite());
        let not_negative: Range = ("finite and not negative", |x| x >= 0.0 && x.is_finite());
        let share: Range = ("strictly between 0 and 1", |x| x > 0.0 && x < 1.0);
        let below_one: Range = ("at least 0 and below 1", |x| (0.0..1.0).contains(&x));
        let from_one: Range = ("finite and at least 1", |x| x >= 1.0 && x.is_finite());
        let rules = [
            ("sharpness", self.sharpness, positive),
            ("step_length", self.step_length, positive),
            ("shrink", self.shrink, share),
            ("phase_length", self.phase_length as f64, from_one),
            ("rescale_at", self.rescale_at, below_one),
            ("refresh_at", self.refresh_at, below_one),
            ("centrality_limit", self.centrality_limit, share),
            ("start_centrality", self.start_centrality, share),
            ("backoff", self.backoff, share),
            ("recovery", self.recovery, from_one),
            ("slowest_pace", self.slowest_pace, share),
            ("solve_tolerance", self.solve_tolerance, share),
            ("absolute_gap", self.absolute_gap, positive),
            ("relative_gap", self.relative_gap, not_negative),
        ];
        match rules.into_iter().find(|(_, value, (_, allows))| !allows(*value)) {
            Some((name, value, (expected, _))) => {
                Err(Error::BadParameter { name, value, expected })
            }
            None => Ok(()),
        }
    }
}
