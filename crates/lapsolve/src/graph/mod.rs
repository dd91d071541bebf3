//! Weighted multigraphs in flat arrays.
//!
//! Row `e` of the incidence matrix `B` is +1 at the tail of edge `e` and −1 at its head. With the
//! conductances on the diagonal of `W`, the Laplacian is `L = BᵀWB`.

mod components;
pub(crate) mod ground;
mod incidence;
#[cfg(feature = "sprs")]
pub(crate) mod matrix;

use std::sync::OnceLock;

use crate::error::{Error, check_length};
use crate::{EdgeId, VertexId};
pub use components::Components;
pub use incidence::Incidence;
use incidence::IncidenceLists;

/// The most vertices, and the most edges, of a graph: both ends of every edge get a 32-bit number.
pub(crate) const MAX_SIZE: usize = (u32::MAX / 2 - 1) as usize;

/// An edge. Its direction only fixes the sign of a flow on it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Edge {
    /// The end that a positive flow leaves.
    pub tail: VertexId,
    /// The end that a positive flow enters.
    pub head: VertexId,
    /// The weight `w`, the inverse of the resistance. Zero is an edge that conducts nothing.
    pub conductance: f64,
}

/// An undirected multigraph with finite, non-negative conductances.
///
/// Self-loops, parallel edges and isolated vertices are all allowed. Conductances can change;
/// the edges cannot.
#[derive(Clone, Debug, Default)]
pub struct Graph {
    vertex_count: usize,
    ends: Vec<[VertexId; 2]>,
    conductances: Vec<f64>,
    /// Built on first use: a solve never needs it.
    incidence: OnceLock<IncidenceLists>,
}

impl Graph {
    /// The graph on vertices `0..vertex_count` with these `(tail, head, conductance)` edges.
    pub fn from_edges(
        vertex_count: usize,
        edges: impl IntoIterator<Item = (usize, usize, f64)>,
    ) -> Result<Self, Error> {
        Self::admitting(vertex_count, edges, is_conductance)
    }

    /// Inside this crate a graph may hold other conductances too.
    pub(crate) fn admitting(
        vertex_count: usize,
        edges: impl IntoIterator<Item = (usize, usize, f64)>,
        is_valid: impl Fn(f64) -> bool,
    ) -> Result<Self, Error> {
        if vertex_count > MAX_SIZE {
            return Err(Error::TooLarge { limit: MAX_SIZE });
        }
        let edges = edges.into_iter();
        let expected = edges.size_hint().0.min(MAX_SIZE);
        let mut ends = Vec::with_capacity(expected);
        let mut conductances = Vec::with_capacity(expected);
        for (tail, head, conductance) in edges {
            let edge = EdgeId::new(ends.len());
            if ends.len() == MAX_SIZE {
                return Err(Error::TooLarge { limit: MAX_SIZE });
            }
            if tail.max(head) >= vertex_count {
                return Err(Error::EndOutOfRange { edge, vertex: tail.max(head), vertex_count });
            }
            if !is_valid(conductance) {
                return Err(Error::BadConductance { edge, value: conductance });
            }
            ends.push([VertexId::new(tail), VertexId::new(head)]);
            conductances.push(conductance);
        }
        Ok(Self { vertex_count, ends, conductances, incidence: OnceLock::new() })
    }

