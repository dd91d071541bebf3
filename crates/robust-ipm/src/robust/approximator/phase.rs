//! The interface of an approximator, and the record that it works from.

use crate::Error;
use crate::robust::{Point, Projector, Step};

/// Finds a feasible point near the one that the steps of a phase reach if they are taken exactly.
pub trait Approximator {
    /// That point. `projector` belongs to the program that the phase is of.
    fn approximate(&mut self, phase: &Phase, projector: &mut Projector) -> Result<Point, Error>;
}

/// The record of a phase, as [`follow`](crate::robust::follow) hands it to an [`Approximator`].
#[derive(Clone, Debug, PartialEq)]
pub struct Phase {
    pub(crate) start: Point,
    pub(crate) weights: Vec<f64>,
    pub(crate) direction: Vec<f64>,
    pub(crate) steps: Vec<Step>,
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
