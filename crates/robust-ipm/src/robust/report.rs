//! What a run of the robust method says about itself.

use super::Point;

/// The end of a run.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// Why it ended.
    pub status: Status,
    /// The last centred point.
    pub point: Point,
    /// The counts, and that point's gap.
    pub report: Report,
}

/// Why a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Status {
    /// The duality gap has reached its goal.
    Converged,
    /// The callback or a stop hook ended it.
    Stopped,
    /// Even the shortest steps lose centrality: as a rule, `f64` cannot follow the path further.
    Stalled,
}

/// The counts of a run.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Report {
    /// Steps, with those that were undone.
    pub steps: u64,
    /// Phases that ended centred.
    pub phases: u64,
    /// Phases that lost centrality, and were undone.
    pub retries: u64,
    /// How often the maintainer was initialized.
    pub initializations: u64,
    /// Changes to coordinates of `(x̄, s̄)` between initializations.
    pub refreshes: u64,
    /// Solves by the [`Projector`](super::Projector), up to the end of the last phase.
    pub solves: u64,
    /// The duality gap of the last centred point.
    pub gap: f64,
}

/// A run, as its callback sees it before each step.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress<'a> {
    /// The last centred point. It changes once a phase.
    pub point: &'a Point,
    /// The counts so far.
    pub report: &'a Report,
}
