//! `Initialize`, `AddTerminal`, `Update`, `SC` and `InitialSC`.

use approx::assert_relative_eq;
use dyn_schur::lapsolve::{Backend, Graph, Seed};
use dyn_schur::{DynamicSchur, Options};
use instances::graph::{clique, disjoint_union, grid, path};
use proptest::prelude::*;
use proptest::sample::Index;

use crate::{
    EPSILON, build, change, conductances, edges, exact, multigraphs, seeded, spectral_error, vertex,
};

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn both_outputs_stay_within_epsilon(
        graph in multigraphs(),
        changes in prop::collection::vec((any::<Index>(), conductances()), 0..5),
        seed: u64,
    ) {
        let options = Options::new(EPSILON).with_seed(Seed::new(seed));
        let mut schur = DynamicSchur::new(&graph, &[], options).unwrap();
        for (edge, conductance) in changes {
            change(&mut schur, edge.index(graph.edge_count()), conductance);
            let outputs =
                [(schur.schur_complement(), schur.graph()), (schur.initial_schur_complement(), &graph)];
            for (output, whole) in outputs {
                let error = spectral_error(&output, &exact(whole, schur.terminals()));
                assert!(error <= EPSILON, "{error}");
            }
        }
    }
}

#[test]
fn cutting_every_walk_leaves_the_graph_itself() {
    // Samples over sixty decades come and go, and must leave no residue.
    let graph = build(grid(&[7, 7]).with_decades(60.0, 1));
    let mut schur = DynamicSchur::new(&graph, &[], Options::new(0.5)).unwrap();
    for step in 0..49 {
        schur.add_terminal(vertex(step * 20 % 49)).unwrap();
    }
    let in_order = |graph: &Graph, name: &dyn Fn(usize) -> usize| {
        let ends =
            graph.edges().map(|e| (name(e.tail.index()), name(e.head.index()), e.conductance));
        let mut ends: Vec<_> = ends.map(|(a, b, weight)| (a.min(b), a.max(b), weight)).collect();
        ends.sort_by_key(|&(a, b, _)| (a, b));
        ends
    };
    let found = in_order(&schur.schur_complement(), &|at| schur.terminals()[at].index());
    assert_eq!(found.len(), graph.edge_count());
    for (found, expected) in found.iter().zip(in_order(&graph, &|at| at)) {
        assert_eq!((found.0, found.1), (expected.0, expected.1));
        assert_relative_eq!(found.2 / expected.2, 1.0, max_relative = 1e-14);
    }
}

#[test]
fn the_error_falls_with_epsilon() {
    let graph = build(grid(&[5, 5]).with_decades(8.0, 2));
    let mut schur = DynamicSchur::new(&graph, &[], Options::new(0.05)).unwrap();
    change(&mut schur, 20, 3.0);
    let error = spectral_error(&schur.schur_complement(), &exact(schur.graph(), schur.terminals()));
    assert!(error <= 0.05, "{error}");
}

#[test]
fn the_papers_constants_run_on_a_tiny_graph() {
    let graph = build(grid(&[2, 3]));
    let Options { beta, oversampling, sharing, backend, .. } = Options::paper(0.1);
    assert!(beta < 0.1 * 0.1 && (oversampling, sharing, backend) == (1e3, 1, Backend::Sampled));
    let schur = DynamicSchur::new(&graph, &[vertex(0), vertex(5)], Options::paper(0.5)).unwrap();
    let error = spectral_error(&schur.schur_complement(), &exact(&graph, schur.terminals()));
    assert!(error <= 0.05, "{error}");
}

#[test]
fn terminals_keep_their_order_and_serve_every_component() {
    let graph = build(disjoint_union(&[path(4), path(1), path(3)]));
    let options = Options::new(EPSILON).with_beta(0.0);
    let mut schur = DynamicSchur::new(&graph, &[3, 1, 3].map(vertex), options).unwrap();
    assert_eq!(schur.terminals(), [3, 1, 4, 5].map(vertex));
    assert_eq!([7, 1, 7].map(|index| schur.add_terminal(vertex(index))), [Ok(4), Ok(1), Ok(4)]);
    assert_eq!([7, 0, 8].map(|index| schur.terminal_index(vertex(index))), [Some(4), None, None]);
}

