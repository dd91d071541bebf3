//! An iterate, and its measures.

use super::barrier::Barrier;
use crate::Program;

/// A primal-dual iterate for the path parameter `μ`, with `By + μs = c`.
///
/// `s` is carried along rather than recomputed from `y`, which would cancel once `μ` is small.
#[derive(Clone, Debug, PartialEq)]
pub struct Point {
    pub(super) primal: Vec<f64>,
    pub(super) slack: Vec<f64>,
    pub(super) multipliers: Vec<f64>,
    pub(super) mu: f64,
}

impl Point {
    /// The centre of the box, with `μ` so large that no `|γᵢ|` is above `centrality`.
    ///
    /// It is feasible only if the centre meets the constraints, as [`FlowStart`](super::FlowStart)
    /// arranges.
    pub(crate) fn box_centre(program: &Program, centrality: f64) -> Self {
        let bounds = || program.lower().iter().zip(program.upper());
        // At the centre ∇φ = 0 and √w = (u − l)/√8.
        let pulls = bounds().zip(program.cost()).map(|((l, u), c)| c.abs() * (u - l));
        let mu = (pulls.fold(0.0, f64::max) / (8f64.sqrt() * centrality)).max(f64::MIN_POSITIVE);
        Self {
            primal: bounds().map(|(l, u)| l.midpoint(*u)).collect(),
            slack: program.cost().iter().map(|c| c / mu).collect(),
            multipliers: vec![0.0; program.demand().len()],
            mu,
        }
    }

    /// The variables, `x`.
    pub fn primal(&self) -> &[f64] {
        &self.primal
    }

    /// The dual slacks, `s`: the reduced costs in units of `μ`.
    pub fn slack(&self) -> &[f64] {
        &self.slack
    }

    /// The multipliers of the constraints, `y`, in units of cost. For a flow, node potentials.
    pub fn multipliers(&self) -> &[f64] {
        &self.multipliers
    }

    /// The path parameter for which the point is feasible, `μ̄`.
    pub fn mu(&self) -> f64 {
        self.mu
    }

    /// The duality gap: no feasible `x` costs less than this one by more.
    pub(super) fn gap(&self, program: &Program) -> f64 {
        let bounds = program.lower().iter().zip(program.upper());
        let terms = self.primal.iter().zip(&self.slack).zip(bounds);
        self.mu * terms.map(|((x, s), (l, u))| (s * (x - l)).max(s * (x - u))).sum::<f64>()
    }

    /// Whether `x` is strictly inside its box, and every `|γᵢ|` is at most `limit`. A NaN is not.
    pub(super) fn is_centred(&self, program: &Program, limit: f64) -> bool {
        self.primal.iter().zip(&self.slack).enumerate().all(|(index, (&x, &s))| {
            Barrier::at(program, index, x).is_some_and(|at| at.centrality(s).abs() <= limit)
        })
    }

    /// The same `x` and `y`, as a point for another `μ`. The paper prints this ratio upside down.
    pub(super) fn rescaled(&self, mu: f64) -> Self {
        let mut point = Self { mu, ..self.clone() };
        point.slack.iter_mut().for_each(|s| *s *= self.mu / mu);
        point
    }

    /// Adds `drops = Bz` to `s`, and moves `y` to match.
    pub(super) fn shift_dual(&mut self, z: &[f64], drops: &[f64]) {
        self.slack.iter_mut().zip(drops).for_each(|(s, drop)| *s += drop);
        self.multipliers.iter_mut().zip(z).for_each(|(y, z)| *y -= self.mu * z);
    }
}
