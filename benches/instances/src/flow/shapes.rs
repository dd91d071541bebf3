//! Min-cost flow on extreme graphs, each with about `m` arcs.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::draw::{both_ways, masses, permutation, supply_of};
use super::{Arc, Goal, Problem, min_cost, node};
use crate::{Rng, graph, lattice};

pub fn path(rng: &mut Rng, m: usize) -> Problem {
    let n = m / 2;
    let total = 100 * n;
    // The surpluses add up like a random walk, so flow travels a good part of the path.
    let supply = masses(rng, &vec![1.0; n], total).iter().map(|mass| mass - 100).collect();
    let arc = |ends| Arc::new(ends, total as i64, rng.random_range(1..=100));
    Problem::min_cost(supply, both_ways(lattice::edges(&[n])).map(arc).collect())
}

pub fn star(rng: &mut Rng, m: usize) -> Problem {
    two_way(rng, m / 2, (1..m / 2).map(|leaf| (0, leaf)))
}

pub fn power_law(rng: &mut Rng, m: usize) -> Problem {
    let graph = graph::power_law(m / 8, 4, rng.random());
    two_way(rng, graph.vertex_count, graph.edges.iter().map(|&(u, v, _)| (u, v)))
}

/// Random capacities and costs on both directions of each edge, and the supplies of a random flow.
fn two_way(
    rng: &mut Rng,
    n: usize,
    edges: impl Iterator<Item = (usize, usize)> + Clone,
) -> Problem {
    let arc = |ends| Arc::new(ends, rng.random_range(1..=1000), rng.random_range(1..=100));
    let arcs: Vec<_> = both_ways(edges).map(arc).collect();
    Problem::min_cost(supply_of(n, &arcs, |_| rng.random::<f64>().powi(2)), arcs)
}

pub fn shuffled(rng: &mut Rng, m: usize) -> Problem {
    let mut problem = min_cost::image(rng, m);
    let renamed = permutation(rng, problem.node_count);
    for arc in &mut problem.arcs {
        [arc.tail, arc.head] = [arc.tail, arc.head].map(|v| node(renamed[v as usize]));
    }
    problem.arcs.shuffle(rng);
    if let Goal::MinCost { supply } = &mut problem.goal {
        supply.clone().into_iter().zip(renamed).for_each(|(amount, v)| supply[v] = amount);
    }
    problem
}
