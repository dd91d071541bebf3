//! The stored walks.
//!
//! Walk `k` of bundle `b` has number `bρ + k`. A flat array holds each walk's [`Tip`]: where it
//! first meets the current terminals. The [`Index`] holds every earlier first visit, filed under
//! its vertex. Cutting a walk short only moves its tip; later visits stay in the index, and are
//! known to be dead by their stamps.

mod bundles;
mod index;
mod sampler;
mod stamp;

use crate::lapsolve::VertexId;
pub(crate) use bundles::Bundles;
use index::{Index, Passage};
pub(crate) use sampler::Sampler;
pub(crate) use stamp::Stamp;

/// The end of a walk.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Tip {
    pub(crate) terminal: u32,
    pub(crate) stamp: Stamp,
}

#[derive(Clone, Debug)]
pub(crate) struct Walks {
    pub(crate) bundles: Bundles,
    /// `ρ`.
    pub(crate) per_bundle: usize,
    pub(crate) tips: Vec<Tip>,
    index: Index,
}

impl Walks {
    /// The walks that reach a non-terminal before their tips, each with the stamp of its arrival,
    /// and how many were looked at to find them.
    pub(crate) fn through(&self, vertex: VertexId) -> (Vec<(usize, Stamp)>, usize) {
        let own = self.bundles.at(vertex);
        let own = own.start * self.per_bundle..own.end * self.per_bundle;
        let mut live: Vec<_> = own.map(|walk| (walk, Stamp::default())).collect();
        let mut scanned = live.len();
        self.index.for_each_passage(vertex.index(), |Passage { walk, stamp }| {
            scanned += 1;
            if stamp < self.tips[walk as usize].stamp {
                live.push((walk as usize, stamp));
            }
        });
        (live, scanned)
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        self.bundles.memory_bytes() + size_of_val(&self.tips[..]) + self.index.memory_bytes()
    }
}
