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
    /// Changes to `(x̄, s̄)` since the last step. They wait, as a rescaling may make them moot.
    pending: Vec<Refresh>,
}

impl<'a> LazyGradient<'a> {
    /// Starts from `(x̄, s̄) = (x, s)`.
    pub fn new(program: &'a Program, point: &Point, sharpness: f64) -> Result<Self, OffPath> {
        let m = point.primal.len();
        let (weights, direction) = (vec![0.0; m], vec![0.0; m]);
        let mut this =
            Self { program, sharpness, weights, direction, squared_norm: 0.0, pending: Vec::new() };
        for (index, (&primal, &slack)) in point.primal.iter().zip(&point.slack).enumerate() {
            this.set(Refresh { index, primal, slack })?;
        }
        Ok(this)
    }

    /// Takes in changes to `(x̄, s̄)`, for the next step.
    pub fn refresh(&mut self, mut refreshes: Vec<Refresh>) {
        if self.pending.is_empty() {
            self.pending = refreshes;
        } else {
            self.pending.append(&mut refreshes);
        }
    }

    /// The next step, of length at most `α`.
    pub fn step(&mut self, step_length: f64) -> Result<Step, OffPath> {
        let pending = std::mem::take(&mut self.pending).into_iter();
        let changes = pending.map(|refresh| self.set(refresh)).collect::<Result<_, _>>()?;
        let cosh_norm = (self.weights.len() as f64 + self.squared_norm.max(0.0)).sqrt();
        Ok(Step { changes, size: -step_length / cosh_norm })
    }

    fn set(&mut self, Refresh { index, primal, slack }: Refresh) -> Result<Change, OffPath> {
        let barrier = Barrier::at(self.program, index, primal).ok_or(OffPath)?;
        let gamma = barrier.centrality(slack);
        // Thrice as fast as `sinh`, whose relative accuracy near zero is of no use here.
        let growth = (self.sharpness * gamma).exp();
        let direction = (growth - growth.recip()) / 2.0;
        self.squared_norm += direction.powi(2) - self.direction[index].powi(2);
        if gamma.abs() > HOPELESS || !self.squared_norm.is_finite() {
            return Err(OffPath);
        }
        self.weights[index] = barrier.weight;
        self.direction[index] = direction;
        Ok(Change { index, weight: barrier.weight, direction })
    }
}
