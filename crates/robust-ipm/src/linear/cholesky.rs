//! A sparse Cholesky factor of a semidefinite matrix with a unit diagonal. All use of `faer` is
//! here, behind functions that are not generic.

use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::cholesky::ldlt::factor::LdltRegularization;
use faer::sparse::linalg::cholesky::{
    LdltRef, SymbolicCholesky, SymmetricOrdering, factorize_symbolic_cholesky,
};
use faer::sparse::{SparseColMatRef, SymbolicSparseColMat};
use faer::{Conj, MatMut, Par, Side};

use crate::Breakdown;

/// A pivot this small is rounding error: its row depends on the earlier ones.
const DEPENDENT_PIVOT: f64 = 1e-14;

/// In the place of such a pivot, this drops the row and sets its unknown to zero.
const DROPPED_PIVOT: f64 = 1e64;

/// It is `LDLᵀ`: the dense kernel of `faer`'s `LLᵀ` does not store the pivots that it replaces.
pub(super) struct Cholesky {
    pattern: SymbolicSparseColMat<usize>,
    symbolic: SymbolicCholesky<usize>,
    factor: Vec<f64>,
    workspace: MemBuffer,
}

impl Cholesky {
    /// Orders and analyses an upper triangle, given by columns with sorted rows.
    pub fn analyse(column_starts: Vec<usize>, rows: Vec<usize>) -> Result<Self, Breakdown> {
        let size = column_starts.len() - 1;
        let pattern = SymbolicSparseColMat::new_checked(size, size, column_starts, None, rows);
        let (upper, order) = (pattern.as_ref(), SymmetricOrdering::Amd);
        let symbolic = factorize_symbolic_cholesky(upper, Side::Upper, order, Default::default())
            .map_err(Breakdown::new)?;
        let to_factor =
            symbolic.factorize_numeric_ldlt_scratch::<f64>(Par::Seq, Default::default());
        let to_solve = symbolic.solve_in_place_scratch::<f64>(1, Par::Seq);
        let workspace = MemBuffer::try_new(to_factor.or(to_solve)).map_err(Breakdown::new)?;
        let mut factor = Vec::new();
        factor.try_reserve_exact(symbolic.len_val()).map_err(Breakdown::new)?;
        factor.resize(symbolic.len_val(), 0.0);
        Ok(Self { pattern, symbolic, factor, workspace })
    }

    /// The rows of one column of the upper triangle.
    pub fn rows(&self, column: usize) -> &[usize] {
        self.pattern.row_idx_of_col_raw(column)
    }

    /// Factors the matrix with these entries, in the order of the pattern.
    pub fn factor(&mut self, entries: &[f64]) -> Result<(), Breakdown> {
        let signs = vec![1; self.symbolic.nrows()];
        let regularization = LdltRegularization {
            dynamic_regularization_signs: Some(&signs),
            dynamic_regularization_epsilon: DEPENDENT_PIVOT,
            dynamic_regularization_delta: DROPPED_PIVOT,
        };
        let factored = self.symbolic.factorize_numeric_ldlt(
            &mut self.factor,
            SparseColMatRef::new(self.pattern.as_ref(), entries),
            Side::Upper,
            regularization,
            Par::Seq,
            MemStack::new(&mut self.workspace),
            Default::default(),
        );
        factored.map(drop).map_err(Breakdown::new)
    }

    /// Overwrites a right-hand side with its solution.
    pub fn solve(&mut self, rhs: &mut [f64]) {
        let size = rhs.len();
        LdltRef::new(&self.symbolic, &self.factor).solve_in_place_with_conj(
            Conj::No,
            MatMut::from_column_major_slice_mut(rhs, size, 1),
            Par::Seq,
            MemStack::new(&mut self.workspace),
        );
    }
}
