//! The normal equations `AWAᵀ` of any sparse constraint matrix `A = Bᵀ`, on an exact factor.

use std::fmt;

use sprs::{CsMat, CsMatView, CsVecView};

use super::cholesky::Cholesky;
use crate::{Breakdown, Error, NormalEquations};

/// The most corrections to one solve. Each gains digits unless the matrix is singular to rounding.
const MAX_REFINEMENTS: usize = 3;

/// The normal equations of a general constraint matrix, solved by a sparse Cholesky factor.
///
/// Constraints may depend on one another: the factor drops those that do. A variable in `k`
/// constraints puts `k²` entries into `BᵀWB`, so dense columns are slow.
pub struct SparseEquations {
    by_constraint: CsMat<f64>,
    by_variable: CsMat<f64>,
    weights: Vec<f64>,
    /// Scales `BᵀWB` to a unit diagonal, so that each pivot is judged against its own row.
    scale: Vec<f64>,
    cholesky: Cholesky,
    is_factored: bool,
}

impl SparseEquations {
    /// The equations of `constraints`, which is `Bᵀ`: it has a row for each constraint and a column
    /// for each variable, in either storage order. The first weights are all 1.
    pub fn new(constraints: CsMatView<'_, f64>) -> Result<Self, Error> {
        check_coefficients(constraints)?;
        let (by_constraint, by_variable) = (constraints.to_csr(), constraints.to_csc());
        let (column_starts, rows) = upper_pattern(&by_constraint, &by_variable);
        Ok(Self {
            weights: vec![1.0; constraints.cols()],
            scale: vec![1.0; constraints.rows()],
            cholesky: Cholesky::analyse(column_starts, rows)?,
            is_factored: false,
            by_constraint,
            by_variable,
        })
    }

    fn factor(&mut self) -> Result<(), Breakdown> {
        let mut entries = Vec::new();
        let mut column = vec![0.0; self.scale.len()];
        for (j, constraint) in self.by_constraint.outer_iterator().enumerate() {
            for (variable, coefficient) in constraint.iter() {
                let weighted = coefficient * self.weights[variable];
                let sharers = outer(&self.by_variable, variable);
                for (i, other) in sharers.iter().take_while(|&(i, _)| i <= j) {
                    column[i] += weighted * other;
                }
            }
            self.scale[j] = if column[j] > 0.0 { column[j].sqrt().recip() } else { 0.0 };
            let scaled =
                |&i: &usize| std::mem::take(&mut column[i]) * self.scale[i] * self.scale[j];
            entries.extend(self.cholesky.rows(j).iter().map(scaled));
        }
        if !entries.iter().all(|entry| entry.is_finite()) {
            return Err(Breakdown::new("an entry of BᵀWB is not finite"));
        }
        self.cholesky.factor(&entries)?;
        self.is_factored = true;
        Ok(())
    }

    /// The factor's answer to `residual`, and its squared length in the norm of `BᵀWB`.
    fn correction(&mut self, residual: &[f64]) -> (Vec<f64>, f64) {
        let mut step: Vec<f64> = residual.iter().zip(&self.scale).map(|(r, s)| r * s).collect();
        self.cholesky.solve(&mut step);
        step.iter_mut().zip(&self.scale).for_each(|(step, s)| *step *= s);
        let energy = step.iter().zip(residual).map(|(step, r)| step * r).sum();
        (step, energy)
    }

    fn residual(&mut self, rhs: &[f64], y: &[f64]) -> Vec<f64> {
        let (mut flows, mut met) = (vec![0.0; self.weights.len()], vec![0.0; rhs.len()]);
        self.apply(y, 0, &mut flows);
        flows.iter_mut().zip(&self.weights).for_each(|(flow, w)| *flow *= w);
        self.apply_transpose(&flows, &mut met);
        rhs.iter().zip(met).map(|(rhs, met)| rhs - met).collect()
    }
}

impl NormalEquations for SparseEquations {
    fn variable_count(&self) -> usize {
        self.weights.len()
    }

    fn constraint_count(&self) -> usize {
        self.scale.len()
    }

    fn apply(&self, y: &[f64], first: usize, out: &mut [f64]) {
        for (variable, out) in (first..).zip(out) {
            *out = dot(outer(&self.by_variable, variable), y);
        }
    }

    fn apply_transpose(&mut self, x: &[f64], out: &mut [f64]) {
        self.by_constraint.outer_iterator().zip(out).for_each(|(row, out)| *out = dot(row, x));
    }

    fn set_weights(&mut self, weights: &[f64]) -> Result<(), Breakdown> {
        self.weights.copy_from_slice(weights);
        self.is_factored = false;
        self.factor()
    }

    fn solve(&mut self, rhs: &[f64], y: &mut [f64], tolerance: f64) -> Result<usize, Breakdown> {
        if !self.is_factored {
            self.factor()?;
        }
        let (first, energy) = self.correction(rhs);
        y.copy_from_slice(&first);
        let mut last = energy;
        for refinement in 0..MAX_REFINEMENTS {
            let residual = self.residual(rhs, y);
            let (step, error) = self.correction(&residual);
            if !(error > tolerance * tolerance * energy && error < last / 4.0) {
                return Ok(refinement);
            }
            y.iter_mut().zip(step).for_each(|(y, step)| *y += step);
            last = error;
        }
        Ok(MAX_REFINEMENTS)
    }
}

impl fmt::Debug for SparseEquations {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SparseEquations")
            .field("constraints", &self.constraint_count())
            .field("variables", &self.variable_count())
            .finish_non_exhaustive()
    }
}

pub(super) fn check_coefficients(constraints: CsMatView<'_, f64>) -> Result<(), Error> {
    match constraints.iter().find(|(value, _)| !value.is_finite()) {
        Some((&value, (constraint, variable))) => {
            Err(Error::BadCoefficient { constraint, variable, value })
        }
        None => Ok(()),
    }
}

pub(super) fn dot(sparse: CsVecView<'_, f64>, dense: &[f64]) -> f64 {
    sparse.iter().map(|(index, value)| value * dense[index]).sum()
}

fn outer(matrix: &CsMat<f64>, index: usize) -> CsVecView<'_, f64> {
    matrix.outer_view(index).expect("the index comes from the matrix's own shape")
}

/// The upper triangle of `AAᵀ` by columns, with the whole diagonal.
fn upper_pattern(by_constraint: &CsMat<f64>, by_variable: &CsMat<f64>) -> (Vec<usize>, Vec<usize>) {
    let (mut starts, mut rows) = (vec![0], Vec::new());
    let mut last_column = vec![usize::MAX; by_constraint.rows()];
    for (j, constraint) in by_constraint.outer_iterator().enumerate() {
        for &variable in constraint.indices() {
            for &i in outer(by_variable, variable).indices().iter().take_while(|&&i| i < j) {
                if std::mem::replace(&mut last_column[i], j) != j {
                    rows.push(i);
                }
            }
        }
        rows[starts[j]..].sort_unstable();
        rows.push(j);
        starts.push(rows.len());
    }
    (starts, rows)
}
