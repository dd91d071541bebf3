//! The approximator that takes every step again.

use super::phase::{Approximator, Phase};
use crate::Error;
use crate::robust::{Point, Projector};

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
