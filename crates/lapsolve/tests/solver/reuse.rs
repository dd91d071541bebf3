//! One solver for many systems, and the same bits on any number of threads.

use instances::graph::{self, EdgeList};
use lapsolve::{Options, Seed, Solver};

use crate::dense::*;

fn weights(list: &EdgeList) -> Vec<f64> {
    list.edges.iter().map(|&(_, _, weight)| weight).collect()
}

#[test]
fn new_weights_give_the_bits_of_a_new_solver() {
    let mut reused = solver(&graph::grid(&[140, 140]));
    for seed in 0..3 {
        let list = graph::grid(&[140, 140]).with_decades(4.0, seed);
        let b = list.right_hand_side(seed);
        reused.set_conductances(&weights(&list)).unwrap();
        assert_eq!(reused.solve(&b).unwrap(), solver(&list).solve(&b).unwrap());
    }
}

#[test]
fn a_kept_factor_is_replaced_when_it_is_too_stale() {
    let mut reused = solver(&graph::grid(&[50, 50]));
    for decades in [0.1, 10.0] {
        let list = graph::grid(&[50, 50]).with_decades(decades, 1);
        let b = list.right_hand_side(1);
        reused.set_conductances_keeping_factor(&weights(&list)).unwrap();
        let found = reused.solve(&b).unwrap();
        assert_close(&list.laplacian_times(&found.potentials), &b, 1e-8);
        assert!(found.report.iterations < 100, "{}", found.report);
    }
}

#[test]
fn a_zero_weight_splits_a_component_and_a_positive_one_joins_it() {
    let mut reused = solver(&graph::path(4));
    reused.set_conductances_keeping_factor(&[1.0, 0.0, 1.0]).unwrap();
    let split = reused.solve(&end_to_end(4)).unwrap();
    assert_close(&split.potentials, &[0.25, -0.25, 0.25, -0.25], 1e-8);
    assert_close(&[split.report.imbalance], &[0.5_f64.sqrt()], 1e-12);
    reused.set_conductances_keeping_factor(&[1.0; 3]).unwrap();
    assert_close(&reused.solve(&end_to_end(4)).unwrap().potentials, &[1.5, 0.5, -0.5, -1.5], 1e-8);
}

#[test]
fn a_warm_start_saves_steps_and_a_bad_one_costs_none() {
    let list = graph::grid(&[50, 50]);
    let (mut solver, b) = (solver(&list), list.right_hand_side(1));
    let cold = solver.solve(&b).unwrap();
    let mut steps_from = |start: &dyn Fn(usize) -> f64| {
        let mut x: Vec<f64> = (0..b.len()).map(start).collect();
        let steps = solver.solve_into(&b, &mut x).unwrap().iterations;
        assert_close(&list.laplacian_times(&x), &b, 1e-8);
        steps
    };
    assert_eq!(steps_from(&|v| cold.potentials[v]), 0);
    assert!(steps_from(&|v| cold.potentials[v] * (1.0 + 1e-6)) < cold.report.iterations / 2);
    assert_eq!(steps_from(&|v| 1e9 * (v % 7) as f64), cold.report.iterations);
}

#[test]
fn the_preconditioner_is_symmetric_and_near_the_inverse() {
    let list = graph::grid(&[140, 140]).with_decades(2.0, 1);
    let mut solver = solver(&list);
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let [r, s] = [1, 2].map(|seed| list.right_hand_side(seed));
    let [mut mr, mut ms] = [(); 2].map(|()| vec![0.0; r.len()]);
    solver.precondition(&r, &mut mr).unwrap();
    solver.precondition(&s, &mut ms).unwrap();
    assert_close(&[dot(&s, &mr)], &[dot(&r, &ms)], 1e-9);
    assert_close(&[dot(&r, &mr)], &[dot(&r, &solver.solve(&r).unwrap().potentials)], 0.5);
}

#[test]
fn the_seed_decides_the_bits_and_the_threads_do_not() {
    let list = graph::grid(&[270, 270]).with_decades(3.0, 1);
    let (graph, b) = (graph(&list), list.right_hand_side(1));
    let solve = |threads: usize, seed: u64| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let options =
            Options::default().with_backend(lapsolve::Backend::Sampled).with_seed(Seed::new(seed));
        pool.install(|| Solver::new(&graph, options).unwrap().solve(&b).unwrap())
    };
    let alone = solve(1, 5);
    assert!(alone == solve(2, 5) && alone == solve(5, 5));
    assert!(alone != solve(1, 6));
}
