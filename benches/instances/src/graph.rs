//! Undirected weighted graphs. Generators give unit weights; see [`EdgeList::with_decades`].

use rand::RngExt;
use rand_distr::StandardNormal;

use crate::{Purpose, lattice, rng};

/// `(tail, head, weight)`, with vertices numbered from 0.
pub type Edge = (usize, usize, f64);

/// A graph with no self-loops. Edges may be parallel.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct EdgeList {
    /// The number of vertices.
    pub vertex_count: usize,
    /// The edges.
    pub edges: Vec<Edge>,
}

impl EdgeList {
    fn unit(vertex_count: usize, ends: impl Iterator<Item = (usize, usize)>) -> Self {
        Self { vertex_count, edges: ends.map(|(u, v)| (u, v, 1.0)).collect() }
    }

    /// The same graph with log-uniform weights that span `decades` powers of ten around 1.
    #[must_use]
    pub fn with_decades(mut self, decades: f64, seed: u64) -> Self {
        let mut rng = rng(seed, Purpose::Weights);
        for (_, _, weight) in &mut self.edges {
            *weight = 10f64.powf(decades * (rng.random::<f64>() - 0.5));
        }
        self
    }

    /// `Lx` for a standard normal `x`: a right-hand side that sums to zero on each component.
    pub fn right_hand_side(&self, seed: u64) -> Vec<f64> {
        let mut rng = rng(seed, Purpose::Vector);
        let x: Vec<f64> = (0..self.vertex_count).map(|_| rng.sample(StandardNormal)).collect();
        self.laplacian_times(&x)
    }

    /// The product `Lx` with the graph's Laplacian.
    pub fn laplacian_times(&self, x: &[f64]) -> Vec<f64> {
        let mut product = vec![0.0; self.vertex_count];
        for &(u, v, weight) in &self.edges {
            let current = weight * (x[u] - x[v]);
            product[u] += current;
            product[v] -= current;
        }
        product
    }
}

/// The path `0, 1, …, n - 1`.
pub fn path(n: usize) -> EdgeList {
    grid(&[n])
}

/// The grid with these side lengths, numbered with the last axis running fastest.
pub fn grid(shape: &[usize]) -> EdgeList {
    EdgeList::unit(shape.iter().product(), lattice::edges(shape))
}

/// The complete graph.
pub fn clique(n: usize) -> EdgeList {
    EdgeList::unit(n, (0..n).flat_map(|u| (u + 1..n).map(move |v| (u, v))))
}

/// A cycle through `n ≥ 2` vertices, and `edges_per_vertex - 1` more edges from each to a random
/// other one.
pub fn expander(n: usize, edges_per_vertex: usize, seed: u64) -> EdgeList {
    let mut rng = rng(seed, Purpose::Edges);
    let slots = (0..n).flat_map(|u| (0..edges_per_vertex).map(move |slot| (u, slot)));
    let mut step = |slot| if slot == 0 { n - 1 } else { rng.random_range(1..n) };
    EdgeList::unit(n, slots.map(|(u, slot)| (u, (u + step(slot)) % n)))
}

/// Two cliques of `size` vertices, numbered first and last, joined by a path of `bridge ≥ 1` edges.
pub fn barbell(size: usize, bridge: usize) -> EdgeList {
    let between = EdgeList { vertex_count: bridge - 1, edges: Vec::new() };
    let mut graph = disjoint_union(&[clique(size), between, clique(size)]);
    graph.edges.extend((size - 1..size - 1 + bridge).map(|v| (v, v + 1, 1.0)));
    graph
}

/// Vertex 0, joined to one vertex in each of `count` cliques of `size` vertices.
pub fn star_of_cliques(count: usize, size: usize) -> EdgeList {
    let mut graph = disjoint_union(&[vec![path(1)], vec![clique(size); count]].concat());
    graph.edges.extend((0..count).map(|k| (0, 1 + k * size, 1.0)));
    graph
}

/// Preferential attachment: each new vertex joins `edges_per_vertex` earlier ones, chosen in
/// proportion to their degrees.
pub fn power_law(n: usize, edges_per_vertex: usize, seed: u64) -> EdgeList {
    let mut rng = rng(seed, Purpose::Edges);
    let mut ends = vec![[0, 1]; usize::from(n > 1)];
    for v in 2..n {
        let earlier = ends.len();
        for _ in 0..edges_per_vertex {
            ends.push([ends[rng.random_range(0..earlier)][rng.random_range(0..2)], v]);
        }
    }
    EdgeList::unit(n, ends.into_iter().map(Into::into))
}

/// The parts side by side, numbered one after another.
pub fn disjoint_union(parts: &[EdgeList]) -> EdgeList {
    let mut whole = EdgeList::default();
    for part in parts {
        let first = whole.vertex_count;
        whole.edges.extend(part.edges.iter().map(|&(u, v, w)| (first + u, first + v, w)));
        whole.vertex_count += part.vertex_count;
    }
    whole
}

/// The connected graphs on which Laplacian solvers are compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// A square grid with unit weights.
    Grid2,
    /// A cubic grid with unit weights.
    Grid3,
    /// A square grid with weights over 8 decades.
    Contrast2,
    /// A cubic grid with weights over 8 decades.
    Contrast3,
    /// An [`expander`] of mean degree 16.
    Expander,
}

impl Family {
    /// Every family.
    pub const ALL: [Self; 5] =
        [Self::Grid2, Self::Grid3, Self::Contrast2, Self::Contrast3, Self::Expander];

    /// The family's name, in lower case.
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// The member with about this many edges.
    pub fn generate(self, edges: usize, seed: u64) -> EdgeList {
        let cube = |dimension| grid(&vec![lattice::side(edges / dimension, dimension); dimension]);
        match self {
            Self::Grid2 => cube(2),
            Self::Grid3 => cube(3),
            Self::Contrast2 => cube(2).with_decades(8.0, seed),
            Self::Contrast3 => cube(3).with_decades(8.0, seed),
            Self::Expander => expander((edges / 8).max(2), 8, seed),
        }
    }
}
