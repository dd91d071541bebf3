//! Assignment and transportation problems, from a matrix of costs.

#[cfg(feature = "nalgebra")]
use nalgebra::{Dim, RawStorage};
#[cfg(feature = "sprs")]
use robust_ipm::lapsolve::sprs::{CsMatBase, SpIndex};

use super::array::{Array, Named};
use crate::error::Error;
use crate::model::problem::Data;
use crate::model::validate::check_size;
use crate::model::{Ends, ExactNetwork, Goal, Names, Problem};
use crate::number::{Column, Exact};

/// The costs of pairing rows with columns. An infinite cost forbids a pair.
///
/// It comes from a slice, or from a reference to a `nalgebra` matrix or view or to a `sprs` matrix.
/// A dense matrix stays dense: the arc from row `i` to column `j`, counted from 0, is
/// `ArcId::new(i * columns + j)`, and no list of the arcs is made. A sparse matrix has an arc for
/// each stored entry, zeros included, in the order of its data; its other pairs are forbidden.
#[derive(Clone, Debug)]
pub struct Matrix<'a> {
    rows: usize,
    columns: usize,
    cost: Array<'a>,
    /// The row and the column of each cost, if the matrix is sparse.
    pattern: Option<Vec<(usize, usize)>>,
}

impl<'a> Matrix<'a> {
    /// A dense matrix of this shape, whose entries come row by row.
    pub fn new(rows: usize, columns: usize, cost: impl Into<Array<'a>>) -> Self {
        Self { rows, columns, cost: cost.into(), pattern: None }
    }

    /// The network of the pairs, without supplies.
    fn into_network(self) -> Result<ExactNetwork, Error> {
        let Self { rows, columns, cost, pattern } = self;
        let mut cost = Named::new(if pattern.is_some() { "cost.data" } else { "cost" }, cost);
        check_size(rows.saturating_add(columns), cost.len())?;
        let ends = match pattern {
            Some(pairs) => {
                let (tail, head) =
                    pairs.iter().map(|&(i, j)| (i as u32, (rows + j) as u32)).unzip();
                Ends::Listed { tail, head }
            }
            None => {
                cost.check_length(
                    rows * columns,
                    &format!("pairs of {rows} rows and {columns} columns"),
                )?;
                cost.width = Some(columns);
                Ends::Complete { rows: rows as u32, columns: columns as u32 }
            }
        };
        let mut network =
            ExactNetwork { node_count: rows + columns, ends, ..ExactNetwork::default() };
        network.set_costs(cost.into_entries(Error::at_arc)?);
        Ok(network)
    }
}

#[cfg(feature = "nalgebra")]
impl<T: super::Element, R: Dim, C: Dim, S: RawStorage<T, R, C>> From<&nalgebra::Matrix<T, R, C, S>>
    for Matrix<'_>
{
    fn from(matrix: &nalgebra::Matrix<T, R, C, S>) -> Self {
        // It is held column by column. A band of rows at a time reads whole lines of the cache.
        const BAND: usize = 16;
        let (rows, columns) = matrix.shape();
        let mut cost = matrix.iter().next().map_or(Vec::new(), |&any| vec![any; rows * columns]);
        for (band, first) in cost.chunks_mut(BAND * columns.max(1)).zip((0..).step_by(BAND)) {
            for column in 0..columns {
                for row in 0..BAND.min(rows - first) {
                    band[row * columns + column] = matrix[(first + row, column)];
                }
            }
        }
        Self::new(rows, columns, T::wrap(cost.into()))
    }
}

#[cfg(feature = "sprs")]
impl<'a, T, I, P, Pointers, Indices, Values> From<&'a CsMatBase<T, I, Pointers, Indices, Values, P>>
    for Matrix<'a>
where
    T: super::Element,
    I: SpIndex,
    P: SpIndex,
    Pointers: std::ops::Deref<Target = [P]>,
    Indices: std::ops::Deref<Target = [I]>,
    Values: std::ops::Deref<Target = [T]>,
{
    fn from(matrix: &'a CsMatBase<T, I, Pointers, Indices, Values, P>) -> Self {
        let mut pattern = Vec::with_capacity(matrix.nnz());
        for (outer, line) in matrix.outer_iterator().enumerate() {
            let pair = |inner: &I| {
                if matrix.is_csr() { (outer, inner.index()) } else { (inner.index(), outer) }
            };
            pattern.extend(line.indices().iter().map(pair));
        }
        Self { pattern: Some(pattern), ..Self::new(matrix.rows(), matrix.cols(), matrix.data()) }
    }
}

impl Problem {
    /// Matches rows to columns at least cost. Every row is matched, or every column if those are
    /// fewer. The nodes are `row 1`, `row 2`, ... and then `column 1`, `column 2`, ...
    ///
    /// ```
    /// use mcf::{Matrix, Problem};
    ///
    /// let cost = [4.0, 1.5, 6.0, 2.0, 0.0, 5.0];
    /// let best = Problem::from_matrix(Matrix::new(2, 3, &cost))?.solve()?.into_optimum()?;
    /// assert_eq!(best.flows_i64(), Some(&[0, 1, 0, 1, 0, 0][..]));
    /// # Ok::<(), mcf::Error>(())
    /// ```
    ///
    /// # Errors
    /// On a NaN, or costs that do not fill the shape. The message names the position.
    pub fn from_matrix<'a>(cost: impl Into<Matrix<'a>>) -> Result<Self, Error> {
        let cost = cost.into();
        let rows = cost.rows;
        Ok(Self::matching(cost.into_network()?, rows))
    }

    /// Ships the rows' masses to the columns', both given as positive amounts, at least cost: optimal
    /// transport. The nodes are as in [`from_matrix`](Self::from_matrix).
    ///
    /// # Errors
    /// On a NaN, a negative or infinite mass, or shapes that do not agree. The message names the
    /// array and the position.
    pub fn from_matrix_with_masses<'a>(
        cost: impl Into<Matrix<'a>>,
        supply: impl Into<Array<'a>>,
        demand: impl Into<Array<'a>>,
    ) -> Result<Self, Error> {
        let cost = cost.into();
        let supply = masses(&Named::new("supply", supply), cost.rows, "rows")?;
        let demand = masses(&Named::new("demand", demand), cost.columns, "columns")?;
        Ok(Self::shipping(cost.into_network()?, supply, &demand))
    }

    pub(super) fn matching(mut network: ExactNetwork, rows: usize) -> Self {
        let columns = network.node_count - rows;
        network.supply = Column::from_integers([vec![1; rows], vec![-1; columns]].concat());
        let (names, goal) = (Names::of_matrix(rows, columns), Goal::matching(rows, columns));
        Self::new(Data::new(network, names, goal))
    }

    pub(super) fn shipping(
        mut network: ExactNetwork,
        supply: Vec<Exact>,
        demand: &[Exact],
    ) -> Self {
        let names = Names::of_matrix(supply.len(), demand.len());
        network.supply = supply.into_iter().chain(demand.iter().map(|mass| -mass)).collect();
        Self::new(Data::new(network, names, Goal::MinCost))
    }
}

fn masses(array: &Named, count: usize, things: &str) -> Result<Vec<Exact>, Error> {
    array.check_length(count, things)?;
    if let Some(index) = array.first_negative() {
        return Err(array.fault(index, ", but a mass cannot be negative"));
    }
    let column = array.finite(|error, _| error)?;
    Ok((0..count).map(|index| column.get(index)).collect())
}
