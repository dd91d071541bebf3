//! Misuse is a typed error, and changes nothing.

use dyn_schur::lapsolve::{self, EdgeId, Graph};
use dyn_schur::{DynamicSchur, Error, Options, ResistanceOracle, morris_walk};
use instances::graph::{grid, path};

use crate::{EPSILON, build, change, edges, vertex};

/// The name of the parameter that was refused.
fn culprit<T>(outcome: Result<T, Error>) -> Option<&'static str> {
    match outcome {
        Err(Error::Laplacian(lapsolve::Error::BadParameter { name, .. })) => Some(name),
        _ => None,
    }
}

fn cause<T: std::fmt::Debug>(outcome: Result<T, Error>) -> lapsolve::Error {
    match outcome {
        Err(Error::Laplacian(error)) => error,
        other => panic!("{other:?}"),
    }
}

#[test]
fn refused_calls_leave_the_structure_intact() {
    use lapsolve::Error::{BadConductance, BadValue, NoSuchEdge, NoSuchVertex, WrongLength};
    let options = Options::new(EPSILON).with_beta(0.0);
    let mut schur = DynamicSchur::new(&build(path(9)), &[0, 1, 8].map(vertex), options).unwrap();
    let twin = schur.clone();

    let edge = EdgeId::new(1);
    assert_eq!(schur.update(edge, 2.0), Err(Error::NotTerminal { edge, vertex: vertex(2) }));
    for bad in [-1.0, f64::NAN, f64::INFINITY] {
        assert!(matches!(cause(schur.update(EdgeId::new(0), bad)), BadConductance { .. }));
        assert_eq!(culprit(schur.solve(&[1.0, -1.0, 0.0], bad)), Some("tolerance"));
    }
    assert!([0.0, 1.0].iter().all(|&bad| schur.solve(&[1.0, -1.0, 0.0], bad).is_err()));
    assert!(matches!(cause(schur.update(EdgeId::new(8), 1.0)), NoSuchEdge { .. }));
    assert!(matches!(cause(schur.add_terminal(vertex(9))), NoSuchVertex { .. }));
    assert!(matches!(cause(schur.solve(&[1.0], 0.1)), WrongLength { expected: 3, .. }));
    assert!(matches!(cause(schur.solve(&[0.0, f64::NAN, 0.0], 0.1)), BadValue { index: 1, .. }));

    let [after, expected] = [schur, twin].map(|mut schur| {
        change(&mut schur, 4, 5.0);
        let graphs = [schur.graph(), &schur.schur_complement(), &schur.initial_schur_complement()]
            .map(edges);
        (graphs, schur.work(), schur.solve(&[1.0, 0.0, -1.0, 0.0, 0.0], 1e-6).unwrap())
    });
    assert_eq!(after, expected);
}

#[test]
fn refused_calls_leave_the_oracle_intact() {
    let mut oracle = ResistanceOracle::new(
        &build(grid(&[5, 5])),
        Options::new(EPSILON).with_backend(lapsolve::Backend::Sampled),
    )
    .unwrap();
    let twin = oracle.clone();
    for bad in [-1.0, f64::NAN, f64::INFINITY, 1e-101, 1e101] {
        let message = oracle.set_conductance(EdgeId::new(3), bad).unwrap_err().to_string();
        assert!(message.starts_with("edge 3 has conductance"), "{message}");
    }
    let refused = oracle.set_conductance(EdgeId::new(40), 1.0);
    assert!(matches!(cause(refused), lapsolve::Error::NoSuchEdge { .. }));
    let refused = oracle.resistance(vertex(7), vertex(25));
    assert!(matches!(cause(refused), lapsolve::Error::NoSuchVertex { .. }));
    let [after, expected] = [oracle, twin]
        .map(|mut oracle| (edges(oracle.graph()), oracle.resistance(vertex(0), vertex(24))));
    assert_eq!(after, expected);
}

#[test]
fn bad_options_and_graphs_are_named() {
    let (graph, good) = (build(path(5)), Options::new(EPSILON));
    let refusal = |options| culprit(DynamicSchur::new(&graph, &[], options));
    for bad in [-0.1, 1.5, f64::NAN, f64::INFINITY] {
        assert_eq!(refusal(Options::new(bad)), Some("epsilon"));
        assert_eq!(refusal(good.with_beta(bad)), Some("beta"));
    }
    assert_eq!([0.0, 1.0].map(|bad| refusal(Options::new(bad))), [Some("epsilon"); 2]);
    assert_eq!(refusal(good.with_walks_per_edge(0)), Some("walks_per_edge"));
    let (mut unshared, mut unsampled) = (good, good);
    (unshared.sharing, unsampled.oversampling) = (0, 0.0);
    assert_eq!([unshared, unsampled].map(refusal), [Some("sharing"), Some("oversampling")]);

    let refused = DynamicSchur::new(&graph, &[vertex(5)], good);
    assert!(matches!(cause(refused), lapsolve::Error::NoSuchVertex { .. }));
    let refused = DynamicSchur::new(&Graph::from_edges(2, [(0, 1, 1e200)]).unwrap(), &[], good);
    assert!(matches!(refused, Err(Error::Walk(morris_walk::Error::OutOfRange { .. }))));
}

#[test]
fn hopeless_parameters_are_refused_at_once() {
    let graph = build(grid(&[100, 100]));
    // Terabytes of walks, and then few walks that each cover much of the graph.
    let long_walks = Options::new(EPSILON).with_beta(0.0).with_memory_budget(100 << 20);
    for options in [Options::new(1e-3), Options::new(1e-200), Options::paper(0.1), long_walks] {
        match DynamicSchur::new(&graph, &[], options) {
            Err(Error::OverBudget { needed, budget }) => {
                assert!(budget == options.memory_budget && needed > budget)
            }
            other => panic!("{:?}", other.map(|schur| schur.memory_bytes())),
        }
    }
    // With no walks to store, the number of samples is still limited.
    let unlimited = Options::new(1e-9).with_memory_budget(u64::MAX);
    for options in [unlimited, unlimited.with_beta(1.0)] {
        assert!(matches!(DynamicSchur::new(&graph, &[], options), Err(Error::TooManyWalks { .. })));
    }
}
