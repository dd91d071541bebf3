//! Schur complements and harmonic extension.

use approx::assert_relative_eq;
use instances::graph::{expander, grid, path};
use lapsolve::tools::{HarmonicExtension, SchurComplement, SchurOptions, spectral_range};
use lapsolve::{Error, Graph, Options, Seed, VertexId};
use proptest::prelude::*;

use crate::dense::{self, assert_close, wave};
use crate::{build, ids, multigraphs, seeded};

/// A graph, and any number of its vertices in any order.
fn with_terminals() -> impl Strategy<Value = (Graph, Vec<VertexId>)> {
    multigraphs().prop_flat_map(|graph| {
        let all = ids(0..graph.vertex_count());
        let some = prop::sample::subsequence(all, 0..=graph.vertex_count());
        (Just(graph), some.prop_shuffle())
    })
}

fn assert_exact(graph: &Graph, schur: &SchurComplement) {
    let (kept, found) = (schur.kept(), dense::laplacian(schur.graph()));
    assert_close(found.as_slice(), dense::schur_complement(graph, kept).as_slice(), 1e-8);
    let (h, x, d) = (dense::extension(graph, kept), wave(kept.len()), wave(graph.vertex_count()));
    assert_close(&schur.extend(x.as_slice()).unwrap(), (&h * x).as_slice(), 1e-8);
    assert_close(&schur.project(d.as_slice()).unwrap(), h.tr_mul(&d).as_slice(), 1e-8);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn elimination_matches_the_block_formula((graph, terminals) in with_terminals()) {
        let schur = SchurComplement::exact(&graph, &terminals).unwrap();
        assert_eq!(schur.kept(), terminals);
        assert_exact(&graph, &schur);
    }

    #[test]
    fn iterative_extension_matches_it_too((graph, terminals) in with_terminals()) {
        let options = Options::default().with_tolerance(1e-11);
        let mut harmonic = HarmonicExtension::new(&graph, &terminals, options).unwrap();
        let h = dense::extension(&graph, &terminals);
        let (x, d) = (wave(terminals.len()), wave(graph.vertex_count()));
        assert_close(&harmonic.extend(x.as_slice()).unwrap(), (&h * x).as_slice(), 1e-7);
        assert_close(&harmonic.project(d.as_slice()).unwrap(), h.tr_mul(&d).as_slice(), 1e-7);
    }
}

#[test]
fn sparse_and_dense_phases_join_up() {
    // The dense phase starts part of the way through, and takes several blocks.
    let graph = build(expander(220, 3, 1).with_decades(2.0, 1));
    let terminals = ids((0..220).step_by(11).rev());
    let schur = SchurComplement::exact(&graph, &terminals).unwrap();
    assert_exact(&graph, &schur);
    let expected = dense::interior_inverse(&graph, &terminals) * wave(220);
    assert_close(&schur.solve_interior(wave(220).as_slice()).unwrap(), expected.as_slice(), 1e-8);
}

#[test]
fn a_degree_limit_spares_vertices_and_stays_exact() {
    let graph = build(grid(&[12, 12]).with_decades(1.0, 2));
    let options = SchurOptions::default().with_max_degree(5);
    let schur = SchurComplement::new(&graph, &ids([143, 0]), options).unwrap();
    assert_eq!(schur.kept()[..2], ids([143, 0]));
    assert!((10..100).contains(&schur.kept().len()), "{} kept", schur.kept().len());
    for vertex in graph.vertices() {
        let expected = schur.kept().iter().position(|&kept| kept == vertex);
        assert_eq!(schur.position(vertex), expected.map(VertexId::new));
    }
    assert_exact(&graph, &schur);
}

#[test]
fn resistors_in_series_add_up_over_two_hundred_decades() {
    let graph = build(path(300).with_decades(200.0, 3));
    let resistance: f64 = graph.conductances().iter().map(|conductance| conductance.recip()).sum();
    let reduced = SchurComplement::exact(&graph, &ids([0, 299])).unwrap().into_graph();
    assert_eq!(reduced.edge_count(), 1);
    assert_relative_eq!(reduced.conductances()[0] * resistance, 1.0, max_relative = 1e-12);
}

#[test]
fn a_sampled_complement_is_within_epsilon() {
    let lists = [grid(&[30, 30]), grid(&[30, 30]).with_decades(12.0, 4), expander(500, 4, 4)];
    for (seed, list) in (0..).zip(lists) {
        let (graph, seed) = (build(list), Seed::new(seed));
        let terminals = ids((0..graph.vertex_count()).step_by(5));
        let exact = SchurComplement::exact(&graph, &terminals).unwrap();
        for epsilon in [0.2, 0.6] {
            let options = SchurOptions::default().with_sampling(epsilon, seed);
            let sampled = SchurComplement::new(&graph, &terminals, options).unwrap();
            let error = spectral_range(sampled.graph(), exact.graph(), seed).unwrap().error();
            assert!(error > 1e-6 && error <= epsilon, "{error} at {epsilon}, {seed:?}");
        }
    }
}

#[test]
fn a_sampled_star_stays_sparse() {
    const LEAVES: usize = 400;
    let star = Graph::from_edges(LEAVES + 1, (0..LEAVES).map(|leaf| (leaf, LEAVES, 1.0))).unwrap();
    let exact = SchurComplement::exact(&star, &ids(0..LEAVES)).unwrap().into_graph();
    assert_eq!(exact.edge_count(), LEAVES * (LEAVES - 1) / 2);
    let options = SchurOptions::default().with_sampling(0.5, Seed::new(5));
    let sampled = SchurComplement::new(&star, &ids(0..LEAVES), options).unwrap().into_graph();
    assert!(sampled.edge_count() < exact.edge_count() / 5, "{} edges", sampled.edge_count());
    let error = spectral_range(&sampled, &exact, Seed::new(6)).unwrap().error();
    assert!(error <= 0.5, "{error}");
}

#[test]
fn bad_arguments_are_named() {
    let graph = build(path(4));
    let refusal = |terminals: [usize; 2]| {
        let error = SchurComplement::exact(&graph, &ids(terminals)).unwrap_err();
        let other = HarmonicExtension::new(&graph, &ids(terminals), Options::default());
        assert_eq!(other.unwrap_err(), error);
        error
    };
    assert!(matches!(refusal([0, 4]), Error::NoSuchVertex { vertex_count: 4, .. }));
    assert!(matches!(refusal([2, 2]), Error::BadValue { name: "terminals", index: 1, .. }));
    for epsilon in [0.0, 1.0, -0.5, f64::NAN] {
        let options = SchurOptions::default().with_sampling(epsilon, Seed::default());
        let refused = SchurComplement::new(&graph, &[], options);
        assert!(matches!(refused, Err(Error::BadParameter { name: "epsilon", .. })));
    }
    let schur = SchurComplement::exact(&graph, &ids([0, 3])).unwrap();
    assert!(matches!(schur.extend(&[1.0]), Err(Error::WrongLength { expected: 2, .. })));
    assert!(matches!(schur.project(&[1.0]), Err(Error::WrongLength { expected: 4, .. })));
    assert!(matches!(schur.extend(&[1.0, f64::NAN]), Err(Error::BadValue { index: 1, .. })));
}
