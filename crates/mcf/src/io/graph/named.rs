//! A resistor network with named vertices.

use std::borrow::Cow;
use std::collections::HashSet;
use std::fmt;

use robust_ipm::lapsolve::{self, Circuit, Graph, VertexId};

use super::names;
use crate::error::{Error, ErrorKind, Warning, quote};
use crate::model::Names;

/// The name of the vertex that stands for potential 0 in an SDDM matrix.
const GROUND: &str = "ground";

/// Two vertices and a number on the edge between them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub tail: usize,
    pub head: usize,
    pub weight: f64,
}

impl Edge {
    /// The lower end and the higher.
    pub fn ends(&self) -> (usize, usize) {
        (self.tail.min(self.head), self.tail.max(self.head))
    }

    /// A key under which equal edges, in either direction, come together.
    pub fn key(&self) -> ((usize, usize), u64) {
        (self.ends(), self.weight.to_bits())
    }
}

impl From<lapsolve::Edge> for Edge {
    fn from(edge: lapsolve::Edge) -> Self {
        Self { tail: edge.tail.index(), head: edge.head.index(), weight: edge.conductance }
    }
}

/// A weighted [`Graph`] with a name for each vertex, as a file holds it.
///
/// Each edge leads from its lower end to its higher, and they are sorted by their ends. Parallel
/// edges have been added up, and there are no loops and no edges without conductance.
///
/// An SDDM matrix is the Laplacian of a graph with one more vertex, the [ground](Self::ground),
/// without that vertex's row and column.
#[derive(Clone, Debug)]
pub struct NamedGraph {
    /// The vertices but for the ground, which comes after them.
    pub(super) names: Names,
    pub(super) warnings: Vec<Warning>,
    graph: Graph,
    /// Short circuits and negative conductances.
    irregular: Vec<Edge>,
    pub(super) is_negated: bool,
}

impl NamedGraph {
    /// Names the vertices of a graph in order, as `1..=n` or `["Basel", "Bern"]` does. If the graph
    /// has one vertex more than there are names, that last one is the ground.
    ///
    /// # Errors
    /// If the number of names does not fit, if a name is empty, spans lines or is used twice, or if
    /// the conductances at a vertex add up past the range of an `f64`.
    pub fn new(
        graph: &Graph,
        names: impl IntoIterator<Item = impl fmt::Display>,
    ) -> Result<Self, Error> {
        let names = names::distinct(names)?;
        let (named, vertices) = (names.len(), graph.vertex_count());
        if !(named..=named + 1).contains(&vertices) {
            return Err(Error::invalid(format!("there are {named} names for {vertices} vertices")));
        }
        Self::from_edges(names, graph.edges().map(Edge::from).collect(), Vec::new())
    }

    /// Adds up parallel edges, and leaves out those that carry no current.
    pub(super) fn from_edges(
        names: Names,
        mut edges: Vec<Edge>,
        warnings: Vec<Warning>,
    ) -> Result<Self, Error> {
        edges.retain(|edge| edge.tail != edge.head && edge.weight != 0.0);
        check_degrees(&names, &edges)?;
        edges.sort_unstable_by_key(Edge::key);
        let merged = edges.chunk_by(|a, b| a.ends() == b.ends()).map(|parallel| {
            let (tail, head) = parallel[0].ends();
            Edge { tail, head, weight: parallel.iter().map(|edge| edge.weight).sum() }
        });
        let is_regular = |edge: &Edge| edge.weight > 0.0 && edge.weight.is_finite();
        let irregular =
            merged.clone().filter(|edge| !is_regular(edge) && edge.weight != 0.0).collect();
        let merged = merged.filter(is_regular).map(|edge| (edge.tail, edge.head, edge.weight));
        let has_ground = edges.iter().any(|edge| edge.ends().1 == names.len());
        let graph = Graph::from_edges(names.len() + usize::from(has_ground), merged)
            .map_err(|error| Error::new(ErrorKind::Limit, error.to_string()))?;
        Ok(Self { names, warnings, graph, irregular, is_negated: false })
    }

    /// The graph, with the ground as its last vertex if there is one.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The [`graph`](Self::graph)'s edges, and after them the short circuits and negative conductances
    /// that only [`Reader::read_circuit`](crate::io::Reader::read_circuit) admits.
    pub fn circuit(&self) -> Circuit {
        let edges = self.all_edges().map(|edge| (edge.tail, edge.head, edge.weight));
        Circuit::from_conductances(self.graph.vertex_count(), edges)
            .expect("the edges have been checked")
    }

    /// Whether the file held the negative of the graph's matrix, as mesh libraries write it.
    pub fn is_negated(&self) -> bool {
        self.is_negated
    }

    /// The vertex that stands for potential 0, if any edge leads to it. Its name is `ground`.
    pub fn ground(&self) -> Option<VertexId> {
        (self.graph.vertex_count() > self.names.len()).then(|| VertexId::new(self.names.len()))
    }

