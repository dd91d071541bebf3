//! Where walks end and how long they are, against exact elimination.

use instances::graph::{grid, path};
use morris_walk::lapsolve::tools::SchurComplement;
use morris_walk::lapsolve::{Graph, Seed};
use morris_walk::{Method, Network, Options, StopRule, Visit, Walk, Walker};

use crate::{METHODS, assert_mean, graph, vertex, walker};

/// Checks walks from vertex 0 to the last two, both independent and stratified ones.
fn check_law(graph: &Graph, method: Method, count: u32) {
    let n = graph.vertex_count();
    let schur = SchurComplement::exact(graph, &[vertex(n - 2), vertex(n - 1)]).unwrap();
    let chance = schur.extend(&[0.0, 1.0]).unwrap()[0];
    // A step from `v` has mean resistance `deg(v) / w(v)`, and `v` is left `L_FF⁻¹[0, v]·w(v)` times.
    let degrees: Vec<f64> = graph.vertices().map(|v| graph.incident(v).len() as f64).collect();
    let length = schur.solve_interior(&degrees).unwrap()[0];

    let network = Network::new(graph).unwrap();
    let is_terminal: Vec<bool> = (0..n).map(|index| index >= n - 2).collect();
    let (stop, mut rng) = (StopRule::at_terminals(&is_terminal), Seed::new(1).rng());
    let mut walker = walker(&network, method);
    let single = |_| walker.walk(vertex(0), stop, &mut rng).unwrap().last();
    let independent: Vec<Visit> = (0..count).map(single).collect();
    let mut stratified = Vec::new();
    let keep = |walk: Walk<'_>| stratified.push(walk.last());
    walker.walk_stratified(vertex(0), count, stop, &mut rng, keep).unwrap();
    assert_eq!(stratified.len(), count as usize);

    for ends in [independent, stratified] {
        let hits: Vec<f64> =
            ends.iter().map(|end| f64::from(end.vertex.index() == n - 1)).collect();
        assert_mean(&hits, chance, method);
        assert_mean(&ends.iter().map(|end| end.length).collect::<Vec<_>>(), length, method);
    }
}

/// A triangle of nested traps with a loop and a parallel edge, and two ways out.
fn trap(depth: f64) -> Graph {
    let inner = [(0, 1, depth), (1, 0, depth / 3.0), (1, 2, depth.sqrt()), (2, 2, depth)];
    graph(5, &[&inner[..], &[(0, 2, 1.0), (0, 3, 1.0), (2, 4, 2.0)]].concat())
}

#[test]
fn every_method_has_the_right_law() {
    METHODS.into_iter().for_each(|method| check_law(&trap(30.0), method, 4000));
}

#[test]
fn shortcuts_leave_traps_of_any_depth() {
    for depth in [1e12, 1e30, 1e99] {
        check_law(&trap(depth), Method::Adaptive, 2000);
        check_law(&trap(depth), Method::Fast, 200);
    }
}

#[test]
fn long_walks_find_their_many_traps() {
    let list = grid(&[6, 6]).with_decades(12.0, 2);
    let exits = [(35, 36, 1.0), (35, 37, 0.5)];
    check_law(&graph(38, &[&list.edges[..], &exits].concat()), Method::Adaptive, 500);
}

#[test]
fn a_trap_too_large_for_a_dense_factor_is_left_too() {
    let mut edges: Vec<_> = grid(&[9, 9]).edges.iter().map(|&(a, b, _)| (a, b, 1e12)).collect();
    edges.extend([(0, 81, 1.0), (80, 82, 2.0)]);
    check_law(&graph(83, &edges), Method::Adaptive, 60);
}

