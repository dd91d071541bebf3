//! Dense references, in cubic time, that share no code with the crates under test.
//!
//! `B` is the incidence matrix (row `e` is +1 at the tail and -1 at the head), `W` the diagonal of
//! conductances, and `L = BᵀWB`. Elimination takes each pivot as the sum of its row's off-diagonal
//! entries (Grassmann, Taksar and Heyman), so it never subtracts and no rank is guessed from a
//! threshold, however many decades the weights span.

use instances::graph::Edge;
use nalgebra::{DMatrix, DVector};

use super::{largest, smallest};

/// The Laplacian `L` of `n` vertices and these `(tail, head, conductance)` edges.
pub fn laplacian(n: usize, edges: &[Edge]) -> DMatrix<f64> {
    let mut matrix = DMatrix::zeros(n, n);
    for &(u, v, weight) in edges.iter().filter(|(u, v, _)| u != v) {
        matrix[(u, u)] += weight;
        matrix[(v, v)] += weight;
        matrix[(u, v)] -= weight;
        matrix[(v, u)] -= weight;
    }
    matrix
}

/// The matrix `W^½ B`.
pub fn weighted_incidence(n: usize, edges: &[Edge]) -> DMatrix<f64> {
    DMatrix::from_fn(edges.len(), n, |e, vertex| {
        let (tail, head, weight) = edges[e];
        weight.sqrt() * (f64::from(vertex == tail) - f64::from(vertex == head))
    })
}

/// The pseudo-inverse `L⁺` of a Laplacian, connected or not.
pub fn pseudo_inverse(laplacian: &DMatrix<f64>) -> DMatrix<f64> {
    let mut root = inverse_root(laplacian);
    let component = components(laplacian);
    for label in 0..component.len() {
        let members: Vec<_> = (0..component.len()).filter(|&v| component[v] == label).collect();
        if !members.is_empty() {
            let mean = root.select_rows(&members).row_mean();
            members.iter().for_each(|&v| root.set_row(v, &(root.row(v) - &mean)));
        }
    }
    &root * root.transpose()
}

/// The orthogonal projection `W^½ B L⁺ Bᵀ W^½`, whose diagonal holds the leverage scores.
pub fn projection(n: usize, edges: &[Edge]) -> DMatrix<f64> {
    let root = inverse_root(&laplacian(n, edges));
    let basis = DMatrix::from_fn(edges.len(), root.ncols(), |e, k| {
        let (tail, head, weight) = edges[e];
        weight.sqrt() * (root[(tail, k)] - root[(head, k)])
    });
    &basis * basis.transpose()
}

/// The Schur complement of a Laplacian onto distinct `terminals`, indexed in their order.
pub fn schur_complement(laplacian: &DMatrix<f64>, terminals: &[usize]) -> DMatrix<f64> {
    let mut network = Network::new(laplacian);
    for v in (0..laplacian.nrows()).filter(|v| !terminals.contains(v)) {
        network.eliminate(v);
    }
    let kept = network.conductance.select_rows(terminals).select_columns(terminals);
    DMatrix::from_diagonal(&kept.column_sum()) - kept
}

/// Entry `(v, k)` is the probability that a walk from `v` meets `terminals[k]` before any other
/// terminal. The matrix is also the harmonic extension from the terminals.
pub fn harmonic_extension(laplacian: &DMatrix<f64>, terminals: &[usize]) -> DMatrix<f64> {
    let n = laplacian.nrows();
    let mut network = Network::new(laplacian);
    let inner = (0..n).filter(|v| !terminals.contains(v));
    let steps: Vec<_> = inner.map(|v| (v, network.eliminate(v).1)).collect();
    let mut extension = DMatrix::from_fn(terminals.len(), n, |k, v| f64::from(terminals[k] == v));
    for (v, shares) in steps.iter().rev() {
        extension.set_column(*v, &(&extension * shares));
    }
    extension.transpose()
}

/// The least and the greatest of `xᵀAx / xᵀLx` for Laplacians `A = approximation` and `L = exact`:
/// their extreme generalised eigenvalues. The greatest is infinite if `A` joins components of `L`.
pub fn spectral_range(approximation: &DMatrix<f64>, exact: &DMatrix<f64>) -> (f64, f64) {
    let (n, root, component) = (exact.nrows(), inverse_root(exact), components(exact));
    if root.is_empty() || approximation.iter().chain(&root).any(|x| !x.is_finite()) {
        return (f64::NAN, f64::NAN);
    }
    let pairs = (0..n).flat_map(|u| (0..u).map(move |v| (u, v)));
    let edges: Vec<_> = pairs.filter(|&pair| approximation[pair] != 0.0).collect();
    // Currents are summed edge by edge, since `A · root` would cancel across heavy edges.
    let potentials = root.transpose();
    let mut currents = DMatrix::zeros(root.ncols(), n);
    for &(u, v) in &edges {
        let current = (potentials.column(v) - potentials.column(u)) * approximation[(u, v)];
        currents.column_mut(u).axpy(1.0, &current, 1.0);
        currents.column_mut(v).axpy(-1.0, &current, 1.0);
    }
    let values = (currents * root).symmetric_part().symmetric_eigenvalues();
    let joins = edges.iter().any(|&(u, v)| component[u] != component[v]);
    let greatest = if joins { f64::INFINITY } else { largest(values.iter().copied()) };
    (smallest(values.iter().copied()), greatest)
}

