//! Right answers and honest reports, on easy graphs and hard ones.

use approx::assert_relative_eq;
use instances::graph::{self, EdgeList};
use lapsolve::{Error, Graph, Norm, Options, Seed, Solver, Stop};
use nalgebra::{DMatrix, DVector};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::dense::*;

/// Multigraphs with loops, zero weights and isolated vertices, and any right-hand side.
fn systems() -> impl Strategy<Value = (EdgeList, Vec<f64>)> {
    (1..30_usize).prop_flat_map(|n| {
        let weight = prop_oneof![1 => Just(0.0), 9 => 0.01..100.0];
        let edges = prop::collection::vec((0..n, 0..n, weight), 0..3 * n);
        let list = edges.prop_map(move |edges| EdgeList { vertex_count: n, edges });
        (list, prop::collection::vec(-1.0..1.0, n))
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_multigraph_matches_the_pseudoinverse((list, b) in systems(), seed: u64) {
        let options = Options::default().with_backend([lapsolve::Backend::Sampled, lapsolve::Backend::Exact][seed as usize % 2]).with_tolerance(1e-10).with_seed(Seed::new(seed));
        let found = Solver::new(&graph(&list), options).unwrap().solve(&b).unwrap();
        let expected = least_squares(laplacian(&list), &b);
        assert_close(&found.potentials, &expected, 1e-6);
        let lost = distance(&list.laplacian_times(&expected), &b) / norm(&b);
        assert_relative_eq!(found.report.imbalance, lost, epsilon = 1e-7);
    }

    #[test]
    fn a_partly_grounded_matrix_matches_too((list, b) in systems()) {
        let ground: Vec<f64> = b.iter().map(|&value| if value > 0.5 { value } else { 0.0 }).collect();
        let diagonal = DMatrix::from_diagonal(&DVector::from_column_slice(&ground));
        let expected = least_squares(laplacian(&list) + diagonal, &b);
        let options = Options::default().with_backend(lapsolve::Backend::Sampled).with_tolerance(1e-9);
        let mut matrix = graph(&list).to_laplacian();
        for (vertex, surplus) in ground.iter().enumerate() {
            *matrix.get_mut(vertex, vertex).unwrap() += surplus;
        }
        for solver in [Solver::grounded(&graph(&list), &ground, options), Solver::from_matrix(matrix.view(), options)] {
            assert_close(&solver.unwrap().solve(&b).unwrap().potentials, &expected, 1e-5);
        }
    }

    #[test]
    fn matrices_give_the_graph_back((list, x) in systems()) {
        let (given, expected) = (graph(&list), list.laplacian_times(&x));
        let by_laplacian = Graph::from_laplacian(given.to_laplacian().view()).unwrap();
        let by_adjacency = Graph::from_adjacency(given.to_adjacency().to_csc().view()).unwrap();
        for graph in [given, by_laplacian, by_adjacency] {
            assert_close(&graph.apply_laplacian(&x).unwrap(), &expected, 1e-12);
        }
    }
}

#[test]
fn resistances_in_series_and_in_a_clique() {
    let path = graph::path(50_000).with_decades(2.0, 1);
    let in_series = path.edges.iter().map(|(_, _, weight)| weight.recip()).sum();
    for (list, resistance) in [(path, in_series), (graph::clique(200), 0.01)] {
        let x = solver(&list).solve(&end_to_end(list.vertex_count)).unwrap().potentials;
        assert_relative_eq!(x[0] - x[x.len() - 1], resistance, max_relative = 1e-7);
    }
}

#[test]
fn graphs_with_no_vertex_or_one() {
    let empty = EdgeList::default();
    assert_eq!(solver(&empty).solve(&[]).unwrap().potentials, []);
    let lone =
        solver(&EdgeList { vertex_count: 1, edges: vec![(0, 0, 2.0)] }).solve(&[3.0]).unwrap();
    assert_eq!((lone.potentials, lone.report.imbalance), (vec![0.0], 1.0));
    let mut grounded = Solver::grounded(
        &Graph::from_edges(1, []).unwrap(),
        &[4.0],
        Options::default().with_backend(lapsolve::Backend::Sampled),
    )
    .unwrap();
    assert_close(&grounded.solve(&[3.0]).unwrap().potentials, &[0.75], 1e-8);
}

#[test]
fn large_graphs_report_their_true_residual() {
    let mut shuffled = graph::grid(&[190, 190]);
    let scatter = |vertex: usize| vertex * 7919 % (190 * 190);
    shuffled.edges.iter_mut().for_each(|(u, v, _)| (*u, *v) = (scatter(*u), scatter(*v)));
    let pieces = [graph::grid(&[150, 150]), graph::path(1), graph::expander(15_000, 3, 2)];
    for list in [
        shuffled,
        graph::grid(&[33, 33, 33]).with_decades(6.0, 1),
        graph::expander(20_000, 3, 1),
        graph::power_law(20_000, 2, 1).with_decades(8.0, 1),
        graph::disjoint_union(&pieces),
    ] {
        let b = list.right_hand_side(3);
        let found = solver(&list).solve(&b).unwrap();
        let residual = distance(&list.laplacian_times(&found.potentials), &b) / norm(&b);
        assert!(residual <= 1e-8 && found.report.iterations <= 70, "{}", found.report);
        assert_relative_eq!(found.report.residual, residual, max_relative = 1e-3);
    }
}

#[test]
fn a_star_of_cliques_makes_the_solver_split_edges() {
    let list = graph::star_of_cliques(80, 200);
    let mut b: Vec<f64> = (0..list.vertex_count).map(|v| ((v * v) as f64).sin()).collect();
    b[0] -= b.iter().sum::<f64>();
    let found = solver(&list).solve(&b).unwrap();
    assert!(found.report.samples > 1 && found.report.iterations < 100, "{:?}", found.report);
    assert_close(&list.laplacian_times(&found.potentials), &b, 1e-8);
}

#[test]
fn light_edges_that_together_outweigh_a_heavy_path_are_put_back() {
    // A comb of heavy edges spans the grid, but the unit edges across its teeth carry the current.
    let mut list = graph::grid(&[120, 120]);
    let on_comb = |(u, v, _): &&mut (usize, usize, f64)| u.abs_diff(*v) == 1 || u % 120 == 0;
    list.edges.iter_mut().filter(on_comb).for_each(|(_, _, weight)| *weight = 100.0);
    let b = end_to_end(list.vertex_count);
    let found = solver(&list).solve(&b).unwrap();
    assert!(found.report.iterations < 70 && found.report.samples == 1, "{:?}", found.report);
    assert_close(&list.laplacian_times(&found.potentials), &b, 1e-8);
}

#[test]
fn weights_over_sixteen_decades() {
    let list = graph::grid(&[60, 60]).with_decades(16.0, 1);
    let b = list.right_hand_side(2);
    assert_close(&list.laplacian_times(&solver(&list).solve(&b).unwrap().potentials), &b, 1e-8);

    let path = graph::path(300).with_decades(16.0, 1);
    let options = Options::default()
        .with_backend(lapsolve::Backend::Sampled)
        .with_norm(Norm::Energy)
        .with_tolerance(1e-6);
    let x =
        Solver::new(&graph(&path), options).unwrap().solve(&end_to_end(300)).unwrap().potentials;
    let in_series: f64 = path.edges.iter().map(|(_, _, weight)| weight.recip()).sum();
    assert_relative_eq!(x[0] - x[299], in_series, max_relative = 1e-6);
}

#[test]
fn a_residual_that_f64_cannot_reach_is_reported_promptly() {
    // Potentials reach 10⁸, so the drop of 10⁻⁸ over a heavy edge is below their last bit.
    let path = graph::path(300).with_decades(16.0, 1);
    let Err(Error::Unconverged(best)) = solver(&path).solve(&end_to_end(300)) else {
        panic!("the tolerance cannot be met");
    };
    let report = best.report;
    assert_eq!(report.stop, Stop::Precision);
    assert!(
        report.iterations < 50 && report.residual > 1e-8 && report.backward_error < 1e-14,
        "{report}"
    );
    let in_series: f64 = path.edges.iter().map(|(_, _, weight)| weight.recip()).sum();
    assert_relative_eq!(best.potentials[0] - best.potentials[299], in_series, max_relative = 1e-6);
}

#[test]
fn the_iteration_limit_is_an_error_with_the_iterate() {
    let list = graph::grid(&[40, 40]);
    let (mut options, b) =
        (Options::default().with_backend(lapsolve::Backend::Sampled), list.right_hand_side(1));
    options.max_iterations = 3;
    let Err(Error::Unconverged(best)) = Solver::new(&graph(&list), options).unwrap().solve(&b)
    else {
        panic!("three steps cannot gain eight digits");
    };
    assert_eq!((best.report.stop, best.report.iterations), (Stop::IterationLimit, 3));
    assert_close(&list.laplacian_times(&best.potentials), &b, 0.5);
}

#[test]
fn a_surplus_near_machine_epsilon_carries_the_current() {
    let list = graph::grid(&[20, 20]);
    for surplus in [1e-12, 1e-16, 1e-20] {
        let (mut ground, mut b) = (vec![0.0; 400], vec![0.0; 400]);
        (ground[0], b[399]) = (surplus, 1.0);
        let options = Options::default()
            .with_backend(lapsolve::Backend::Sampled)
            .with_norm(Norm::Energy)
            .with_tolerance(1e-4);
        let x = Solver::grounded(&graph(&list), &ground, options)
            .unwrap()
            .solve(&b)
            .unwrap()
            .potentials;
        assert_relative_eq!(x[0] * surplus, 1.0, max_relative = 1e-4);
    }
}

#[test]
fn the_scale_of_the_data_does_not_matter() {
    let list = graph::grid(&[12, 12]).with_decades(2.0, 1);
    let b = list.right_hand_side(1);
    let expected = least_squares(laplacian(&list), &b);
    for scale in [1e-200, 1e200] {
        let mut scaled = list.clone();
        scaled.edges.iter_mut().for_each(|(_, _, weight)| *weight *= scale);
        let b: Vec<f64> = b.iter().map(|value| value * scale).collect();
        assert_close(&solver(&scaled).solve(&b).unwrap().potentials, &expected, 1e-6);
    }
}