#[test]
fn lengths_are_within_epsilon_where_the_true_one_is_known() {
    // Each edge is a million times heavier than the last, so no walk turns back.
    let edges: Vec<_> = (0..8).map(|v| (v, v + 1, 1e6f64.powi(v as i32))).collect();
    let lengths = [3.0, 1.0, 40.0, 2.0, 500.0, 1.0, 7.0, 1e5];
    let network = Network::with_lengths(&graph(9, &edges), &lengths).unwrap();
    for (method, slack) in METHODS.into_iter().zip([0.0, 0.0, 0.3, 0.3]) {
        let options = Options::default().with_method(method).with_epsilon(0.3);
        let (mut walker, mut rng) = (Walker::new(&network, options).unwrap(), Seed::new(3).rng());
        for _ in 0..20 {
            let walk = walker.walk(vertex(0), StopRule::after_volume(100), &mut rng).unwrap();
            assert_eq!(walk.visits.len(), 9);
            for (index, visit) in walk.visits.iter().enumerate() {
                let exact: f64 = lengths[..index].iter().sum();
                assert!((visit.length - exact).abs() <= slack * exact, "{method:?}: {visit:?}");
            }
        }
    }
}

#[test]
fn rounding_to_increments_loses_under_an_eighth_of_the_growth() {
    let network =
        Network::with_lengths(&graph(3, &[(0, 1, 1.0), (1, 2, 1.0)]), &[1.19, 1.0]).unwrap();
    let (mut walker, mut rng) = (walker(&network, Method::Conceptual), Seed::new(6).rng());
    let step =
        |_| walker.walk(vertex(0), StopRule::after_volume(1), &mut rng).unwrap().last().length;
    // The increment is 0.2/8 of the shortest edge.
    assert_mean(&(0..2000).map(step).collect::<Vec<_>>(), 47.0 * 0.025, "one step");
}

#[test]
fn stratified_walks_begin_in_exact_proportion() {
    let network = Network::new(&graph(4, &[(0, 1, 1.0), (0, 2, 2.0), (0, 3, 7.0)])).unwrap();
    let (stop, mut counts) = (StopRule::at_terminals(&[false, true, true, true]), [0u32; 4]);
    let count = |walk: Walk<'_>| counts[walk.last().vertex.index()] += 1;
    let mut walker = walker(&network, Method::Adaptive);
    walker.walk_stratified(vertex(0), 10_000, stop, &mut Seed::new(4).rng(), count).unwrap();
    let is_close = counts.iter().zip([0, 1000, 2000, 7000]).all(|(a, b)| a.abs_diff(b) <= 4);
    assert!(is_close, "{counts:?}");
}

#[test]
fn stratified_walks_keep_their_proportions_past_the_first_step() {
    // The first step is forced, and a step back to the start is rare.
    let network = Network::new(&graph(4, &[(0, 1, 1e-9), (1, 2, 3.0), (1, 3, 7.0)])).unwrap();
    let (stop, mut hits) = (StopRule::at_terminals(&[false, false, true, true]), 0u32);
    let count = |walk: Walk<'_>| hits += u32::from(walk.last().vertex == vertex(2));
    let mut walker = walker(&network, Method::Adaptive);
    walker.walk_stratified(vertex(0), 100_000, stop, &mut Seed::new(4).rng(), count).unwrap();
    assert!(hits.abs_diff(30_000) <= 4, "{hits}");
}

#[test]
fn work_does_not_grow_with_the_depth_of_a_trap() {
    let moves = |depth: f64| {
        let mut list = path(4);
        list.edges[1].2 = depth;
        let network = Network::new(&graph(4, &list.edges)).unwrap();
        let (mut walker, mut rng) = (walker(&network, Method::Adaptive), Seed::new(5).rng());
        let one = |_| {
            let walk = walker.walk(vertex(0), StopRule::after_volume(100), &mut rng).unwrap();
            walk.steps + walk.shortcuts
        };
        (0..500).map(one).sum::<u64>()
    };
    let (shallow, deep) = (moves(1e6), moves(1e60));
    assert!(deep < shallow * 3 / 2 && shallow < 500 * 500, "{shallow}, then {deep}");
}
