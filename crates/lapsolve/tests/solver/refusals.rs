//! Bad input is an error that names the place.

use instances::graph;
use lapsolve::sprs::{CsMat, TriMat};
use lapsolve::{Error, Graph, Options, Solver};

use crate::dense::*;

fn matrix<const N: usize>(rows: &[[f64; N]]) -> CsMat<f64> {
    let mut matrix = TriMat::new((rows.len(), N));
    for (row, values) in rows.iter().enumerate() {
        values
            .iter()
            .enumerate()
            .for_each(|(column, &value)| matrix.add_triplet(row, column, value));
    }
    matrix.to_csr()
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(result: Result<T, Error>, words: &[&str]) {
    let message = result.unwrap_err().to_string();
    assert!(words.iter().all(|word| message.contains(word)), "{message}");
}

#[test]
fn a_bad_matrix_entry_is_named() {
    let factor = |rows: &[[f64; 2]]| Solver::from_matrix(matrix(rows).view(), Options::default());
    assert_refused(factor(&[[2.0, -1.0], [-2.0, 2.0]]), &["(0, 1)", "symmetric"]);
    assert_refused(factor(&[[1.0, 2.0], [2.0, 1.0]]), &["indefinite"]);
    let laplacian = |rows: &[[f64; 2]]| Graph::from_laplacian(matrix(rows).view());
    assert_refused(laplacian(&[[2.0, 1.0], [1.0, 2.0]]), &["(0, 1)", "positive"]);
    assert_refused(factor(&[[2.0, -1.0], [-1.0, f64::NAN]]), &["(1, 1)", "finite"]);
    assert_refused(laplacian(&[[1.0, -1.0], [-1.0, 0.5]]), &["(1, 1)", "too small"]);
    assert_refused(factor(&[[1.0, -1.0]]), &["1 by 2"]);
    let grounded = matrix(&[[1.0, -1.0], [-1.0, 2.0]]);
    assert_refused(Graph::from_laplacian(grounded.view()), &["(1, 1)", "too large"]);
    assert_refused(Graph::from_adjacency(grounded.view()), &["(0, 1)", "negative"]);
}

#[test]
fn an_entry_without_a_stored_mirror_is_asymmetric_unless_it_is_zero() {
    for (row, column) in [(0, 2), (2, 0), (1, 2), (1, 0)] {
        for (value, by_columns) in [(-1.0, false), (-1.0, true), (0.0, false)] {
            let mut matrix = if by_columns { CsMat::eye_csc(3) } else { CsMat::eye(3) };
            matrix.insert(row, column, value);
            match Solver::from_matrix(matrix.view(), Options::default()) {
                Ok(_) => assert_eq!(value, 0.0),
                refused => {
                    assert_refused(refused, &[&format!("({row}, {column}) is -1"), "symmetric"])
                }
            }
        }
    }
}

#[test]
fn a_bad_edge_is_named() {
    assert_refused(Graph::from_edges(2, [(0, 1, 1.0), (1, 2, 1.0)]), &["edge 1", "vertex 2"]);
    for weight in [-1.0, f64::NAN, f64::INFINITY] {
        assert_refused(Graph::from_edges(2, [(0, 1, weight)]), &["edge 0", "conductance"]);
    }
    assert_refused(Graph::from_edges(usize::MAX, []), &["at most"]);
}

#[test]
fn a_refusal_leaves_the_solver_as_it_was() {
    let mut solver = solver(&graph::path(3));
    assert_refused(solver.solve(&[1.0, -1.0]), &["right-hand side", "expected 3"]);
    assert_refused(solver.solve(&[1.0, f64::NAN, -1.0]), &["entry 1", "finite"]);
    assert_refused(solver.solve_into(&end_to_end(3), &mut [0.0, 0.0, f64::NAN]), &["entry 2"]);
    assert_refused(solver.set_conductances(&[5.0]), &["expected 2"]);
    for weight in [-1.0, f64::NAN, f64::INFINITY] {
        assert_refused(solver.set_conductances(&[5.0, weight]), &["edge 1"]);
    }
    assert_refused(solver.set_tolerance(0.0), &["tolerance"]);
    assert_close(&solver.solve(&end_to_end(3)).unwrap().potentials, &[1.0, 0.0, -1.0], 1e-8);
}

#[test]
fn a_solution_beyond_f64_is_an_error() {
    let graph = Graph::from_edges(2, [(0, 1, 1e-300)]).unwrap();
    let solved = Solver::new(&graph, Options::default()).unwrap().solve(&[1e300, -1e300]);
    assert_eq!(solved, Err(Error::OutOfRange));
    assert_refused(
        Solver::grounded(&graph, &[0.0, -1.0], Options::default()),
        &["ground", "entry 1"],
    );
}
