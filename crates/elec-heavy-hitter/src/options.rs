//! Settings and counters, shared by all the structures.

use crate::Interrupt;
use crate::error::{Error, check_fraction};
use crate::lapsolve::{Backend, Seed};

/// The fewest marked edges between rebuilds, so that a small graph is not rebuilt at every change.
const MIN_BUDGET: usize = 64;

/// Accuracy, and what to spend on it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// `ε`: errors and thresholds, as a share of the vector's norm. An edge is heavy when it takes
    /// `ε²` of the energy. Default: 0.25.
    pub epsilon: f64,
    /// `β`: the chance that each end of each edge is a terminal from the start. More makes walks
    /// shorter and queries dearer. Default: 0.01.
    pub terminal_share: f64,
    /// Walks from each edge, in place of the number that `ε` calls for. Default: `None`.
    pub walks_per_edge: Option<usize>,
    /// The share of the edges (64 at least) that may be changed or evaluated before a rebuild.
    /// Default: 0.02.
    pub change_budget: f64,
    /// The most bytes for the sketch, and as many again for a set of walks. Default: 8 GiB.
    pub memory_budget: u64,
    /// Decides all sampling. The updates must not depend on it, nor on earlier answers.
    pub seed: Seed,
    /// Stops a build early.
    pub interrupt: Interrupt,
    /// How the answers are found. The exact back end heeds only `ε`, the memory budget and the
    /// interrupt. A [`Potential`](crate::Potential) is always sampled. Default: [`Backend::Auto`].
    pub backend: Backend,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            epsilon: 0.25,
            terminal_share: 0.01,
            walks_per_edge: None,
            change_budget: 0.02,
            memory_budget: 8 << 30,
            seed: Seed::default(),
            interrupt: Interrupt::default(),
            backend: Backend::Auto,
        }
    }
}

impl Options {
    /// These options with another `ε`.
    #[must_use]
    pub fn with_epsilon(self, epsilon: f64) -> Self {
        Self { epsilon, ..self }
    }

    /// These options with `ε` set so that an edge with this share of the energy is heavy.
    #[must_use]
    pub fn with_heavy_share(self, share: f64) -> Self {
        self.with_epsilon(share.sqrt())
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
        check_fraction("epsilon", self.epsilon)?;
        check_fraction("terminal_share", self.terminal_share)?;
        if self.walks_per_edge == Some(0) {
            return Err(Error::bad_parameter("walks_per_edge", 0.0, "at least 1"));
        }
        if !(0.0..).contains(&self.change_budget) {
            return Err(Error::bad_parameter("change_budget", self.change_budget, "at least 0"));
        }
        Ok(())
    }

    /// These options with the seed of one build.
    pub(crate) fn for_build(&self, build: u64) -> Self {
        self.clone().with_seed(self.seed.child(build))
    }

    /// The most marked edges in a graph of this size.
    pub(crate) fn mark_limit(&self, edge_count: usize) -> usize {
        ((self.change_budget * edge_count as f64).ceil() as usize).max(MIN_BUDGET)
    }
}

/// The work that a structure has done, and its size.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stats {
    /// Builds from the whole graph, the first included.
    pub builds: u64,
    /// Laplacian solves on the whole graph. With sampling, only builds make them.
    pub graph_solves: u64,
    /// Laplacian solves on the Schur complement.
    pub schur_solves: u64,
    /// Steps of random walks.
    pub walk_steps: u64,
    /// Rises of the Morris counters of those walks.
    pub counter_rises: u64,
    /// Expanders that builds have thinned out of dense Schur complements.
    pub expanders: u64,
    /// The rows of the latest sketch: as many as there are edges if it is the identity.
    pub sketch_rows: usize,
    /// Listed edges that were read from the sketch, since no update had marked them.
    pub recovered_edges: u64,
    /// The terminals, `|C|`, behind the latest answer.
    pub terminals: usize,
    /// The bytes of the factor, or of walks and sketch, in the latest build.
    pub bytes: u64,
    /// Whether the answers are exact or sampled.
    pub backend: Backend,
}
