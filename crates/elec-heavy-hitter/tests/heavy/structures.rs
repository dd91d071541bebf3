use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use approx::assert_abs_diff_eq;
use elec_heavy_hitter::lapsolve::{EdgeId, Graph, Seed};
use elec_heavy_hitter::{Error, Evaluator, Interrupt, Locator, Options, Potential};
use instances::graph::{disjoint_union, expander, grid, path};
use rand::RngExt;

use crate::dense;

fn ripple(graph: &Graph) -> Vec<f64> {
    (0..graph.edge_count()).map(|edge| (edge as f64).cos() / 20.0).collect()
}

/// Two components, a loop, a parallel edge, an edge that is off, and an isolated vertex.
fn awkward() -> Graph {
    let mut list =
        disjoint_union(&[grid(&[5, 6]), expander(25, 2, 1), path(1)]).with_decades(2.0, 1);
    list.edges.extend([(3, 3, 1.0), (0, 1, 2.0), (2, 40, 0.0)]);
    dense::graph(list)
}

#[test]
fn answers_follow_random_updates() {
    let graph = awkward();
    let (m, options) = (graph.edge_count(), crate::sampled().with_epsilon(0.1));
    let mut evaluator = Evaluator::new(&graph, &ripple(&graph), options.clone()).unwrap();
    let mut locator = Locator::new(&graph, &ripple(&graph), options).unwrap();
    let (mut rng, mut heavy) = (Seed::new(2).rng(), 0);
    for _ in 0..300 {
        let edge = EdgeId::new(rng.random_range(0..m));
        if rng.random() {
            let value = rng.random_range(-1.0..1.0f64).powi(5);
            evaluator.set_value(edge, value).unwrap();
            locator.set_value(edge, value).unwrap();
        } else {
            let on = f64::from(rng.random_bool(0.9));
            let conductance = on * 10f64.powf(rng.random_range(-2.0..2.0));
            evaluator.set_conductance(edge, conductance).unwrap();
            locator.set_conductance(edge, conductance).unwrap();
        }
        let (exact, bound) =
            (dense::projection(locator.graph(), locator.vector()), 0.1 * locator.norm());
        let listed = locator.locate().unwrap();
        for edge in (0..m).filter(|&edge| exact[edge].abs() >= bound) {
            assert!(listed.contains(&EdgeId::new(edge)));
            heavy += 1;
        }
        assert!(listed.iter().all(|edge| exact[edge.index()].abs() > 0.1 * bound));
        assert_abs_diff_eq!(
            evaluator.query(&[edge]).unwrap()[0],
            exact[edge.index()],
            epsilon = bound
        );
    }
    assert!(heavy > 300, "{heavy}");
    assert!((2..40).contains(&locator.stats().builds), "{:?}", locator.stats());
}

#[test]
fn changing_a_value_keeps_an_earlier_change_of_conductance() {
    let graph = Graph::from_edges(2, [(0, 1, 1.0), (0, 1, 1.0)]).unwrap();
    let mut potential = Potential::new(&graph, &[1.0, 0.0], crate::sampled()).unwrap();
    potential.set_conductance(EdgeId::new(0), 9.0).unwrap();
    potential.set_value(EdgeId::new(0), 1.5).unwrap();
    let mut answer = potential.query().unwrap();
    answer.sort_by_key(|&(vertex, _)| vertex);
    assert_abs_diff_eq!(answer[0].1 - answer[1].1, 3.0 * 1.5 / 10.0, epsilon = 1e-3);
    assert_eq!(potential.stats().builds, 1);
}

#[test]
fn each_range_of_norms_keeps_its_copy() {
    let graph = dense::graph(grid(&[8, 8]));
    let (mut vector, spike, probe) = (ripple(&graph), EdgeId::new(9), EdgeId::new(10));
    vector[spike.index()] = 1e15;
    let mut evaluator = Evaluator::new(&graph, &vector, crate::sampled()).unwrap();
    for height in [0.0, 1e15, 0.1, 1.1e15, -0.1] {
        evaluator.set_value(spike, height).unwrap();
        let exact = dense::projection(&graph, evaluator.vector())[probe.index()];
        assert_abs_diff_eq!(
            evaluator.query(&[probe]).unwrap()[0],
            exact,
            epsilon = 0.05 * evaluator.norm()
        );
    }
    assert_eq!(evaluator.stats().builds, 2);
}

