//! Reading and writing weighted graphs.

use std::path::PathBuf;

use mcf::io::{self, GraphFormat, NamedGraph, Weights};
use mcf::lapsolve::VertexId;
use pyo3::prelude::*;

use super::arguments::{Edges, Network, edges};
use crate::errors::{choose, exception};
use crate::files::{read, reader, write};

/// A file's edges, the names of its nodes, and the warnings of what was guessed.
#[pyfunction]
pub fn read_network<'py>(
    py: Python<'py>,
    path: PathBuf,
    weights: Option<&str>,
    encoding: Option<&str>,
    decimal: Option<&str>,
) -> PyResult<(Edges<'py>, Vec<String>, Vec<String>)> {
    let mut reader = reader(encoding, decimal)?;
    if let Some(word) = weights {
        let kinds = [("conductance", Weights::Conductance), ("resistance", Weights::Resistance)];
        reader = reader.weights(choose("weights", word, &kinds)?);
    }
    let named = read(py, &path, |file| reader.read_graph(file))?;
    let names = named.graph().vertices().map(|vertex: VertexId| named.name(vertex).into_owned());
    let warnings = named.warnings().iter().map(ToString::to_string);
    Ok((edges(py, named.graph()), names.collect(), warnings.collect()))
}

/// Writes a network with these names for its nodes.
#[pyfunction]
pub fn write_network(
    py: Python<'_>,
    network: Network<'_>,
    names: Vec<String>,
    path: PathBuf,
    format: &str,
) -> PyResult<()> {
    let formats = [
        ("mtx", GraphFormat::MatrixMarket),
        ("csv", GraphFormat::Csv),
        ("tsv", GraphFormat::Tsv),
        ("dimacs", GraphFormat::Dimacs),
    ];
    let format = choose("format", format, &formats)?;
    let named = NamedGraph::new(&network.graph()?, names).map_err(exception)?;
    write(py, &path, |out| io::write_graph(&named, format, out))
}
