//! A look inside each iteration: at its conductances, and at whether to stop. An iteration takes over
//! a second at ten million arcs.

use std::sync::{Mutex, PoisonError};

use robust_ipm::{Breakdown, NormalEquations};

use super::indicators::Indicators;

/// Equations that record their weights, and refuse to factor or solve once `should_stop` says so.
pub(super) struct Observed<'a, E, F> {
    pub equations: E,
    pub indicators: &'a Mutex<Indicators>,
    pub should_stop: F,
}

impl<E, F: Fn() -> bool> Observed<'_, E, F> {
    fn running(&mut self) -> Result<&mut E, Breakdown> {
        match (self.should_stop)() {
            true => Err(Breakdown::new("told to stop")),
            false => Ok(&mut self.equations),
        }
    }
}

impl<E: NormalEquations, F: Fn() -> bool + Sync> NormalEquations for Observed<'_, E, F> {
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
        self.running()?.set_weights(weights)
    }

    fn solve(&mut self, rhs: &[f64], y: &mut [f64], tolerance: f64) -> Result<usize, Breakdown> {
        self.running()?.solve(rhs, y, tolerance)
    }
}
