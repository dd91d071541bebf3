//! `mcf reduce` and `mcf sparsify`: smaller networks that behave like the given one.

use std::path::PathBuf;

use mcf::io::{GraphFormat, NamedGraph, Output, Reader, quote, write_graph};
use mcf::lapsolve::Error;
use mcf::lapsolve::tools::{self, SchurComplement, SchurOptions};

use super::common::{Common, fraction};
use crate::failure::{Failure, tell};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  mcf reduce grid.mtx 1 20 300 -o small.mtx
  mcf reduce grid.mtx --terminals border.txt --epsilon 0.3 -o small.mtx")]
pub struct Reduce {
    #[command(flatten)]
    pub common: Common,
    /// The vertices to keep, in the order of the result's rows
    #[arg(required_unless_present = "terminals_file", conflicts_with = "terminals_file")]
    terminals: Vec<String>,
    /// A file that lists the vertices to keep
    #[arg(long = "terminals", value_name = "FILE")]
    terminals_file: Option<PathBuf>,
    /// Sample, for a result that stays sparse and is within a factor 1 ± EPSILON [default: exact]
    #[arg(long, value_parser = fraction)]
    epsilon: Option<f64>,
    /// Which matrix to write
    #[arg(long, default_value = "laplacian")]
    matrix: Matrix,
}

#[derive(clap::Args)]
#[command(after_help = "Examples:
  mcf sparsify dense.mtx -o sparse.mtx
  mcf sparsify friends.txt --epsilon 0.9 -o fewer.csv")]
pub struct Sparsify {
    #[command(flatten)]
    pub common: Common,
    /// The result's Laplacian is within a factor 1 ± EPSILON of the graph's
    #[arg(long, value_parser = fraction, default_value = "0.5")]
    epsilon: f64,
    /// Which matrix to write
    #[arg(long, default_value = "laplacian")]
    matrix: Matrix,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Matrix {
    Laplacian,
    Adjacency,
}

pub fn reduce(arguments: &Reduce) -> Result<(), Failure> {
    let common = &arguments.common;
    let (network, output) =
        common.open(Reader::read_circuit, &[arguments.terminals_file.as_deref()])?;
    let mut terminals = match &arguments.terminals_file {
        Some(path) => {
            common.read_list(path, |reader, file| reader.read_terminals(file, &network))?
        }
        None => network.find_terminals(&arguments.terminals)?,
    };
    let names: Vec<_> = terminals.iter().map(|&terminal| network.name(terminal)).collect();
    terminals.extend(network.ground());

    let exact = SchurOptions::default();
    let options =
        arguments.epsilon.map_or(exact, |error| exact.with_sampling(error, common.seed()));
    let circuit = network.circuit();
    let merged = terminals
        .iter()
        .map(|&terminal| circuit.merged_vertex(terminal))
        .collect::<Result<Vec<_>, _>>();
    let schur =
        merged.and_then(|merged| SchurComplement::new(circuit.to_graph()?, &merged, options));
    let schur = schur.map_err(|error| match error {
        Error::BadValue { index, .. } => Failure::new(format_args!(
            "terminal {} is short-circuited to an earlier one; keep only one of them",
            quote(&*network.name(terminals[index]))
        )),
        Error::BadConductance { .. } => Failure::new(
            "a reduction needs a Laplacian or SDDM matrix, and this one has a negative conductance or row sum",
        ),
        Error::BadParameter { .. } => Failure::new(
            "the reduction grows too dense for memory; give --epsilon, or a larger one",
        ),
        _ => common.failure(error),
    })?;
    let reduced = NamedGraph::new(schur.graph(), names)?;
    tell(format_args!("reduced to {reduced}"));
    write(&reduced, common.format(), arguments.matrix, &output)
}

pub fn sparsify(arguments: &Sparsify) -> Result<(), Failure> {
    let common = &arguments.common;
    let (network, output) = common.open(Reader::read_graph, &[])?;
    let sample = tools::sparsify(network.graph(), arguments.epsilon, common.seed());
    let sparse = NamedGraph::new(&sample.map_err(|error| common.failure(error))?, network.names())?;
    tell(format_args!("kept {sparse}"));
    if sparse.graph().edge_count() == network.graph().edge_count() {
        tell("note: the graph is already sparse at this --epsilon");
    }
    write(&sparse, common.format(), arguments.matrix, &output)
}

fn write(
    graph: &NamedGraph,
    format: Option<GraphFormat>,
    matrix: Matrix,
    output: &Output,
) -> Result<(), Failure> {
    let format = match (format.unwrap_or_default(), matrix) {
        (GraphFormat::MatrixMarket, Matrix::Adjacency) => GraphFormat::Adjacency,
        (format, _) => format,
    };
    Ok(output.write(|out| write_graph(graph, format, out))?)
}
