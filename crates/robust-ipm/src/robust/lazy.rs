//! The weights and the direction at the rough copy `(x̄, s̄)`, kept in time proportional to its
//! changes.

use super::barrier::Barrier;
use super::{Change, Point, Refresh, Step};
use crate::Program;

/// No run comes back from a `|γᵢ|` above this, so a phase that meets one ends at once.
const HOPELESS: f64 = 4.0;

/// The rough copy has left the box, or is far from the path.
pub(super) struct OffPath;

pub(super) struct LazyGradient<'a> {
    program: &'a Program,
    sharpness: f64,
    /// `w = 1/φ″(x̄)`.
    pub weights: Vec<f64>,
    /// `v = sinh(λγ(x̄, s̄))`.
    pub direction: Vec<f64>,
    /// `‖v‖²`, which is `‖cosh(λγ)‖² − m`.
    squared_norm: f64,
    /// What the maintainer has yet to hear of.
    changes: Vec<Change>,
}

impl<'a> LazyGradient<'a> {
    /// Starts from `(x̄, s̄) = (x, s)`.
    pub fn new(program: &'a Program, point: &Point, sharpness: f64) -> Result<Self, OffPath> {
        let m = point.primal.len();
        let (weights, direction) = (vec![0.0; m], vec![0.0; m]);
        let mut this =
            Self { program, sharpness, weights, direction, squared_norm: 0.0, changes: Vec::new() };
        for (index, (&primal, &slack)) in point.primal.iter().zip(&point.slack).enumerate() {
            this.set(Refresh { index, primal, slack })?;
        }
        Ok(this)
    }

    /// Takes in changes to `(x̄, s̄)`.
    pub fn refresh(&mut self, refreshes: Vec<Refresh>) -> Result<(), OffPath> {
        for refresh in refreshes {
            let change = self.set(refresh)?;
            self.changes.push(change);
        }
        Ok(())
    }

    /// The next step, of length at most `α`.
    pub fn step(&mut self, step_length: f64) -> Step {
        let cosh_norm = (self.weights.len() as f64 + self.squared_norm.max(0.0)).sqrt();
        Step { changes: std::mem::take(&mut self.changes), size: -step_length / cosh_norm }
    }

    fn set(&mut self, Refresh { index, primal, slack }: Refresh) -> Result<Change, OffPath> {
        let barrier = Barrier::at(self.program, index, primal).ok_or(OffPath)?;
        let gamma = barrier.centrality(slack);
        let direction = (self.sharpness * gamma).sinh();
        self.squared_norm += direction.powi(2) - self.direction[index].powi(2);
        if gamma.abs() > HOPELESS || !self.squared_norm.is_finite() {
            return Err(OffPath);
        }
        self.weights[index] = barrier.weight;
        self.direction[index] = direction;
        Ok(Change { index, weight: barrier.weight, direction })
    }
}
