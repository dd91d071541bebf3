//! Settings and counters of the guarded projection.

use elec_heavy_hitter::Interrupt;

use crate::Report;
use crate::error::{Error, require};
use crate::lapsolve::{Backend, Seed};

/// The most sampled rungs: the last would take a million times the walks of the first.
const MAX_SAMPLED_RUNGS: usize = 11;

/// The ladder, and what to spend on it. Sizes are relative to `‖v‖₂`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The Locator's `ε`. A build makes about `130/ε²` Laplacian solves, or one for each edge if
    /// that is fewer. Default: 0.1.
    pub locator_threshold: f64,
    /// The error that rung 0 declares. Each finer rung declares half as much, and takes four times
    /// the walks. It is a claim, which [`Projection::audit`](super::Projection::audit) can check: the
    /// real error is proportional to the change in `Pv` since the last build. Default: 0.002.
    pub evaluator_error: f64,
    /// The number of Evaluators. An exact solve is one more rung, the last. Default: 2.
    pub sampled_rungs: usize,
    /// Walks from each edge, for rung 0 and for the Locator. Default: 1,024.
    pub walks_per_edge: usize,
    /// Another number for the Locator, which can bear a far larger error. Default: `None`.
    pub locator_walks_per_edge: Option<usize>,
    /// `β`: the chance that each end of each edge is a terminal from the start. Default: 0.1.
    pub terminal_share: f64,
    /// The share of the edges that a structure lets be changed or evaluated before it rebuilds.
    /// Default: 0.1.
    pub change_budget: f64,
    /// The most bytes for the Locator's sketch, and as many again for each structure's walks.
    /// Default: 8 GiB.
    pub memory_budget: u64,
    /// The firewall's own settings. Its seed decides the walks and the sketch too.
    pub firewall: crate::Options,
    /// Stops a build early; see [`Error::is_interrupted`].
    pub interrupt: Interrupt,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            locator_threshold: 0.1,
            evaluator_error: 0.002,
            sampled_rungs: 2,
            walks_per_edge: 1024,
            locator_walks_per_edge: None,
            terminal_share: 0.1,
            change_budget: 0.1,
            memory_budget: elec_heavy_hitter::Options::default().memory_budget,
            firewall: crate::Options::default(),
            interrupt: Interrupt::default(),
        }
    }
}

impl Options {
    pub(super) fn check(&self) -> Result<(), Error> {
        let rungs = self.sampled_rungs;
        require(rungs <= MAX_SAMPLED_RUNGS, "sampled_rungs", rungs as f64, "at most 11")?;
        let sizes = [
            ("locator_threshold", self.locator_threshold),
            ("evaluator_error", self.evaluator_error),
        ];
        sizes.into_iter().try_for_each(|(name, size)| {
            require((1e-6..=1.0).contains(&size), name, size, "from 1e-6 to 1")
        })
    }

    pub(super) fn declared_error(&self, rung: usize) -> f64 {
        self.evaluator_error / f64::from(1u32 << rung)
    }

    pub(super) fn locator(&self, seed: Seed) -> elec_heavy_hitter::Options {
        let mut options =
            elec_heavy_hitter::Options::default().with_seed(seed).with_backend(Backend::Sampled);
        options.interrupt = self.interrupt.clone();
        options.epsilon = self.locator_threshold;
        options.terminal_share = self.terminal_share;
        options.change_budget = self.change_budget;
        options.memory_budget = self.memory_budget;
        options.walks_per_edge = self.locator_walks_per_edge.or(Some(self.walks_per_edge));
        options
    }

    pub(super) fn evaluator(&self, rung: usize, seed: Seed) -> elec_heavy_hitter::Options {
        let mut options = self.locator(seed).with_epsilon(self.declared_error(rung).max(1e-6));
        options.walks_per_edge = Some(self.walks_per_edge.saturating_mul(1 << (2 * rung)));
        options
    }
}

/// The work that a [`Projection`](super::Projection) has done.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Stats {
    /// Queries, calls to each rung, and violations.
    pub firewall: Report,
    /// Builds of the Locator and of each Evaluator, the first ones included.
    pub builds: u64,
    /// Laplacian solves on the whole graph: by builds, and by the exact rung.
    pub graph_solves: u64,
    /// Laplacian solves on Schur complements.
    pub schur_solves: u64,
    /// Steps of random walks.
    pub walk_steps: u64,
    /// Rises of the Morris counters of those walks.
    pub counter_rises: u64,
    /// Expanders that builds have thinned out of dense Schur complements.
    pub expanders: u64,
    /// The rows of the Locator's sketch: as many as there are edges if it is the identity.
    pub sketch_rows: usize,
    /// Edges that the Locator read from its sketch, since no update had marked them.
    pub recovered_edges: u64,
    /// The share of the vertices that were the Locator's terminals, averaged over the queries.
    pub terminal_share: f64,
}

impl Stats {
    pub(super) fn add(&mut self, part: elec_heavy_hitter::Stats) {
        self.builds += part.builds;
        self.graph_solves += part.graph_solves;
        self.schur_solves += part.schur_solves;
        self.walk_steps += part.walk_steps;
        self.counter_rises += part.counter_rises;
        self.expanders += part.expanders;
        self.sketch_rows = self.sketch_rows.max(part.sketch_rows);
        self.recovered_edges += part.recovered_edges;
    }
}
