//! Graph cuts large enough for blocks and for long cascades of orphans.

use mcf::lapsolve::Seed;
use mcf::{Method, Options, Problem};
use rand::RngExt;

/// A square grid whose terminals `terminal` draws from a node's place and a random number.
fn grid(side: usize, seed: u64, terminal: impl Fn(usize, usize, i64) -> i64) -> Problem {
    let mut rng = Seed::new(seed).rng();
    let across =
        (0..side * side).filter(|node| node % side + 1 < side).map(|node| (node, node + 1));
    let (tail, head): (Vec<_>, Vec<_>) =
        across.chain((side..side * side).map(|node| (node - side, node))).unzip();
    let mut draws =
        |count, most: i64| Vec::from_iter((0..count).map(|_| rng.random_range(0..most)));
    let noise = draws(side * side, 41).into_iter().enumerate();
    let terminal: Vec<_> =
        noise.map(|(node, noise)| terminal(node / side, node % side, noise - 20)).collect();
    Problem::graph_cut(&terminal, &tail, &head, &draws(tail.len(), 60), &draws(tail.len(), 60))
        .unwrap()
}

fn assert_methods_agree(problem: &Problem) {
    let solve = |method, threads| {
        problem
            .solve_with(&Options::new().method(method).threads(threads))
            .unwrap()
            .into_optimum()
            .unwrap()
    };
    let (expected, one, three) =
        (solve(Method::PushRelabel, 1), solve(Method::Ibfs, 1), solve(Method::Ibfs, 3));
    assert_eq!((one.objective(), one.min_cut()), (expected.objective(), expected.min_cut()));
    assert_eq!(one.flows_i64(), three.flows_i64());
}

#[test]
fn blocks_change_neither_the_cut_nor_the_flow_on_more_threads() {
    assert_methods_agree(&grid(200, 1, |row, column, noise| {
        noise + if (row / 50 + column / 70) % 2 == 0 { 4 } else { -4 }
    }));
}

#[test]
fn auto_knows_a_graph_cut() {
    assert_eq!(grid(60, 3, |_, _, noise| 3 * noise).solve().unwrap().report().method, Method::Ibfs);
}

#[test]
fn deep_trees_are_grown_again() {
    let ends = |_, column, _| 1000 * (i64::from(column == 0) - i64::from(column == 149));
    assert_methods_agree(&grid(150, 2, ends));
}
