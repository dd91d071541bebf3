//! Sampled elimination of one block's inner vertices.
//!
//! Eliminating a vertex turns its star into a clique. With the neighbours in order of rising
//! weight, the clique is replaced by a tree with the same expectation: each neighbour is joined to
//! one later neighbour, drawn in proportion to weight (Gao, Kyng and Spielman).
//!
//! The last draw moves the most weight, so it is left out when it would be close: the third
//! heaviest neighbour is joined to both that follow. That saves a quarter to a third of the steps of
//! conjugate gradients, and a star of `d` edges still leaves no more than `d`.
//!
//! Vertices go in *sweeps*, each an independent set of low degree. The columns of one sweep do
//! not depend on each other, so the triangular solves may take them in any order.

use super::Link;
use super::bulk::Bulk;
use super::draft::Draft;
use super::prune::Pruner;
use super::single::Single;
use crate::Seed;

/// A draw between two neighbours is close if the lighter has this share of their weight.
pub(super) const CLOSE_CALL: f32 = 0.1;

/// A star's draws go in steps of the golden ratio: each is uniform, and together they spread evenly.
pub(super) const GOLDEN_STEP: u32 = 0x9e37_79b9;

/// Workspace for eliminating a block.
#[derive(Clone, Default)]
pub(super) struct Eliminator {
    pub(super) draft: Draft,
    pruner: Pruner,
    bulk: Bulk,
    single: Single,
    /// Whether the graph has passed from `bulk` to `single`.
    is_single: bool,
    /// The inner vertices that are still there.
    live: Vec<u32>,
}

impl Eliminator {
    /// Takes a block's edges, in which vertex `len` is the ground. Tells whether any was pruned.
    pub(super) fn load(
        &mut self,
        len: usize,
        edges: impl Iterator<Item = Link>,
        prunes: bool,
    ) -> bool {
        self.pruner.prune(len + 1, edges, prunes, &mut self.bulk.edges.list)
    }

    /// Eliminates most vertices that are not on the border, or all if there is no border. Each edge
    /// is first split into `2^shift` copies.
    pub(super) fn eliminate(&mut self, is_border: &[bool], shift: u32, seed: Seed) {
        let Self { draft, bulk, single, live, .. } = self;
        let (vertex_count, mut rng) = (is_border.len() + 1, seed.rng());
        draft.reset(is_border.len());
        live.clear();
        live.extend((0..).zip(is_border).filter(|(_, border)| !**border).map(|(v, _)| v));
        // Going on would pile the block's edges onto its border.
        let keep = (is_border.len() - live.len()) / 2;
        if shift == 0 {
            bulk.eliminate(vertex_count, live, keep, draft, &mut rng);
        }
        self.is_single = live.len() > keep;
        if self.is_single {
            single.reset(vertex_count, shift, &bulk.edges.list);
            single.eliminate(live, keep, draft, &mut rng);
        }
    }

    /// Each edge that is left among `survivors` and the ground, lower end first.
    pub(super) fn for_each_left(&mut self, survivors: &[u32], mut each: impl FnMut([u32; 2], f32)) {
        if self.is_single {
            return self.single.for_each_left(survivors, each);
        }
        self.bulk
            .edges
            .list
            .iter()
            .for_each(|&([a, b], weight)| each([a.min(b), a.max(b)], weight));
    }
}
