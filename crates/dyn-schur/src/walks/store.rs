//! The walks of a graph, and the search for those through a vertex.

use super::bundles::Bundles;
use super::index::{FirstVisit, Index};
use super::timestamp::Timestamp;
use crate::lapsolve::VertexId;

/// The end of a walk.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Endpoint {
    pub(crate) terminal: u32,
    pub(crate) stamp: Timestamp,
}

#[derive(Clone, Debug)]
pub(crate) struct Walks {
    pub(crate) bundles: Bundles,
    /// `ρ`.
    pub(crate) per_bundle: usize,
    pub(crate) endpoints: Vec<Endpoint>,
    pub(super) index: Index,
}

impl Walks {
    /// The walks that reach a non-terminal before their endpoints, each with the stamp of its arrival,
    /// and how many were looked at to find them.
    pub(crate) fn through(&self, vertex: VertexId) -> (Vec<(usize, Timestamp)>, usize) {
        let own = self.bundles.at(vertex);
        let own = own.start * self.per_bundle..own.end * self.per_bundle;
        let mut live: Vec<_> = own.map(|walk| (walk, Timestamp::default())).collect();
        let mut scanned = live.len();
        self.index.for_each_visit(vertex.index(), |FirstVisit { walk, stamp }| {
            scanned += 1;
            if stamp < self.endpoints[walk as usize].stamp {
                live.push((walk as usize, stamp));
            }
        });
        (live, scanned)
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        self.bundles.memory_bytes() + size_of_val(&self.endpoints[..]) + self.index.memory_bytes()
    }
}
