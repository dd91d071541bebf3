//! Preconditioned conjugate gradients.

use super::Norm;
use super::lanes::{CHUNK, squared_norm};
use super::matrix::Matrix;
use super::preconditioner::Preconditioner;
use crate::threads;

/// The vectors of one solve, in the solver's order and scale.
#[derive(Clone, Default)]
pub(super) struct Iterate {
    pub(super) rhs: Vec<f64>,
    pub(super) x: Vec<f64>,
    pub(super) residual: Vec<f64>,
    /// `2bᵀx − xᵀAx`, which each step raises towards the solution's energy.
    energy: f64,
    direction: Vec<f64>,
    product: Vec<f64>,
}

/// When a run of steps ends.
#[derive(Clone, Copy)]
pub(super) struct Goal {
    pub(super) norm: Norm,
    pub(super) tolerance: f64,
    pub(super) max_steps: usize,
    /// The run gives up if this many steps fail to cut the error tenfold.
    pub(super) patience: usize,
}

/// How a run of steps ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum End {
    /// The residual that the steps carry along is small enough. The true one may not be.
    Reached,
    Slow,
    OutOfSteps,
}

impl Iterate {
    pub(super) fn new(size: usize) -> Self {
        let zeros = || vec![0.0; size];
        let (rhs, x, residual, direction, product) = (zeros(), zeros(), zeros(), zeros(), zeros());
        Self { rhs, x, residual, energy: 0.0, direction, product }
    }

    pub(super) fn start_from_zero(&mut self) {
        self.x.fill(0.0);
        self.residual.copy_from_slice(&self.rhs);
        self.energy = 0.0;
    }

    pub(super) fn recompute_residual(&mut self, matrix: &Matrix) {
        self.energy = matrix.apply(&self.x, &mut self.residual);
        for ((r, b), x) in self.residual.iter_mut().zip(&self.rhs).zip(&self.x) {
            *r = b - *r;
            self.energy += 2.0 * x * *r;
        }
    }

    /// The relative error of `x`, going by `residual`.
    pub(super) fn error(&self, norm: Norm, preconditioner: &mut Preconditioner) -> f64 {
        match norm {
            Norm::Residual => relative(squared_norm(&self.residual), squared_norm(&self.rhs)),
            Norm::Energy => relative(preconditioner.forward(&self.residual), self.energy),
        }
    }

    /// Improves `x`, and returns the number of steps.
    pub(super) fn run(
        &mut self,
        matrix: &Matrix,
        preconditioner: &mut Preconditioner,
        goal: Goal,
    ) -> (usize, End) {
        let rhs_norm = squared_norm(&self.rhs);
        let mut alignment = preconditioner.forward(&self.residual);
        let (mut keep, mut milestone, mut milestone_step) = (0.0, alignment, 0);
        self.direction.fill(0.0);
        for step in 1..=goal.max_steps {
            preconditioner.backward(keep, &mut self.direction);
            let length = alignment / matrix.apply(&self.direction, &mut self.product);
            if !(length > 0.0 && length.is_finite()) {
                return (step - 1, End::Reached);
            }
            let residual_norm = self.advance(length);
            self.energy += length * alignment;
            if goal.norm == Norm::Residual && relative(residual_norm, rhs_norm) <= goal.tolerance {
                return (step, End::Reached);
            }
            let previous =
                std::mem::replace(&mut alignment, preconditioner.forward(&self.residual));
            let floor = if goal.norm == Norm::Energy { goal.tolerance } else { 0.0 };
            if relative(alignment, self.energy) <= floor.max(0.01 * f64::EPSILON) {
                return (step, End::Reached);
            }
            if alignment <= 0.01 * milestone {
                (milestone, milestone_step) = (alignment, step);
            } else if step - milestone_step >= goal.patience {
                return (step, End::Slow);
            }
            keep = alignment / previous;
        }
        (goal.max_steps, End::OutOfSteps)
    }

    /// Steps along the direction, and returns the new residual's squared norm.
    fn advance(&mut self, length: f64) -> f64 {
        let moved = self.x.chunks_mut(CHUNK).zip(self.residual.chunks_mut(CHUNK));
        let along = self.direction.chunks(CHUNK).zip(self.product.chunks(CHUNK));
        threads::sum(moved.zip(along), |((x, residual), (direction, product))| {
            x.iter_mut().zip(direction).for_each(|(x, p)| *x += length * p);
            residual.iter_mut().zip(product).for_each(|(r, q)| *r -= length * q);
            squared_norm(residual)
        })
    }
}

/// The ratio of two norms from their squares, with 0/0 = 0.
pub(super) fn relative(squared: f64, squared_reference: f64) -> f64 {
    if squared == 0.0 { 0.0 } else { (squared / squared_reference.max(0.0)).sqrt() }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::layout::Layout;
    use crate::solver::preconditioner::Rung;
    use crate::{Graph, Seed};

    /// If they differed, a run could end just inside the tolerance and be judged outside it.
    #[test]
    fn from_a_warm_start_the_carried_error_is_the_recomputed_one() {
        let list = instances::graph::grid(&[9, 9]).with_decades(2.0, 1);
        let graph = Graph::from_edges(list.vertex_count, list.edges.iter().copied()).unwrap();
        let matrix = Matrix::new(&graph, Vec::new(), &Layout::new(&graph));
        let mut preconditioner = Preconditioner::new(&matrix, Rung::Diagonal, Seed::new(1));
        let mut iterate = Iterate::new(list.vertex_count);
        (iterate.rhs, iterate.x) = (list.right_hand_side(1), list.right_hand_side(2));
        iterate.x.iter_mut().for_each(|x| *x *= 0.01);
        iterate.recompute_residual(&matrix);
        let goal = Goal { norm: Norm::Energy, tolerance: 0.05, max_steps: 100, patience: 100 };
        iterate.run(&matrix, &mut preconditioner, goal);
        let carried = iterate.error(Norm::Energy, &mut preconditioner);
        iterate.recompute_residual(&matrix);
        let recomputed = iterate.error(Norm::Energy, &mut preconditioner);
        approx::assert_relative_eq!(carried, recomputed, max_relative = 1e-9);
    }
}
