//! The matrix `A = L + diag(ground)` in the solver's own vertex order.
//!
//! It is kept as edges, with parallel ones merged, and applied as `w·(x[a] − x[b])`. A stored
//! diagonal would cancel against heavy neighbours and drown the light edges.

use super::layout::Layout;
use crate::threads::{self, Stopped};
use crate::vector::{magnitude, max_norm, normalizer};
use crate::{Graph, VertexId};

/// Rows that are merged between two polls.
const POLL_ROWS: u32 = 256;

/// Merged edges, and the given edges that add up to each.
#[derive(Clone, Default)]
pub(super) struct MergedEdges {
    pub(super) ends: Vec<[u32; 2]>,
    pub(super) weights: Vec<f64>,
    sources: Vec<Source>,
}

#[derive(Clone, Copy)]
struct Source {
    edge: u32,
    merged: u32,
}

#[derive(Clone, Copy)]
struct BorderEdge {
    /// Numbered within the block.
    own: u32,
    other: u32,
    /// Its place among the crossing edges.
    index: u32,
}

/// `scale · A`, where `scale` is a power of two that brings the largest conductance near 1.
#[derive(Clone)]
pub(super) struct Matrix {
    pub(super) size: usize,
    pub(super) block_len: usize,
    /// The edges inside each block, numbered from the block's first vertex.
    pub(super) blocks: Vec<MergedEdges>,
    pub(super) crossing: MergedEdges,
    /// By block: the crossing edges as it sees them, so that it alone writes its part of `Ax`.
    borders: Vec<Vec<BorderEdge>>,
    /// Empty for a Laplacian.
    pub(super) ground: Vec<f64>,
    pub(super) scale: f64,
    pub(super) given_ground: Vec<f64>,
    /// Whether it began with a negative conductance, which no sampled factor can take.
    pub(super) is_signed: bool,
}

impl Matrix {
    /// `ground` is in the solver's order.
    pub(super) fn new(graph: &Graph, ground: Vec<f64>, layout: &Layout) -> Result<Self, Stopped> {
        let (size, block_len) = (graph.vertex_count(), layout.block_len);
        let rows = UpperRows::new(graph, layout)?;
        let mut halves =
            vec![[MergedEdges::default(), MergedEdges::default()]; size.div_ceil(block_len)];
        threads::try_for_each(halves.iter_mut().enumerate(), |(block, halves)| {
            *halves = rows.merge(block * block_len..size.min((block + 1) * block_len))?;
            Ok(())
        })?;
        let mut crossing = MergedEdges::default();
        halves.iter().for_each(|[_, leaving]| crossing.append(leaving));
        let blocks = halves.into_iter().map(|[inside, _]| inside).collect();
        let borders = crossing.by_block(size, block_len);
        let given_ground = ground.clone();
        let is_signed = graph.conductances().iter().chain(&ground).any(|&weight| weight < 0.0);
        let mut matrix = Self {
            size,
            block_len,
            blocks,
            crossing,
            borders,
            ground,
            scale: 1.0,
            given_ground,
            is_signed,
        };
        matrix.set_conductances(graph.conductances(), magnitude(graph.conductances()));
        Ok(matrix)
    }

    pub(super) fn set_conductances(&mut self, conductances: &[f64], largest: f64) {
        let scale = normalizer(largest.max(max_norm(&self.given_ground)));
        self.scale = scale;
        let load = |edges: &mut MergedEdges| edges.load(conductances, scale);
        match &mut self.blocks[..] {
            [only] => load(only),
            blocks => {
                let parts: Vec<_> = [&mut self.crossing].into_iter().chain(blocks).collect();
                threads::for_each(parts.into_iter(), load);
            }
        }
        self.ground.iter_mut().zip(&self.given_ground).for_each(|(to, from)| *to = from * scale);
    }

    /// Sets `product = Ax` and returns `xᵀAx`.
    pub(super) fn apply(&self, x: &[f64], product: &mut [f64]) -> f64 {
        let blocks = product.chunks_mut(self.block_len).enumerate();
        threads::sum(blocks, |(block, product)| self.apply_block(block, x, product))
    }

    /// One block's rows of `Ax`, and its share of `xᵀAx`.
    fn apply_block(&self, block: usize, x: &[f64], product: &mut [f64]) -> f64 {
        let first = block * self.block_len;
        let own_x = &x[first..][..product.len()];
        product.fill(0.0);
        let mut energy = self.blocks[block].add_product(own_x, product);
        let ground = self.ground.get(first..).unwrap_or_default();
        for ((product, ground), x) in product.iter_mut().zip(ground).zip(own_x) {
            *product += ground * x;
            energy += ground * x * x;
        }
        for &BorderEdge { own, other, index } in &self.borders[block] {
            let drop = own_x[own as usize] - x[other as usize];
            let current = self.crossing.weights[index as usize] * drop;
            product[own as usize] += current;
            energy += 0.5 * current * drop;
        }
        energy
    }

