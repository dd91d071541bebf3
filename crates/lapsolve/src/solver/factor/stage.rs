//! One stage of the factor: blocks that are eliminated, and solved with, side by side.

use std::sync::{Mutex, MutexGuard};

use super::columns::Columns;
use super::edge::{GROUND, WeightedEdge};
use super::eliminate::Eliminator;
use super::sampling::Sampling;
use crate::threads::{self, Stopped};
use crate::vector::refill;

#[derive(Clone, Default)]
pub(super) struct Block {
    pub(super) columns: Columns,
    /// The edges left by elimination, between survivors as they are numbered within the block.
    /// [`GROUND`] stands for the ground.
    left: Vec<WeightedEdge>,
    pub(super) is_pruned: bool,
}

#[derive(Clone, Default)]
pub(super) struct Stage {
    block_len: usize,
    pub(super) blocks: Vec<Block>,
    is_border: Vec<bool>,
    /// The survivors' currents on the way down, and their potentials on the way up.
    pub(super) reduced_vector: Vec<f64>,
}

/// Idle workspaces: there are as many as threads ever ran at once, and they stay in cache.
#[derive(Default)]
pub(super) struct Workspaces(Mutex<Vec<Eliminator>>);

impl Stage {
    pub(super) fn cut(
        &mut self,
        size: usize,
        block_len: usize,
        crossing: impl Iterator<Item = WeightedEdge>,
    ) {
        self.block_len = block_len;
        self.blocks.resize_with(size.div_ceil(block_len), Block::default);
        refill(&mut self.is_border, size, false);
        crossing.flat_map(|(ends, _)| ends).for_each(|end| self.is_border[end as usize] = true);
    }

    /// `inside(block, len)` gives a block's edges; vertex `len` is the ground.
    pub(super) fn eliminate<I: Iterator<Item = WeightedEdge>>(
        &mut self,
        inside: impl Fn(usize, usize) -> I + Sync,
        Sampling { prunes, shift, seed }: Sampling,
        workspaces: &Workspaces,
    ) -> Result<(), Stopped> {
        let tasks = self.blocks.iter_mut().zip(self.is_border.chunks(self.block_len)).enumerate();
        threads::try_for_each(tasks, |(index, (Block { columns, left, is_pruned }, is_border))| {
            let len = is_border.len();
            // A workspace that is stopped midway is dropped, not handed on.
            let mut eliminator = workspaces.idle().pop().unwrap_or_default();
            *is_pruned = eliminator.load(len, inside(index, len), prunes)?;
            eliminator.eliminate(is_border, shift, seed.child(index as u64))?;
            columns.pack(&eliminator.raw, len)?;
            let number = |v| if v as usize == len { GROUND } else { columns.survivor_index(v) };
            left.clear();
            eliminator
                .for_each_left(&columns.survivors, |ends, w| left.push((ends.map(number), w)));
            workspaces.idle().push(eliminator);
            Ok(())
        })
    }

    /// Numbers the survivors through all blocks, and lists the edges among them.
    pub(super) fn collect_survivors(
        &mut self,
        crossing: impl Iterator<Item = WeightedEdge>,
        edges: &mut Vec<WeightedEdge>,
    ) {
        let mut first = vec![0_u32];
        edges.clear();
        for (index, block) in self.blocks.iter().enumerate() {
            let number = |end: u32| end.saturating_add(first[index]);
            edges.extend(block.left.iter().map(|&(ends, weight)| (ends.map(number), weight)));
            first.push(first[index] + block.columns.survivors.len() as u32);
        }
        let number = |end: u32| {
            let (block, within) = (end as usize / self.block_len, end as usize % self.block_len);
            first[block] + self.blocks[block].columns.survivor_index(within as u32)
        };
        edges.extend(crossing.map(|(ends, weight)| (ends.map(number), weight)));
        refill(&mut self.reduced_vector, first[self.blocks.len()] as usize, 0.0);
    }

    pub(super) fn forward(&mut self, rhs: &[f64]) -> f64 {
        let tasks = self.blocks.iter_mut().zip(rhs.chunks(self.block_len));
        let energy = threads::sum(tasks, |(block, rhs)| block.columns.forward(rhs));
        self.reduced_vector.clear();
        for block in &mut self.blocks {
            self.reduced_vector.extend_from_slice(block.columns.survivor_values());
        }
        energy
    }

    pub(super) fn backward(&mut self, scale: f64, beta: f64, out: &mut [f64]) {
        let mut potentials = &self.reduced_vector[..];
        for values in self.blocks.iter_mut().map(|block| block.columns.survivor_values()) {
            let (own, rest) = potentials.split_at(values.len());
            values.copy_from_slice(own);
            potentials = rest;
        }
        let tasks = self.blocks.iter_mut().zip(out.chunks_mut(self.block_len));
        threads::for_each(tasks, |(block, out)| block.columns.backward(scale, beta, out));
    }
}

impl Workspaces {
    fn idle(&self) -> MutexGuard<'_, Vec<Eliminator>> {
        threads::lock(&self.0)
    }
}

impl Clone for Workspaces {
    fn clone(&self) -> Self {
        Self::default()
    }
}
