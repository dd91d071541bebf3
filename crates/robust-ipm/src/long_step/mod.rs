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
    let costs = Costs::of(program);
    let mut strategy = Strategy::new(program);
    let mut iterate = Iterate::new(program, equations);
    iterate.start_at(strategy.start());
    let mut iterations = 0;
    let status = loop {
        let convergence = convergence(&mut iterate, program, &costs, options.tolerance);
        if convergence == Convergence::Optimal {
            break Status::Optimal;
        }
        if iterations == options.max_iterations {
            break Status::Stalled;
        }
        let stepped = if convergence == Convergence::Near {
            iterate.feasibility_step()
        } else {
            iterate.step(strategy.step_rule())
        };
        let lengths = match stepped {
            Ok(lengths) => lengths,
            Err(breakdown) => break Status::Breakdown(breakdown),
        };
        iterations += 1;
        let (gap, mu, bound) = (iterate.gap, iterate.mu(), costs.at_lower + iterate.dual_value);
        if callback(&Iteration { number: iterations, gap, mu, bound, y: &iterate.y }).is_break() {
            break Status::Stopped;
        }
        // Twice the spread, so that rounding cannot get there.
        if iterate.dual_value > 2.0 * costs.spread + gap {
            break Status::Infeasible;
        }
        match strategy.decide(lengths, mu) {
            Decision::Continue => {}
            Decision::Restart => iterate.start_at(strategy.start()),
            Decision::GiveUp => break Status::Stalled,
        }
    };
    let (x, gap, solver_steps) = (iterate.x(), iterate.gap, iterate.solver_steps);
    Ok(Solution { status, x, y: iterate.y, gap, iterations, solver_steps })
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

fn convergence(
    iterate: &mut Iterate,
    program: &Program,
    costs: &Costs,
    tolerance: f64,
) -> Convergence {
    let bound = costs.at_lower + iterate.dual_value;
    let allowed_gap = tolerance * bound.abs().max(1.0);
    if iterate.gap > 0.5 * allowed_gap {
        return Convergence::Far;
    }
    let x = iterate.x();
    let objective: f64 = x.iter().zip(program.cost()).map(|(x, c)| x * c).sum();
    let size = x.iter().chain(program.demand()).fold(1.0, |size: f64, value| size.max(value.abs()));
    match (objective - bound).abs() <= allowed_gap
        && iterate.primal_residual(&x) <= tolerance * size
    {
        true => Convergence::Optimal,
        false => Convergence::Near,
    }
}