    /// The graph without the ground. With the [`ground_conductances`](Self::ground_conductances),
    /// it is what [`Solver::grounded`](lapsolve::Solver::grounded) takes.
    pub fn without_ground(&self) -> Cow<'_, Graph> {
        if self.ground().is_none() {
            return Cow::Borrowed(&self.graph);
        }
        let edges = self.inner_edges().map(|edge| (edge.tail, edge.head, edge.weight));
        Cow::Owned(Graph::from_edges(self.names.len(), edges).expect("a subgraph is a valid graph"))
    }

    /// The conductance to the ground of each other vertex.
    pub fn ground_conductances(&self) -> Vec<f64> {
        let mut conductances = vec![0.0; self.names.len()];
        for edge in self.edges().filter(|edge| edge.head == self.names.len()) {
            conductances[edge.tail] = edge.weight;
        }
        conductances
    }

    /// The names of the vertices in order, without the ground.
    pub fn names(&self) -> impl ExactSizeIterator<Item = Cow<'_, str>> {
        (0..self.names.len()).map(|vertex| self.names.get(vertex))
    }

    /// A vertex's name.
    ///
    /// # Panics
    /// If the vertex is out of range.
    pub fn name(&self, vertex: VertexId) -> Cow<'_, str> {
        if Some(vertex) == self.ground() { GROUND.into() } else { self.names.get(vertex.index()) }
    }

    /// The vertex with this name, which may be the ground.
    ///
    /// # Errors
    /// If there is none.
    pub fn find(&self, name: &str) -> Result<VertexId, Error> {
        let ground = |error| self.ground().filter(|_| name == GROUND).ok_or(error);
        names::find(&self.names, name).map(VertexId::new).or_else(ground)
    }

    /// The vertices with these names, as terminals for a Schur complement.
    ///
    /// # Errors
    /// If one is missing, is the ground, or is listed twice.
    pub fn find_terminals(
        &self,
        names: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Vec<VertexId>, Error> {
        let mut seen = HashSet::new();
        names.into_iter().map(|name| self.find_unseen(name.as_ref(), &mut seen)).collect()
    }

    /// What was guessed in reading the file.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The vertex with this name, which is not the ground and joins those `seen` as a new one.
    pub(super) fn find_unseen(
        &self,
        name: &str,
        seen: &mut HashSet<usize>,
    ) -> Result<VertexId, Error> {
        let vertex = names::find(&self.names, name)?;
        match seen.insert(vertex) {
            true => Ok(VertexId::new(vertex)),
            false => Err(Error::invalid(format!("vertex {} is listed twice", quote(name)))),
        }
    }

    pub(super) fn edges(&self) -> impl Iterator<Item = Edge> + Clone {
        self.graph.edges().map(Edge::from)
    }

    pub(super) fn all_edges(&self) -> impl Iterator<Item = Edge> + Clone {
        self.edges().chain(self.irregular.iter().copied())
    }

    /// The edges that do not end in the ground.
    pub(super) fn inner_edges(&self) -> impl Iterator<Item = Edge> + Clone {
        self.edges().filter(|edge| edge.head < self.names.len())
    }

    /// The diagonal of the matrix.
    pub(super) fn degrees(&self) -> Vec<f64> {
        let mut degrees = self.ground_conductances();
        add_degrees(&mut degrees, self.inner_edges());
        degrees
    }
}

/// Adds each edge's weight at both of its ends.
pub(super) fn add_degrees(degrees: &mut [f64], edges: impl Iterator<Item = Edge>) {
    for Edge { tail, head, weight } in edges {
        degrees[tail] += weight;
        degrees[head] += weight;
    }
}

fn check_degrees(names: &Names, edges: &[Edge]) -> Result<(), Error> {
    let mut degrees = vec![0.0; names.len() + 1];
    let sizes = edges.iter().map(|&edge| Edge { weight: edge.weight.abs(), ..edge });
    add_degrees(&mut degrees, sizes.filter(|edge| edge.weight.is_finite()));
    let Some(vertex) = degrees[..names.len()].iter().position(|sum| sum.is_infinite()) else {
        return Ok(());
    };
    let name = quote(&*names.get(vertex));
    Err(Error::invalid(format!("the conductances at vertex {name} add up past 1e308")))
}

/// Its size, as in `5 vertices and 7 edges, plus 1 to the ground`.
impl fmt::Display for NamedGraph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let vertices = self.names.len();
        let edges = self.all_edges().filter(|edge| edge.head < vertices).count();
        write!(f, "{vertices} {}", if vertices == 1 { "vertex" } else { "vertices" })?;
        write!(f, " and {edges} {}", if edges == 1 { "edge" } else { "edges" })?;
        match self.all_edges().count() - edges {
            0 => Ok(()),
            grounded => write!(f, ", plus {grounded} to the ground"),
        }
    }
}
