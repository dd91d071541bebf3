//! The graph that a stage leaves for the next: a sampled Schur complement onto its survivors.

use super::edge::{GROUND, WeightedEdge};
use crate::solver::layout::block_count;
use crate::threads::Stopped;

/// The fewest vertices in a block, after the first stage.
const MIN_LATER_BLOCK: usize = 2048;

/// The largest share of a later stage's vertices that may be on a border.
const MAX_LATER_BORDER: f64 = 0.35;

/// The graph of a later stage, sorted into blocks.
#[derive(Clone, Default)]
pub(super) struct ReducedGraph {
    pub(super) count: usize,
    pub(super) edges: Vec<WeightedEdge>,
    pub(super) inside: Vec<Vec<WeightedEdge>>,
    pub(super) crossing: Vec<WeightedEdge>,
}

impl ReducedGraph {
    /// Cuts the graph into at most `most` blocks, and returns their length.
    pub(super) fn sort_into_blocks(&mut self, most: usize) -> Result<usize, Stopped> {
        // An edge to the ground crosses no cut.
        let ends = |&([a, b], _): &WeightedEdge| [a, if b == GROUND { a } else { b }];
        let wanted = most.min(self.count / MIN_LATER_BLOCK);
        let blocks = block_count(self.count, wanted, MAX_LATER_BORDER, &self.edges, ends)?;
        let (count, block_len) = (self.count as u32, self.count.div_ceil(blocks) as u32);
        self.inside.resize_with(self.inside.len().max(blocks), Vec::new);
        self.inside.iter_mut().for_each(Vec::clear);
        self.crossing.clear();
        for &([a, b], weight) in &self.edges {
            let block = a / block_len;
            let (first, end) = (block * block_len, count.min((block + 1) * block_len));
            if b < end || b == GROUND {
                self.inside[block as usize].push(([a - first, b.min(end) - first], weight));
            } else {
                self.crossing.push(([a, b], weight));
            }
        }
        Ok(block_len as usize)
    }
}
