//! The dynamic sparsifier. `cargo xtask verify schur` takes it through a larger graph.

use dyn_schur::lapsolve::{Graph, Seed};
use dyn_schur::{DynamicSparsifier, Error};
use instances::graph::{clique, disjoint_union};

use crate::{edges, spectral_error, vertex};

#[test]
fn a_heavy_edge_that_comes_and_goes_spares_the_light_one() {
    let (a, b) = (vertex(0), vertex(1));
    for light in [0.1, 1e-300, 5e-324] {
        let mut sparsifier = DynamicSparsifier::new(2, 0.5, Seed::default()).unwrap();
        sparsifier.insert(a, b, light).unwrap();
        for heavy in [3e5 * light, 1e17, 1e200] {
            sparsifier.insert(b, a, heavy).unwrap();
            sparsifier.remove(a, b, heavy).unwrap();
            assert_eq!(sparsifier.graph().conductances(), [light]);
        }
        sparsifier.remove(a, b, light).unwrap();
        assert_eq!(sparsifier.graph().edge_count(), 0);
    }
}

#[test]
fn a_vertex_that_loses_nearly_all_its_edges_stays_attached() {
    const SIZE: usize = 200;
    let mut live = clique(SIZE).edges;
    let mut sparsifier = sparsify(SIZE, &live);
    assert!(sparsifier.graph().edge_count() < live.len() * 2 / 3);
    for (a, b, w) in live.extract_if(.., |&mut (a, b, _)| a < 10 && b != 100 + a) {
        sparsifier.remove(vertex(a), vertex(b), w).unwrap();
    }
    let (output, graph) = (sparsifier.graph(), Graph::from_edges(SIZE, live).unwrap());
    assert!(output.edge_count() < graph.edge_count() * 2 / 3);
    let error = spectral_error(&output, &graph);
    assert!(error <= 0.95, "{error}");
}

/// A sparsifier at `ε = 0.95` of these edges.
fn sparsify(size: usize, edges: &[(usize, usize, f64)]) -> DynamicSparsifier {
    let mut sparsifier = DynamicSparsifier::new(size, 0.95, Seed::new(1)).unwrap();
    edges.iter().for_each(|&(a, b, w)| sparsifier.insert(vertex(a), vertex(b), w).unwrap());
    sparsifier
}

#[test]
fn heavy_edges_in_a_light_clique_are_all_kept() {
    let mut edges = clique(200).edges;
    edges.iter_mut().filter(|(a, b, _)| a + b == 199).for_each(|edge| edge.2 = 1024.0);
    let output = sparsify(200, &edges).graph();
    assert!(output.edge_count() < edges.len() * 2 / 3);
    assert_eq!(output.conductances().iter().filter(|&&w| w == 1024.0).count(), 100);
}

#[test]
fn the_bridge_between_two_cliques_is_kept_as_it_is() {
    let mut edges = disjoint_union(&[clique(150), clique(150)]).edges;
    edges.insert(0, (0, 150, 1.0));
    // In this order every level of the hierarchy has edges of both cliques.
    edges.sort_by_key(|&(a, b, _)| (a % 150, b % 150));
    let output = sparsify(300, &edges).graph();
    let bridges =
        output.edges().filter(|edge| (edge.tail.index() < 150) != (edge.head.index() < 150));
    assert_eq!(bridges.map(|edge| edge.conductance).collect::<Vec<_>>(), [1.0]);
    assert!(output.edge_count() < edges.len() * 9 / 10, "{}", output.edge_count());
}

#[test]
fn refused_changes_leave_it_intact() {
    let [a, b, c, outside] = [0, 1, 2, 3].map(vertex);
    let mut sparsifier = DynamicSparsifier::new(3, 0.5, Seed::default()).unwrap();
    sparsifier.insert(a, b, 2.0).unwrap();
    let before = edges(&sparsifier.graph());
    for (ends, conductance) in [([a, b], 2.5), ([a, c], 2.0)] {
        let refused = sparsifier.remove(ends[0], ends[1], conductance);
        assert_eq!(refused, Err(Error::NotInserted { ends, conductance }));
    }
    for (end, conductance) in [(outside, 1.0), (b, -1.0), (b, f64::NAN), (b, f64::INFINITY)] {
        assert!(matches!(sparsifier.insert(a, end, conductance), Err(Error::Laplacian(_))));
        assert!(matches!(sparsifier.remove(a, end, conductance), Err(Error::Laplacian(_))));
    }
    assert_eq!(edges(&sparsifier.graph()), before);
    assert!(DynamicSparsifier::new(3, 1.0, Seed::default()).is_err());
}
