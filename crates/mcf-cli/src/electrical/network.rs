//! A resistor network with named vertices.

use std::borrow::Cow;
use std::fmt;

use mcf::lapsolve::{Error, Graph, VertexId};

use super::names::Names;

/// The name of the vertex that stands for potential 0 in an SDDM matrix.
const GROUND: &str = "ground";

/// Two vertices and a number on the edge between them.
pub type Edge = (usize, usize, f64);

/// A Laplacian, or an SDDM matrix as the Laplacian of a graph with one more vertex, the ground.
pub struct Network {
    /// The vertices but for the ground, which comes after them.
    pub names: Names,
    /// As `(lower, higher, conductance)`, sorted, with none parallel and none of zero conductance.
    pub edges: Vec<Edge>,
}

impl Network {
    /// Adds up parallel edges, and leaves out those that carry no current.
    pub fn new(names: Names, mut edges: Vec<Edge>) -> Self {
        edges.retain(|&(u, v, conductance)| u != v && conductance > 0.0);
        edges.iter_mut().for_each(|(u, v, _)| (*u, *v) = (*u.min(v), *u.max(v)));
        edges.sort_unstable_by_key(|&(u, v, conductance)| (u, v, conductance.to_bits()));
        let parallels = edges.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1));
        let merge = |same: &[Edge]| (same[0].0, same[0].1, same.iter().map(|edge| edge.2).sum());
        Self { names, edges: parallels.map(merge).collect() }
    }

    pub fn from_graph(names: Names, graph: &Graph) -> Self {
        let edges = graph.edges().map(|e| (e.tail.index(), e.head.index(), e.conductance));
        Self::new(names, edges.collect())
    }

    pub fn ground(&self) -> Option<VertexId> {
        let ground = self.names.len();
        self.edges.iter().any(|edge| edge.1 == ground).then(|| VertexId::new(ground))
    }

    /// The graph, with the ground as a vertex if there is one.
    pub fn graph(&self) -> Result<Graph, Error> {
        let vertex_count = self.names.len() + usize::from(self.ground().is_some());
        Graph::from_edges(vertex_count, self.edges.iter().copied())
    }

    /// The edges that do not end in the ground.
    pub fn inner_edges(&self) -> impl Iterator<Item = Edge> + Clone {
        self.edges.iter().copied().filter(|edge| edge.1 < self.names.len())
    }

    /// Each vertex's conductance to the ground.
    pub fn leaks(&self) -> Vec<f64> {
        let mut leaks = vec![0.0; self.names.len()];
        for &(v, _, conductance) in self.edges.iter().filter(|edge| edge.1 == self.names.len()) {
            leaks[v] = conductance;
        }
        leaks
    }

    /// The diagonal of the matrix.
    pub fn degrees(&self) -> Vec<f64> {
        let mut degrees = self.leaks();
        for (u, v, conductance) in self.inner_edges() {
            degrees[u] += conductance;
            degrees[v] += conductance;
        }
        degrees
    }

    pub fn name(&self, vertex: usize) -> Cow<'_, str> {
        if vertex == self.names.len() { GROUND.into() } else { self.names.get(vertex) }
    }

    /// The vertex with this name, which may be the ground.
    pub fn find(&self, name: &str) -> Result<VertexId, String> {
        let ground = || (name == GROUND).then(|| self.ground()).flatten();
        self.names.find(name).map(VertexId::new).or_else(|complaint| ground().ok_or(complaint))
    }
}

impl fmt::Display for Network {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (vertices, edges) = (self.names.len(), self.inner_edges().count());
        write!(f, "{vertices} {}", if vertices == 1 { "vertex" } else { "vertices" })?;
        write!(f, " and {edges} {}", if edges == 1 { "edge" } else { "edges" })?;
        match self.edges.len() - edges {
            0 => Ok(()),
            leaks => write!(f, ", plus {leaks} to the ground"),
        }
    }
}
