//! Dense references, and graphs to use them on.

use elec_heavy_hitter::lapsolve::Graph;
use instances::graph::EdgeList;
use nalgebra::{DMatrix, DVector};

pub fn graph(list: EdgeList) -> Graph {
    Graph::from_edges(list.vertex_count, list.edges).unwrap()
}

/// `W^½B`.
fn weighted_incidence(graph: &Graph) -> DMatrix<f64> {
    let mut matrix = DMatrix::zeros(graph.edge_count(), graph.vertex_count());
    for (row, edge) in graph.edges().enumerate() {
        matrix[(row, edge.tail.index())] += edge.conductance.sqrt();
        matrix[(row, edge.head.index())] -= edge.conductance.sqrt();
    }
    matrix
}

/// `BᵀW^½v`.
pub fn demands(graph: &Graph, vector: &[f64]) -> Vec<f64> {
    weighted_incidence(graph).tr_mul(&DVector::from_column_slice(vector)).data.into()
}

/// `L⁺b` up to constants, by grounding one vertex of each component.
pub fn potentials(graph: &Graph, demands: &[f64]) -> Vec<f64> {
    let incidence = weighted_incidence(graph);
    let mut laplacian = incidence.tr_mul(&incidence);
    let (components, mut grounded) = (graph.components(), 0);
    for vertex in graph.vertices() {
        if components.of(vertex) == grounded {
            laplacian[(vertex.index(), vertex.index())] += 1.0;
            grounded += 1;
        }
    }
    laplacian.cholesky().unwrap().solve(&DVector::from_column_slice(demands)).data.into()
}

/// `W^½BL⁺b`.
pub fn amplitudes(graph: &Graph, demands: &[f64]) -> Vec<f64> {
    (weighted_incidence(graph) * DVector::from(potentials(graph, demands))).data.into()
}

/// `Pv`.
pub fn projection(graph: &Graph, vector: &[f64]) -> Vec<f64> {
    amplitudes(graph, &demands(graph, vector))
}
