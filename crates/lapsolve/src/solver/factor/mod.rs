//! The approximate Cholesky factor `M ≈ A`.
//!
//! It is built in *stages*. In a stage each block, on its own thread, eliminates most of the
//! vertices that have no edge to another block. The survivors form the next stage's graph, which
//! is cut in other places. The last stage is one block, and eliminates all that is left.
//!
//! Weights are `f32`: elimination never subtracts, so they stay accurate to a few last bits.

mod adjacency;
mod bulk;
mod columns;
mod draft;
mod edges;
mod eliminate;
mod prune;
mod single;
mod stars;
mod sweep;

use std::sync::{Mutex, PoisonError};

use super::layout::block_count;
use super::matrix::Matrix;
use crate::Seed;
use crate::threads;
use adjacency::refill;
use columns::Columns;
use eliminate::Eliminator;

/// Lifts the matrix's weights, which are about 1 at most, so that `f32` spans 60 decades of them.
const LIFT: f64 = (1_u128 << 90) as f64;

/// The fewest vertices in a block, after the first stage.
const MIN_LATER_BLOCK: usize = 2048;

/// The largest share of a later stage's vertices that may be on a border.
const MAX_LATER_BORDER: f64 = 0.35;

type Link = ([u32; 2], f32);

#[derive(Clone, Default)]
struct Block {
    columns: Columns,
    /// The edges left by elimination, between survivors as they are numbered within the block.
    /// [`GROUND`] stands for the ground.
    left: Vec<Link>,
    is_pruned: bool,
}

const GROUND: u32 = u32::MAX;

#[derive(Clone, Default)]
struct Stage {
    block_len: usize,
    blocks: Vec<Block>,
    is_border: Vec<bool>,
    /// The survivors' currents on the way down, and their potentials on the way up.
    handover: Vec<f64>,
}

/// The graph of a later stage, sorted into blocks.
#[derive(Clone, Default)]
struct Survivors {
    count: usize,
    links: Vec<Link>,
    inside: Vec<Vec<Link>>,
    crossing: Vec<Link>,
}

/// Idle workspaces: there are as many as threads ever ran at once, and they stay in cache.
#[derive(Default)]
struct Pool(Mutex<Vec<Eliminator>>);

#[derive(Clone, Default)]
pub(super) struct Factor {
    /// Those past `depth` only keep their memory for the next time.
    stages: Vec<Stage>,
    depth: usize,
    survivors: Survivors,
    pool: Pool,
}

/// How a stage samples.
#[derive(Clone, Copy)]
pub(super) struct Sampling {
    /// Redundant light edges are left out.
    pub(super) prunes: bool,
    /// Each edge is split into `2^shift` copies.
    pub(super) shift: u32,
    pub(super) seed: Seed,
}

impl Factor {
    pub(super) fn compute(&mut self, matrix: &Matrix, sampling: Sampling) {
        self.depth = 0;
        self.first_stage(matrix, sampling);
        while self.survivors.count > 0 {
            self.later_stage(sampling);
        }
    }

    fn first_stage(&mut self, matrix: &Matrix, sampling: Sampling) {
        let lifted = |(ends, weight): ([u32; 2], f64)| {
            (weight > 0.0).then(|| (ends, ((weight * LIFT) as f32).max(1e-36)))
        };
        let inside = |block: usize, len: usize| {
            let ground = matrix.ground.iter().skip(block * matrix.block_len).take(len);
            let ground = (0..).zip(ground).map(move |(v, &weight)| ([v, len as u32], weight));
            matrix.blocks[block].iter().chain(ground).filter_map(lifted)
        };
        let crossing = matrix.crossing.iter().filter_map(lifted);
        let stage = push_stage(&mut self.stages, &mut self.depth);
        stage.cut(matrix.size, matrix.block_len, crossing.clone());
        stage.eliminate(inside, sampling, &self.pool);
        stage.collect_survivors(crossing, &mut self.survivors.links);
        self.survivors.count = stage.handover.len();
    }

    fn later_stage(&mut self, sampling: Sampling) {
        let sampling = Sampling { seed: sampling.seed.child(!(self.depth as u64)), ..sampling };
        // Survivors crowd around the old cuts; with one block fewer, the new cuts fall between.
        let block_len =
            self.survivors.sort_into_blocks(self.stages[self.depth - 1].blocks.len() - 1);
        let Survivors { count, links, inside, crossing } = &mut self.survivors;
        let stage = push_stage(&mut self.stages, &mut self.depth);
        stage.cut(*count, block_len, crossing.iter().copied());
        stage.eliminate(|block, _| inside[block].iter().copied(), sampling, &self.pool);
        stage.collect_survivors(crossing.iter().copied(), links);
        *count = stage.handover.len();
    }

    fn blocks(&self) -> impl Iterator<Item = &Block> {
        self.stages[..self.depth].iter().flat_map(|stage| &stage.blocks)
    }

    pub(super) fn entry_count(&self) -> usize {
        self.blocks().map(|block| block.columns.entry_count()).sum()
    }

    /// Whether any edge was left out.
    pub(super) fn is_pruned(&self) -> bool {
        self.blocks().any(|block| block.is_pruned)
    }

    /// The first half of applying `M⁻¹` to `rhs`. Returns `rhsᵀM⁻¹rhs`.
    pub(super) fn forward(&mut self, rhs: &[f64]) -> f64 {
        let (mut rhs, mut energy) = (rhs, 0.0);
        for stage in &mut self.stages[..self.depth] {
            energy += stage.forward(rhs);
            rhs = &stage.handover;
        }
        energy * LIFT
    }

