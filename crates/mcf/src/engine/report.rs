//! What a solve says about itself, while it runs and afterwards.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::Method;

/// How an answer was found.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report {
    /// The method that ran; never [`Method::Auto`].
    pub method: Method,
    /// Why [`Method::Auto`] chose it. `None` if the method was named.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// Set if the method gave up and another completed the solve.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub takeover: Option<Takeover>,
    /// Counts and times.
    pub stats: Stats,
}

/// A method gave up, and another completed the solve.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Takeover {
    /// The method that completed the solve.
    pub by: Method,
    /// Why the first gave up.
    pub reason: String,
}

/// Counts and times of a solve. A figure that does not apply to the method is `None`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Stats {
    /// The method's own steps: interior point iterations, simplex pivots, scaling or shortest path
    /// phases, or relabels.
    pub iterations: u64,
    /// The interior point method's own duality gap when it handed over to the exact finish.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub gap_before_finish: Option<f64>,
    /// The time from the interior point method's last iterate to the exact answer.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub finish_seconds: Option<f64>,
    /// How often the exact finish had to correct the rounded potentials.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub finish_phases: Option<u64>,
    /// Steps of conjugate gradients, over all Laplacian solves.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub solver_steps: Option<u64>,
    /// Nonzero estimates that came out of the firewall of [`Method::Dynamic`].
    #[serde(skip_serializing_if = "Option::is_none")]
    pub heavy_edges: Option<u64>,
}

/// A running solve, as seen by [`Options::on_progress`](super::Options::on_progress).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// The method at work.
    pub method: Method,
    /// Its steps so far, as in [`Stats::iterations`].
    pub iterations: u64,
    /// Its estimate of the duality gap, if it keeps one.
    pub gap: Option<f64>,
    /// The time since the solve began.
    pub elapsed: Duration,
}
