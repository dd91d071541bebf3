//! The dynamic structures, against `lapsolve`'s exact elimination.

mod factor;
mod memory;
mod misuse;
mod oracle;
mod solve;
mod sparsifier;
mod structure;

use dyn_schur::DynamicSchur;
use dyn_schur::lapsolve::tools::{SchurComplement, spectral_range};
use dyn_schur::lapsolve::{Edge, EdgeId, Graph, Seed, VertexId};
use instances::graph::EdgeList;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const EPSILON: f64 = 0.25;

fn build(list: EdgeList) -> Graph {
    Graph::from_edges(list.vertex_count, list.edges).unwrap()
}

fn vertex(index: usize) -> VertexId {
    VertexId::new(index)
}

fn edges(graph: &Graph) -> Vec<Edge> {
    graph.edges().collect()
}

fn exact(graph: &Graph, terminals: &[VertexId]) -> Graph {
    SchurComplement::exact(graph, terminals).unwrap().into_graph()
}

fn spectral_error(graph: &Graph, reference: &Graph) -> f64 {
    spectral_range(graph, reference, Seed::default()).unwrap().error()
}

/// Makes an edge's ends terminals, and updates it.
fn change(schur: &mut DynamicSchur, index: usize, conductance: f64) {
    let edge = schur.graph().edge(EdgeId::new(index));
    schur.add_terminal(edge.tail).unwrap();
    schur.add_terminal(edge.head).unwrap();
    schur.update(EdgeId::new(index), conductance).unwrap();
}

/// Zero, or anything over eight decades.
fn conductances() -> impl Strategy<Value = f64> {
    prop_oneof![1 => Just(0.0), 6 => (-4.0..4.0).prop_map(|power| 10f64.powf(power))]
}

/// Small graphs with loops, parallel edges, dead edges and several components.
fn multigraphs() -> impl Strategy<Value = Graph> {
    (1..16usize).prop_flat_map(|n| {
        let edges = prop::collection::vec((0..n, 0..n, conductances()), 1..3 * n);
        edges.prop_map(move |edges| Graph::from_edges(n, edges).unwrap())
    })
}

fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..Default::default() }
}