#[test]
fn the_copy_that_is_unused_for_longest_makes_way() {
    let mut potential = Potential::new(&dense::graph(path(2)), &[1.0], crate::sampled()).unwrap();
    let mut builds_after = |powers: &[i32]| {
        for &power in powers {
            potential.set_value(EdgeId::new(0), 10f64.powi(power)).unwrap();
            potential.query().unwrap();
        }
        potential.stats().builds
    };
    assert_eq!(builds_after(&[1, 2, 3, 4, 5, 6, 7, 0]), 8);
    assert_eq!(builds_after(&[8, 0, 2]), 9);
    assert_eq!(builds_after(&[1]), 10);
}

#[test]
fn a_structure_is_rebuilt_just_when_its_budget_is_spent() {
    let (graph, mut options) = (dense::graph(path(201)), crate::sampled());
    (options.change_budget, options.terminal_share) = (0.5, 0.5);
    let mut potential = Potential::new(&graph, &ripple(&graph), options).unwrap();
    for edge in 0..=100 {
        potential.set_conductance(EdgeId::new(edge), 1.5).unwrap();
        potential.query().unwrap();
        assert_eq!(potential.stats().builds, 1 + edge as u64 / 100);
    }
}

#[test]
fn only_unmarked_edges_count_as_recovered() {
    let mut locator =
        Locator::new(&dense::graph(path(4)), &[1.0, 0.0, 1.0], crate::sampled()).unwrap();
    locator.set_value(EdgeId::new(1), 1.0).unwrap();
    for recovered in [2, 4] {
        assert_eq!(
            (locator.locate().unwrap().len(), locator.stats().recovered_edges),
            (3, recovered)
        );
    }
}

#[test]
fn a_change_that_outruns_the_responses_brings_a_rebuild() {
    // A bridge that all but fails magnifies the errors of their solves, and a faint chord that
    // grows strong their rounding.
    let (bridge, chord) = (3, 2);
    for unit in [1e-9, 1.0, 1e9] {
        let edges = [(0, 1, unit), (1, 2, unit), (2, 0, 1e-8 * unit), (2, 3, unit)];
        let graph = Graph::from_edges(4, edges).unwrap();
        for (edge, conductance, builds) in
            [(bridge, 0.1, 1), (bridge, 1e-6, 2), (chord, 1e-6, 1), (chord, 0.5, 2)]
        {
            let mut vector = [0.0; 4];
            vector[edge] = 1.0;
            let mut locator = Locator::new(&graph, &vector, crate::sampled()).unwrap();
            locator.set_conductance(EdgeId::new(edge), unit * conductance).unwrap();
            locator.locate().unwrap();
            assert_eq!(locator.stats().builds, builds, "{unit} {edge} {conductance}");
        }
    }
}

#[test]
fn a_change_shows_on_unmarked_edges_at_any_scale() {
    // A push along one of two parallel edges comes back along the other.
    let graph = Graph::from_edges(2, [(0, 1, 1.0); 2]).unwrap();
    for scale in [1e-9, 1.0, 1e9] {
        let mut locator = Locator::new(&graph, &[0.0; 2], crate::sampled()).unwrap();
        locator.set_value(EdgeId::new(0), scale).unwrap();
        assert_eq!(locator.locate().unwrap().len(), 2, "{scale}");
    }
}

#[test]
fn marked_edges_add_no_noise_to_the_sketch() {
    let (graph, heavy) = (dense::graph(path(1_001)), EdgeId::new(900));
    let (mut vector, mut options) = (vec![1e-3; 1_000], crate::sampled().with_epsilon(0.5));
    (vector[heavy.index()], options.change_budget, options.terminal_share) = (1.0, 1.0, 0.5);
    let mut locator = Locator::new(&graph, &vector, options).unwrap();
    (0..300).for_each(|edge| locator.set_value(EdgeId::new(edge), 2e-3).unwrap());
    assert_eq!(locator.locate().unwrap(), [heavy]);
    assert!(locator.stats().sketch_rows < 1_000);
}

#[test]
fn a_long_list_is_free_until_something_changes() {
    let graph = dense::graph(grid(&[8, 8]));
    let all: Vec<_> = (0..graph.edge_count()).map(EdgeId::new).collect();
    let mut evaluator = Evaluator::new(&graph, &ripple(&graph), crate::sampled()).unwrap();
    for builds in [1, 2] {
        evaluator.query(&all).unwrap();
        assert_eq!(evaluator.stats().builds, builds);
        evaluator.set_conductance(all[0], 2.0).unwrap();
    }
}

