//! The interface of a maintainer: steps go in, and refreshed coordinates come out.

use crate::Error;
use crate::robust::{Point, Projector};

/// Follows `(x, s)` through steps, and keeps `(x̄, s̄)` near it: `‖W^−½(x̄ − x)‖∞` and
/// `‖W^½(s̄ − s)‖∞` stay small. Input and output are lists of changes.
pub trait Maintainer {
    /// `Initialize`: starts anew, with `(x̄, s̄) = (x, s) = point`, and these `w` and `v`.
    fn initialize(
        &mut self,
        point: &Point,
        weights: &[f64],
        direction: &[f64],
    ) -> Result<(), Error>;

    /// `StartPhase`: sets `(x, s)` to the nearby `point`. Returns the changes to `(x̄, s̄)`.
    fn start_phase(&mut self, point: &Point) -> Result<Vec<Refresh>, Error>;

    /// `Move`: changes `w` and `v`, then takes the step. Returns the changes to `(x̄, s̄)`.
    fn step(&mut self, step: &Step, projector: &mut Projector) -> Result<Vec<Refresh>, Error>;

    /// The feasible iterate `(x, s)`, if the maintainer holds it explicitly. Then a phase needs no
    /// approximator.
    fn point(&self) -> Option<&Point> {
        None
    }
}

/// The input of one step.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Step {
    /// How `w` and `v` differ from those of the last step. A later entry overrides an earlier one.
    pub changes: Vec<Change>,
    /// `h`.
    pub size: f64,
}

/// New values for one coordinate of `w` and `v`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Change {
    /// The variable.
    pub index: usize,
    /// `wᵢ`.
    pub weight: f64,
    /// `vᵢ`.
    pub direction: f64,
}

/// New values for one coordinate of `(x̄, s̄)`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Refresh {
    /// The variable.
    pub index: usize,
    /// `x̄ᵢ`.
    pub primal: f64,
    /// `s̄ᵢ`.
    pub slack: f64,
}

impl Step {
    /// Writes the changes into `w` and `v`. On an error, nothing changes.
    pub(crate) fn apply(&self, weights: &mut [f64], direction: &mut [f64]) -> Result<(), Error> {
        self.check(weights.len())?;
        for change in &self.changes {
            weights[change.index] = change.weight;
            direction[change.index] = change.direction;
        }
        Ok(())
    }

    pub(crate) fn check(&self, variables: usize) -> Result<(), Error> {
        let bad = |name, value, expected| Err(Error::BadParameter { name, value, expected });
        if !self.size.is_finite() {
            return bad("a step's size", self.size, "finite");
        }
        for &Change { index, weight, direction } in &self.changes {
            if index >= variables {
                return bad("a changed index", index as f64, "below the number of variables");
            } else if !(weight > 0.0 && weight.is_finite()) {
                return bad("a changed weight", weight, "finite and positive");
            } else if !direction.is_finite() {
                return bad("a changed direction", direction, "finite");
            }
        }
        Ok(())
    }
}
