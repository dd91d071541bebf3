//! Solves with the current Schur complement, whatever factor is left from earlier ones.

use dyn_schur::lapsolve::{self, Graph, Norm, Seed, Solver};
use dyn_schur::{DynamicSchur, Options};
use instances::graph::{disjoint_union, expander, grid, path};
use rand::{Rng, RngExt};

use crate::{build, change};

/// Solves for random currents, and compares with a fresh solver on the same sampled graph.
fn check_solve(schur: &mut DynamicSchur, tolerance: f64, rng: &mut impl Rng) {
    let graph: Graph = schur.schur_complement();
    let mut currents = vec![0.0; graph.vertex_count()];
    // The newest terminal is the one that the old factor knows least about.
    currents[graph.vertex_count() - 1] += 1.0;
    currents[rng.random_range(0..graph.vertex_count() - 1)] -= 1.0;
    let options = lapsolve::Options::default().with_norm(Norm::Energy).with_tolerance(1e-7);
    let exact = Solver::new(&graph, options).unwrap().solve(&currents).unwrap();

    let found = schur.solve(&currents, tolerance).unwrap();
    let miss: Vec<f64> = found.values.iter().zip(&exact.potentials).map(|(a, b)| a - b).collect();
    let error = (graph.energy(&miss).unwrap() / graph.energy(&exact.potentials).unwrap()).sqrt();
    assert!(error <= 2.0 * tolerance, "{error} at {tolerance}");
    assert!((found.imbalance - exact.report.imbalance).abs() < 1e-9);
}

/// Scales random edges by each factor in turn, solving after each.
fn follow(graph: &Graph, factors: &[f64]) {
    let options = Options::new(0.5).with_walks_per_edge(12);
    let (mut schur, mut rng) =
        (DynamicSchur::new(graph, &[], options).unwrap(), Seed::new(1).rng());
    assert!(schur.schur_complement().edge_count() > 4000, "too small to keep a factor");
    for (step, factor) in factors.iter().cycle().take(30).enumerate() {
        let edge = rng.random_range(0..graph.edge_count());
        let conductance = factor * schur.graph().conductances()[edge];
        change(&mut schur, edge, conductance);
        check_solve(&mut schur, [0.1, 1e-4][step % 2], &mut rng);
    }
}

#[test]
fn mild_changes() {
    follow(&build(grid(&[50, 50])), &[2.0, 0.3, 1.0]);
}

#[test]
fn violent_changes_on_several_components() {
    let parts = [grid(&[60, 60]).with_decades(4.0, 1), path(400), path(1)];
    follow(&build(disjoint_union(&parts)), &[1e6, 1.5, 0.1, 0.0, 1e3, 2.0, 1e-6]);
}

#[test]
fn a_thinned_factor_of_a_dense_complement() {
    follow(&build(expander(900, 3, 2)), &[3.0, 0.5, 1e4]);
}
