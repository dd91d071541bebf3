//! What a solve says about itself, while it runs and afterwards.

use std::time::Duration;

use crate::method::Method;

/// How an answer was found.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Report {
    /// The method that ran; never [`Method::Auto`].
    pub method: Method,
    /// Why [`Method::Auto`] chose it. `None` if the method was named.
    #[cfg_attr(feature = "serde", serde(default, skip_serializing_if = "Option::is_none"))]
    pub reason: Option<String>,
    /// Set if the method gave up and another completed the solve.
    #[cfg_attr(feature = "serde", serde(default, skip_serializing_if = "Option::is_none"))]
    pub takeover: Option<Takeover>,
    /// Counts and times.
    pub stats: Stats,
}

/// A method gave up, and another completed the solve.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Takeover {
    /// The method that completed the solve.
    pub by: Method,
    /// Why the first gave up.
    pub reason: String,
}

/// Counts and times of a solve. A figure that does not apply to the method is `None`.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default))]
#[non_exhaustive]
pub struct Stats {
    /// The method's own steps: interior point iterations, simplex pivots, scaling phases,
    /// relabels or augmentations.
    pub iterations: u64,
    /// The interior point method's own duality gap when it handed over to the exact finish.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub gap_before_finish: Option<f64>,
    /// The time from the method's last iterate to the exact answer.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub finish_seconds: Option<f64>,
    /// The simplex pivots that the exact finish needed: 0 if the rounded potentials were optimal.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub finish_pivots: Option<u64>,
    /// The further solves that it took to make an answer exact, where the numbers are too long for
    /// 64 bits or a matrix is priced a part at a time. The other figures are those of the first.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub refinements: Option<u64>,
    /// Steps of conjugate gradients, over all Laplacian solves.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub solver_steps: Option<u64>,
    /// Nonzero estimates that came out of the firewall of [`Method::Dynamic`].
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub heavy_edges: Option<u64>,
    /// Phases of the paper's path following.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub phases: Option<u64>,
    /// Phases that were run again after leaving the central path.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub retries: Option<u64>,
    /// Rebuilds of the dynamic data structures.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub rebuilds: Option<u64>,
    /// Laplacian solves made by the paper's methods.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub laplacian_solves: Option<u64>,
    /// Steps of random walks.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub walk_steps: Option<u64>,
    /// Firewall answers that missed their promised accuracy.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub firewall_violations: Option<u64>,
    /// The share of the nodes that were terminals of the Schur complement.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub terminal_share: Option<f64>,
    /// Calls to each rung of the firewall: the coarsest first, the exact one last.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub rung_calls: Option<Vec<u64>>,
    /// Changes to single arcs of the rough iterate, over all steps.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub refreshes: Option<u64>,
    /// Queries to the Locator, each through the firewall.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub locates: Option<u64>,
    /// The rows of the Locator's sketch.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub sketch_rows: Option<u64>,
    /// Arcs that the Locator listed from its sketch, as no step had changed them.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub recovered_edges: Option<u64>,
    /// Solves for the potentials on the terminals of a Schur complement.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub potential_solves: Option<u64>,
    /// Rises of the Morris counters that measure the random walks.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub counter_rises: Option<u64>,
    /// Expanders that the sparsifier has thinned out of dense Schur complements.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub expanders: Option<u64>,
}

/// A running solve, as seen by [`Options::on_progress`](crate::Options::on_progress).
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
