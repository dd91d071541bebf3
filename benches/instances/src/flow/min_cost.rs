//! The min-cost flow families, each with about `m` arcs. [`Family`](super::Family) describes them.

use delaunator::{EMPTY, Point, next_halfedge, triangulate};
use rand::RngExt;

use super::draw::{
    both_ways, clouds, masses, permutation, points, root_mean_square, shipments, supply_of,
};
use super::{Arc, Problem};
use crate::{Rng, lattice};

pub fn schedule(rng: &mut Rng, m: usize) -> Problem {
    const LANES: usize = 5;
    let depots = (m / 6).isqrt();
    let n = depots * (m / (6 * depots));
    let lane = |i| ((i / LANES + rng.random_range(1..20)) % depots, rng.random_range(20..1000));
    let lanes: Vec<(usize, i64)> = (0..depots * LANES).map(lane).collect();

    let store = |v| Arc::new((v, v + depots), rng.random_range(10..=200), rng.random_range(1..20));
    let mut arcs: Vec<_> = (0..n - depots).map(store).collect();
    for v in 0..n - depots {
        let next_period = v - v % depots + depots;
        for &(to, cost) in &lanes[v % depots * LANES..][..LANES] {
            arcs.push(Arc::new((v, next_period + to), rng.random_range(10..=200), cost));
        }
    }
    Problem::min_cost(supply_of(n, &arcs, |_| rng.random::<f64>().powi(2)), arcs)
}

pub fn image(rng: &mut Rng, m: usize) -> Problem {
    let side = (m / 4).isqrt();
    let total = 100 * side * side;
    let [from, to] = [(); 2].map(|()| {
        let brightness: Vec<_> = clouds(rng, side, 2, 16).into_iter().map(f64::exp).collect();
        masses(rng, &brightness, total)
    });
    let arc = |ends| Arc::new(ends, total as i64, rng.random_range(1..=100));
    let arcs = both_ways(lattice::edges(&[side; 2])).map(arc).collect();
    Problem::min_cost(from.iter().zip(to).map(|(from, to)| from - to).collect(), arcs)
}

pub fn volume(rng: &mut Rng, m: usize) -> Problem {
    let side = lattice::side(m / 6, 3);
    let arc = |ends| Arc::new(ends, rng.random_range(1..=1000), rng.random_range(1..=100));
    let arcs: Vec<_> = both_ways(lattice::edges(&[side; 3])).map(arc).collect();
    let level = clouds(rng, side, 3, 8);
    let drop = |arc: &Arc| level[arc.tail as usize] - level[arc.head as usize];
    let typical = root_mean_square(arcs.iter().map(drop));
    let supply = supply_of(level.len(), &arcs, |arc| 0.8 * (drop(arc) / typical).clamp(0.0, 1.0));
    Problem::min_cost(supply, arcs)
}

pub fn road(rng: &mut Rng, m: usize) -> Problem {
    let n = m / 6;
    let places = points(rng, n);
    let street = |(u, v): (usize, usize)| {
        let length = squared_distance(places[u], places[v]).sqrt() * 1000.0 * (n as f64).sqrt();
        Arc::new((u, v), [40, 60, 100, 200][rng.random_range(0..4)], 1 + length as i64)
    };
    let mut arcs: Vec<_> = delaunay_edges(&places).into_iter().map(street).collect();
    let back: Vec<_> = arcs.iter().map(|&a| Arc { tail: a.head, head: a.tail, ..a }).collect();
    arcs.extend(back);

    let mut supply = vec![0; n];
    for pair in permutation(rng, n).chunks(2).take((n / 20).max(1)) {
        supply[pair[0]] = rng.random_range(1..=40);
        supply[pair[1]] = -supply[pair[0]];
    }
    Problem::min_cost(supply, arcs)
}

/// The edges of the Delaunay triangulation as `(lower, higher)`, sorted.
fn delaunay_edges(places: &[[f64; 2]]) -> Vec<(usize, usize)> {
    let mesh = triangulate(&places.iter().map(|&[x, y]| Point { x, y }).collect::<Vec<_>>());
    let is_first = |&e: &usize| mesh.halfedges[e] == EMPTY || e < mesh.halfedges[e];
    let ends = |e: usize| (mesh.triangles[e], mesh.triangles[next_halfedge(e)]);
    let halves = (0..mesh.triangles.len()).filter(is_first).map(ends);
    let mut edges: Vec<_> = halves.map(|(u, v)| (u.min(v), u.max(v))).collect();
    edges.sort_unstable();
    edges
}

fn squared_distance(p: [f64; 2], q: [f64; 2]) -> f64 {
    (p[0] - q[0]).powi(2) + (p[1] - q[1]).powi(2)
}

pub fn random(rng: &mut Rng, m: usize) -> Problem {
    let n = m / 8;
    let k = n.isqrt();
    let inner = permutation(rng, n - 2 * k);
    let (mut supply, mut arcs) = (vec![0; n], Vec::with_capacity(m));
    // A dear path from each source to its own sink makes the problem feasible.
    for (source, amount) in shipments(rng, k).into_iter().enumerate() {
        let sink = n - k + source;
        (supply[source], supply[sink]) = (amount, -amount);
        let chain = &inner[source * inner.len() / k..(source + 1) * inner.len() / k];
        let mut tail = source;
        for head in chain.iter().map(|v| k + v).chain([sink]) {
            arcs.push(Arc::new((tail, head), amount, 10_000));
            tail = head;
        }
    }
    arcs.resize_with(m, || {
        let ends = (rng.random_range(0..n - k), rng.random_range(k..n));
        Arc::new(ends, rng.random_range(1..=1000), rng.random_range(1..=10_000))
    });
    Problem::min_cost(supply, arcs)
}

pub fn assign(rng: &mut Rng, m: usize) -> Problem {
    let k = m / 10;
    let mut arcs = Vec::with_capacity(m);
    for (worker, planted) in permutation(rng, k).into_iter().enumerate() {
        for choice in 0..10 {
            let job = if choice == 0 { planted } else { rng.random_range(0..k) };
            arcs.push(Arc::new((worker, k + job), 1, rng.random_range(1..=10_000)));
        }
    }
    Problem::min_cost([vec![1; k], vec![-1; k]].concat(), arcs)
}

pub fn transport(rng: &mut Rng, m: usize) -> Problem {
    let k = m.isqrt();
    let from = points(rng, k);
    let to: Vec<_> = points(rng, k).iter().map(|point| point.map(|x| x * x)).collect();
    let arc = |(i, j): (usize, usize)| {
        Arc::new((i, k + j), 1000 * k as i64, (1e6 * squared_distance(from[i], to[j])) as i64)
    };
    let arcs = (0..k * k).map(|index| arc((index / k, index % k))).collect();
    let mut supply = shipments(rng, k);
    supply.extend(shipments(rng, k).iter().map(|demand| -demand));
    Problem::min_cost(supply, arcs)
}