#[test]
fn an_edge_that_grows_a_millionfold_keeps_its_accuracy() {
    let (graph, mut options) = (dense::graph(grid(&[50, 50])), crate::sampled());
    (options.terminal_share, options.walks_per_edge) = (0.1, Some(8));
    let (mut evaluator, mut errors) =
        (Evaluator::new(&graph, &ripple(&graph), options).unwrap(), Vec::new());
    for edge in [700, 1_500, 3_100].map(EdgeId::new) {
        evaluator.set_conductance(edge, 1e6).unwrap();
        // Such an edge is as good as a bridge, whose entry the projection leaves alone.
        errors.push(evaluator.query(&[edge]).unwrap()[0] - evaluator.vector()[edge.index()]);
    }
    assert!(errors.iter().all(|error| error.abs() < 2e-3), "{errors:?}");
}

#[test]
fn the_seed_decides_the_terminals() {
    let graph = dense::graph(grid(&[20, 20]));
    let [first, again, other] = [1, 1, 2].map(|seed| {
        let options = crate::sampled().with_seed(Seed::new(seed));
        Potential::new(&graph, &ripple(&graph), options).unwrap().query().unwrap()
    });
    assert!(first == again && first != other);
}

#[test]
fn a_zero_vector_and_an_empty_graph_have_no_heavy_edges() {
    for graph in [Graph::default(), dense::graph(path(1)), awkward()] {
        let mut locator =
            Locator::new(&graph, &vec![0.0; graph.edge_count()], crate::sampled()).unwrap();
        assert_eq!(locator.locate().unwrap(), []);
    }
    let mut locator = Locator::new(&dense::graph(path(3)), &[0.0, 0.0], crate::sampled()).unwrap();
    for (value, expected) in [(2.0, vec![EdgeId::new(1)]), (0.0, vec![])] {
        locator.set_value(EdgeId::new(1), value).unwrap();
        assert_eq!(locator.locate().unwrap(), expected);
    }
}

#[test]
fn a_refused_update_changes_nothing() {
    let graph = awkward();
    let mut evaluator = Evaluator::new(&graph, &ripple(&graph), crate::sampled()).unwrap();
    let (edge, outside) = (EdgeId::new(4), EdgeId::new(graph.edge_count()));
    let before = evaluator.query(&[edge]).unwrap();
    assert!(matches!(evaluator.set_value(edge, f64::NAN), Err(Error::NotFinite { index: 4, .. })));
    assert!(matches!(evaluator.set_value(outside, 1.0), Err(Error::Laplacian(_))));
    assert!(matches!(evaluator.set_conductance(edge, -1.0), Err(Error::Laplacian(_))));
    assert!(matches!(evaluator.query(&[outside]), Err(Error::Laplacian(_))));
    assert_eq!(evaluator.query(&[edge]).unwrap(), before);
}

#[test]
fn bad_options_are_refused() {
    let graph = awkward();
    let build = |change: fn(&mut Options)| {
        let mut options = crate::sampled();
        change(&mut options);
        Locator::new(&graph, &ripple(&graph), options).unwrap_err()
    };
    assert!(matches!(build(|o| o.epsilon = 0.0), Error::BadParameter { name: "epsilon", .. }));
    assert!(matches!(build(|o| o.terminal_share = 2.0), Error::BadParameter { .. }));
    assert!(matches!(build(|o| o.change_budget = f64::NAN), Error::BadParameter { .. }));
    assert!(matches!(build(|o| o.walks_per_edge = Some(0)), Error::BadParameter { .. }));
    assert!(matches!(build(|o| o.memory_budget = 1000), Error::OverBudget { budget: 1000, .. }));
    assert!(matches!(
        Locator::new(&graph, &[1.0], crate::sampled()),
        Err(Error::WrongLength { .. })
    ));
}

#[test]
fn an_interrupted_rebuild_loses_no_update() {
    let stop = Arc::new(AtomicBool::new(false));
    let (mut options, flag) = (crate::sampled(), stop.clone());
    options.interrupt = Interrupt::when(move || flag.load(Ordering::Relaxed));
    assert_eq!(format!("{:?}", options.interrupt), "Interrupt { set: true }");
    let mut locator = Locator::new(&dense::graph(path(3)), &[100.0, 1.0], options).unwrap();
    locator.set_value(EdgeId::new(0), 0.0).unwrap();
    stop.store(true, Ordering::Relaxed);
    assert_eq!(locator.locate(), Err(Error::Interrupted));
    stop.store(false, Ordering::Relaxed);
    assert_eq!(locator.locate().unwrap(), [EdgeId::new(1)]);
}

