//! The exact factor of the solver's matrix.

use std::sync::Arc;

use super::matrix::Matrix;
use crate::Error;
use crate::exact::{Factor, Limits, Refusal, Tree};

/// The edges of a matrix, with those to the ground as edges to one more vertex.
fn edges(matrix: &Matrix) -> impl Iterator<Item = ([usize; 2], f64)> + '_ {
    let grounded = matrix
        .given_ground
        .iter()
        .zip(&matrix.ground)
        .enumerate()
        .filter(|(_, (given, _))| **given != 0.0);
    matrix.edges().chain(grounded.map(|(vertex, (_, &weight))| ([vertex, matrix.size], weight)))
}

pub(super) fn order(matrix: &Matrix, limits: &Limits) -> Result<Arc<Tree>, Refusal> {
    let mut ends = Vec::with_capacity(matrix.edge_count());
    edges(matrix).for_each(|(pair, _)| ends.push(pair.map(|end| end as u32)));
    let ground = (!matrix.ground.is_empty()).then_some(matrix.size as u32);
    Tree::new(matrix.size + usize::from(ground.is_some()), &ends, ground, limits).map(Arc::new)
}

#[derive(Clone)]
pub(super) struct Direct {
    pub factor: Arc<Factor>,
    /// By position.
    values: Vec<f64>,
}

impl Direct {
    pub fn new(matrix: &Matrix, tree: &Arc<Tree>) -> Result<Self, Error> {
        let mut weights = Vec::with_capacity(matrix.edge_count());
        edges(matrix).for_each(|(_, weight)| weights.push(weight));
        let factor = Arc::new(Factor::new(Arc::clone(tree), &weights, 1.0)?);
        Ok(Self { factor, values: vec![0.0; tree.positions().len()] })
    }

    pub fn forward(&mut self, rhs: &[f64]) {
        let positions = self.factor.tree().positions();
        positions.iter().zip(rhs).for_each(|(&at, &demand)| self.values[at as usize] = demand);
        self.values[rhs.len()..].fill(0.0);
        self.factor.forward(&mut self.values);
    }

    /// That of the last [`forward`](Self::forward).
    pub fn energy(&self) -> f64 {
        self.factor.energy(&self.values)
    }

    /// Sets `out = scale · A⁻¹rhs + beta · out`.
    pub fn backward(&mut self, scale: f64, beta: f64, out: &mut [f64]) {
        self.factor.backward(&mut self.values);
        let positions = self.factor.tree().positions();
        out.iter_mut()
            .zip(positions)
            .for_each(|(out, &at)| *out = scale * self.values[at as usize] + beta * *out);
    }
}
