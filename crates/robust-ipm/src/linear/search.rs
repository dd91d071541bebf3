//! The runs that settle a linear program: one for the optimum, and more only if that one fails.

use std::ops::ControlFlow;

use sprs::CsMat;

use super::equations::SparseEquations;
use super::options::{Method, Options};
use super::solution::{Solution, Status};
use super::system::{System, max_norm};
use crate::robust::{self, Parameters, Point};
use crate::{Error, Program, long_step};

/// Prices to try for the artificial variables, in units of the largest cost. The price must exceed
/// the optimal multipliers, which are unknown, and a needlessly high one costs precision.
const PRICES: [f64; 3] = [1e3, 1e6, 1e9];

/// A method aims this far below the tolerance against which its answer is checked.
const SAFETY: f64 = 0.1;

/// The gap to which the violation is minimized, so that slight infeasibility is certified too.
const VIOLATION_GAP: f64 = 1e-11;

pub(super) struct Search<'a> {
    system: &'a System,
    options: &'a Options,
    should_stop: &'a mut dyn FnMut() -> bool,
    stopped: bool,
    iterations: u64,
}

impl<'a> Search<'a> {
    pub fn new(
        system: &'a System,
        options: &'a Options,
        should_stop: &'a mut dyn FnMut() -> bool,
    ) -> Self {
        Self { system, options, should_stop, stopped: false, iterations: 0 }
    }

    pub fn solve(mut self) -> Result<Solution, Error> {
        let status = self.settle()?.unwrap_or(Status::Stalled);
        Ok(Solution { status, iterations: self.iterations })
    }

    fn settle(&mut self) -> Result<Option<Status>, Error> {
        let System { matrix, program, .. } = self.system;
        let (cost, gap) = (program.cost(), SAFETY * self.options.tolerance);
        let unit = Some(max_norm(cost)).filter(|&unit| unit > 0.0).unwrap_or(1.0);
        let [first_price, other_prices @ ..] = PRICES.map(|price| price * unit);
        let mut status = match self.options.method {
            Method::LongStep => self.run(matrix, program, gap)?,
            Method::Robust => self.run_widened(cost, first_price, gap)?,
        };
        if status.is_none() {
            status = self.run_widened(&vec![0.0; cost.len()], 1.0, VIOLATION_GAP)?;
        }
        if status.is_none() && self.options.method == Method::LongStep {
            status = self.run_widened(cost, first_price, gap)?;
        }
        for price in other_prices {
            if status.is_none() {
                status = self.run_widened(cost, price, gap)?;
            }
        }
        Ok(status)
    }

    fn run_widened(&mut self, cost: &[f64], price: f64, gap: f64) -> Result<Option<Status>, Error> {
        let (matrix, program) = self.system.widened(cost, price)?;
        self.run(&matrix, &program, gap)
    }

    /// Runs the method on the system or a widening of it, and judges its last iterate.
    fn run(
        &mut self,
        matrix: &CsMat<f64>,
        program: &Program,
        gap: f64,
    ) -> Result<Option<Status>, Error> {
        if program.cost().is_empty() || program.demand().is_empty() {
            // Nothing ties the variables together, or there are none to meet the demands.
            let best = |(i, &c): (usize, &f64)| {
                if c < 0.0 { program.upper()[i] } else { program.lower()[i] }
            };
            return Ok(
                self.judge(program.cost().iter().enumerate().map(best).collect(), program.demand())
            );
        }
        let mut equations = SparseEquations::new(matrix.view())?;
        let (x, y) = match self.options.method {
            Method::LongStep => {
                let options = long_step::Options { tolerance: gap, ..Default::default() };
                let end =
                    long_step::solve(program, &mut equations, &options, |at| self.poll(at.y))?;
                (end.x, end.y)
            }
            Method::Robust => {
                let practical = || Parameters::practical(program.cost().len());
                let parameters = self.options.parameters.unwrap_or_else(practical);
                let parameters = Parameters { absolute_gap: gap, relative_gap: gap, ..parameters };
                let start = Point::box_centre(program, parameters.start_centrality);
                let poll = |at: &robust::Progress| self.poll(at.point.multipliers());
                let end = robust::solve(program, &mut equations, start, &parameters, poll)?.point;
                (end.primal().to_vec(), end.multipliers().to_vec())
            }
        };
        Ok(self.judge(x, &y))
    }

    /// Ends a run early if the caller says so, or if `y` already shows that there is no solution.
    fn poll(&mut self, y: &[f64]) -> ControlFlow<()> {
        self.iterations += 1;
        self.stopped = (self.should_stop)();
        if self.stopped || self.system.is_refuted_by(y) {
            return ControlFlow::Break(());
        }
        ControlFlow::Continue(())
    }

    fn judge(&self, mut x: Vec<f64>, y: &[f64]) -> Option<Status> {
        x.truncate(self.system.matrix.cols());
        let unscaled = y.iter().zip(&self.system.row_scale).map(|(y, scale)| y * scale).collect();
        if self.system.is_refuted_by(y) {
            Some(Status::Infeasible { certificate: unscaled })
        } else if self.system.is_optimal(&x, y, self.options.tolerance) {
            Some(Status::Optimal { objective: self.system.objective(&x), x, y: unscaled })
        } else {
            self.stopped.then_some(Status::Stopped)
        }
    }
}
