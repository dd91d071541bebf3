//! A look inside each iteration, at its conductances.

use std::sync::{Mutex, PoisonError};

use robust_ipm::{Breakdown, NormalEquations};

use super::indicators::Indicators;

/// Equations that record their weights.
pub(super) struct Observed<'a, E> {
    pub equations: E,
    pub indicators: &'a Mutex<Indicators>,
}

impl<E: NormalEquations> NormalEquations for Observed<'_, E> {
    fn variable_count(&self) -> usize {
        self.equations.variable_count()
    }

    fn constraint_count(&self) -> usize {
        self.equations.constraint_count()
    }

    fn apply(&self, y: &[f64], first: usize, out: &mut [f64]) {
        self.equations.apply(y, first, out);
    }

    fn apply_transpose(&mut self, x: &[f64], out: &mut [f64]) {
        self.equations.apply_transpose(x, out);
    }

    fn set_weights(&mut self, weights: &[f64]) -> Result<(), Breakdown> {
        self.indicators.lock().unwrap_or_else(PoisonError::into_inner).record(weights);
        self.equations.set_weights(weights)
    }

    fn solve(&mut self, rhs: &[f64], y: &mut [f64], tolerance: f64) -> Result<usize, Breakdown> {
        self.equations.solve(rhs, y, tolerance)
    }
}
