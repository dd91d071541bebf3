//! One end of every edge, and sums over the edges at each vertex.
//!
//! Vertices are cut into blocks, and a block's task reads only the stretches of edges that reach
//! it. So no two tasks write the same sum, and each sum is taken in the edges' order. If the order
//! of the edges has nothing to do with that of the vertices, there is one block.

use std::ops::Range;

/// Edges whose least and greatest ends are noted together.
const STRETCH: usize = 256;

/// The fewest edges for each block.
const MIN_BLOCK_EDGES: usize = 16_384;
const MAX_BLOCKS: usize = 64;

/// How often an edge may be read on average.
const MAX_READS: f64 = 1.125;

#[derive(Clone, Debug)]
pub(super) struct Ends {
    pub(super) vertices: Vec<u32>,
    block_len: usize,
    /// By block: ranges that hold all its edges, and some others.
    edges: Vec<Vec<Range<usize>>>,
}

/// The sums of one block, yet to be taken.
pub(super) struct Block<'a> {
    vertices: &'a [u32],
    edges: &'a [Range<usize>],
    first: usize,
    sums: &'a mut [f64],
}

impl Ends {
    pub(super) fn new(vertices: Vec<u32>, vertex_count: usize) -> Self {
        let extremes = |ends: &[u32]| {
            ends.iter().fold([u32::MAX, 0], |[low, high], &end| [low.min(end), high.max(end)])
        };
        let spans: Vec<_> = vertices.chunks(STRETCH).map(extremes).collect();
        let blocks = block_count(&spans, vertex_count);
        let block_len = vertex_count.div_ceil(blocks).max(1);
        let mut edges = vec![Vec::<Range<usize>>::new(); vertex_count.div_ceil(block_len)];
        for (&[low, high], start) in spans.iter().zip((0..).step_by(STRETCH)) {
            let end = vertices.len().min(start + STRETCH);
            for ranges in &mut edges[low as usize / block_len..=high as usize / block_len] {
                match ranges.last_mut() {
                    Some(last) if last.end == start => last.end = end,
                    _ => ranges.push(start..end),
                }
            }
        }
        Self { vertices, block_len, edges }
    }

    /// The tasks that together fill `sums`, which has an entry for each vertex.
    pub(super) fn blocks<'a>(&'a self, sums: &'a mut [f64]) -> impl Iterator<Item = Block<'a>> {
        let blocks = sums.chunks_mut(self.block_len).zip(&self.edges).enumerate();
        blocks.map(|(block, (sums, edges))| Block {
            vertices: &self.vertices,
            edges,
            first: block * self.block_len,
            sums,
        })
    }
}

impl Block<'_> {
    /// Sets each vertex's sum to the total of `x` over its edges.
    pub(super) fn add_up(self, x: &[f64]) {
        self.sums.fill(0.0);
        for range in self.edges {
            for (&vertex, value) in self.vertices[range.clone()].iter().zip(&x[range.clone()]) {
                if let Some(sum) = self.sums.get_mut((vertex as usize).wrapping_sub(self.first)) {
                    *sum += value;
                }
            }
        }
    }
}

/// Halves the blocks until few stretches reach more than one.
fn block_count(spans: &[[u32; 2]], vertex_count: usize) -> usize {
    let reads = |blocks: usize| -> usize {
        let block = |vertex: u32| vertex as usize / vertex_count.div_ceil(blocks);
        spans.iter().map(|&[low, high]| block(high) - block(low) + 1).sum()
    };
    let mut blocks = (spans.len() * STRETCH / MIN_BLOCK_EDGES).clamp(1, MAX_BLOCKS);
    while blocks > 1 && reads(blocks) as f64 > MAX_READS * spans.len() as f64 {
        blocks /= 2;
    }
    blocks
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blocks_give_the_plain_sums_and_are_many_only_if_edges_are_in_order() {
        const VERTICES: usize = 50_003;
        let x: Vec<f64> = (0..300_001).map(|edge| f64::from(edge).sin()).collect();
        let nearby = |edge: usize| (edge / 6 + edge % 7).min(VERTICES - 1);
        let scattered = |edge: usize| edge * 7919 % VERTICES;
        for (end, blocks) in [(nearby as fn(usize) -> usize, 18), (scattered, 1)] {
            let ends = Ends::new((0..x.len()).map(|edge| end(edge) as u32).collect(), VERTICES);
            let (mut found, mut plain) = (vec![f64::NAN; VERTICES], vec![0.0; VERTICES]);
            assert_eq!(ends.blocks(&mut found).map(|block| block.add_up(&x)).count(), blocks);
            x.iter().enumerate().for_each(|(edge, value)| plain[end(edge)] += value);
            assert_eq!(found, plain);
        }
    }
}