#[test]
fn answers_scale_with_the_vector() {
    // Large enough for the Schur complement to be solved by iteration.
    let (graph, edge) = (dense::graph(grid(&[40, 40])), EdgeId::new(700));
    let mut options = crate::sampled();
    (options.terminal_share, options.walks_per_edge) = (0.2, Some(8));
    let [tiny, unit, huge] = [1e-200, 1.0, 1e200].map(|scale| {
        let vector: Vec<f64> = ripple(&graph).iter().map(|value| scale * value).collect();
        let mut evaluator = Evaluator::new(&graph, &vector, options.clone()).unwrap();
        [1.0, -2.0].map(|value| {
            evaluator.set_value(edge, scale * value).unwrap();
            evaluator.set_conductance(edge, 2.0 + value / 2.0).unwrap();
            evaluator.query(&[edge]).unwrap()[0] / scale
        })
    });
    assert!(unit[0] > 0.5 && unit[1] < -0.5, "{unit:?}");
    assert_abs_diff_eq!(tiny[..], unit[..], epsilon = 0.01);
    assert_abs_diff_eq!(huge[..], unit[..], epsilon = 0.01);
}

#[test]
fn a_spike_that_comes_and_goes_leaves_no_trace_in_the_sketch() {
    let graph = dense::graph(grid(&[8, 8]));
    let mut vector = ripple(&graph);
    vector[40] = 1.0;
    let mut locator = Locator::new(&graph, &vector, crate::sampled()).unwrap();
    let (spike, before) = (EdgeId::new(90), locator.locate().unwrap());
    locator.set_value(spike, 1e30).unwrap();
    assert_eq!(locator.locate().unwrap()[0], spike);
    locator.set_value(spike, vector[spike.index()]).unwrap();
    assert_eq!(locator.locate().unwrap(), before);
    assert_eq!((before[0], locator.stats().builds), (EdgeId::new(40), 1));
}

#[test]
fn an_edge_that_was_off_may_come_on_at_any_strength() {
    let mut list = disjoint_union(&[grid(&[5, 5]), path(3)]);
    list.edges.extend([(0, 18, 0.0), (3, 3, 0.0), (7, 26, 0.0)]);
    let graph = dense::graph(list);
    let [chord, lasso, bridge] = [3, 2, 1].map(|back| EdgeId::new(graph.edge_count() - back));
    let mut evaluator = Evaluator::new(&graph, &ripple(&graph), crate::sampled()).unwrap();
    let changes = [(chord, 1e-12, 1), (lasso, 5.0, 1), (chord, 1e6, 1), (bridge, 1.0, 2)];
    for (edge, conductance, builds) in changes {
        evaluator.set_conductance(edge, conductance).unwrap();
        let exact = dense::projection(evaluator.graph(), evaluator.vector())[edge.index()];
        let estimate = evaluator.query(&[edge]).unwrap()[0];
        assert_abs_diff_eq!(estimate, exact, epsilon = 0.01 * evaluator.norm());
        assert_eq!(evaluator.stats().builds, builds);
    }
}

#[test]
fn a_build_on_the_zero_vector_serves_every_norm() {
    let path = Graph::from_edges(20, (0..19).map(|v| (v, v + 1, 1.0))).unwrap();
    let options = Options::default().with_backend(elec_heavy_hitter::lapsolve::Backend::Sampled);
    let mut evaluator = Evaluator::new(&path, &[0.0; 19], options).unwrap();
    for value in [1e-9, 1e9, 1.0] {
        evaluator.set_value(EdgeId::new(7), value).unwrap();
        // On a tree the projection changes nothing.
        assert!((evaluator.query(&[EdgeId::new(7)]).unwrap()[0] / value - 1.0).abs() < 0.02);
    }
    assert_eq!(evaluator.stats().builds, 1);
}

#[test]
fn an_interrupt_reaches_the_walks() {
    let path = Graph::from_edges(20, (0..19).map(|v| (v, v + 1, 1.0))).unwrap();
    let (mut options, has_begun) = (Options::default(), AtomicBool::new(false));
    options.interrupt = Interrupt::when(move || has_begun.swap(true, Ordering::Relaxed));
    assert_eq!(Potential::new(&path, &[1.0; 19], options).err(), Some(Error::Interrupted));
}
