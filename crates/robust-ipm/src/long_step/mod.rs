//! The long-step primal-dual method: Mehrotra's predictor and corrector, from a start that need not
//! meet the demands.
//!
//! An iteration factors the normal equations once and solves them twice, roughly. Its length is set
//! by the bulk of the variables, and the few that would leave their box are clipped, so a million
//! variables take hardly more iterations than a thousand. If that stops making progress, the method
//! goes on with the textbook ratio test.

mod pair;
mod path;
mod pilot;
mod reach;
mod tiles;

use std::ops::ControlFlow;

use crate::{Breakdown, NormalEquations, Program, ProgramError};
use path::Path;
use pilot::{Course, Pilot};

/// When the method stops.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default))]
#[non_exhaustive]
pub struct Options {
    /// The duality gap, relative to the objective, and the unmet demand, relative to the largest
    /// demand or variable, at which an iterate is optimal. Default: 10⁻⁸.
    pub tolerance: f64,
    /// The most iterations. Default: 200.
    pub max_iterations: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self { tolerance: 1e-8, max_iterations: 200 }
    }
}

/// What the callback sees after an iteration.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Iteration<'a> {
    /// The iterations so far, from 1.
    pub number: usize,
    /// The sum of each slack times its multiplier: the duality gap, once the demands are met.
    pub gap: f64,
    /// The mean of those products, μ.
    pub mu: f64,
    /// The dual objective at `y`: a lower bound on the optimum, up to rounding.
    pub bound: f64,
    /// The dual variables. The reduced costs are `c − By`.
    pub y: &'a [f64],
}

/// Why the method ended.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// The tolerance is met.
    Optimal,
    /// The lower bound has passed the cost of every point in the box, so none meets the demands.
    Infeasible,
    /// The callback stopped the run.
    Stopped,
    /// The iterations ran out, or stopped making progress.
    Stalled,
    /// The normal equations failed.
    Breakdown(Breakdown),
}

/// The last iterate.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// Why the method ended. Only [`Status::Optimal`] vouches for the rest.
    pub status: Status,
    /// The variables, within their bounds.
    pub x: Vec<f64>,
    /// The dual variables.
    pub y: Vec<f64>,
    /// As [`Iteration::gap`].
    pub gap: f64,
    /// The iterations, each with one factorisation.
    pub iterations: usize,
    /// The steps that [`NormalEquations::solve`] reported, in all.
    pub solver_steps: usize,
}

/// Solves a program. `callback` sees each iteration, and can stop the run.
pub fn solve(
    program: &Program,
    equations: &mut dyn NormalEquations,
    options: &Options,
    mut callback: impl FnMut(&Iteration<'_>) -> ControlFlow<()>,
) -> Result<Solution, ProgramError> {
    program.check_shape(equations)?;
    let costs = Costs::of(program);
    let mut pilot = Pilot::new(program);
    let mut path = Path::new(program, equations);
    path.start_at(pilot.start());
    let mut iterations = 0;
    let status = loop {
        let standing = standing(&mut path, program, &costs, options.tolerance);
        if standing == Standing::Optimal {
            break Status::Optimal;
        }
        if iterations == options.max_iterations {
            break Status::Stalled;
        }
        let stepped =
            if standing == Standing::Near { path.settle() } else { path.step(pilot.stride()) };
        let lengths = match stepped {
            Ok(lengths) => lengths,
            Err(breakdown) => break Status::Breakdown(breakdown),
        };
        iterations += 1;
        let (gap, mu, bound) = (path.gap, path.mu(), costs.at_lower + path.dual_value);
        if callback(&Iteration { number: iterations, gap, mu, bound, y: &path.y }).is_break() {
            break Status::Stopped;
        }
        // Twice the spread, so that rounding cannot get there.
        if path.dual_value > 2.0 * costs.spread + gap {
            break Status::Infeasible;
        }
        match pilot.review(lengths, mu) {
            Course::Onward => {}
            Course::Restart => path.start_at(pilot.start()),
            Course::GiveUp => break Status::Stalled,
        }
    };
    let (x, gap, solver_steps) = (path.x(), path.gap, path.solver_steps);
    Ok(Solution { status, x, y: path.y, gap, iterations, solver_steps })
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
enum Standing {
    Far,
    /// The products are small enough, but the iterate is not yet feasible.
    Near,
    Optimal,
}

fn standing(path: &mut Path, program: &Program, costs: &Costs, tolerance: f64) -> Standing {
    let bound = costs.at_lower + path.dual_value;
    let allowed_gap = tolerance * bound.abs().max(1.0);
    if path.gap > 0.5 * allowed_gap {
        return Standing::Far;
    }
    let x = path.x();
    let objective: f64 = x.iter().zip(program.cost()).map(|(x, c)| x * c).sum();
    let size = x.iter().chain(program.demand()).fold(1.0, |size: f64, value| size.max(value.abs()));
    match (objective - bound).abs() <= allowed_gap && path.unmet_demand(&x) <= tolerance * size {
        true => Standing::Optimal,
        false => Standing::Near,
    }
}
