//! The textbook formulas, for moderate weights.

use lapsolve::{Graph, VertexId};
use nalgebra::{DMatrix, DVector};

/// Eigenvalues below this are zero.
const RANK_FLOOR: f64 = 1e-9;

pub fn laplacian(graph: &Graph) -> DMatrix<f64> {
    let mut matrix = DMatrix::zeros(graph.vertex_count(), graph.vertex_count());
    for edge in graph.edges().filter(|edge| edge.tail != edge.head) {
        let (a, b) = (edge.tail.index(), edge.head.index());
        for (entry, sign) in [((a, a), 1.0), ((b, b), 1.0), ((a, b), -1.0), ((b, a), -1.0)] {
            matrix[entry] += sign * edge.conductance;
        }
    }
    matrix
}

/// `A^power` on the range of a positive semidefinite `A`, and zero on its kernel.
pub fn power(matrix: DMatrix<f64>, power: f64) -> DMatrix<f64> {
    if matrix.is_empty() {
        return matrix;
    }
    let mut eigen = matrix.symmetric_eigen();
    eigen.eigenvalues.apply(|x| *x = if *x > RANK_FLOOR { x.powf(power) } else { 0.0 });
    eigen.recompose()
}

/// `L_FF⁺`, with zero rows and columns for the terminals.
pub fn interior_inverse(graph: &Graph, terminals: &[VertexId]) -> DMatrix<f64> {
    let mut matrix = laplacian(graph);
    for terminal in terminals {
        matrix.fill_row(terminal.index(), 0.0);
        matrix.fill_column(terminal.index(), 0.0);
    }
    power(matrix, -1.0)
}

/// `H = [−L_FF⁺ L_FC; I]`.
pub fn extension(graph: &Graph, terminals: &[VertexId]) -> DMatrix<f64> {
    let is_at = |vertex, k: usize| f64::from(terminals[k].index() == vertex);
    let identity = DMatrix::from_fn(graph.vertex_count(), terminals.len(), is_at);
    &identity - interior_inverse(graph, terminals) * laplacian(graph) * &identity
}

/// `HᵀLH`.
pub fn schur_complement(graph: &Graph, terminals: &[VertexId]) -> DMatrix<f64> {
    let extension = extension(graph, terminals);
    extension.transpose() * laplacian(graph) * extension
}

/// The resistance between each pair of vertices of one component.
pub fn resistances(graph: &Graph) -> DMatrix<f64> {
    let inverse = power(laplacian(graph), -1.0);
    inverse.map_with_location(|a, b, entry| inverse[(a, a)] + inverse[(b, b)] - 2.0 * entry)
}

/// The extremes of `xᵀAx / xᵀLx` for a connected `L`.
pub fn range(graph: &Graph, reference: DMatrix<f64>) -> (f64, f64) {
    let root = power(reference, -0.5);
    let values = (&root * laplacian(graph) * &root).symmetric_eigenvalues();
    let mut values = values.as_slice().to_vec();
    values.sort_by(f64::total_cmp);
    (values[1], values[values.len() - 1])
}

/// A vector with no pattern that a graph could share.
pub fn wave(length: usize) -> DVector<f64> {
    DVector::from_fn(length, |index, _| ((index * index + 1) as f64).sin())
}

#[track_caller]
pub fn assert_close(found: &[f64], expected: &[f64], tolerance: f64) {
    assert_eq!(found.len(), expected.len());
    for (index, (found, expected)) in found.iter().zip(expected).enumerate() {
        assert!((found - expected).abs() <= tolerance, "entry {index}: {found}, not {expected}");
    }
}
