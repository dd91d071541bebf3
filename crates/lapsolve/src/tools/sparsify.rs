//! Spectral sparsification by effective resistances (Spielman and Srivastava).
//!
//! An edge is kept with probability proportional to its leverage `w·R`, and scaled up to keep its
//! mean. The proof's oversampling is far more than most graphs need, so the sample starts small,
//! is measured against the graph, and grows until it passes.

use rand::RngExt;

use super::common::{check_epsilon, conducts};
use super::resistance::sketch_resistances;
use super::spectral::measure_range;
use crate::{Error, Graph, Seed};

/// Rows of the sketch. Sampling needs the leverages only to a constant factor.
const SKETCH_ROWS: usize = 32;
/// The factor between one attempt's oversampling and the next one's.
const GROWTH: f64 = 1.5;
/// The share of ε that a sample may be measured at: the measure errs on the small side.
const MARGIN: f64 = 0.97;
/// Past this many attempts, the graph itself is the answer.
const ATTEMPTS: u64 = 12;

/// A reweighted subgraph with `O(n log n / ε²)` edges whose Laplacian is within `1 ± epsilon` of
/// the graph's, as measured by [`spectral_range`](super::spectral_range).
///
/// Parallel edges are merged; self-loops and edges of zero conductance are left out. A graph that
/// is sparse already comes back otherwise unchanged.
pub fn sparsify(graph: &Graph, epsilon: f64, seed: Seed) -> Result<Graph, Error> {
    check_epsilon(epsilon)?;
    let graph = merge_parallel_edges(graph)?;
    let n = graph.vertex_count() as f64;
    let mut oversampling = n.max(8.0).ln() / (epsilon * epsilon);
    let touched = graph.vertices().filter(|&vertex| !graph.incident(vertex).is_empty()).count();
    if graph.edge_count() as f64 <= oversampling * touched as f64 {
        return Ok(graph);
    }
    let resistances = sketch_resistances(&graph, SKETCH_ROWS, 1e-2, seed.child(0))?;
    for attempt in 1..=ATTEMPTS {
        let sample = sample_edges(&graph, &resistances, oversampling, seed.child(attempt))?;
        let range = measure_range(&sample, &graph, (1.0 - MARGIN) * epsilon, seed.child(!attempt))?;
        if range.error() <= MARGIN * epsilon {
            return Ok(sample);
        }
        oversampling *= GROWTH;
    }
    Ok(graph)
}

fn sample_edges(
    graph: &Graph,
    resistances: &[f64],
    oversampling: f64,
    seed: Seed,
) -> Result<Graph, Error> {
    let mut rng = seed.rng();
    let kept = graph.edges().zip(resistances).filter_map(|(edge, resistance)| {
        let probability = (oversampling * edge.conductance * resistance).min(1.0);
        let scaled = (edge.tail.index(), edge.head.index(), edge.conductance / probability);
        (rng.random::<f64>() < probability).then_some(scaled)
    });
    Graph::from_edges(graph.vertex_count(), kept)
}

fn merge_parallel_edges(graph: &Graph) -> Result<Graph, Error> {
    let edges = graph.edges().filter(conducts).map(|edge| {
        (edge.tail.min(edge.head).index(), edge.tail.max(edge.head).index(), edge.conductance)
    });
    let mut edges: Vec<_> = edges.collect();
    edges.sort_by_key(|&(low, high, _)| (low, high));
    let bundles = edges.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1));
    let merged = bundles.map(|all| (all[0].0, all[0].1, all.iter().map(|edge| edge.2).sum()));
    Graph::from_edges(graph.vertex_count(), merged)
}
