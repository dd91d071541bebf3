use approx::assert_relative_eq;
use elec_heavy_hitter::lapsolve::{EdgeId, Graph, Seed, VertexId};
use elec_heavy_hitter::{Error, Load, Watch};
use instances::graph::{barbell, grid};
use instances::tied::TiedGrids;
use rand::RngExt;

use crate::dense;

/// Current from one clique to the other, and the edge between them.
fn bridged() -> (Watch, EdgeId) {
    let graph = dense::graph(barbell(8, 1));
    let bridge = graph.edges().position(|edge| (edge.tail.index() < 8) != (edge.head.index() < 8));
    let demands: Vec<f64> = (0..16).map(|vertex| if vertex < 8 { 1.0 } else { -1.0 }).collect();
    (Watch::new(&graph, &demands, crate::sampled()).unwrap(), EdgeId::new(bridge.unwrap()))
}

#[test]
fn failures_shift_the_load_onto_untouched_lines_without_a_rebuild() {
    let TiedGrids { graph, demands } = TiedGrids::new(1_700);
    let (graph, options) = (dense::graph(graph), crate::sampled().with_heavy_share(0.15));
    let ties: Vec<EdgeId> =
        (graph.edge_count() - 16..graph.edge_count()).map(EdgeId::new).collect();
    let mut watch = Watch::new(&graph, &demands, options).unwrap();
    let built = watch.stats();
    assert!(built.graph_solves < graph.edge_count() as u64 / 2, "the sketch must compress");
    assert_eq!(watch.heavy_edges().unwrap(), []);

    ties[4..].iter().for_each(|&tie| watch.set_conductance(tie, 0.0).unwrap());
    let mut loads = watch.heavy_edges().unwrap();
    assert!(loads.is_sorted_by(|a, b| a.share >= b.share));
    loads.sort_by_key(|load| load.edge);
    assert_eq!(loads.iter().map(|load| load.edge).collect::<Vec<_>>(), ties[..4]);
    let exact = dense::amplitudes(watch.graph(), &demands);
    let total: f64 = exact.iter().map(|amplitude| amplitude * amplitude).sum();
    assert_relative_eq!(watch.energy().unwrap(), total, max_relative = 0.03);
    for Load { edge, current, energy, share, .. } in loads {
        assert_relative_eq!(current, 0.1 * exact[edge.index()], max_relative = 0.03);
        assert_relative_eq!(energy, exact[edge.index()].powi(2), max_relative = 0.05);
        assert_relative_eq!(share, exact[edge.index()].powi(2) / total, max_relative = 0.05);
    }
    assert_eq!(watch.stats().graph_solves, built.graph_solves);
}

#[test]
fn an_island_is_an_error_until_the_line_is_back() {
    let (mut watch, bridge) = bridged();
    watch.set_conductance(bridge, 0.0).unwrap();
    let island = Error::Unbalanced { vertex: VertexId::new(0), excess: 8.0 };
    assert_eq!(watch.heavy_edges(), Err(island.clone()));
    assert_eq!(watch.energy(), Err(island));
    watch.set_conductance(bridge, 0.5).unwrap();
    assert_relative_eq!(watch.heavy_edges().unwrap()[0].current.abs(), 8.0, max_relative = 0.02);
    assert_eq!(watch.stats().builds, 1);
}

#[test]
fn a_bridge_carries_the_same_current_however_weak_it_gets() {
    let (mut watch, bridge) = bridged();
    for exponent in [-1, -3, -7, -14, -13, -6, 0, -14, -5, -1] {
        watch.set_conductance(bridge, 10f64.powi(exponent)).unwrap();
        let loads = watch.heavy_edges().unwrap();
        assert_eq!(loads.len(), 1, "at 1e{exponent}");
        assert_relative_eq!(loads[0].current.abs(), 8.0, max_relative = 0.02);
    }
}

#[test]
fn unbalanced_demands_are_refused() {
    let refusal =
        Watch::new(&dense::graph(barbell(2, 1)), &[1.0, 0.0, 0.0, -0.5], crate::sampled());
    assert!(matches!(refusal, Err(Error::Unbalanced { excess: 0.5, .. })));
}

#[test]
fn the_thread_count_does_not_change_a_bit() {
    let network = TiedGrids::new(1_000);
    let run = || {
        let options = crate::sampled().with_epsilon(0.3);
        let mut watch =
            Watch::new(&dense::graph(network.graph.clone()), &network.demands, options).unwrap();
        for (edge, conductance) in network.updates(1).take(60) {
            watch.set_conductance(EdgeId::new(edge), conductance).unwrap();
        }
        watch.heavy_edges().unwrap()
    };
    let [one, three] = [1, 3].map(|threads| {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(run)
    });
    assert!(!one.is_empty());
    assert_eq!(one, three);
}

