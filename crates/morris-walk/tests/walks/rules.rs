//! What holds for every single walk, and what is refused.

use std::collections::BTreeSet;

use morris_walk::lapsolve::{self, EdgeId, Graph, Seed, VertexId};
use morris_walk::{End, Error, Method, Network, Options, StopRule, Walker};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{METHODS, graph, vertex, walker};

/// Graphs with loops, parallel edges, dead edges and several components, and some terminals.
fn cases() -> impl Strategy<Value = (Graph, Vec<bool>)> {
    (1..12usize).prop_flat_map(|n| {
        let conductance = prop_oneof![1 => Just(0.0), 8 => 0.05..20.0];
        let edges = prop::collection::vec((0..n, 0..n, conductance), 0..3 * n);
        let is_terminal = prop::collection::vec(prop::bool::weighted(0.15), n);
        (edges.prop_map(move |edges| graph(n, &edges)), is_terminal)
    })
}

fn neighbors(graph: &Graph, vertex: VertexId) -> impl Iterator<Item = VertexId> {
    let sides = graph.incident(vertex).iter();
    sides.filter(|side| graph.edge(side.edge).conductance > 0.0).map(|side| side.neighbor)
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn a_walk_spreads_along_edges_and_stops_by_its_rule(
        (graph, is_terminal) in cases(), limit in 0..50usize, seed: u64,
    ) {
        let network = Network::new(&graph).unwrap();
        let stop = StopRule::at_terminals(&is_terminal).or_after_volume(limit);
        for method in METHODS {
            let mut walker = walker(&network, method);
            let start = vertex(seed as usize % graph.vertex_count());
            let walk = walker.walk(start, stop, &mut Seed::new(seed).rng()).unwrap();
            assert_eq!(walk.visits[0].length, 0.0);
            assert!(walk.visits.is_sorted_by_key(|visit| visit.length));
            let (mut seen, mut frontier) = (BTreeSet::new(), BTreeSet::from([start]));
            let (mut volume, mut end) = (0, None);
            for visit in walk.visits {
                assert!(end.is_none() && frontier.remove(&visit.vertex));
                seen.insert(visit.vertex);
                frontier.extend(neighbors(&graph, visit.vertex).filter(|v| !seen.contains(v)));
                volume += neighbors(&graph, visit.vertex).count();
                end = is_terminal[visit.vertex.index()].then_some(End::Terminal)
                    .or((volume > limit).then_some(End::Volume))
                    .or(frontier.is_empty().then_some(End::Covered));
            }
            assert_eq!(end, Some(walk.end));
        }
    }
}

fn trap() -> Network {
    Network::new(&graph(4, &[(0, 1, 1e12), (1, 2, 1.0), (2, 3, 1.0)])).unwrap()
}

#[test]
fn a_walk_depends_on_its_generator_alone() {
    let (network, stop) = (trap(), StopRule::after_volume(100));
    for method in [Method::Adaptive, Method::Fast] {
        let (mut fresh, mut used) = (walker(&network, method), walker(&network, method));
        used.walk(vertex(3), stop, &mut Seed::new(1).rng()).unwrap();
        used.walk(vertex(9), stop, &mut Seed::new(1).rng()).unwrap_err();
        let expected = fresh.walk(vertex(0), stop, &mut Seed::new(2).rng()).unwrap();
        assert_eq!(used.walk(vertex(0), stop, &mut Seed::new(2).rng()).unwrap(), expected);
        assert_ne!(used.walk(vertex(0), stop, &mut Seed::new(3).rng()).unwrap(), expected);
    }
}

#[test]
fn a_trapped_walk_soon_takes_shortcuts_and_counts_them() {
    let (network, mut rng) = (trap(), Seed::new(1).rng());
    let mut walker = walker(&network, Method::Adaptive);
    let mut rises = 0;
    for _ in 0..20 {
        let walk = walker.walk(vertex(0), StopRule::after_volume(3), &mut rng).unwrap();
        // Every shortcut but the one that leaves the trap raises the counter.
        assert!(
            (25..40).contains(&walk.steps) && walk.shortcuts == walk.counter_rises + 1,
            "{walk:?}"
        );
        rises += walk.counter_rises;
    }
    assert!(rises > 20, "{rises}");
}

#[test]
fn a_trapped_walk_without_shortcuts_gives_up() {
    let (network, mut rng) = (trap(), Seed::new(1).rng());
    for method in [Method::Plain, Method::Conceptual] {
        let options = Options::default().with_method(method).with_max_steps(1000);
        let mut walker = Walker::new(&network, options).unwrap();
        let trapped = walker.walk(vertex(0), StopRule::after_volume(100), &mut rng);
        assert_eq!(trapped, Err(Error::StepLimit { vertex: vertex(0), steps: 1000 }));
        assert_eq!(walker.walk(vertex(3), StopRule::after_volume(1), &mut rng).unwrap().steps, 1);
    }
}

#[test]
fn bad_networks_are_refused() {
    let edge = EdgeId::new(1);
    for value in [1e-101, 1e101] {
        let refused = Network::new(&graph(2, &[(0, 1, 1.0), (0, 1, value)])).unwrap_err();
        assert_eq!(refused, Error::OutOfRange { edge, quantity: "conductance", value });
        assert_eq!(Network::check_conductance(edge, value), Err(refused));
    }
    assert!([0.0, 1e-100, 1e100].iter().all(|&w| Network::check_conductance(edge, w).is_ok()));
    let pair = graph(2, &[(0, 1, 1.0); 2]);
    for value in [0.0, -1.0, f64::INFINITY, f64::NAN] {
        let refused = Network::with_lengths(&pair, &[1.0, value]).unwrap_err();
        assert!(refused.to_string().starts_with("edge 1 has length"), "{refused}");
    }
    let refused = Network::with_lengths(&pair, &[1.0]).unwrap_err();
    assert_eq!(refused.to_string(), "lengths: expected 2 entries, found 1");
}

#[test]
fn bad_options_and_arguments_are_refused() {
    let (network, mut rng) = (trap(), Seed::new(1).rng());
    for bad in [0.0, 2.0, f64::NAN] {
        for options in [Options::default().with_epsilon(bad), Options::default().with_growth(bad)] {
            let refused = Walker::new(&network, options);
            assert!(matches!(refused, Err(Error::Input(lapsolve::Error::BadParameter { .. }))));
        }
    }
    let mut walker = walker(&network, Method::Adaptive);
    let refused = walker.walk(vertex(0), StopRule::at_terminals(&[true]), &mut rng).unwrap_err();
    assert_eq!(refused.to_string(), "terminals: expected 4 entries, found 1");
    let refused = walker.walk_stratified(vertex(4), 1, StopRule::after_volume(1), &mut rng, |_| ());
    assert!(matches!(refused, Err(Error::Input(lapsolve::Error::NoSuchVertex { .. }))));
}
