//! The long-step primal-dual method: Mehrotra's predictor and corrector, from an infeasible start.
//!
//! The problem is `min cᵀx` subject to `Bᵀx = d` and `l ≤ x ≤ u`. Each variable has the slacks
//! `x − l` and `u − x`, and a multiplier for each, `z_l` and `z_u`. On the central path
//!
//! ```text
//! Bᵀx = d    By + z_l − z_u = c    (x − l)·z_l = (u − x)·z_u = μ
//! ```
//!
//! A Newton step towards it solves the normal equations `BᵀWB·Δy = r`, with
//! `W⁻¹ = z_l/(x − l) + z_u/(u − x)`. In a graph that is an electrical flow with conductances `W`.
//!
//! Invariant: all slacks and multipliers are positive. The two equations hold only in the limit.
//!
//! An iteration factors the normal equations once and solves them two or three times, roughly. Its
//! length is set by the bulk of the variables, and the few that would leave their box are clipped,
//! so a million variables take hardly more iterations than a thousand. If that stops making
//! progress, the method goes on with the textbook ratio test. No bound on the iterations is proved.
//!
//! Source: Mehrotra, "On the Implementation of a Primal-Dual Interior Point Method" (1992).

mod iterate;
mod options;
mod primal_dual;
mod report;
mod step_length;
mod strategy;
mod variables;

use std::ops::ControlFlow;

use crate::lapsolve::threads::{self, Stopped};
use crate::{NormalEquations, Program, ProgramError};
use iterate::Iterate;
pub use options::Options;
pub use report::{Iteration, Solution, Status};
use strategy::{Decision, Strategy};

/// Solves a program. `callback` sees each iteration, and can stop the run.
pub fn solve(
    program: &Program,
    equations: &mut dyn NormalEquations,
    options: &Options,
    mut callback: impl FnMut(&Iteration<'_>) -> ControlFlow<()>,
) -> Result<Solution, ProgramError> {
    program.check_shape(equations)?;
    let mut run = Run {
        program,
        costs: Costs::of(program),
        strategy: Strategy::new(program),
        iterate: Iterate::new(program, equations),
        iterations: 0,
    };
    let (status, x) = match run.follow_path(options, &mut callback) {
        Ok(status) => (status, run.iterate.x()),
        Err(Stopped) => (Status::Stopped, program.lower().to_vec()),
    };
    let Run { iterate: Iterate { y, gap, solver_steps, .. }, iterations, .. } = run;
    Ok(Solution { status, x, y, gap, iterations, solver_steps })
}

struct Run<'a> {
    program: &'a Program,
    costs: Costs,
    strategy: Strategy,
    iterate: Iterate<'a>,
    iterations: usize,
}

impl Run<'_> {
    /// The main loop. An error means that a start was cut short, and left no iterate.
    fn follow_path(
        &mut self,
        options: &Options,
        callback: &mut dyn FnMut(&Iteration<'_>) -> ControlFlow<()>,
    ) -> Result<Status, Stopped> {
        self.iterate.start_at(self.strategy.start())?;
        loop {
            let stepped = match self.convergence(options.tolerance) {
                Convergence::Optimal => return Ok(Status::Optimal),
                _ if self.iterations == options.max_iterations => return Ok(Status::Stalled),
                Convergence::Near => self.iterate.feasibility_step(),
                Convergence::Far => self.iterate.step(self.strategy.step_rule()),
            };
            let lengths = match stepped {
                Ok(lengths) => lengths,
                Err(_) if threads::poll().is_err() => return Ok(Status::Stopped),
                Err(breakdown) => return Ok(Status::Breakdown(breakdown)),
            };
            self.iterations += 1;
            if callback(&self.iteration()).is_break() {
                return Ok(Status::Stopped);
            }
            if self.is_infeasible() {
                return Ok(Status::Infeasible);
            }
            match self.strategy.decide(lengths, self.iterate.mu()) {
                Decision::Continue => {}
                Decision::Restart => self.iterate.start_at(self.strategy.start())?,
                Decision::GiveUp => return Ok(Status::Stalled),
            }
        }
    }

    fn iteration(&self) -> Iteration<'_> {
        let Iterate { gap, ref y, .. } = self.iterate;
        Iteration { number: self.iterations, gap, mu: self.iterate.mu(), bound: self.bound(), y }
    }

    /// The dual objective.
    fn bound(&self) -> f64 {
        self.costs.at_lower + self.iterate.dual_value
    }

    /// Whether the bound has passed every cost in the box: by twice, which rounding cannot explain.
    fn is_infeasible(&self) -> bool {
        self.iterate.dual_value > 2.0 * self.costs.spread + self.iterate.gap
    }

    fn convergence(&mut self, tolerance: f64) -> Convergence {
        let allowed_gap = tolerance * self.bound().abs().max(1.0);
        if self.iterate.gap > 0.5 * allowed_gap {
            return Convergence::Far;
        }
        let x = self.iterate.x();
        let objective: f64 = x.iter().zip(self.program.cost()).map(|(x, c)| x * c).sum();
        let size = x
            .iter()
            .chain(self.program.demand())
            .fold(1.0, |size: f64, value| size.max(value.abs()));
        let is_optimal = (objective - self.bound()).abs() <= allowed_gap
            && self.iterate.primal_residual(&x) <= tolerance * size;
        if is_optimal { Convergence::Optimal } else { Convergence::Near }
    }
}

/// The objective over the box.
struct Costs {
    /// `cᵀl`.
    at_lower: f64,
    /// How far it can move from there: `|c|ᵀ(u − l)`.
    spread: f64,
}

impl Costs {
    fn of(program: &Program) -> Self {
        let at_lower = program.cost().iter().zip(program.lower()).map(|(c, l)| c * l).sum();
        Self {
            at_lower,
            spread: program.costs_and_widths().map(|(c, width)| c.abs() * width).sum(),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Convergence {
    Far,
    /// The products are small enough, but the iterate is not yet feasible.
    Near,
    Optimal,
}
