//! The max flow families, each with about `m` arcs. [`Family`](super::Family) describes them.

use rand::RngExt;
use rand_distr::StandardNormal;

use super::draw::{both_ways, clouds, permutation};
use super::{Arc, Problem};
use crate::{Rng, lattice};

pub fn segment(rng: &mut Rng, m: usize) -> Problem {
    let side = lattice::side(m / 7, 3);
    let mut grey = clouds(rng, side, 3, 12);
    grey.iter_mut().for_each(|value| *value += 0.5 * rng.sample::<f64, _>(StandardNormal));
    let (source, sink) = (grey.len(), grey.len() + 1);

    let likeness = |(u, v): (usize, usize)| {
        Arc::new((u, v), 1 + (200.0 * (-(grey[u] - grey[v]).powi(2)).exp()) as i64, 0)
    };
    let leaning = |(v, &value): (usize, &f64)| {
        let ends = if value > 0.0 { (source, v) } else { (v, sink) };
        Arc::new(ends, 1 + (20.0 * value.abs()) as i64, 0)
    };
    let mut arcs: Vec<_> = both_ways(lattice::edges(&[side; 3])).map(likeness).collect();
    arcs.extend(grey.iter().enumerate().map(leaning));
    Problem::max_flow(grey.len() + 2, (source, sink), arcs)
}

pub fn frames(rng: &mut Rng, m: usize) -> Problem {
    let side = lattice::side(m / 5, 3);
    let (size, n) = (side * side, side.pow(3));
    let mut arcs = Vec::with_capacity(5 * n);
    for first in (0..n).step_by(size) {
        let within = |(u, v)| Arc::new((first + u, first + v), 10_000 * size as i64, 0);
        arcs.extend(both_ways(lattice::edges(&[side; 2])).map(within));
    }
    for first in (0..n - size).step_by(size) {
        for (u, v) in permutation(rng, size).into_iter().enumerate() {
            arcs.push(Arc::new((first + u, first + size + v), rng.random_range(1..=10_000), 0));
        }
    }
    Problem::max_flow(n, (0, n - 1), arcs)
}
