//! Resistance queries by sampling.

use dyn_schur::lapsolve::{Backend, EdgeId, Seed, VertexId};
use dyn_schur::{Options, ResistanceOracle};
use instances::graph::{grid, path};
use proptest::prelude::*;
use proptest::sample::Index;
use rand::RngExt;

use crate::{EPSILON, build, conductances, exact, multigraphs, seeded, vertex};

fn check_query(oracle: &mut ResistanceOracle, source: VertexId, sink: VertexId) {
    let answer = oracle.resistance(source, sink).unwrap();
    if source == sink {
        return assert_eq!(answer, 0.0);
    }
    match exact(oracle.graph(), &[source, sink]).conductances() {
        [conductance] => {
            let resistance = conductance.recip();
            assert!((resistance / answer - 1.0).abs() <= EPSILON, "{answer}, not {resistance}");
        }
        _ => assert_eq!(answer, f64::INFINITY),
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn answers_follow_edges_that_die_and_revive(
        graph in multigraphs(),
        steps in prop::collection::vec((any::<[Index; 3]>(), conductances()), 1..10),
    ) {
        let mut oracle = ResistanceOracle::new(&graph, Options::new(EPSILON).with_backend(Backend::Sampled)).unwrap();
        for ([edge, source, sink], conductance) in steps {
            oracle.set_conductance(EdgeId::new(edge.index(graph.edge_count())), conductance).unwrap();
            let [source, sink] = [source, sink].map(|end| vertex(end.index(graph.vertex_count())));
            check_query(&mut oracle, source, sink);
        }
    }
}

#[test]
fn it_rebuilds_by_itself_over_twelve_decades() {
    let graph = build(grid(&[12, 12]).with_decades(12.0, 1));
    let mut oracle =
        ResistanceOracle::new(&graph, Options::new(EPSILON).with_backend(Backend::Sampled))
            .unwrap();
    let mut rng = Seed::new(2).rng();
    for _ in 0..40 {
        let edge = EdgeId::new(rng.random_range(0..graph.edge_count()));
        oracle.set_conductance(edge, 10f64.powf(rng.random_range(-6.0..6.0))).unwrap();
        check_query(
            &mut oracle,
            vertex(rng.random_range(0..144)),
            vertex(rng.random_range(0..144)),
        );
    }
    assert!((2..=5).contains(&oracle.rebuilds()), "{}", oracle.rebuilds());
}

#[test]
fn a_flood_of_updates_costs_one_rebuild() {
    let mut oracle = ResistanceOracle::new(
        &build(path(300)),
        Options::new(EPSILON).with_backend(Backend::Sampled),
    )
    .unwrap();
    (0..299).for_each(|edge| oracle.set_conductance(EdgeId::new(edge), 4.0).unwrap());
    assert_eq!(oracle.rebuilds(), 0);
    check_query(&mut oracle, vertex(0), vertex(299));
    assert_eq!(oracle.rebuilds(), 1);
}
