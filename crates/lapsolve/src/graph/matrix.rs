//! Graphs from sparse matrices, and back.

use sprs::{CsMat, CsMatView, TriMat};

use super::ground::drop_rounded_sums;
use super::{Edge, Graph, MAX_SIZE};
use crate::VertexId;
use crate::error::{EntryFault, Error};

impl Graph {
    /// The graph with this symmetric, non-negative adjacency matrix: one edge for each nonzero on
    /// or above the diagonal.
    pub fn from_adjacency(matrix: CsMatView<'_, f64>) -> Result<Self, Error> {
        check_symmetric(matrix)?;
        if let Some(entry) = entries(matrix).find(|entry| entry.value < 0.0) {
            return Err(entry.fault(EntryFault::NegativeWeight));
        }
        let upper = entries(matrix).filter(|entry| entry.row <= entry.column);
        Self::from_edges(matrix.rows(), upper.map(|entry| (entry.row, entry.column, entry.value)))
    }

    /// The graph with this Laplacian, or with its negative, as mesh libraries write it: one edge for
    /// each nonzero above the diagonal. Each row must sum to zero, up to rounding.
    pub fn from_laplacian(matrix: CsMatView<'_, f64>) -> Result<Self, Error> {
        let Grounded { graph, ground, sign } = Grounded::split(matrix)?;
        if let Some(entry) =
            entries(matrix).find(|entry| entry.row != entry.column && sign * entry.value > 0.0)
        {
            return Err(entry.fault(EntryFault::PositiveOffDiagonal));
        }
        match ground.iter().enumerate().find(|(_, sum)| **sum != 0.0) {
            Some((row, &sum)) if sum < 0.0 => Err(Error::NotDominant { row, sum }),
            Some((row, &sum)) => Err(Error::RowSum { row, sum }),
            None => Ok(graph),
        }
    }

    /// The symmetric adjacency matrix, by rows. Parallel edges add up.
    pub fn to_adjacency(&self) -> CsMat<f64> {
        let mut matrix = TriMat::new((self.vertex_count, self.vertex_count));
        for Edge { tail, head, conductance } in self.edges() {
            matrix.add_triplet(tail.index(), head.index(), conductance);
            if tail != head {
                matrix.add_triplet(head.index(), tail.index(), conductance);
            }
        }
        matrix.to_csr()
    }

    /// The Laplacian, by rows. Parallel edges add up, and self-loops leave no trace.
    pub fn to_laplacian(&self) -> CsMat<f64> {
        let mut matrix = TriMat::new((self.vertex_count, self.vertex_count));
        let mut degree = vec![0.0; self.vertex_count];
        // Summed once and mirrored, so that parallel edges round alike on both sides.
        for Entry { row, column, value } in entries(self.to_adjacency().view()) {
            if row < column {
                matrix.add_triplet(row, column, -value);
                matrix.add_triplet(column, row, -value);
                degree[row] += value;
                degree[column] += value;
            }
        }
        for (vertex, &degree) in degree.iter().enumerate() {
            matrix.add_triplet(vertex, vertex, degree);
        }
        matrix.to_csr()
    }
}

/// A symmetric matrix, as `sign` times a Laplacian plus a diagonal. Either may have negative parts.
pub(crate) struct Grounded {
    pub(crate) graph: Graph,
    pub(crate) ground: Vec<f64>,
    pub(crate) sign: f64,
}

