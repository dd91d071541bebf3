//! When a walk stops, and what it leaves behind.

use lapsolve::VertexId;

/// When a walk stops. Under any rule, it also stops once it has seen its whole component.
#[derive(Clone, Copy, Debug)]
pub struct StopRule<'a> {
    pub(crate) is_terminal: Option<&'a [bool]>,
    pub(crate) max_volume: usize,
}

impl<'a> StopRule<'a> {
    /// Stops on a vertex `v` with `is_terminal[v]`, the start included.
    pub fn at_terminals(is_terminal: &'a [bool]) -> Self {
        Self { is_terminal: Some(is_terminal), max_volume: usize::MAX }
    }

    /// The paper's rule: stops once the unweighted degrees of the visited vertices sum to more
    /// than `volume` (`L`). Edges of zero conductance do not count.
    pub fn after_volume(volume: usize) -> Self {
        Self { is_terminal: None, max_volume: volume }
    }

    /// This rule or [`after_volume`](Self::after_volume), whichever applies first.
    #[must_use]
    pub fn or_after_volume(self, volume: usize) -> Self {
        Self { max_volume: volume, ..self }
    }
}

/// Why a walk stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum End {
    /// Its last vertex is a terminal.
    Terminal,
    /// The visited vertices passed the volume limit.
    Volume,
    /// It has visited every vertex that it can reach.
    Covered,
}

/// A walk's first arrival at a vertex.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Visit {
    /// The vertex.
    pub vertex: VertexId,
    /// The length walked until then (`δ`), counting an edge each time it was crossed.
    pub length: f64,
}

/// A finished walk. It borrows the walker's buffer, so walking allocates nothing.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Walk<'a> {
    /// The distinct vertices in order of first visit, from the start at length 0.
    pub visits: &'a [Visit],
    /// Why it stopped.
    pub end: End,
    /// The edges it crossed one at a time.
    pub steps: u64,
    /// The exits it sampled from a shortcut graph.
    pub shortcuts: u64,
    /// Those of them at which the Morris counter rose.
    pub counter_rises: u64,
}

impl Walk<'_> {
    /// The visit at which it stopped.
    pub fn last(&self) -> Visit {
        self.visits[self.visits.len() - 1]
    }
}
