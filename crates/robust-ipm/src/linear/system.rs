//! A program with its matrix, and the tests that decide its status. They trust no method: each
//! looks at `x` and `y` alone.

use sprs::{CsMat, CsMatView};

use super::equations::{check_coefficients, dot};
use crate::error::check_length;
use crate::robust::Elastic;
use crate::{Error, Program};

/// A certificate of infeasibility must beat the rounding in its own sums by this factor.
const CERTIFICATE_MARGIN: f64 = 1e4 * f64::EPSILON;

/// The rows are scaled by powers of two, to a largest coefficient near 1.
pub(super) struct System {
    /// `Bᵀ`, by rows.
    pub matrix: CsMat<f64>,
    pub program: Program,
    pub row_scale: Vec<f64>,
}

impl System {
    pub fn new(constraints: CsMatView<'_, f64>, program: &Program) -> Result<Self, Error> {
        check_length("costs", program.cost().len(), constraints.cols())?;
        check_length("demands", program.demand().len(), constraints.rows())?;
        check_coefficients(constraints)?;
        let mut matrix = constraints.to_csr();
        let mut row_scale = Vec::new();
        for mut row in matrix.outer_iterator_mut() {
            let largest = max_norm(row.data());
            let scale = if largest.is_normal() { (-largest.log2().round()).exp2() } else { 1.0 };
            row.map_inplace(|value| value * scale);
            row_scale.push(scale);
        }
        let demand = program.demand().iter().zip(&row_scale).map(|(d, scale)| d * scale).collect();
        let (lower, upper) = (program.lower().to_vec(), program.upper().to_vec());
        let program = Program::new(program.cost().to_vec(), demand, lower, upper)?;
        Ok(Self { matrix, program, row_scale })
    }

    /// The program with these costs and with artificial variables, so that the centre of its box
    /// is feasible.
    pub fn widened(&self, cost: &[f64], price: f64) -> Result<(CsMat<f64>, Program), Error> {
        let elastic = Elastic::new(&self.program, |x| self.times(x).collect());
        let mut matrix = self.matrix.to_csc();
        for &(row, shortfall) in &elastic.shortfalls {
            matrix = matrix.append_outer_csvec(sprs::CsVecView::new(
                self.matrix.rows(),
                &[row],
                &[shortfall.signum()],
            ));
        }
        Ok((matrix, elastic.extend(&self.program, cost, self.program.demand().to_vec(), price)?))
    }

    pub fn objective(&self, x: &[f64]) -> f64 {
        self.program.cost().iter().zip(x).map(|(c, x)| c * x).sum()
    }

    /// Whether `x` meets the constraints, and costs no more than the bound that `y` gives.
    pub fn is_optimal(&self, x: &[f64], y: &[f64], tolerance: f64) -> bool {
        let size = max_norm(x).max(max_norm(self.program.demand())).max(1.0);
        let mut misses = self.times(x).zip(self.program.demand()).map(|(met, d)| (met - d).abs());
        let objective = self.objective(x);
        let (bound, _) = self.dual_bound(self.program.cost().to_vec(), y);
        misses.all(|miss| miss <= tolerance * size)
            && (objective - bound).abs() <= tolerance * objective.abs().max(1.0)
    }

    /// Whether `dᵀy` is more than `xᵀBy` can be anywhere in the box (Farkas's lemma).
    pub fn is_refuted_by(&self, y: &[f64]) -> bool {
        let (bound, size) = self.dual_bound(vec![0.0; self.matrix.cols()], y);
        bound > CERTIFICATE_MARGIN * size
    }

    /// The least of `cᵀx + yᵀ(d − Bᵀx)` over the box, and the size of the terms in that sum.
    fn dual_bound(&self, mut reduced: Vec<f64>, y: &[f64]) -> (f64, f64) {
        let (lower, upper) = (self.program.lower(), self.program.upper());
        let mut size = vec![0.0; reduced.len()];
        for (coefficient, (row, variable)) in self.matrix.iter() {
            reduced[variable] -= coefficient * y[row];
            size[variable] += (coefficient * y[row]).abs();
        }
        let own = self.program.demand().iter().zip(y).map(|(d, y)| (d * y, (d * y).abs()));
        let boxed = reduced.iter().enumerate().map(|(i, &reduced)| {
            let best = if reduced > 0.0 { lower[i] } else { upper[i] };
            (reduced * best, size[i] * best.abs())
        });
        own.chain(boxed).fold((0.0, 0.0), |sum, term| (sum.0 + term.0, sum.1 + term.1))
    }

    fn times<'a>(&'a self, x: &'a [f64]) -> impl Iterator<Item = f64> + 'a {
        self.matrix.outer_iterator().map(|row| dot(row, x))
    }
}

pub(super) fn max_norm(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |largest, value| value.abs().max(largest))
}
