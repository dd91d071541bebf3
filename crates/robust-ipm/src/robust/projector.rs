//! Exact projections, each by one solve with `BᵀWB`.

use super::Point;
use crate::error::check_length;
use crate::{Error, NormalEquations, Program};

/// No later solve mends what a restoration leaves, and a heavy edge hides much from the energy norm.
const RESTORE_TOLERANCE: f64 = 1e-8;

/// A program with its normal equations. [`follow`](super::follow) lends it to the maintainer and
/// the approximator, so that they share one factor.
pub struct Projector<'a> {
    program: &'a Program,
    equations: &'a mut dyn NormalEquations,
    tolerance: f64,
    solves: u64,
}

impl<'a> Projector<'a> {
    /// Projects to a relative accuracy of `tolerance`.
    pub(super) fn new(
        program: &'a Program,
        equations: &'a mut dyn NormalEquations,
        tolerance: f64,
    ) -> Result<Self, Error> {
        program.check_shape(equations)?;
        Ok(Self { program, equations, tolerance, solves: 0 })
    }

    /// The solves so far.
    pub(super) fn solves(&self) -> u64 {
        self.solves
    }

    /// Takes a step: `x += hW^½(I − P)v` and `s += hW^−½Pv`.
    ///
    /// The same solve removes what is left of `Bᵀx − d`, so the errors of solves do not add up.
    pub fn advance(
        &mut self,
        point: &mut Point,
        weights: &[f64],
        direction: &[f64],
        size: f64,
    ) -> Result<(), Error> {
        self.check(point)?;
        check_length("direction", direction.len(), point.primal.len())?;
        for ((x, w), v) in point.primal.iter_mut().zip(weights).zip(direction) {
            *x += size * w.sqrt() * v;
        }
        let (z, drops) = self.balance(&mut point.primal, weights, self.tolerance)?;
        point.shift_dual(&z, &drops);
        Ok(())
    }

    /// Moves `x` to the nearest point with `Bᵀx = d`, in the norm of `W⁻¹`.
    pub fn restore(&mut self, point: &mut Point, weights: &[f64]) -> Result<(), Error> {
        self.check(point)?;
        self.balance(&mut point.primal, weights, self.tolerance.min(RESTORE_TOLERANCE)).map(drop)
    }

    /// `Pv`.
    pub(super) fn project(
        &mut self,
        weights: &[f64],
        direction: &[f64],
    ) -> Result<Vec<f64>, Error> {
        check_length("weights", weights.len(), self.program.cost().len())?;
        let pushes: Vec<f64> = weights.iter().zip(direction).map(|(w, v)| w.sqrt() * v).collect();
        let mut demand = vec![0.0; self.program.demand().len()];
        self.equations.apply_transpose(&pushes, &mut demand);
        let (_, drops) = self.route(&demand, weights, self.tolerance)?;
        Ok(weights.iter().zip(drops).map(|(w, drop)| w.sqrt() * drop).collect())
    }

    pub(super) fn check(&self, point: &Point) -> Result<(), Error> {
        check_length("variables", point.primal.len(), self.program.cost().len())?;
        check_length("constraints", point.multipliers.len(), self.program.demand().len())
    }

    /// Subtracts `WBz` from `x`, for `z = (BᵀWB)⁺(Bᵀx − d)`. Returns `z` and `Bz`.
    fn balance(
        &mut self,
        x: &mut [f64],
        weights: &[f64],
        tolerance: f64,
    ) -> Result<(Vec<f64>, Vec<f64>), Error> {
        check_length("weights", weights.len(), x.len())?;
        let demand = self.program.demand();
        let mut excess = vec![0.0; demand.len()];
        self.equations.apply_transpose(x, &mut excess);
        excess.iter_mut().zip(demand).for_each(|(excess, d)| *excess -= d);
        let (z, drops) = self.route(&excess, weights, tolerance)?;
        x.iter_mut().zip(weights).zip(&drops).for_each(|((x, w), drop)| *x -= w * drop);
        Ok((z, drops))
    }

    /// `z = (BᵀWB)⁺demand`, and `Bz`.
    fn route(
        &mut self,
        demand: &[f64],
        weights: &[f64],
        tolerance: f64,
    ) -> Result<(Vec<f64>, Vec<f64>), Error> {
        let (mut z, mut drops) = (vec![0.0; demand.len()], vec![0.0; weights.len()]);
        self.equations.set_weights(weights)?;
        self.equations.solve(demand, &mut z, tolerance)?;
        self.solves += 1;
        self.equations.apply(&z, 0, &mut drops);
        Ok((z, drops))
    }
}
