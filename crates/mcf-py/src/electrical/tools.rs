//! Resistances, reduction and sparsification.

use mcf::lapsolve::tools::{self, SchurComplement, SchurOptions};
use mcf::lapsolve::{Graph, Seed};
use numpy::{PyArray1, PyReadonlyArray1};
use pyo3::prelude::*;

use super::arguments::{
    Edges, Network, Rows, Settings, Vector, edges, options, run, run_apart, vertices,
};
use crate::errors::invalid;

/// The edges of a Laplacian, or of an adjacency matrix.
#[pyfunction]
pub fn matrix_edges<'py>(
    py: Python<'py>,
    rows: Rows<'py>,
    laplacian: bool,
) -> PyResult<Edges<'py>> {
    let convert = if laplacian { Graph::from_laplacian } else { Graph::from_adjacency };
    Ok(edges(py, &convert(rows.matrix()?.view()).map_err(invalid)?))
}

/// The effective resistance between each two of `ends`.
#[pyfunction]
pub fn resistances<'py>(
    py: Python<'py>,
    network: Network<'py>,
    ends: PyReadonlyArray1<'py, usize>,
    settings: Settings,
) -> PyResult<Vector<'py, f64>> {
    let (circuit, ends, options) = (network.circuit()?, vertices(&ends)?, options(settings)?);
    Ok(PyArray1::from_vec(py, run(py, || circuit.resistances(ends.as_chunks().0, options))?.values))
}

/// The effective resistance across each edge, within a factor `1 ± epsilon`.
#[pyfunction]
pub fn edge_resistances<'py>(
    py: Python<'py>,
    network: Network<'py>,
    epsilon: f64,
    settings: Settings,
) -> PyResult<Vector<'py, f64>> {
    let (circuit, options) = (network.circuit()?, options(settings)?);
    Ok(PyArray1::from_vec(py, run(py, || circuit.edge_resistances(epsilon, options))?.values))
}

/// The Schur complement onto the terminals: exact, or sampled if there is an `epsilon`.
#[pyfunction]
pub fn reduce<'py>(
    py: Python<'py>,
    network: Network<'py>,
    terminals: PyReadonlyArray1<'py, usize>,
    epsilon: Option<f64>,
    seed: u64,
) -> PyResult<Edges<'py>> {
    let (graph, terminals, exact) =
        (network.graph()?, vertices(&terminals)?, SchurOptions::default());
    let options = epsilon.map_or(exact, |epsilon| exact.with_sampling(epsilon, Seed::new(seed)));
    Ok(edges(py, run_apart(py, move || SchurComplement::new(&graph, &terminals, options))?.graph()))
}

/// A reweighted subgraph whose Laplacian is within `1 ± epsilon`.
#[pyfunction]
pub fn sparsify<'py>(
    py: Python<'py>,
    network: Network<'py>,
    epsilon: f64,
    seed: u64,
) -> PyResult<Edges<'py>> {
    let graph = network.graph()?;
    Ok(edges(py, &run_apart(py, move || tools::sparsify(&graph, epsilon, Seed::new(seed)))?))
}