    /// The number of vertices, `n`.
    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.vertex_count
    }

    /// The number of edges, `m`.
    #[inline]
    pub fn edge_count(&self) -> usize {
        self.ends.len()
    }

    /// Every vertex, in order.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = VertexId> + Clone + use<> {
        (0..self.vertex_count).map(VertexId::new)
    }

    /// Every edge, in the order of their ids.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = Edge> + Clone + '_ {
        let edges = self.ends.iter().zip(&self.conductances);
        edges.map(|(&[tail, head], &conductance)| Edge { tail, head, conductance })
    }

    /// The tail and head of each edge.
    pub(crate) fn ends(&self) -> &[[VertexId; 2]] {
        &self.ends
    }

    /// One edge.
    ///
    /// # Panics
    /// If the id is out of range, as indexing does. [`check_edge`](Self::check_edge) tells.
    #[inline]
    pub fn edge(&self, edge: EdgeId) -> Edge {
        let [tail, head] = self.ends[edge.index()];
        Edge { tail, head, conductance: self.conductances[edge.index()] }
    }

    /// The edges at a vertex, in the order of their ids. A self-loop is listed once.
    ///
    /// # Panics
    /// If the id is out of range, as indexing does. [`check_vertex`](Self::check_vertex) tells.
    #[inline]
    pub fn incident(&self, vertex: VertexId) -> &[Incidence] {
        self.incidence.get_or_init(|| IncidenceLists::new(self.vertex_count, &self.ends)).at(vertex)
    }

    /// An error unless the graph has this vertex.
    pub fn check_vertex(&self, vertex: VertexId) -> Result<(), Error> {
        if vertex.index() >= self.vertex_count {
            return Err(Error::NoSuchVertex { vertex, vertex_count: self.vertex_count });
        }
        Ok(())
    }

    /// An error unless the graph has this edge.
    pub fn check_edge(&self, edge: EdgeId) -> Result<(), Error> {
        if edge.index() >= self.edge_count() {
            return Err(Error::NoSuchEdge { edge, edge_count: self.edge_count() });
        }
        Ok(())
    }

    /// The conductances, by edge.
    #[inline]
    pub fn conductances(&self) -> &[f64] {
        &self.conductances
    }

    /// Changes one conductance. On an error nothing changes.
    pub fn set_conductance(&mut self, edge: EdgeId, conductance: f64) -> Result<(), Error> {
        self.check_edge(edge)?;
        check_conductance(edge, conductance)?;
        self.conductances[edge.index()] = conductance;
        Ok(())
    }

    /// Changes every conductance. On an error nothing changes.
    pub fn set_conductances(&mut self, conductances: &[f64]) -> Result<(), Error> {
        check_conductances(conductances, self.edge_count())?;
        self.conductances.copy_from_slice(conductances);
        Ok(())
    }

    /// The connected components, joined by edges of positive conductance.
    pub fn components(&self) -> Components {
        let conducting = self.edges().filter(|edge| edge.conductance != 0.0);
        Components::new(self.vertex_count, conducting.map(|e| [e.tail.index(), e.head.index()]))
    }

    /// `Lx`: the net current that leaves each vertex under these potentials.
    pub fn apply_laplacian(&self, potentials: &[f64]) -> Result<Vec<f64>, Error> {
        check_length("potentials", potentials.len(), self.vertex_count)?;
        let mut outflow = vec![0.0; self.vertex_count];
        for Edge { tail, head, conductance } in self.edges() {
            let current = conductance * (potentials[tail.index()] - potentials[head.index()]);
            outflow[tail.index()] += current;
            outflow[head.index()] -= current;
        }
        Ok(outflow)
    }

    /// `xᵀLx`: the energy of these potentials.
    pub fn energy(&self, potentials: &[f64]) -> Result<f64, Error> {
        check_length("potentials", potentials.len(), self.vertex_count)?;
        let drop = |edge: &Edge| potentials[edge.tail.index()] - potentials[edge.head.index()];
        // The current comes first: the square of a drop may be out of range where its energy is not.
        Ok(self.edges().map(|edge| edge.conductance * drop(&edge) * drop(&edge)).sum())
    }
}

fn is_conductance(value: f64) -> bool {
    (0.0..=f64::MAX).contains(&value)
}

fn check_conductance(edge: EdgeId, value: f64) -> Result<(), Error> {
    if is_conductance(value) {
        return Ok(());
    }
    Err(Error::BadConductance { edge, value })
}

pub(crate) fn check_conductances(conductances: &[f64], edge_count: usize) -> Result<(), Error> {
    check_length("conductances", conductances.len(), edge_count)?;
    let mut numbered = conductances.iter().enumerate();
    numbered.try_for_each(|(edge, &value)| check_conductance(EdgeId::new(edge), value))
}