/// A matrix `R` with `RᵀLR = I` and as many columns as `L` has rank.
fn inverse_root(laplacian: &DMatrix<f64>) -> DMatrix<f64> {
    let n = laplacian.nrows();
    let mut network = Network::new(laplacian);
    let steps: Vec<_> = (0..n).map(|v| network.eliminate(v)).collect();
    let mut rows = DMatrix::zeros(n, n);
    for (v, (degree, shares)) in steps.iter().enumerate().rev().filter(|(_, step)| step.0 != 0.0) {
        rows.set_column(v, &(&rows * shares));
        rows[(v, v)] = degree.sqrt().recip();
    }
    let pivots: Vec<_> = (0..n).filter(|&v| steps[v].0 != 0.0).collect();
    rows.select_rows(&pivots).transpose()
}

/// For each vertex, the least vertex of its component.
fn components(laplacian: &DMatrix<f64>) -> Vec<usize> {
    let n = laplacian.nrows();
    let mut label = vec![usize::MAX; n];
    for start in 0..n {
        let mut stack = vec![start];
        while let Some(v) = stack.pop() {
            if label[v] == usize::MAX {
                label[v] = start;
                stack.extend((0..n).filter(|&u| laplacian[(u, v)] != 0.0));
            }
        }
    }
    label
}

/// The conductance between each pair of the vertices not yet eliminated.
struct Network {
    conductance: DMatrix<f64>,
}

impl Network {
    fn new(laplacian: &DMatrix<f64>) -> Self {
        let mut conductance = -laplacian;
        conductance.fill_diagonal(0.0);
        Self { conductance }
    }

    /// Replaces the star at `v` by a clique. Returns its degree and each neighbour's share of it.
    fn eliminate(&mut self, v: usize) -> (f64, DVector<f64>) {
        let star = self.conductance.column(v).into_owned();
        let degree = star.sum();
        let shares = if degree == 0.0 { star.clone() } else { &star / degree };
        for (u, &share) in shares.iter().enumerate().filter(|(_, share)| **share != 0.0) {
            self.conductance.column_mut(u).axpy(share, &star, 1.0);
            self.conductance[(u, u)] = 0.0;
            self.conductance[(v, u)] = 0.0;
        }
        self.conductance.fill_column(v, 0.0);
        (degree, shares)
    }
}

#[cfg(test)]
mod tests {
    use instances::graph;

    use super::*;

    #[test]
    fn references_match_their_definitions() {
        let parts = [graph::grid(&[3, 4]), graph::path(1), graph::barbell(3, 2)];
        let graph = graph::disjoint_union(&parts).with_decades(2.0, 1);
        let (n, edges) = (graph.vertex_count, &graph.edges);
        let (l, b) = (laplacian(n, edges), weighted_incidence(n, edges));
        let inverse = l.clone().pseudo_inverse(1e-9).unwrap();
        assert!((b.transpose() * &b - &l).norm() < 1e-12);
        assert!((pseudo_inverse(&l) - &inverse).norm() < 1e-9);
        assert!((projection(n, edges) - &b * inverse * b.transpose()).norm() < 1e-9);

        let terminals = [7, 0, 14, 11, 18];
        let (schur, h) = (schur_complement(&l, &terminals), harmonic_extension(&l, &terminals));
        assert!((h.transpose() * &l * &h - &schur).norm() < 1e-12);
        assert!(((&l * &h).norm() - schur.norm()).abs() < 1e-12 && schur.norm() > 0.1);
    }

    #[test]
    fn spectral_range_is_sharp_over_twelve_decades() {
        let mut graph = graph::grid(&[8, 8]).with_decades(12.0, 2);
        let exact = laplacian(64, &graph.edges);
        let leverage = projection(64, &graph.edges)[(5, 5)];
        graph.edges[5].2 *= 2.0;
        let (least, greatest) = spectral_range(&laplacian(64, &graph.edges), &exact);
        assert!((least - 1.0).abs() < 1e-6 && (greatest - 1.0 - leverage).abs() < 1e-6);

        let (split, whole) = (laplacian(3, &[(0, 1, 1.0)]), laplacian(3, &graph::path(3).edges));
        assert_eq!(spectral_range(&whole, &split).1, f64::INFINITY);
        assert!(spectral_range(&split, &whole).0.abs() < 1e-12);
    }
}
