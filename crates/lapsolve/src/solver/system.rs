//! A solve from start to end: runs of conjugate gradients, each judged by the true residual.

use super::cg::{End, Iterate, StoppingRule, relative};
use super::matrix::Matrix;
use super::null_space::NullSpace;
use super::options::Options;
use super::preconditioner::{Kind, Preconditioner};
use super::vector::{Range, max_norm, squared_norm};
use crate::threads::{self, Stopped};
use crate::{Report, Seed, Stop};

/// The scaled and reordered system, with all that solving it needs.
#[derive(Clone)]
pub(super) struct System {
    matrix: Matrix,
    null_space: NullSpace,
    /// No conductance is zero, so the components are those of the bare edges.
    is_positive: bool,
    /// `‖A‖∞`, once a report has needed it.
    matrix_norm: Option<f64>,
    preconditioner: Preconditioner,
    pub(super) iterate: Iterate,
    best: Vec<f64>,
}

impl System {
    pub(super) fn new(matrix: Matrix, kind: Kind, seed: Seed) -> Result<Self, Stopped> {
        threads::poll()?;
        let is_positive = matrix.edges().all(|(_, weight)| weight > 0.0);
        Ok(Self {
            null_space: NullSpace::new(&matrix),
            is_positive,
            matrix_norm: None,
            preconditioner: Preconditioner::new(&matrix, kind, seed)?,
            iterate: Iterate::new(matrix.size),
            best: Vec::new(),
            matrix,
        })
    }

    pub(super) fn scale(&self) -> f64 {
        self.matrix.scale
    }

    pub(super) fn factor_entries(&self) -> usize {
        self.preconditioner.entry_count()
    }

    pub(super) fn set_conductances(
        &mut self,
        conductances: &[f64],
        range: Range,
    ) -> Result<(), Stopped> {
        self.matrix.set_conductances(conductances, range.most);
        self.matrix_norm = None;
        self.preconditioner.mark_stale(&self.matrix);
        let is_positive = range.least * self.matrix.scale > 0.0;
        let was_positive = std::mem::replace(&mut self.is_positive, is_positive);
        if is_positive && was_positive {
            return Ok(());
        }
        let before = std::mem::replace(&mut self.null_space, NullSpace::new(&self.matrix));
        // A factor with another null space cannot precondition the new matrix.
        if before.has_components_of(&self.null_space) { Ok(()) } else { self.refresh() }
    }

    pub(super) fn refresh(&mut self) -> Result<(), Stopped> {
        self.preconditioner.refresh(&self.matrix)
    }

    /// Must come before each solve, in case a factorisation was stopped.
    pub(super) fn finish_factor(&mut self) -> Result<(), Stopped> {
        self.preconditioner.finish(&self.matrix)
    }

    /// Solves for `iterate.rhs`, from `iterate.x` if `is_warm`.
    pub(super) fn solve(&mut self, options: &Options, is_warm: bool) -> Result<Report, Stopped> {
        let given = squared_norm(&self.iterate.rhs);
        let imbalance = relative(self.null_space.project(&mut self.iterate.rhs), given);
        let mut error = self.start(options, is_warm);
        let mut iterations = 0;
        let stop = loop {
            if error <= options.tolerance {
                break Stop::Converged;
            }
            if iterations >= options.max_iterations {
                break Stop::IterationLimit;
            }
            self.best.clone_from(&self.iterate.x);
            let (steps, end) = self.run(options, options.max_iterations - iterations)?;
            iterations += steps;
            let (before, reached) = (error, self.measure(options));
            if reached < before {
                error = reached;
            } else {
                self.iterate.x.clone_from(&self.best);
                self.iterate.recompute_residual(&self.matrix);
            }
            let may_go_on = match end {
                End::Reached => error < 0.5 * before,
                End::Slow => self.preconditioner.strengthen(&self.matrix)? || error < 0.5 * before,
                End::OutOfSteps => true,
            };
            if error > options.tolerance && !may_go_on {
                break Stop::Precision;
            }
        };
        Ok(self.report(stop, iterations, imbalance))
    }

    pub(super) fn approximate(&mut self, options: &Options) -> Result<usize, Stopped> {
        self.null_space.project(&mut self.iterate.rhs);
        self.iterate.start_from_zero();
        let mut iterations = 0;
        loop {
            let (steps, end) = self.run(options, options.max_iterations - iterations)?;
            iterations += steps;
            if end != End::Slow || !self.preconditioner.strengthen(&self.matrix)? {
                return Ok(iterations);
            }
        }
    }

    pub(super) fn precondition(&mut self) {
        self.iterate.x.fill(0.0);
        self.preconditioner.forward(&self.iterate.rhs);
        self.preconditioner.backward(0.0, &mut self.iterate.x);
    }

    /// Keeps a warm start only if it is better than zero, and returns the error.
    fn start(&mut self, options: &Options, is_warm: bool) -> f64 {
        if is_warm {
            let error = self.measure(options);
            if error < 1.0 {
                return error;
            }
        }
        self.iterate.start_from_zero();
        // Not 1: the first run counts as progress even if its residual is large, since it still
        // lowers the error in the energy norm.
        if max_norm(&self.iterate.rhs) > 0.0 { f64::INFINITY } else { 0.0 }
    }

    fn run(&mut self, options: &Options, max_steps: usize) -> Result<(usize, End), Stopped> {
        let Options { norm, tolerance, .. } = *options;
        let steps_per_digit = self.preconditioner.steps_per_digit(&self.matrix);
        let rule = StoppingRule { norm, tolerance, max_steps, steps_per_digit };
        self.iterate.run(&self.matrix, &mut self.preconditioner, rule)
    }

    /// Centres `x`, and returns its true error.
    fn measure(&mut self, options: &Options) -> f64 {
        self.null_space.project(&mut self.iterate.x);
        self.iterate.recompute_residual(&self.matrix);
        self.iterate.error(options.norm, &mut self.preconditioner)
    }

    fn report(&mut self, stop: Stop, iterations: usize, imbalance: f64) -> Report {
        let matrix_norm = *self.matrix_norm.get_or_insert_with(|| self.matrix.norm(&mut self.best));
        let Iterate { rhs, x, residual, .. } = &self.iterate;
        let (worst, scale) = (max_norm(residual), matrix_norm * max_norm(x) + max_norm(rhs));
        Report {
            stop,
            iterations,
            residual: relative(squared_norm(residual), squared_norm(rhs)),
            backward_error: if worst == 0.0 { 0.0 } else { worst / scale },
            imbalance,
            samples: self.preconditioner.samples(),
        }
    }
}
