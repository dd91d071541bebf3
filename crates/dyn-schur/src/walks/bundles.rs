//! Which edges use which walks.
//!
//! The edges at each non-terminal are dealt into *bundles* of at most `sharing`. A bundle has `ρ`
//! walks from its vertex, and sample `k` of an edge joins walk `k` of the bundles at its two ends.
//! The two halves of a sample are independent, so its mean is that of the paper's Lemma 4.11. A
//! sample shares walks with fewer than `2·sharing` others, so the lemma's concentration holds up to
//! that constant.

use std::ops::Range;

use crate::lapsolve::{EdgeId, Graph, VertexId};

const NO_BUNDLE: u32 = u32::MAX;

#[derive(Clone, Debug)]
pub(crate) struct Bundles {
    /// Each vertex's first bundle.
    first: Vec<u32>,
    vertex: Vec<VertexId>,
    /// The edges of all bundles, and where each bundle's start.
    edges: Vec<EdgeId>,
    edge_start: Vec<u32>,
    /// By edge: the bundles at its tail and head.
    at_ends: Vec<[u32; 2]>,
}

impl Bundles {
    /// `graph` must have no self-loop of positive conductance.
    pub(crate) fn new(graph: &Graph, is_terminal: &[bool], sharing: usize) -> Self {
        let mut this = Self {
            first: vec![0],
            vertex: Vec::new(),
            edges: Vec::new(),
            edge_start: vec![0],
            at_ends: vec![[NO_BUNDLE; 2]; graph.edge_count()],
        };
        let mut live = Vec::new();
        for vertex in graph.vertices() {
            live.clear();
            if !is_terminal[vertex.index()] {
                let edges = graph.incident(vertex).iter().map(|side| side.edge);
                live.extend(edges.filter(|&edge| graph.edge(edge).conductance > 0.0));
            }
            let size = live.len().div_ceil(live.len().div_ceil(sharing).max(1)).max(1);
            live.chunks(size).for_each(|edges| this.push(graph, vertex, edges));
            this.first.push(this.vertex.len() as u32);
        }
        this
    }

    fn push(&mut self, graph: &Graph, vertex: VertexId, edges: &[EdgeId]) {
        for &edge in edges {
            let side = usize::from(graph.edge(edge).head == vertex);
            self.at_ends[edge.index()][side] = self.vertex.len() as u32;
        }
        self.vertex.push(vertex);
        self.edges.extend(edges);
        self.edge_start.push(self.edges.len() as u32);
    }

    pub(crate) fn count(&self) -> usize {
        self.vertex.len()
    }

    pub(crate) fn vertex(&self, bundle: usize) -> VertexId {
        self.vertex[bundle]
    }

    pub(crate) fn at(&self, vertex: VertexId) -> Range<usize> {
        self.first[vertex.index()] as usize..self.first[vertex.index() + 1] as usize
    }

    pub(crate) fn edges(&self, bundle: usize) -> &[EdgeId] {
        &self.edges[self.edge_start[bundle] as usize..self.edge_start[bundle + 1] as usize]
    }

    /// The bundles at an edge's tail and head. An end that began as a terminal has none.
    #[inline]
    pub(crate) fn at_ends(&self, edge: EdgeId) -> [Option<usize>; 2] {
        self.at_ends[edge.index()].map(|bundle| (bundle != NO_BUNDLE).then_some(bundle as usize))
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        4 * (self.first.len() + 2 * self.vertex.len() + self.edges.len() + 2 * self.at_ends.len())
    }
}
