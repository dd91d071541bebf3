//! The exact back end.

use elec_heavy_hitter::lapsolve::{Backend, EdgeId, Graph, Seed};
use elec_heavy_hitter::{Error, Evaluator, Locator, Options, Watch, lapsolve};
use instances::graph::{grid, path, power_law};
use rand::RngExt;

use crate::dense;

/// `W^½BL⁺b`, by the elimination of `lapsolve::tools`, which keeps its digits over any range.
fn amplitudes(graph: &Graph, demands: &[f64]) -> Vec<f64> {
    let x = lapsolve::tools::SchurComplement::exact(graph, &[])
        .unwrap()
        .solve_interior(demands)
        .unwrap();
    graph
        .edges()
        .map(|edge| edge.conductance.sqrt() * (x[edge.tail.index()] - x[edge.head.index()]))
        .collect()
}

/// The edges with at least this size, in order.
fn above(amplitudes: &[f64], threshold: f64) -> Vec<EdgeId> {
    (0..amplitudes.len())
        .filter(|&edge| amplitudes[edge].abs() >= threshold)
        .map(EdgeId::new)
        .collect()
}

#[test]
fn a_watch_follows_the_failure_of_its_own_heaviest_edges() {
    for (list, decades) in
        [(grid(&[30, 30]), 1.0), (grid(&[24, 24]), 12.0), (power_law(500, 2, 1), 6.0)]
    {
        let graph = dense::graph(list.with_decades(decades, 1));
        let mut demands = vec![0.0; graph.vertex_count()];
        (demands[37], demands[200], demands[480]) = (3.0, -1.0, -2.0);
        let mut watch = Watch::new(&graph, &demands, Options::default().with_epsilon(0.1)).unwrap();
        let (mut rng, mut failed, mut lists, mut blackouts) =
            (Seed::new(2).rng(), Vec::new(), Vec::new(), 0);
        for _ in 0..200 {
            let loads = match watch.heavy_edges() {
                Err(Error::Unbalanced { .. }) => {
                    let edge: EdgeId = failed.swap_remove(rng.random_range(0..failed.len()));
                    watch.set_conductance(edge, graph.edge(edge).conductance).unwrap();
                    blackouts += 1;
                    continue;
                }
                loads => loads.unwrap(),
            };
            let truth = amplitudes(watch.graph(), &demands);
            let energy: f64 = truth.iter().map(|amplitude| amplitude * amplitude).sum();
            assert!((watch.energy().unwrap() / energy - 1.0).abs() < 1e-7);
            assert!(loads.iter().all(|load| (load.energy / truth[load.edge.index()].powi(2) - 1.0).abs() < 1e-6));
            let mut edges: Vec<_> = loads.iter().map(|load| load.edge).collect();
            edges.sort();
            assert_eq!(edges, above(&truth, 0.1 * energy.sqrt()));
            let [heavy, other] = [
                edges[rng.random_range(0..edges.len())],
                EdgeId::new(rng.random_range(0..graph.edge_count())),
            ];
            watch
                .set_conductance(
                    other,
                    graph.edge(other).conductance * 10_f64.powf(rng.random_range(-2.0..2.0)),
                )
                .unwrap();
            watch.set_conductance(heavy, 0.0).unwrap();
            failed.push(heavy);
            lists.push(edges);
        }
        // A watch that ignored the changes would keep to the first list.
        assert!(lists[1..].iter().all(|list| *list != lists[0]) && blackouts > 0);
        assert_eq!((watch.stats().backend, watch.stats().builds), (Backend::Exact, 1));
    }
}

#[test]
fn mild_changes_need_no_whole_solve() {
    let graph = dense::graph(grid(&[70, 70]));
    let mut demands = vec![0.0; 4900];
    (demands[0], demands[4899]) = (1.0, -1.0);
    let (mut watch, mut rng) = (
        Watch::new(&graph, &demands, Options::default().with_epsilon(0.18)).unwrap(),
        Seed::new(1).rng(),
    );
    for _ in 0..40 {
        watch.set_conductance(EdgeId::new(rng.random_range(0..graph.edge_count())), 2.0).unwrap();
        assert_eq!(watch.heavy_edges().unwrap().len(), 4);
    }
    assert_eq!(watch.stats().graph_solves, 1);
}

#[test]
fn the_locator_and_the_evaluator_are_exact_at_any_scale() {
    for unit in [1e-150, 1.0, 1e150] {
        let mut graph = dense::graph(grid(&[14, 15]).with_decades(2.0, 1));
        let (mut vector, mut rng) = (vec![0.02; graph.edge_count()], Seed::new(3).rng());
        let scaled = Vec::from_iter(vector.iter().map(|value| unit * value));
        let mut locator =
            Locator::new(&graph, &scaled, Options::default().with_epsilon(0.1)).unwrap();
        let mut evaluator = Evaluator::new(&graph, &scaled, Options::default()).unwrap();
        for step in 0..30 {
            let [one, other] = [0, 1].map(|_| EdgeId::new(rng.random_range(0..graph.edge_count())));
            let (value, conductance) = (rng.random_range(-1.0..1.0), [0.0, 0.01, 30.0][step % 3]);
            vector[one.index()] = value;
            graph.set_conductance(other, conductance).unwrap();
            locator
                .set_value(one, unit * value)
                .and(locator.set_conductance(other, conductance))
                .unwrap();
            evaluator
                .set_value(one, unit * value)
                .and(evaluator.set_conductance(other, conductance))
                .unwrap();
            let (truth, mut located) =
                (dense::projection(&graph, &vector), locator.locate().unwrap());
            located.sort();
            assert_eq!(located, above(&truth, 0.1 * locator.norm() / unit));
            let asked = [one, other, EdgeId::new(step)];
            let found = evaluator.query(&asked).unwrap();
            assert!(
                asked
                    .iter()
                    .zip(found)
                    .all(|(edge, found)| (found / unit - truth[edge.index()]).abs() < 1e-9)
            );
        }
        assert_eq!(
            [locator.stats(), evaluator.stats()].map(|stats| (stats.backend, stats.builds)),
            [(Backend::Exact, 1); 2]
        );
    }
}

#[test]
fn a_line_that_all_but_fails_and_returns_leaves_no_trace() {
    let mut watch =
        Watch::new(&dense::graph(path(5)), &[1.0, 0.0, 0.0, 0.0, -1.0], Options::default())
            .unwrap();
    for conductance in [1e-12, 1.0, 1e12, 1e-30, 1e-200, 2.0] {
        watch.set_conductance(EdgeId::new(1), conductance).unwrap();
        assert!(
            (watch.energy().unwrap() / (3.0 + conductance.recip()) - 1.0).abs() < 1e-9,
            "{conductance}"
        );
    }
}
