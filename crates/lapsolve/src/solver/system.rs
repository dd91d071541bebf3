//! A solve from start to end: runs of conjugate gradients, each judged by the true residual.

use std::sync::Arc;

use super::cg::{End, Iterate, StoppingRule, relative};
use super::ledger::Ledger;
use super::matrix::Matrix;
use super::null_space::NullSpace;
use super::options::{Norm, Options};
use super::preconditioner::{Kind, Preconditioner};
use crate::vector::{Range, max_norm, squared_norm};
use crate::{Backend, Error, Report, Stop, exact, threads};

/// A backward error up to this is rounding.
const ROUNDING: f64 = 16.0 * f64::EPSILON;
/// The relative error, in the energy norm, that an exact factor can be trusted to reach.
const EXACT: f64 = 1e-14;

pub(super) enum Verdict {
    Solved(Report),
    Missed(Report),
}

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
    ledger: Ledger,
    pub(super) iterate: Iterate,
    best: Vec<f64>,
}

impl System {
    pub(super) fn new(
        matrix: Matrix,
        options: &Options,
        is_well_connected: bool,
    ) -> Result<Self, Error> {
        threads::poll()?;
        let mut ledger = Ledger::new(&matrix, options.backend);
        let kind = match ledger.first(&matrix, is_well_connected)? {
            Some(tree) => Kind::Exact(tree),
            // The diagonal gives no trustworthy estimate of the energy norm.
            None if matrix.is_signed || (is_well_connected && options.norm == Norm::Residual) => {
                Kind::Diagonal
            }
            None => Kind::Pruned,
        };
        let is_positive = matrix.edges().all(|(_, weight)| weight > 0.0);
        Ok(Self {
            null_space: NullSpace::new(&matrix),
            is_positive,
            matrix_norm: None,
            preconditioner: Preconditioner::new(&matrix, kind, options.seed)?,
            ledger,
            iterate: Iterate::new(matrix.size),
            best: Vec::new(),
            matrix,
        })
    }

    pub(super) fn scale(&self) -> f64 {
        self.matrix.scale
    }

    pub(super) fn backend(&self) -> Backend {
        if self.preconditioner.is_direct() { Backend::Exact } else { Backend::Sampled }
    }

    pub(super) fn exact_factor(&self) -> Option<Arc<exact::Factor>> {
        self.preconditioner.exact_factor().cloned()
    }

    pub(super) fn factor_entries(&self) -> usize {
        self.preconditioner.entry_count()
    }