    /// The second half: sets `out = scale · M⁻¹rhs + keep · out`.
    pub(super) fn backward(&mut self, scale: f64, keep: f64, out: &mut [f64]) {
        for depth in (1..self.depth).rev() {
            let (earlier, later) = self.stages.split_at_mut(depth);
            later[0].backward(1.0, 0.0, &mut earlier[depth - 1].handover);
        }
        self.stages[0].backward(scale * LIFT, keep, out);
    }
}

fn push_stage<'a>(stages: &'a mut Vec<Stage>, depth: &mut usize) -> &'a mut Stage {
    *depth += 1;
    stages.resize_with(stages.len().max(*depth), Stage::default);
    &mut stages[*depth - 1]
}

impl Stage {
    fn cut(&mut self, size: usize, block_len: usize, crossing: impl Iterator<Item = Link>) {
        self.block_len = block_len;
        self.blocks.resize_with(size.div_ceil(block_len), Block::default);
        refill(&mut self.is_border, size, false);
        crossing.flat_map(|(ends, _)| ends).for_each(|end| self.is_border[end as usize] = true);
    }

    /// `inside(block, len)` gives a block's edges; vertex `len` is the ground.
    fn eliminate<I: Iterator<Item = Link>>(
        &mut self,
        inside: impl Fn(usize, usize) -> I + Sync,
        Sampling { prunes, shift, seed }: Sampling,
        pool: &Pool,
    ) {
        let tasks = self.blocks.iter_mut().zip(self.is_border.chunks(self.block_len)).enumerate();
        threads::for_each(tasks, |(index, (Block { columns, left, is_pruned }, is_border))| {
            let len = is_border.len();
            let mut eliminator = pool.idle().pop().unwrap_or_default();
            *is_pruned = eliminator.load(len, inside(index, len), prunes);
            eliminator.eliminate(is_border, shift, seed.child(index as u64));
            columns.pack(&eliminator.draft, len);
            let number = |v| if v as usize == len { GROUND } else { columns.survivor_index(v) };
            left.clear();
            eliminator
                .for_each_left(&columns.survivors, |ends, w| left.push((ends.map(number), w)));
            pool.idle().push(eliminator);
        });
    }

    /// Numbers the survivors through all blocks, and lists the edges among them.
    fn collect_survivors(&mut self, crossing: impl Iterator<Item = Link>, links: &mut Vec<Link>) {
        let mut first = vec![0_u32];
        links.clear();
        for (index, block) in self.blocks.iter().enumerate() {
            let number = |end: u32| end.saturating_add(first[index]);
            links.extend(block.left.iter().map(|&(ends, weight)| (ends.map(number), weight)));
            first.push(first[index] + block.columns.survivors.len() as u32);
        }
        let number = |end: u32| {
            let (block, within) = (end as usize / self.block_len, end as usize % self.block_len);
            first[block] + self.blocks[block].columns.survivor_index(within as u32)
        };
        links.extend(crossing.map(|(ends, weight)| (ends.map(number), weight)));
        refill(&mut self.handover, first[self.blocks.len()] as usize, 0.0);
    }

    fn forward(&mut self, rhs: &[f64]) -> f64 {
        let tasks = self.blocks.iter_mut().zip(rhs.chunks(self.block_len));
        let energy = threads::sum(tasks, |(block, rhs)| block.columns.forward(rhs));
        self.handover.clear();
        for block in &mut self.blocks {
            self.handover.extend_from_slice(block.columns.survivor_values());
        }
        energy
    }

    fn backward(&mut self, scale: f64, keep: f64, out: &mut [f64]) {
        let mut potentials = &self.handover[..];
        for values in self.blocks.iter_mut().map(|block| block.columns.survivor_values()) {
            let (own, rest) = potentials.split_at(values.len());
            values.copy_from_slice(own);
            potentials = rest;
        }
        let tasks = self.blocks.iter_mut().zip(out.chunks_mut(self.block_len));
        threads::for_each(tasks, |(block, out)| block.columns.backward(scale, keep, out));
    }
}

impl Survivors {
    /// Cuts the graph into at most `most` blocks, and returns their length.
    fn sort_into_blocks(&mut self, most: usize) -> usize {
        let between = || self.links.iter().map(|link| link.0).filter(|ends| ends[1] != GROUND);
        let blocks = block_count(
            self.count,
            most.min(self.count / MIN_LATER_BLOCK),
            MAX_LATER_BORDER,
            between,
        );
        let (count, block_len) = (self.count as u32, self.count.div_ceil(blocks) as u32);
        self.inside.resize_with(self.inside.len().max(blocks), Vec::new);
        self.inside.iter_mut().for_each(Vec::clear);
        self.crossing.clear();
        for &([a, b], weight) in &self.links {
            let block = a / block_len;
            let (first, end) = (block * block_len, count.min((block + 1) * block_len));
            if b < end || b == GROUND {
                self.inside[block as usize].push(([a - first, b.min(end) - first], weight));
            } else {
                self.crossing.push(([a, b], weight));
            }
        }
        block_len as usize
    }
}

impl Pool {
    fn idle(&self) -> std::sync::MutexGuard<'_, Vec<Eliminator>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Clone for Pool {
    fn clone(&self) -> Self {
        Self::default()
    }
}
