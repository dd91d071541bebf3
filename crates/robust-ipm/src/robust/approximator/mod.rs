//! Solution approximators (`def:solution_approximation`): where the steps of a phase have led.

mod schur;

pub use schur::{SchurApproximator, SchurSettings};

use super::{Point, Projector, Step};
use crate::Error;

/// Finds a feasible point near the one that the steps of a phase reach if they are taken exactly.
pub trait Approximator {
    /// That point. `projector` belongs to the program that the phase is of.
    fn approximate(&mut self, phase: &Phase, projector: &mut Projector) -> Result<Point, Error>;
}

/// The record of a phase, as [`follow`](super::follow) hands it to an [`Approximator`].
#[derive(Clone, Debug, PartialEq)]
pub struct Phase {
    pub(super) start: Point,
    pub(super) weights: Vec<f64>,
    pub(super) direction: Vec<f64>,
    pub(super) steps: Vec<Step>,
}

impl Phase {
    /// The feasible point at which it began.
    pub fn start(&self) -> &Point {
        &self.start
    }

    /// `w` before the changes of its first step.
    pub fn weights(&self) -> &[f64] {
        &self.weights
    }

    /// `v` before the changes of its first step.
    pub fn direction(&self) -> &[f64] {
        &self.direction
    }

    /// Its steps.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }
}

/// Takes every step again, by one solve each. It suits any constraint matrix, and is the reference
/// for faster approximators.
#[derive(Clone, Copy, Debug, Default)]
pub struct Replay;

impl Approximator for Replay {
    fn approximate(&mut self, phase: &Phase, projector: &mut Projector) -> Result<Point, Error> {
        let (mut weights, mut direction) = (phase.weights.clone(), phase.direction.clone());
        let mut point = phase.start.clone();
        for step in &phase.steps {
            step.apply(&mut weights, &mut direction)?;
            projector.advance(&mut point, &weights, &direction, step.size)?;
        }
        Ok(point)
    }
}
