//! Sampled elimination of one block's inner vertices.
//!
//! Vertices go in *sweeps*, each an independent set of low degree. The columns of one sweep do
//! not depend on each other, so the triangular solves may take them in any order.

use super::by_adjacency::AdjacencyEliminator;
use super::by_edge_list::EdgeListEliminator;
use super::edge::WeightedEdge;
use super::prune::Pruner;
use super::raw_columns::RawColumns;
use crate::Seed;
use crate::threads::Stopped;

/// Workspace for eliminating a block.
#[derive(Clone, Default)]
pub(super) struct Eliminator {
    pub(super) raw: RawColumns,
    pruner: Pruner,
    by_edge_list: EdgeListEliminator,
    by_adjacency: AdjacencyEliminator,
    /// Whether the graph has passed from `by_edge_list` to `by_adjacency`.
    is_by_adjacency: bool,
    /// The inner vertices that are still there.
    live: Vec<u32>,
}

impl Eliminator {
    /// Takes a block's edges, in which vertex `len` is the ground. Tells whether any was pruned.
    pub(super) fn load(
        &mut self,
        len: usize,
        edges: impl Iterator<Item = WeightedEdge>,
        prunes: bool,
    ) -> Result<bool, Stopped> {
        self.pruner.prune(len + 1, edges, prunes, &mut self.by_edge_list.edges.list)
    }

    /// Eliminates most vertices that are not on the border, or all if there is no border. Each edge
    /// is first split into `2^shift` copies.
    pub(super) fn eliminate(
        &mut self,
        is_border: &[bool],
        shift: u32,
        seed: Seed,
    ) -> Result<(), Stopped> {
        let Self { raw, by_edge_list, by_adjacency, live, .. } = self;
        let (vertex_count, mut rng) = (is_border.len() + 1, seed.rng());
        raw.reset(is_border.len());
        live.clear();
        live.extend((0..).zip(is_border).filter(|(_, border)| !**border).map(|(v, _)| v));
        // Going on would pile the block's edges onto its border.
        let keep = (is_border.len() - live.len()) / 2;
        if shift == 0 {
            by_edge_list.eliminate(vertex_count, live, keep, raw, &mut rng)?;
        }
        self.is_by_adjacency = live.len() > keep;
        if self.is_by_adjacency {
            by_adjacency.reset(vertex_count, shift, &by_edge_list.edges.list)?;
            by_adjacency.eliminate(live, keep, raw, &mut rng)?;
        }
        Ok(())
    }

    /// Each edge that is left among `survivors` and the ground, lower end first.
    pub(super) fn for_each_left(&mut self, survivors: &[u32], mut each: impl FnMut([u32; 2], f32)) {
        if self.is_by_adjacency {
            return self.by_adjacency.for_each_left(survivors, each);
        }
        self.by_edge_list
            .edges
            .list
            .iter()
            .for_each(|&([a, b], weight)| each([a.min(b), a.max(b)], weight));
    }
}
