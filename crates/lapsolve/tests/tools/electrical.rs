//! Electrical flows and effective resistances.

use approx::assert_relative_eq;
use instances::graph::{expander, grid};
use lapsolve::tools::{SchurComplement, edge_resistances, effective_resistance, electrical_flow};
use lapsolve::{Error, Graph, Norm, Options, Seed, VertexId};
use proptest::prelude::*;

use crate::dense::{self, assert_close, wave};
use crate::{build, multigraphs, seeded};

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_flow_follows_ohm_and_kirchhoff(graph in multigraphs()) {
        let laplacian = dense::laplacian(&graph);
        let demands = &laplacian * wave(graph.vertex_count());
        let x = dense::power(laplacian, -1.0) * &demands;
        let options = Options::default().with_tolerance(1e-11);
        let flow = electrical_flow(&graph, demands.as_slice(), options).unwrap();
        assert_close(&flow.potentials, x.as_slice(), 1e-7);
        let ohm = graph.edges().map(|e| e.conductance * (x[e.tail.index()] - x[e.head.index()]));
        assert_close(&flow.currents, &ohm.collect::<Vec<_>>(), 1e-7);
        assert_close(&[flow.energy], &[x.dot(&demands)], 1e-7);
    }

    #[test]
    fn resistances_match_the_pseudo_inverse(graph in multigraphs()) {
        let (exact, components) = (dense::resistances(&graph), graph.components());
        let by_edge = edge_resistances(&graph, 1e-3, Seed::default()).unwrap();
        for (edge, listed) in graph.edges().zip(by_edge) {
            let alone = effective_resistance(&graph, edge.tail, edge.head, Options::default());
            let is_joined = components.of(edge.tail) == components.of(edge.head);
            let expected = exact[(edge.tail.index(), edge.head.index())];
            let expected = if is_joined { expected } else { f64::INFINITY };
            assert_relative_eq!(alone.unwrap(), expected, max_relative = 1e-9);
            assert_relative_eq!(listed, expected, max_relative = 1e-3);
        }
    }
}

fn sketch(graph: &lapsolve::Graph, epsilon: f64, seed: u64) -> Vec<f64> {
    let options =
        Options::default().with_backend(lapsolve::Backend::Sampled).with_seed(Seed::new(seed));
    lapsolve::Circuit::from(graph).edge_resistances(epsilon, options).unwrap().values
}

#[test]
fn the_sketch_is_within_epsilon_on_every_edge() {
    // The sketch has about 350 rows, far fewer than there are edges.
    let graph = build(expander(150, 10, 1).with_decades(3.0, 1));
    let exact = dense::resistances(&graph);
    let sketched = sketch(&graph, 0.5, 2);
    let errors = graph.edges().zip(sketched).map(|(edge, estimate)| {
        (estimate / exact[(edge.tail.index(), edge.head.index())] - 1.0).abs()
    });
    let worst = errors.max_by(f64::total_cmp).unwrap();
    assert!((0.05..=0.5).contains(&worst), "{worst}");
}

#[test]
fn resistances_survive_twelve_decades() {
    let graph = build(grid(&[14, 14]).with_decades(12.0, 3));
    let sketched = sketch(&graph, 0.6, 4);
    for (edge, estimate) in graph.edges().zip(sketched).step_by(7) {
        let reduced = SchurComplement::exact(&graph, &[edge.tail, edge.head]).unwrap();
        let exact = reduced.graph().conductances()[0].recip();
        assert!((estimate / exact - 1.0).abs() <= 0.6, "{estimate}, not {exact}");
        for norm in [Norm::Residual, Norm::Energy] {
            let options =
                Options::default().with_norm(norm).with_backend(lapsolve::Backend::Sampled);
            let alone = effective_resistance(&graph, edge.tail, edge.head, options).unwrap();
            assert_relative_eq!(alone / exact, 1.0, max_relative = 1e-8);
        }
    }
}

#[test]
fn the_sketch_does_not_depend_on_the_thread_count() {
    let graph = build(expander(60, 6, 5));
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| sketch(&graph, 0.8, 6))
    };
    assert_eq!(on(1), on(3));
}

#[test]
fn bad_arguments_are_named() {
    let graph = Graph::from_edges(4, [(0, 1, 1.0), (2, 3, 1.0)]).unwrap();
    let flow = |demands: &[f64]| electrical_flow(&graph, demands, Options::default());
    // These sum to zero, but not on each component.
    assert!(matches!(flow(&[1.0, 0.0, 2.0, -3.0]), Err(Error::BadValue { index: 3, .. })));
    assert!(matches!(flow(&[0.0, f64::NAN, 0.0, 0.0]), Err(Error::BadValue { index: 1, .. })));
    assert!(matches!(flow(&[1.0, -1.0]), Err(Error::WrongLength { expected: 4, .. })));

    let [inside, outside] = [0, 4].map(VertexId::new);
    let refused = effective_resistance(&graph, inside, outside, Options::default());
    assert_eq!(refused, Err(Error::NoSuchVertex { vertex: outside, vertex_count: 4 }));
    let refused = edge_resistances(&graph, 1.0, Seed::default());
    assert!(matches!(refused, Err(Error::BadParameter { name: "epsilon", .. })));
}
