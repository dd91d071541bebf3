//! The dynamic Schur complement, against dense elimination.
//!
//! The default constants are far below the proof's, so the false-alarm rates of the spectral rows
//! are estimates. They extend the measured tail of the noisiest cases, paths and weights over many
//! decades, as if it were exponential.

mod accuracy;
mod cost;
mod sparsifier;

use instances::graph::EdgeList;
use mcf::dyn_schur::DynamicSchur;
use mcf::lapsolve::{EdgeId, Graph, VertexId};
use nalgebra::DMatrix;
use rand::{Rng, RngExt};

use super::{Fallible, Suite, dense};

const EPSILON: f64 = 0.25;
const SPECTRAL_FALSE_ALARM: f64 = 3e-4;

pub(super) fn run(suite: &mut Suite) -> Fallible {
    accuracy::sequences(suite)?;
    accuracy::initial(suite)?;
    accuracy::resistances(suite)?;
    cost::on_grids(suite)?;
    cost::on_a_clique(suite)?;
    sparsifier::run(suite)
}

fn build(list: EdgeList) -> Fallible<Graph> {
    Ok(Graph::from_edges(list.vertex_count, list.edges)?)
}

fn laplacian(graph: &Graph) -> DMatrix<f64> {
    let edges = graph.edges().map(|edge| (edge.tail.index(), edge.head.index(), edge.conductance));
    dense::laplacian(graph.vertex_count(), &edges.collect::<Vec<_>>())
}

/// The least `ε` with `approximation` within `1 ± ε` of `exact`.
fn spectral_error(approximation: &Graph, exact: &DMatrix<f64>) -> f64 {
    let (lower, upper) = dense::spectral_range(&laplacian(approximation), exact);
    super::largest([1.0 - lower, upper - 1.0])
}

fn exact(graph: &Graph, terminals: &[VertexId]) -> DMatrix<f64> {
    let terminals: Vec<usize> = terminals.iter().map(|vertex| vertex.index()).collect();
    dense::schur_complement(&laplacian(graph), &terminals)
}

fn schur_error(schur: &DynamicSchur) -> f64 {
    spectral_error(&schur.schur_complement(), &exact(schur.graph(), schur.terminals()))
}

/// Makes the ends of a random edge terminals, and scales the edge by up to 100 or deletes it.
fn change_random_edge(schur: &mut DynamicSchur, rng: &mut impl Rng) -> Fallible<EdgeId> {
    let id = EdgeId::new(rng.random_range(0..schur.graph().edge_count()));
    let edge = schur.graph().edge(id);
    schur.add_terminal(edge.tail)?;
    schur.add_terminal(edge.head)?;
    let factor = if rng.random_bool(0.1) { 0.0 } else { 10f64.powf(rng.random_range(-2.0..2.0)) };
    schur.update(id, factor * edge.conductance)?;
    Ok(id)
}
