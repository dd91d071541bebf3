//! The static tools, against dense algebra and closed forms.

mod circuit;
mod dense;
mod electrical;
mod schur;
mod spectral;

use instances::graph::EdgeList;
use lapsolve::{Graph, VertexId};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn build(list: EdgeList) -> Graph {
    Graph::from_edges(list.vertex_count, list.edges).unwrap()
}

fn ids(indices: impl IntoIterator<Item = usize>) -> Vec<VertexId> {
    indices.into_iter().map(VertexId::new).collect()
}

/// Small graphs with loops, parallel edges, dead edges and several components.
fn multigraphs() -> impl Strategy<Value = Graph> {
    (2..14usize).prop_flat_map(|n| {
        let conductance = prop_oneof![1 => Just(0.0), 8 => 0.1..10.0];
        let edges = prop::collection::vec((0..n, 0..n, conductance), 0..3 * n);
        edges.prop_map(move |edges| Graph::from_edges(n, edges).unwrap())
    })
}

fn seeded() -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1);
    ProptestConfig { cases: 200, rng_seed, failure_persistence: None, ..Default::default() }
}
