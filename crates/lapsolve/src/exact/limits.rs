//! What an exact factor may cost.

use crate::threads::Stopped;
use crate::{Backend, Error};

/// The entries in 4 GiB.
const MOST_ENTRIES: f64 = (1_u64 << 29) as f64;

/// The most that an ordering may spend, and that its factor may take.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// Entries of adjacency lists that the ordering may visit.
    pub steps: f64,
    /// Numbers in the factor.
    pub entries: f64,
    /// Multiplications to compute it.
    pub operations: f64,
}

/// Why there is no ordering.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// It ran out of steps, and might succeed with more.
    Steps,
    /// The factor would be too large.
    Fill,
    /// It was told to stop.
    Stopped,
}

impl From<Stopped> for Refusal {
    fn from(_: Stopped) -> Self {
        Self::Stopped
    }
}

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        if refusal == Refusal::Stopped { Self::Stopped } else { Self::TooDense }
    }
}

impl Limits {
    /// For a graph of `size` vertices and edges: whatever fits in memory if the exact back end was asked
    /// for, and otherwise a few times what a planar graph needs.
    pub fn of(backend: Backend, size: usize) -> Self {
        let size = size as f64;
        match backend {
            Backend::Exact => {
                Self { steps: f64::INFINITY, entries: MOST_ENTRIES, operations: f64::INFINITY }
            }
            _ => Self {
                steps: 200.0 * size + 1e7,
                entries: (40.0 * size + 5e5).min(MOST_ENTRIES),
                operations: 2e4 * size + 2e8,
            },
        }
    }

    /// These limits, for a factor of at most so many bytes.
    #[must_use]
    pub fn within_bytes(self, bytes: u64) -> Self {
        Self { entries: self.entries.min((bytes / 8) as f64), ..self }
    }
}

/// The size of a factor, and the work to compute it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Fill {
    pub entries: f64,
    pub operations: f64,
}

impl Fill {
    /// With one more node.
    #[inline]
    pub fn with(self, pivots: usize, border: usize) -> Self {
        let (front, border) = ((pivots + border) as f64, border as f64);
        Self {
            entries: self.entries + 0.5 * (front * front - border * border),
            operations: self.operations + (front.powi(3) - border.powi(3)) / 6.0,
        }
    }

    #[inline]
    pub fn check(self, limits: &Limits) -> Result<(), Refusal> {
        let fits = self.entries <= limits.entries && self.operations <= limits.operations;
        if fits { Ok(()) } else { Err(Refusal::Fill) }
    }
}