    /// Every edge, with its ends numbered through the whole matrix.
    pub(super) fn edges(&self) -> impl Iterator<Item = ([usize; 2], f64)> + '_ {
        let inside = self.blocks.iter().zip((0..).step_by(self.block_len));
        inside.chain([(&self.crossing, 0)]).flat_map(|(edges, first)| {
            edges.iter().map(move |(ends, weight)| (ends.map(|end| first + end as usize), weight))
        })
    }

    pub(super) fn edge_count(&self) -> usize {
        self.blocks.iter().chain([&self.crossing]).map(|edges| edges.ends.len()).sum()
    }

    /// `‖A‖∞`, the largest sum of magnitudes in a row.
    pub(super) fn norm(&self, scratch: &mut Vec<f64>) -> f64 {
        self.diagonal_into(scratch);
        scratch.iter_mut().zip(&self.ground).for_each(|(entry, ground)| *entry -= 0.5 * ground);
        // With negative conductances this is below the norm, and only makes backward errors look larger.
        2.0 * max_norm(scratch)
    }

    pub(super) fn diagonal_into(&self, diagonal: &mut Vec<f64>) {
        diagonal.clone_from(&self.ground);
        diagonal.resize(self.size, 0.0);
        self.edges().for_each(|([a, b], weight)| {
            diagonal[a] += weight;
            diagonal[b] += weight;
        });
    }
}

impl MergedEdges {
    pub(super) fn iter(&self) -> impl Iterator<Item = ([u32; 2], f64)> + Clone + '_ {
        self.ends.iter().copied().zip(self.weights.iter().copied())
    }

    /// Adds a given edge. Parallel edges must come one after another.
    fn push(&mut self, ends: [u32; 2], edge: u32) {
        if self.ends.last() != Some(&ends) {
            self.ends.push(ends);
        }
        self.sources.push(Source { edge, merged: self.ends.len() as u32 - 1 });
    }

    fn append(&mut self, other: &Self) {
        other
            .sources
            .iter()
            .for_each(|from| self.push(other.ends[from.merged as usize], from.edge));
    }

    /// Each edge, filed under the blocks of both its ends.
    fn by_block(&self, size: usize, block_len: usize) -> Vec<Vec<BorderEdge>> {
        let mut borders = vec![Vec::new(); size.div_ceil(block_len)];
        for (index, &[a, b]) in (0..).zip(&self.ends) {
            for (end, other) in [(a as usize, b), (b as usize, a)] {
                let own = (end % block_len) as u32;
                borders[end / block_len].push(BorderEdge { own, other, index });
            }
        }
        borders
    }

    fn load(&mut self, conductances: &[f64], scale: f64) {
        self.weights.clear();
        self.weights.resize(self.ends.len(), 0.0);
        for source in &self.sources {
            self.weights[source.merged as usize] += scale * conductances[source.edge as usize];
        }
    }

    fn add_product(&self, x: &[f64], product: &mut [f64]) -> f64 {
        let product = &mut product[..x.len()];
        let mut add = |[a, b]: [u32; 2], weight: f64| {
            let drop = x[a as usize] - x[b as usize];
            let current = weight * drop;
            product[a as usize] += current;
            product[b as usize] -= current;
            current * drop
        };
        // Consecutive edges share a vertex and wait for each other, so two halves take turns.
        let half = self.ends.len() / 2;
        let ((ends, more_ends), (weights, more_weights)) =
            (self.ends.split_at(half), self.weights.split_at(half));
        let mut energy = 0.0;
        for (one, other) in ends.iter().zip(weights).zip(more_ends.iter().zip(more_weights)) {
            energy += add(*one.0, *one.1) + add(*other.0, *other.1);
        }
        if self.ends.len() % 2 == 1 {
            energy += add(more_ends[half], more_weights[half]);
        }
        energy
    }
}

/// The given edges but for self-loops, grouped by their lower end.
struct UpperRows {
    start: Vec<u32>,
    /// The upper end in the high half and the edge in the low one, so that they sort as integers.
    entries: Vec<u64>,
}

impl UpperRows {
    fn new(graph: &Graph, layout: &Layout) -> Result<Self, Stopped> {
        let number = |end: u32| layout.renumbering.as_ref().map_or(end, |new| new[end as usize]);
        let sorted = |&[a, b]: &[VertexId; 2]| {
            let (a, b) = (number(a.0), number(b.0));
            (a != b).then_some((a.min(b) as usize, a.max(b)))
        };
        let mut start = vec![0_u32; graph.vertex_count() + 1];
        threads::polling(graph.ends(), |ends| {
            if let Some((row, _)) = sorted(ends) {
                start[row] += 1;
            }
        })?;
        (1..start.len()).for_each(|row| start[row] += start[row - 1]);
        let (mut entries, mut edge) = (vec![0; start[graph.vertex_count()] as usize], 0);
        threads::polling(graph.ends(), |ends| {
            if let Some((row, upper)) = sorted(ends) {
                start[row] -= 1;
                entries[start[row] as usize] = u64::from(upper) << 32 | edge;
            }
            edge += 1;
        })?;
        Ok(Self { start, entries })
    }

    /// The edges inside a block, and those that leave it for a later one.
    fn merge(&self, block: std::ops::Range<usize>) -> Result<[MergedEdges; 2], Stopped> {
        let (first, end) = (block.start as u32, block.end as u32);
        let (mut inside, mut leaving) = (MergedEdges::default(), MergedEdges::default());
        inside.sources.reserve_exact((self.start[block.end] - self.start[block.start]) as usize);
        let mut sorted = Vec::new();
        for row in first..end {
            if row % POLL_ROWS == 0 {
                threads::poll()?;
            }
            let span = self.start[row as usize] as usize..self.start[row as usize + 1] as usize;
            self.entries[span].clone_into(&mut sorted);
            sorted.sort_unstable();
            for (upper, edge) in sorted.iter().map(|&entry| ((entry >> 32) as u32, entry as u32)) {
                if upper < end {
                    inside.push([row - first, upper - first], edge);
                } else {
                    leaving.push([row, upper], edge);
                }
            }
        }
        inside.ends.shrink_to_fit();
        Ok([inside, leaving])
    }
}
