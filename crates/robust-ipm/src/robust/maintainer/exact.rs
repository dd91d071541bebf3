//! The maintainer that takes every step explicitly.

use super::rough_copy::{RoughCopy, check_lengths};
use super::step::{Maintainer, Refresh, Step};
use crate::Error;
use crate::robust::{Parameters, Point, Projector};

/// Takes each step by one solve and one pass over the variables, for any constraint matrix.
///
/// `(x̄, s̄)` is never further from `(x, s)` than [`Parameters::refresh_at`].
#[derive(Clone, Debug)]
pub struct ExactMaintainer {
    refresh_at: f64,
    point: Option<Point>,
    weights: Vec<f64>,
    direction: Vec<f64>,
    rough: RoughCopy,
}

impl ExactMaintainer {
    /// A maintainer that awaits [`initialize`](Maintainer::initialize).
    pub fn new(parameters: &Parameters) -> Self {
        Self {
            refresh_at: parameters.refresh_at,
            point: None,
            weights: Vec::new(),
            direction: Vec::new(),
            rough: RoughCopy::default(),
        }
    }
}

impl Maintainer for ExactMaintainer {
    fn initialize(
        &mut self,
        point: &Point,
        weights: &[f64],
        direction: &[f64],
    ) -> Result<(), Error> {
        check_lengths(point, weights, direction)?;
        weights.clone_into(&mut self.weights);
        direction.clone_into(&mut self.direction);
        self.rough = RoughCopy::of(point);
        self.point = Some(point.clone());
        Ok(())
    }

    fn start_phase(&mut self, point: &Point) -> Result<Vec<Refresh>, Error> {
        let own = self.point.as_mut().ok_or(Error::Uninitialized)?;
        check_lengths(point, &self.weights, &self.direction)?;
        own.clone_from(point);
        Ok(self.rough.catch_up(point, &self.weights, self.refresh_at))
    }

    fn step(&mut self, step: &Step, projector: &mut Projector) -> Result<Vec<Refresh>, Error> {
        let point = self.point.as_mut().ok_or(Error::Uninitialized)?;
        step.apply(&mut self.weights, &mut self.direction)?;
        projector.advance(point, &self.weights, &self.direction, step.size)?;
        Ok(self.rough.catch_up(point, &self.weights, self.refresh_at))
    }

    fn point(&self) -> Option<&Point> {
        self.point.as_ref()
    }
}
