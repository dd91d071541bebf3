//! The approximate Cholesky factor `M = UᵀDU ≈ A`, by sampled Gaussian elimination.
//!
//! Exact elimination replaces a vertex's star by a clique, and fills the graph. Here the clique is
//! replaced by a few edges with the same expectation: see [`sampling`].
//!
//! The factor is built in *stages*. In a stage each block, as one task, eliminates most of the
//! vertices that have no edge to another block. The *survivors* form the next stage's graph, which
//! is cut in other places. The last stage is one block, and eliminates all that is left.
//!
//! Invariant: what is left is a graph with the components of the exact Schur complement, and no
//! more edges than the stage began with. Elimination never subtracts, so weights in `f32` stay
//! accurate to a few last bits.
//!
//! Cost: `O(m log m)` entries in expectation, and in practice a small multiple of `m`.
//!
//! Source: Gao, Kyng and Spielman, "Robust and Practical Solution of Laplacian Equations by
//! Approximate Elimination".

mod adjacency;
mod by_adjacency;
mod by_edge_list;
mod columns;
mod edge;
mod edge_list;
mod eliminate;
mod entry;
mod prune;
mod raw_columns;
mod reduced;
mod sampling;
mod stage;
mod stars;
mod sweep;

use super::matrix::Matrix;
use crate::threads::Stopped;
use reduced::ReducedGraph;
pub(super) use sampling::Sampling;
use stage::{Block, Stage, Workspaces};

/// Raises the matrix's weights, which are about 1 at most, so that `f32` spans 60 decades of them.
const WEIGHT_SCALE: f64 = (1_u128 << 90) as f64;

#[derive(Clone, Default)]
pub(super) struct Factor {
    /// Those past `depth` only keep their memory for the next time.
    stages: Vec<Stage>,
    depth: usize,
    reduced: ReducedGraph,
    workspaces: Workspaces,
}

impl Factor {
    pub(super) fn compute(&mut self, matrix: &Matrix, sampling: Sampling) -> Result<(), Stopped> {
        self.depth = 0;
        self.first_stage(matrix, sampling)?;
        while self.reduced.count > 0 {
            self.later_stage(sampling)?;
        }
        Ok(())
    }

    fn first_stage(&mut self, matrix: &Matrix, sampling: Sampling) -> Result<(), Stopped> {
        let scaled = |(ends, weight): ([u32; 2], f64)| {
            (weight > 0.0).then(|| (ends, ((weight * WEIGHT_SCALE) as f32).max(1e-36)))
        };
        let inside = |block: usize, len: usize| {
            let ground = matrix.ground.iter().skip(block * matrix.block_len).take(len);
            let ground = (0..).zip(ground).map(move |(v, &weight)| ([v, len as u32], weight));
            matrix.blocks[block].iter().chain(ground).filter_map(scaled)
        };
        let crossing = matrix.crossing.iter().filter_map(scaled);
        let stage = push_stage(&mut self.stages, &mut self.depth);
        stage.cut(matrix.size, matrix.block_len, crossing.clone());
        stage.eliminate(inside, sampling, &self.workspaces)?;
        stage.collect_survivors(crossing, &mut self.reduced.edges);
        self.reduced.count = stage.reduced_vector.len();
        Ok(())
    }

    fn later_stage(&mut self, sampling: Sampling) -> Result<(), Stopped> {
        let sampling = Sampling { seed: sampling.seed.child(!(self.depth as u64)), ..sampling };
        // Survivors crowd around the old cuts; with one block fewer, the new cuts fall between.
        let block_len =
            self.reduced.sort_into_blocks(self.stages[self.depth - 1].blocks.len() - 1)?;
        let ReducedGraph { count, edges, inside, crossing } = &mut self.reduced;
        let stage = push_stage(&mut self.stages, &mut self.depth);
        stage.cut(*count, block_len, crossing.iter().copied());
        stage.eliminate(|block, _| inside[block].iter().copied(), sampling, &self.workspaces)?;
        stage.collect_survivors(crossing.iter().copied(), edges);
        *count = stage.reduced_vector.len();
        Ok(())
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
            rhs = &stage.reduced_vector;
        }
        energy * WEIGHT_SCALE
    }

    /// The second half: sets `out = scale · M⁻¹rhs + beta · out`.
    pub(super) fn backward(&mut self, scale: f64, beta: f64, out: &mut [f64]) {
        for depth in (1..self.depth).rev() {
            let (earlier, later) = self.stages.split_at_mut(depth);
            later[0].backward(1.0, 0.0, &mut earlier[depth - 1].reduced_vector);
        }
        self.stages[0].backward(scale * WEIGHT_SCALE, beta, out);
    }
}

fn push_stage<'a>(stages: &'a mut Vec<Stage>, depth: &mut usize) -> &'a mut Stage {
    *depth += 1;
    stages.resize_with(stages.len().max(*depth), Stage::default);
    &mut stages[*depth - 1]
}
