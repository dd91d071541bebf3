use dp_firewall::Error;
use dp_firewall::elec_heavy_hitter::Interrupt;
use dp_firewall::electrical::{Options, Projection};
use dp_firewall::lapsolve::{EdgeId, Graph, Seed};
use instances::graph::expander;
use rand::RngExt;

const RING: usize = 12;

fn ring() -> Graph {
    Graph::from_edges(RING, (0..RING).map(|i| (i, (i + 1) % RING, 1.0))).unwrap()
}

/// On a ring, `Pv` is `v` less its part along the one circulation, `W^−½·1`.
fn project_on_ring(conductances: &[f64], vector: &[f64]) -> Vec<f64> {
    let circulation: Vec<f64> = conductances.iter().map(|w| w.sqrt().recip()).collect();
    let dot = |a: &[f64]| a.iter().zip(&circulation).map(|(a, c)| a * c).sum::<f64>();
    let along = dot(vector) / dot(&circulation);
    vector.iter().zip(&circulation).map(|(v, c)| v - along * c).collect()
}

#[test]
fn answers_hold_through_updates_and_resets() {
    let (mut conductances, mut vector, mut rng) = ([1.0; RING], [0.0; RING], Seed::new(3).rng());
    let mut options = Options::default();
    (options.locator_threshold, options.evaluator_error, options.terminal_share) =
        (0.02, 1e-4, 1.0);
    options.walks_per_edge = 1;
    let mut projection = Projection::new(&ring(), &vector, options).unwrap();
    assert_eq!(projection.query().unwrap(), []);
    assert!(projection.calibration().error_bound < 0.05);
    for step in 0..200 {
        let edge = rng.random_range(0..RING);
        conductances[edge] = 10f64.powf(rng.random_range(-10.0..10.0));
        vector[edge] = rng.random_range(-100.0..100.0);
        if step % 50 == 49 {
            projection.reset(&conductances, &vector).unwrap();
        } else {
            projection.update_conductances(&[(EdgeId::new(edge), conductances[edge])]).unwrap();
            projection.update_vector(&[(EdgeId::new(edge), vector[edge])]).unwrap();
        }
        let mut error = project_on_ring(&conductances, &vector);
        projection
            .query()
            .unwrap()
            .into_iter()
            .for_each(|(edge, value)| error[edge.index()] -= value);
        let bound = projection.calibration().error_bound * projection.norm();
        assert!(error.iter().all(|error| error.abs() <= bound), "step {step}: {error:?}");
    }
    let stats = projection.stats();
    assert_eq!((stats.firewall.queries, stats.terminal_share), (201, 1.0));
    assert!(stats.firewall.rung_calls.is_sorted_by(|a, b| a > b), "{stats:?}");
    assert!(stats.builds >= 15 && stats.schur_solves > 0 && stats.graph_solves > stats.builds);
}

#[test]
fn too_few_walks_are_caught_by_the_audit_and_by_the_firewall() {
    let list = expander(150, 2, 1);
    let graph = Graph::from_edges(list.vertex_count, list.edges).unwrap();
    let mut options = Options::default();
    (options.walks_per_edge, options.evaluator_error) = (2, 1e-5);
    let mut projection = Projection::new(&graph, &vec![0.05; 300], options).unwrap();
    projection.update_vector(&[(EdgeId::new(5), 1.0)]).unwrap();
    let before = projection.stats();
    assert!(projection.audit().unwrap().iter().all(|rung| rung.measured > rung.declared));
    assert_eq!(projection.stats(), before);
    assert!(matches!(
        (0..50).find_map(|_| projection.query().err()),
        Some(Error::BoundExceeded { .. })
    ));
}

#[test]
fn a_refused_list_changes_nothing() {
    let mut projection = Projection::new(&ring(), &[1.0; RING], Options::default()).unwrap();
    let (mut untouched, good) = (projection.clone(), (EdgeId::new(0), 50.0));
    for bad in [(EdgeId::new(RING), 1.0), (EdgeId::new(1), f64::NAN)] {
        assert!(projection.update_vector(&[good, bad]).is_err());
        assert!(projection.update_conductances(&[good, bad]).is_err());
    }
    assert!(projection.reset(&[2.0; RING], &[1.0]).is_err());
    let [after, expected] = [&mut projection, &mut untouched].map(|projection| {
        projection.update_vector(&[(EdgeId::new(3), 9.0)]).unwrap();
        projection.query().unwrap()
    });
    assert_eq!((after.len(), after), (1, expected));
}

#[test]
fn a_build_can_be_interrupted() {
    let mut options = Options::default();
    options.interrupt = Interrupt::when(|| true);
    assert!(Projection::new(&ring(), &[1.0; RING], options).unwrap_err().is_interrupted());
}

#[test]
fn the_default_guarantee_says_more_than_the_norm_does() {
    let projection = Projection::new(&ring(), &[1.0; RING], Options::default()).unwrap();
    assert!(projection.calibration().error_bound < 0.5, "{:?}", projection.calibration());
}

#[test]
fn the_memory_budget_reaches_the_structures() {
    let mut options = Options::default();
    options.memory_budget = 100;
    let error = Projection::new(&ring(), &[1.0; RING], options).unwrap_err();
    assert!(error.to_string().contains("over the budget of 100"), "{error}");
}

#[test]
fn the_work_of_replaced_structures_stays_counted() {
    // Pairs of vertices so tightly bound that they trap a walk.
    let conductances: Vec<f64> = (0..RING).map(|edge| [1e9, 1.0][edge % 2]).collect();
    let mut options = Options::default();
    (options.terminal_share, options.walks_per_edge) = (0.01, 4);
    let mut projection = Projection::new(&ring(), &[1.0; RING], options).unwrap();
    let mut before = projection.stats();
    for _ in 0..2 {
        projection.reset(&conductances, &[1.0; RING]).unwrap();
        let after = projection.stats();
        assert_eq!(after.builds, before.builds + 3);
        assert!(after.walk_steps > before.walk_steps && after.counter_rises > before.counter_rises);
        before = after;
    }
}

#[test]
fn each_rung_walks_four_times_as_much_as_the_one_before() {
    let steps = |sampled_rungs| {
        let mut options = Options::default();
        (options.sampled_rungs, options.terminal_share) = (sampled_rungs, 1e-6);
        options.locator_walks_per_edge = Some(1);
        Projection::new(&ring(), &[1.0; RING], options).unwrap().stats().walk_steps as f64
    };
    let ratios = [steps(2) / steps(1), steps(3) / steps(1)];
    assert!((ratios[0] - 5.0).abs() < 0.3 && (ratios[1] - 21.0).abs() < 1.0, "{ratios:?}");
}

#[test]
fn recovered_edges_and_exact_solves_are_counted() {
    let (mut vector, mut options) = ([0.0; RING], Options::default());
    (vector[3], options.sampled_rungs, options.locator_threshold) = (1.0, 0, 0.5);
    let mut projection = Projection::new(&ring(), &vector, options).unwrap();
    let built = projection.stats().graph_solves;
    (0..3).for_each(|_| assert_eq!(projection.query().unwrap().len(), 1));
    let stats = projection.stats();
    assert_eq!((stats.recovered_edges, stats.graph_solves), (3, built + 3));
}