impl Grounded {
    pub(crate) fn split(matrix: CsMatView<'_, f64>) -> Result<Self, Error> {
        check_symmetric(matrix)?;
        if matrix.rows().max(matrix.nnz() / 2) > MAX_SIZE {
            return Err(Error::TooLarge { limit: MAX_SIZE });
        }
        // The diagonal of a semidefinite matrix has one sign.
        let first = entries(matrix).find(|entry| entry.row == entry.column);
        let sign = first.map_or(1.0, |entry| entry.value.signum());
        let mut graph = Graph::from_edges(matrix.rows(), [])?;
        graph.ends.reserve(matrix.nnz() / 2);
        graph.conductances.reserve(matrix.nnz() / 2);
        entries(matrix).filter(|entry| entry.row < entry.column).for_each(|entry| {
            graph.ends.push([entry.row, entry.column].map(VertexId::new));
            graph.conductances.push(-sign * entry.value);
        });
        let sums = matrix.outer_iterator().map(|line| row_sum(line.data()));
        let (mut ground, rounding): (Vec<_>, Vec<_>) =
            sums.map(|(sum, rounding)| (sign * sum, rounding)).unzip();
        drop_rounded_sums(&graph, &mut ground, &rounding);
        Ok(Self { graph, ground, sign })
    }
}

/// A row's sum, and how much of it rounding in a diagonal that was summed in `f64` could explain.
fn row_sum(values: &[f64]) -> (f64, f64) {
    let (mut sum, mut lost, mut largest) = (0.0_f64, 0.0, 0.0_f64);
    for &value in values {
        let next = sum + value;
        lost += if sum.abs() >= value.abs() { sum - next + value } else { value - next + sum };
        (sum, largest) = (next, largest.max(value.abs()));
    }
    (sum + lost, 0.5 * f64::EPSILON * values.len() as f64 * largest)
}

#[derive(Clone, Copy)]
struct Entry {
    row: usize,
    column: usize,
    value: f64,
}

impl Entry {
    fn fault(self, fault: EntryFault) -> Error {
        Error::BadEntry { row: self.row, column: self.column, value: self.value, fault }
    }
}

fn entries(matrix: CsMatView<'_, f64>) -> impl Iterator<Item = Entry> {
    let by_rows = matrix.is_csr();
    let (starts, indices, values) = matrix.into_raw_storage();
    let stored = starts.windows(2).enumerate().flat_map(move |(outer, span)| {
        let span = span[0] - starts[0]..span[1] - starts[0];
        indices[span.clone()].iter().zip(&values[span]).map(move |(&inner, &value)| {
            let (row, column) = if by_rows { (outer, inner) } else { (inner, outer) };
            Entry { row, column, value }
        })
    });
    stored.filter(|entry| entry.value != 0.0)
}

fn check_symmetric(matrix: CsMatView<'_, f64>) -> Result<(), Error> {
    if matrix.rows() != matrix.cols() {
        return Err(Error::NotSquare { rows: matrix.rows(), columns: matrix.cols() });
    }
    if is_stored_symmetrically(matrix) {
        return Ok(());
    }
    if let Some(entry) = entries(matrix).find(|entry| !entry.value.is_finite()) {
        return Err(entry.fault(EntryFault::NotFinite));
    }
    entries(matrix).try_for_each(|entry| {
        let mirror = matrix.get(entry.column, entry.row).copied().unwrap_or(0.0);
        if !are_mirrors(entry.value, mirror) {
            return Err(entry.fault(EntryFault::Asymmetric { mirror }));
        }
        Ok(())
    })
}

/// The usual case, in one pass: taken line by line, the mirrors of the entries past the diagonal
/// come up in each later line in the order that they are stored.
fn is_stored_symmetrically(matrix: CsMatView<'_, f64>) -> bool {
    let (starts, indices, values) = (matrix.proper_indptr(), matrix.indices(), matrix.data());
    let mut next = starts.to_vec();
    (0..matrix.rows()).all(|outer| {
        (next[outer]..starts[outer + 1]).all(|at| {
            let inner = indices[at];
            let mirror = next[inner];
            next[inner] += 1;
            mirror < starts[inner + 1]
                && inner >= outer
                && indices[mirror] == outer
                && are_mirrors(values[at], values[mirror])
        })
    })
}

/// Both are finite, and differ at most in their last bits, as they do in a product like `BᵀWB`.
fn are_mirrors(a: f64, b: f64) -> bool {
    (a - b).abs() <= 4.0 * f64::EPSILON * a.abs().min(b.abs())
}
