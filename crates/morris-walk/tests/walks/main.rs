//! The counter and the walks. `cargo xtask verify morris` compares their distributions further.

mod counter;
mod laws;
mod rules;

use morris_walk::lapsolve::{Graph, VertexId};
use morris_walk::{Method, Network, Options, Walker};

const METHODS: [Method; 4] = [Method::Adaptive, Method::Plain, Method::Conceptual, Method::Fast];

fn vertex(index: usize) -> VertexId {
    VertexId::new(index)
}

fn graph(vertex_count: usize, edges: &[(usize, usize, f64)]) -> Graph {
    Graph::from_edges(vertex_count, edges.iter().copied()).unwrap()
}

/// A walker with a coarse counter, which is quick and shows a bias most clearly.
fn walker(network: &Network, method: Method) -> Walker<'_> {
    Walker::new(network, Options::default().with_method(method).with_growth(0.2)).unwrap()
}

/// Asserts that a sample's mean is within five standard errors of `expected`.
#[track_caller]
fn assert_mean(sample: &[f64], expected: f64, context: impl std::fmt::Debug) {
    let size = sample.len() as f64;
    let mean = sample.iter().sum::<f64>() / size;
    let error = sample.iter().map(|x| (x - mean).powi(2)).sum::<f64>().sqrt() / size;
    assert!(
        (mean - expected).abs() <= 5.0 * error,
        "{context:?}: {mean} ± {error}, not {expected}"
    );
}
