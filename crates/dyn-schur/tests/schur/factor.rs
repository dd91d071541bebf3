//! The oracle's exact back end.

use dyn_schur::exact::{DynamicFactor, Keep};
use dyn_schur::lapsolve::{self, Backend, EdgeId, Graph, Seed, VertexId};
use dyn_schur::{Error, Options, ResistanceOracle};
use instances::graph::{expander, grid, power_law};
use proptest::prelude::*;
use proptest::sample::Index;
use rand::RngExt;

use crate::{EPSILON, build, conductances, exact, multigraphs, seeded, vertex};

fn oracle(graph: &Graph) -> ResistanceOracle {
    let oracle = ResistanceOracle::new(graph, Options::new(EPSILON)).unwrap();
    assert_eq!(oracle.backend(), Backend::Exact);
    oracle
}

/// Whether the oracle has the resistance that `graph` has, to nine digits.
fn agrees(oracle: &mut ResistanceOracle, graph: &Graph, [source, sink]: [VertexId; 2]) -> bool {
    let answer = oracle.resistance(source, sink).unwrap();
    if source == sink {
        return answer == 0.0;
    }
    match exact(graph, &[source, sink]).conductances() {
        [conductance] => (answer * conductance - 1.0).abs() <= 1e-9,
        _ => answer == f64::INFINITY,
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn edges_die_and_revive(
        mut graph in multigraphs(),
        steps in prop::collection::vec((any::<[Index; 3]>(), conductances()), 1..60),
    ) {
        let mut oracle = oracle(&graph);
        for ([edge, source, sink], conductance) in steps {
            let edge = EdgeId::new(edge.index(graph.edge_count()));
            graph.set_conductance(edge, conductance).unwrap();
            oracle.set_conductance(edge, conductance).unwrap();
            let pair = [source, sink].map(|end| vertex(end.index(graph.vertex_count())));
            prop_assert!(agrees(&mut oracle, &graph, pair));
        }
    }
}

#[test]
fn errors_do_not_build_up_over_a_million_updates() {
    // Mild changes, twelve decades, and twelve decades with a third of the edges failed.
    for (list, decades, failures, updates) in [
        (grid(&[6, 6]), 1.0, 0.0, 1_000_000),
        (grid(&[16, 16]), 12.0, 0.0, 20_000),
        (grid(&[16, 16]), 12.0, 0.35, 20_000),
        (power_law(200, 2, 1), 12.0, 0.35, 20_000),
    ] {
        let mut graph = build(list);
        let (mut current, mut control, mut rng) =
            (oracle(&graph), oracle(&graph), Seed::new(1).rng());
        let mut fooled = 0;
        for step in 1..=updates {
            let edge = EdgeId::new(rng.random_range(0..graph.edge_count()));
            let conductance = if rng.random_bool(failures) {
                0.0
            } else {
                10_f64.powf(rng.random_range(0.0..decades))
            };
            graph.set_conductance(edge, conductance).unwrap();
            current.set_conductance(edge, conductance).unwrap();
            if step % (updates / 100) == 0 {
                let far = [0, 1].map(|_| vertex(rng.random_range(0..graph.vertex_count())));
                let near = [graph.edge(edge).tail, graph.edge(edge).head];
                assert!(
                    agrees(&mut current, &graph, far) && agrees(&mut current, &graph, near),
                    "{decades} {failures} {step}"
                );
                fooled += usize::from(agrees(&mut control, &graph, near));
            }
        }
        assert_eq!((fooled, current.rebuilds()), (0, 0));
    }
}

#[test]
fn a_conductance_may_be_anywhere_in_the_range_of_a_double() {
    let mut graph = build(grid(&[5, 5]));
    let mut oracle = oracle(&graph);
    for unit in [1e-290, 1e290, 1e-60, 1.0] {
        for edge in (0..graph.edge_count()).map(EdgeId::new) {
            graph.set_conductance(edge, unit * (1 + edge.index()) as f64).unwrap();
            oracle.set_conductance(edge, graph.edge(edge).conductance).unwrap();
        }
        assert!(agrees(&mut oracle, &graph, [vertex(0), vertex(24)]), "{unit}");
    }
}

#[test]
fn too_much_fill_means_sampling_or_an_error() {
    let (graph, options) = (build(expander(6000, 3, 1)), Options::new(0.9).with_walks_per_edge(1));
    assert_eq!(ResistanceOracle::new(&graph, options).unwrap().backend(), Backend::Sampled);
    let refused = ResistanceOracle::new(
        &graph,
        options.with_backend(Backend::Exact).with_memory_budget(1 << 20),
    );
    assert_eq!(refused.unwrap_err(), Error::Laplacian(lapsolve::Error::TooDense));
}

#[test]
fn kept_complements_follow_mild_changes_without_a_new_elimination() {
    let (mut graph, mut rng) = (build(grid(&[30, 30])), Seed::new(1).rng());
    let fresh = |graph: &Graph| {
        DynamicFactor::new(graph, Backend::Exact, Keep::Complements, u64::MAX).unwrap().unwrap()
    };
    let mut factor = fresh(&graph);
    for _ in 0..3_000 {
        let edge = EdgeId::new(rng.random_range(0..graph.edge_count()));
        let old = graph.edge(edge).conductance;
        graph.set_conductance(edge, 10_f64.powf(rng.random_range(-1.0..0.0))).unwrap();
        assert_eq!(factor.update(&graph, edge, old), Some(0..0));
    }
    let (expected, mut entries) = (fresh(&graph), 0);
    for (index, node) in factor.factor().tree().nodes().iter().enumerate() {
        let Some(kept) = factor.complement(index) else { continue };
        assert_eq!(2 * kept.len(), node.border().len() * node.border().len().saturating_sub(1));
        for (kept, exact) in kept.iter().zip(expected.complement(index).unwrap()) {
            assert!((kept / factor.scale() - exact / expected.scale()).abs() < 1e-10);
            entries += 1;
        }
    }
    assert!(entries > 1_000, "{entries}");
}
