//! What a run of the long-step method says about itself.

use crate::Breakdown;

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
    /// The steps that [`NormalEquations::solve`](crate::NormalEquations::solve) reported, in all.
    pub solver_steps: usize,
}