#[test]
fn a_graph_may_be_empty() {
    let mut schur = DynamicSchur::new(&Graph::default(), &[], Options::new(EPSILON)).unwrap();
    assert_eq!(schur.schur_complement().vertex_count(), 0);
    assert!(schur.solve(&[], 0.1).unwrap().values.is_empty());
}

#[test]
fn a_new_terminal_touches_only_the_walks_through_it() {
    // Terminals 3 and 7 fence in three vertices, each with ten walks.
    let options = Options::new(EPSILON).with_beta(0.0).with_walks_per_edge(10);
    let mut schur = DynamicSchur::new(&build(path(60)), &[3, 7].map(vertex), options).unwrap();
    let before = schur.work();
    change(&mut schur, 6, 2.0);
    let after = schur.work();
    assert_eq!((after.walk_steps, after.shortcuts), (before.walk_steps, before.shortcuts));
    assert!((11..=30).contains(&after.walks_scanned), "{after:?}");
    change(&mut schur, 6, 3.0);
    assert_eq!(schur.work(), after);
}

#[test]
fn work_is_counted_exactly() {
    // Each of the ten walks from the middle takes one step.
    let options = Options::new(EPSILON).with_beta(0.0).with_walks_per_edge(10);
    let mut schur = DynamicSchur::new(&build(path(3)), &[0, 2].map(vertex), options).unwrap();
    assert_eq!((schur.work().walk_steps, schur.work().total()), (10, 10));
    // Each is cut, and its samples of both edges are deleted and inserted.
    schur.add_terminal(vertex(1)).unwrap();
    let work = schur.work();
    assert_eq!((work.walks_scanned, work.walks_cut, work.edge_changes), (10, 10, 40));
    assert_eq!(work.total(), 70);
}

#[test]
fn trapped_walks_count_their_shortcuts() {
    let graph = Graph::from_edges(3, [(0, 1, 1.0), (1, 2, 1e12)]).unwrap();
    let options = Options::new(EPSILON).with_beta(0.0).with_walks_per_edge(10);
    let work = DynamicSchur::new(&graph, &[vertex(0)], options).unwrap().work();
    // Each of the twenty walks leaves by one shortcut, and the counter rises at all its others.
    assert!(work.counter_rises > 0 && work.shortcuts == work.counter_rises + 20, "{work:?}");
}

#[test]
fn only_a_dense_complement_is_thinned() {
    for (size, expanders) in [(300, 0), (450, 1)] {
        let graph = build(clique(size));
        let options = Options::new(0.99).with_walks_per_edge(1).with_beta(1.0);
        let schur = DynamicSchur::new(&graph, &[], options).unwrap();
        assert_eq!(schur.work().expanders.min(1), expanders);
        assert_eq!(schur.schur_complement().edge_count() < graph.edge_count(), expanders > 0);
    }
}

#[test]
fn results_depend_on_the_seed_but_not_on_the_threads() {
    let graph = build(grid(&[36, 36]).with_decades(3.0, 3));
    let run = |threads: usize, seed: u64| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| {
            let options = Options::new(0.5).with_seed(Seed::new(seed));
            let mut schur = DynamicSchur::new(&graph, &[], options).unwrap();
            (0..10).for_each(|step| change(&mut schur, 97 * step, 2.0));
            let currents: Vec<f64> = (0..schur.terminals().len()).map(|at| at as f64).collect();
            (edges(&schur.schur_complement()), schur.work(), schur.solve(&currents, 1e-3).unwrap())
        })
    };
    let alone = run(1, 1);
    assert!(alone == run(3, 1) && alone != run(1, 2));
}
