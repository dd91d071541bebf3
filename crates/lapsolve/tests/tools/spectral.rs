//! The spectral distance between two graphs, and sparsification.

use approx::assert_relative_eq;
use instances::graph::{barbell, clique, disjoint_union, expander, grid, path};
use lapsolve::tools::{sparsify, spectral_range};
use lapsolve::{Error, Graph, Seed};

use crate::{build, dense};

fn range(graph: &Graph, reference: &Graph) -> (f64, f64) {
    let range = spectral_range(graph, reference, Seed::new(1)).unwrap();
    (range.lower, range.upper)
}

#[test]
fn the_range_matches_the_generalised_eigenvalues() {
    let pairs = [
        (grid(&[3, 3]).with_decades(1.0, 1), grid(&[3, 3])),
        (grid(&[12, 12]).with_decades(0.3, 2), grid(&[12, 12])),
        (grid(&[12, 12]).with_decades(4.0, 3), grid(&[12, 12]).with_decades(2.0, 4)),
        (path(100), expander(100, 3, 5)),
    ];
    for (graph, reference) in pairs.map(|(a, b)| (build(a), build(b))) {
        let (found, exact) =
            (range(&graph, &reference), dense::range(&graph, dense::laplacian(&reference)));
        assert_relative_eq!(found.0, exact.0, max_relative = 1e-3);
        assert_relative_eq!(found.1, exact.1, max_relative = 1e-3);
    }
}

#[test]
fn on_a_tree_the_range_is_that_of_the_weight_ratios() {
    let reference = path(200).with_decades(12.0, 6);
    let mut changed = reference.clone();
    changed.edges.sort_by(|a, b| a.2.total_cmp(&b.2));
    changed.edges[0].2 *= 1.25;
    changed.edges[198].2 *= 0.5;
    let found = spectral_range(&build(changed), &build(reference), Seed::new(7)).unwrap();
    dense::assert_close(&[found.lower, found.upper, found.error()], &[0.5, 1.25, 0.5], 1e-3);
}

#[test]
fn different_components_give_zero_or_infinity() {
    let graph = |edges: &[(usize, usize, f64)]| Graph::from_edges(3, edges.to_vec()).unwrap();
    let (left, right) = (graph(&[(0, 1, 2.0)]), graph(&[(1, 2, 1.0)]));
    let both = graph(&[(0, 1, 1.0), (1, 2, 1.0)]);
    let (split, joined) = (range(&left, &both), range(&both, &left));
    assert_eq!((split.0, joined.1), (0.0, f64::INFINITY));
    dense::assert_close(&[split.1, joined.0], &[2.0, 0.5], 1e-6);
    assert_eq!(range(&left, &right), (0.0, f64::INFINITY));
    assert_eq!(range(&graph(&[]), &graph(&[])), (1.0, 1.0));
}

#[test]
fn a_sparsifier_is_small_and_within_epsilon() {
    for (seed, list) in (0..).zip([barbell(120, 3), clique(200).with_decades(3.0, 8)]) {
        let graph = build(list);
        let sparse = sparsify(&graph, 0.6, Seed::new(seed)).unwrap();
        assert!(sparse.edge_count() < graph.edge_count() * 2 / 3, "{}", sparse.edge_count());
        let (lower, upper) = dense::range(&sparse, dense::laplacian(&graph));
        assert!(lower >= 0.4 && upper <= 1.6, "{lower} to {upper}");
    }
}

#[test]
fn a_sparsifier_keeps_the_components() {
    let graph = build(disjoint_union(&[clique(150), path(1), path(5)]));
    let sparse = sparsify(&graph, 0.8, Seed::new(9)).unwrap();
    assert!(sparse.edge_count() < graph.edge_count() / 2, "{}", sparse.edge_count());
    assert_eq!(sparse.components(), graph.components());
}

#[test]
fn a_sparse_graph_is_only_tidied() {
    let edges = [(1, 0, 1.0), (0, 1, 2.0), (1, 1, 5.0), (1, 2, 0.0), (2, 3, 4.0)];
    let tidy = sparsify(&Graph::from_edges(4, edges).unwrap(), 0.5, Seed::default()).unwrap();
    assert_eq!(tidy.conductances(), [3.0, 4.0]);
}

#[test]
fn bad_arguments_are_refused() {
    let (graph, seed) = (build(path(3)), Seed::default());
    let refused = sparsify(&graph, f64::NAN, seed);
    assert!(matches!(refused, Err(Error::BadParameter { name: "epsilon", .. })));
    let refused = spectral_range(&graph, &build(path(4)), seed);
    assert!(matches!(refused, Err(Error::BadParameter { value: 3.0, .. })));
}
