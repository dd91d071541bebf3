//! What every maintainer keeps.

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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn either_half_of_a_coordinate_calls_for_a_refresh() {
        // At weight 4, the local norm halves `x` and doubles `s`.
        let (primal, slack) = (vec![1.9, 2.1, 0.0], vec![0.49, 0.0, 0.51]);
        let point = Point { primal, slack, multipliers: Vec::new(), mu: 1.0 };
        let mut rough = RoughCopy { primal: vec![0.0; 3], slack: vec![0.0; 3] };
        let refreshed = rough.catch_up(&point, &[4.0; 3], 1.0);
        assert_eq!(refreshed.iter().map(|refresh| refresh.index).collect::<Vec<_>>(), [1, 2]);
    }
}
