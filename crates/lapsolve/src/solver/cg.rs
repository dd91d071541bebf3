//! Preconditioned conjugate gradients (Hestenes and Stiefel), for `Ax = b` with `M ≈ A`.
//!
//! With the residual `r = b − Ax`, the direction `p` and `ρ = rᵀM⁻¹r`, a step is
//!
//! ```text
//! p = M⁻¹r + βp    α = ρ / pᵀAp    x += αp    r −= αAp    β = new ρ / old ρ
//! ```
//!
//! Invariant: `energy = 2bᵀx − xᵀAx`, so `ρ / energy` estimates the squared relative error in the
//! energy norm. A step costs one product with `A` and one solve with `M`, and the steps for each
//! digit go as the root of the condition number of `M⁻¹A`.

use super::matrix::Matrix;
use super::options::Norm;
use super::preconditioner::Preconditioner;
use crate::threads::{self, Stopped};
use crate::vector::{CHUNK, set_to_zero, squared_norm, update};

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
pub(super) struct StoppingRule {
    pub(super) norm: Norm,
    pub(super) tolerance: f64,
    pub(super) max_steps: usize,
    /// The run gives up if this many steps fail to cut the error tenfold.
    pub(super) steps_per_digit: usize,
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
        set_to_zero(&mut self.x);
        update(&mut self.residual, &self.rhs, |r, b| *r = *b);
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
        rule: StoppingRule,
    ) -> Result<(usize, End), Stopped> {
        let rhs_norm = if rule.norm == Norm::Residual { squared_norm(&self.rhs) } else { 0.0 };
        let mut rho = preconditioner.forward(&self.residual);
        let (mut beta, mut last_digit, mut last_digit_step) = (0.0, rho, 0);
        set_to_zero(&mut self.direction);
        for step in 1..=rule.max_steps {
            threads::poll()?;
            preconditioner.backward(beta, &mut self.direction);
            let alpha = rho / matrix.apply(&self.direction, &mut self.product);
            if !(alpha > 0.0 && alpha.is_finite()) {
                return Ok((step - 1, End::Reached));
            }
            threads::poll()?;
            let residual_norm = self.advance(alpha);
            self.energy += alpha * rho;
            if rule.norm == Norm::Residual && relative(residual_norm, rhs_norm) <= rule.tolerance {
                return Ok((step, End::Reached));
            }
            let previous = std::mem::replace(&mut rho, preconditioner.forward(&self.residual));
            let floor = if rule.norm == Norm::Energy { rule.tolerance } else { 0.0 };
            if relative(rho, self.energy) <= floor.max(0.01 * f64::EPSILON) {
                return Ok((step, End::Reached));
            }
            if rho <= 0.01 * last_digit {
                (last_digit, last_digit_step) = (rho, step);
            } else if step - last_digit_step >= rule.steps_per_digit {
                return Ok((step, End::Slow));
            }
            beta = rho / previous;
        }
        Ok((rule.max_steps, End::OutOfSteps))
    }

    /// Steps along the direction, and returns the new residual's squared norm.
    fn advance(&mut self, alpha: f64) -> f64 {
        let moved = self.x.chunks_mut(CHUNK).zip(self.residual.chunks_mut(CHUNK));
        let along = self.direction.chunks(CHUNK).zip(self.product.chunks(CHUNK));
        threads::sum(moved.zip(along), |((x, residual), (direction, product))| {
            x.iter_mut().zip(direction).for_each(|(x, p)| *x += alpha * p);
            residual.iter_mut().zip(product).for_each(|(r, q)| *r -= alpha * q);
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
    use crate::solver::preconditioner::Kind;
    use crate::{Graph, Seed};

    /// If they differed, a run could end just inside the tolerance and be judged outside it.
    #[test]
    fn from_a_warm_start_the_carried_error_is_the_recomputed_one() {
        let list = instances::graph::grid(&[9, 9]).with_decades(2.0, 1);
        let graph = Graph::from_edges(list.vertex_count, list.edges.iter().copied()).unwrap();
        let matrix = Matrix::new(&graph, Vec::new(), &Layout::new(&graph).unwrap()).unwrap();
        let mut preconditioner =
            Preconditioner::new(&matrix, Kind::Diagonal, Seed::new(1)).unwrap();
        let mut iterate = Iterate::new(list.vertex_count);
        (iterate.rhs, iterate.x) = (list.right_hand_side(1), list.right_hand_side(2));
        iterate.x.iter_mut().for_each(|x| *x *= 0.01);
        iterate.recompute_residual(&matrix);
        let rule = StoppingRule {
            norm: Norm::Energy,
            tolerance: 0.05,
            max_steps: 100,
            steps_per_digit: 100,
        };
        iterate.run(&matrix, &mut preconditioner, rule).unwrap();
        let carried = iterate.error(Norm::Energy, &mut preconditioner);
        iterate.recompute_residual(&matrix);
        let recomputed = iterate.error(Norm::Energy, &mut preconditioner);
        approx::assert_relative_eq!(carried, recomputed, max_relative = 1e-9);
    }
}