#[test]
fn a_line_that_was_off_at_the_build_comes_on_without_another() {
    let TiedGrids { graph, demands } = TiedGrids::new(1_000);
    let (mut graph, options) = (dense::graph(graph), crate::sampled().with_epsilon(0.4));
    let ties: Vec<EdgeId> =
        (graph.edge_count() - 16..graph.edge_count()).map(EdgeId::new).collect();
    ties[2..].iter().for_each(|&tie| graph.set_conductance(tie, 0.0).unwrap());
    let mut watch = Watch::new(&graph, &demands, options).unwrap();
    for (tie, conductance, heavy) in [(9, 0.01, 3), (9, 0.0, 2), (12, 0.05, 1), (12, 1e-9, 2)] {
        watch.set_conductance(ties[tie], conductance).unwrap();
        let (loads, exact) =
            (watch.heavy_edges().unwrap(), dense::amplitudes(watch.graph(), &demands));
        let loads: Vec<Load> = loads.into_iter().filter(|load| load.share > 0.16).collect();
        assert_eq!(loads.len(), heavy, "tie {tie} at {conductance}");
        for Load { edge, energy, .. } in loads {
            assert_relative_eq!(energy, exact[edge.index()].powi(2), max_relative = 0.05);
        }
    }
    assert_eq!(watch.stats().builds, 1);
}

#[test]
fn shares_do_not_depend_on_the_unit_of_current() {
    let graph = Graph::from_edges(2, [(0, 1, 1.0), (0, 1, 1.0)]).unwrap();
    for unit in [1e-300, 1e-170, 1.0, 1e170, f64::MAX] {
        let mut watch = Watch::new(&graph, &[unit, -unit], crate::sampled()).unwrap();
        watch.set_conductance(EdgeId::new(1), 3.0).unwrap();
        let loads = watch.heavy_edges().unwrap();
        assert_eq!(loads.len(), 2, "at {unit:e}");
        for (load, share) in loads.iter().zip([0.75, 0.25]) {
            assert_relative_eq!(load.share, share, max_relative = 0.01);
            assert_relative_eq!(load.current / unit, share, max_relative = 0.01);
        }
    }
}

#[test]
fn no_demand_means_no_load() {
    let mut watch = Watch::new(&dense::graph(barbell(3, 1)), &[0.0; 6], crate::sampled()).unwrap();
    watch.set_conductance(EdgeId::new(0), 0.0).unwrap();
    assert_eq!((watch.heavy_edges().unwrap(), watch.energy().unwrap()), (vec![], 0.0));
    assert_eq!(watch.stats().builds, 1);
}

/// Lines fail, return and move over six decades, in a network so sparse that islands come and go.
fn weather_a_storm(seed: u64) -> [u32; 2] {
    let graph = dense::graph(grid(&[3, 12]).with_decades(3.0, seed));
    let mut demands = vec![0.0; graph.vertex_count()];
    (demands[0], demands[17], demands[35]) = (3.0, -1.0, -2.0);
    let mut options = crate::sampled().with_seed(Seed::new(seed));
    options.terminal_share = 0.1;
    let mut watch = Watch::new(&graph, &demands, options).unwrap();
    let (mut rng, mut heavy, mut outages) = (Seed::new(seed).child(9).rng(), 0, 0);
    for step in 0..300 {
        let edge = EdgeId::new(rng.random_range(0..graph.edge_count()));
        let conductance = f64::from(rng.random_bool(0.8)) * 10f64.powf(rng.random_range(-3.0..3.0));
        watch.set_conductance(edge, conductance).unwrap();
        let parts = watch.graph().components();
        let [a, b, c] = [0, 17, 35].map(|vertex| parts.of(VertexId::new(vertex)));
        if a != b || b != c {
            assert!(matches!(watch.heavy_edges(), Err(Error::Unbalanced { .. })), "{seed} {step}");
            outages += 1;
            continue;
        }
        let loads = watch.heavy_edges().unwrap();
        let exact = dense::amplitudes(watch.graph(), &demands);
        let norm = exact.iter().fold(0.0, |norm: f64, &amplitude| norm.hypot(amplitude));
        for (edge, size) in exact.iter().map(|amplitude| amplitude.abs() / norm).enumerate() {
            match loads.iter().find(|load| load.edge.index() == edge) {
                Some(load) => assert!((load.share.sqrt() - size).abs() < 0.06, "{seed} {step}"),
                None => assert!(size < 0.25, "{seed} {step}"),
            }
        }
        heavy += loads.len() as u32;
    }
    [heavy, outages]
}

#[test]
fn loads_and_islands_follow_a_storm() {
    let [heavy, outages] =
        (0..4).map(weather_a_storm).fold([0, 0], |[a, b], [c, d]| [a + c, b + d]);
    assert!(heavy > 2000 && outages > 100, "{heavy} {outages}");
}
