//! What both maintainers keep.

use super::step::Refresh;
use crate::Error;
use crate::error::check_length;
use crate::robust::Point;

/// `(x̄, s̄)`.
#[derive(Clone, Debug, Default)]
pub(super) struct RoughCopy {
    pub(super) primal: Vec<f64>,
    pub(super) slack: Vec<f64>,
}

impl RoughCopy {
    pub(super) fn of(point: &Point) -> Self {
        Self { primal: point.primal.clone(), slack: point.slack.clone() }
    }

    pub(super) fn set(&mut self, index: usize, primal: f64, slack: f64) -> Refresh {
        self.primal[index] = primal;
        self.slack[index] = slack;
        Refresh { index, primal, slack }
    }

    /// Refreshes each coordinate that is further than `tolerance` from `point`, in the local norm.
    pub(super) fn catch_up(
        &mut self,
        point: &Point,
        weights: &[f64],
        tolerance: f64,
    ) -> Vec<Refresh> {
        let mut refreshes = Vec::new();
        for (index, ((&x, &s), w)) in point.primal.iter().zip(&point.slack).zip(weights).enumerate()
        {
            let (dx, ds) = (x - self.primal[index], s - self.slack[index]);
            let near = dx * dx <= tolerance * tolerance * w && ds * ds * w <= tolerance * tolerance;
            if !near {
                refreshes.push(self.set(index, x, s));
            }
        }
        refreshes
    }
}

pub(super) fn check_lengths(
    point: &Point,
    weights: &[f64],
    direction: &[f64],
) -> Result<(), Error> {
    check_length("weights", weights.len(), point.primal.len())?;
    check_length("direction", direction.len(), point.primal.len())
}