    pub(super) fn set_conductances(
        &mut self,
        conductances: &[f64],
        range: Range,
    ) -> Result<(), Error> {
        self.matrix.set_conductances(conductances, range.most);
        self.matrix_norm = None;
        self.ledger.note_new_conductances();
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

    pub(super) fn refresh(&mut self) -> Result<(), Error> {
        match self.ledger.for_new_conductances(&self.matrix) {
            Some(_) if self.preconditioner.exact_factor().is_some() => Ok(()),
            Some(tree) => self.preconditioner.change_to(Kind::Exact(tree), &self.matrix),
            None if self.preconditioner.is_direct() => {
                self.preconditioner.change_to(Kind::Pruned, &self.matrix)
            }
            None => self.preconditioner.refresh(&self.matrix),
        }
    }

    /// Moves to an exact factor, if that pays with so many solves to come.
    pub(super) fn expect(&mut self, solves: usize) -> Result<(), Error> {
        if self.preconditioner.exact_factor().is_none()
            && let Some(tree) = self.ledger.for_solves(&self.matrix, solves)?
        {
            self.preconditioner.change_to(Kind::Exact(tree), &self.matrix)?;
        }
        Ok(())
    }

    /// Must come before each solve, in case a factorisation was stopped.
    pub(super) fn finish_factor(&mut self) -> Result<(), Error> {
        self.preconditioner.finish(&self.matrix)
    }

    /// Projects `iterate.rhs` onto the range, and returns the share that this takes away.
    pub(super) fn balance(&mut self) -> f64 {
        let given = squared_norm(&self.iterate.rhs);
        relative(self.null_space.project(&mut self.iterate.rhs), given)
    }

    /// Solves for `iterate.rhs`, from `iterate.x` if `is_warm`.
    pub(super) fn solve(&mut self, options: &Options, is_warm: bool) -> Result<Verdict, Error> {
        let imbalance = self.balance();
        let (mut stop, mut iterations) = self.converge(options, is_warm)?;
        self.note_solve(iterations);
        let is_hopeful = stop == Stop::Precision && options.tolerance >= EXACT;
        let mut is_solved = stop == Stop::Converged || (is_hopeful && self.is_at_rounding(options));
        if is_hopeful
            && !is_solved
            && let Some(tree) = self.ledger.as_last_resort(&self.matrix)?
        {
            self.preconditioner.change_to(Kind::Exact(tree), &self.matrix)?;
            (stop, iterations) =
                self.converge(options, false).map(|(stop, more)| (stop, iterations + more))?;
            is_solved = stop == Stop::Converged || self.is_at_rounding(options);
        }
        let report = self.report(stop, iterations, imbalance);
        Ok(if is_solved { Verdict::Solved(report) } else { Verdict::Missed(report) })
    }

    /// Behind a weak link the potentials are so large that rounding them leaves a large residual. A
    /// small backward error alone proves nothing there, since any large enough vector has one.
    fn is_at_rounding(&mut self, options: &Options) -> bool {
        self.backward_error() <= ROUNDING
            && (self.preconditioner.exact_factor().is_some()
                || self.iterate.error(Norm::Energy, &mut self.preconditioner) <= options.tolerance)
    }

    fn note_solve(&mut self, steps: usize) {
        self.ledger.note((!self.preconditioner.is_direct()).then_some(steps));
    }

    fn converge(&mut self, options: &Options, is_warm: bool) -> Result<(Stop, usize), Error> {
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
                // Refining an exact solve would only chase the rounding in its residual.
                End::Reached
                    if error > options.tolerance
                        && self.preconditioner.exact_factor().is_some() =>
                {
                    error < 0.5 * before && self.backward_error() > ROUNDING
                }
                End::Reached => error < 0.5 * before,
                End::Slow => self.preconditioner.strengthen(&self.matrix)? || error < 0.5 * before,
                End::OutOfSteps => true,
            };
            if error > options.tolerance && !may_go_on {
                break Stop::Precision;
            }
        };
        Ok((stop, iterations))
    }

    pub(super) fn approximate(&mut self, options: &Options) -> Result<usize, Error> {
        self.null_space.project(&mut self.iterate.rhs);
        self.iterate.start_from_zero();
        let mut iterations = 0;
        loop {
            let (steps, end) = self.run(options, options.max_iterations - iterations)?;
            iterations += steps;
            if end != End::Slow || !self.preconditioner.strengthen(&self.matrix)? {
                self.note_solve(iterations);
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

    fn run(&mut self, options: &Options, max_steps: usize) -> Result<(usize, End), Error> {
        if self.preconditioner.add_solution(&self.iterate.residual, &mut self.iterate.x) {
            return Ok((1, End::Reached));
        }
        let Options { norm, tolerance, .. } = *options;
        let steps_per_digit = self.preconditioner.steps_per_digit(&self.matrix);
        let rule = StoppingRule { norm, tolerance, max_steps, steps_per_digit };
        Ok(self.iterate.run(&self.matrix, &mut self.preconditioner, rule)?)
    }

    /// Centres `x`, and returns its true error.
    fn measure(&mut self, options: &Options) -> f64 {
        self.null_space.project(&mut self.iterate.x);
        self.null_space.level(&self.matrix, &self.iterate.rhs, &mut self.iterate.x);
        self.iterate.recompute_residual(&self.matrix);
        self.iterate.error(options.norm, &mut self.preconditioner)
    }

    fn backward_error(&mut self) -> f64 {
        let matrix_norm = *self.matrix_norm.get_or_insert_with(|| self.matrix.norm(&mut self.best));
        let Iterate { rhs, x, residual, .. } = &self.iterate;
        let (worst, scale) = (max_norm(residual), matrix_norm * max_norm(x) + max_norm(rhs));
        if worst == 0.0 { 0.0 } else { worst / scale }
    }

    fn report(&mut self, stop: Stop, iterations: usize, imbalance: f64) -> Report {
        Report {
            stop,
            iterations,
            residual: relative(
                squared_norm(&self.iterate.residual),
                squared_norm(&self.iterate.rhs),
            ),
            backward_error: self.backward_error(),
            imbalance,
            samples: self.preconditioner.samples(),
            backend: self.backend(),
        }
    }
}
