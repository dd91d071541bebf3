//! The long-step primal-dual method: Mehrotra's predictor and corrector, and Gondzio's centrality
//! correctors, from a start that need not meet the demands.
//!
//! An iteration factors the normal equations once and solves them a few times, roughly: what one
//! solve leaves unmet, the next one routes. It takes a few dozen iterations at any size.

mod pair;
mod path;
mod tiles;

use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

use crate::{Breakdown, NormalEquations, Program, ProgramError};
use pair::Pair;
use path::Path;
use tiles::Tiles;

/// When the method stops.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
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
    /// The share of the starting point's unmet demand that the steps have not yet routed.
    pub unrouted: f64,
    /// The dual variables. The reduced costs are `c − By`.
    pub y: &'a [f64],
}

/// Why the method ended.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// The tolerance is met.
    Optimal,
    /// The callback stopped the run.
    Stopped,
    /// The iterations ran out, or the steps became too short to matter.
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
    let (cost, lower, upper) = (program.cost(), program.lower(), program.upper());
    let total: f64 = program.demand().iter().map(|d| d.abs()).sum();
    let typical = 1.0_f64
        * if total > 0.0 { total / (program.demand().len() as f64).sqrt() } else { f64::INFINITY };
    let mu =
        (0..cost.len()).map(|i| cost[i].abs() * (upper[i] - lower[i]).min(typical)).sum::<f64>()
            / cost.len() as f64;
    let mu = if mu > 0.0 { mu * 1.0_f64 } else { 1.0 };
    let variables = Tiles::new(cost.len(), |i| Pair::centered(upper[i] - lower[i], cost[i], mu));
    let mut path = Path::new(program, equations, variables, vec![0.0; program.demand().len()]);
    let (mut iterations, mut unrouted) = (0, 1.0);
    let x = |path: &Path| -> Vec<f64> {
        (0..cost.len())
            .map(|i| (lower[i] + path.variables.pair(i).slack.lower).min(upper[i]))
            .collect()
    };
    let status = loop {
        if iterations == options.max_iterations {
            break Status::Stalled;
        }
        let lengths = match path.step() {
            Ok(lengths) => lengths,
            Err(breakdown) => break Status::Breakdown(breakdown),
        };
        iterations += 1;
        unrouted *= 1.0 - lengths.primal;
        let iteration =
            Iteration { number: iterations, gap: path.gap, mu: path.mu(), unrouted, y: &path.y };
        if callback(&iteration).is_break() {
            break Status::Stopped;
        }
        if path.mu() < 1e-6 * mu && options.tolerance > 0.0 {
            let x = x(&path);
            let objective: f64 = x.iter().zip(cost).map(|(x, c)| x * c).sum();
            let size = x.iter().chain(program.demand()).fold(1.0, |a: f64, b| a.max(b.abs()));
            if path.gap <= options.tolerance * objective.abs().max(1.0)
                && path.infeasibility() <= options.tolerance * size
            {
                break Status::Optimal;
            }
        }
        if !(lengths.primal.max(lengths.dual) > 1e-6 && path.gap.is_finite()) {
            break Status::Stalled;
        }
    };
    Ok(Solution {
        status,
        x: x(&path),
        gap: path.gap,
        iterations,
        solver_steps: path.solver_steps,
        y: path.y,
    })
}
