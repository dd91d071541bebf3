//! `mcf reduce` and `mcf sparsify`: smaller networks that behave like the given one.

use std::collections::HashSet;
use std::path::PathBuf;

use mcf::lapsolve::tools::{self, SchurComplement, SchurOptions};
use mcf::lapsolve::{Error, VertexId};

use super::names::Names;
use super::network::Network;
use super::write::Matrix;
use super::{Common, fraction, read};
use crate::failure::{Failure, tell};
use crate::text::quoted;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  mcf reduce grid.mtx 1 20 300 -o small.mtx
  mcf reduce grid.mtx --terminals border.txt --epsilon 0.3 -o small.mtx")]
pub struct Reduce {
    #[command(flatten)]
    common: Common,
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
    common: Common,
    /// The result's Laplacian is within a factor 1 ± EPSILON of the graph's
    #[arg(long, value_parser = fraction, default_value = "0.5")]
    epsilon: f64,
    /// Which matrix to write
    #[arg(long, default_value = "laplacian")]
    matrix: Matrix,
}

pub fn reduce(arguments: &Reduce) -> Result<(), Failure> {
    let common = &arguments.common;
    let (network, writer) = common.open(arguments.terminals_file.as_deref())?;
    let mut terminals = arguments.find_terminals(&network)?;
    let names = terminals.iter().map(|terminal| network.name(terminal.index()).into_owned());
    let names = Names::listed(names.collect());
    terminals.extend(network.ground());

    let exact = SchurOptions::default();
    let options =
        arguments.epsilon.map_or(exact, |error| exact.with_sampling(error, common.seed()));
    let schur = network.graph().and_then(|graph| SchurComplement::new(&graph, &terminals, options));
    let schur = schur.map_err(|error| match error {
        Error::BadParameter { .. } => Failure::new(
            "the reduction grows too dense for memory; give --epsilon, or a larger one",
        ),
        _ => common.failure(error),
    })?;
    let reduced = Network::from_graph(names, schur.graph());
    tell(format_args!("reduced to {reduced}"));
    writer.network(&reduced, arguments.matrix)
}

impl Reduce {
    fn find_terminals(&self, network: &Network) -> Result<Vec<VertexId>, Failure> {
        let (mut terminals, mut seen) = (Vec::new(), HashSet::new());
        let mut add = |name: &str| {
            let vertex = network.names.find(name)?;
            terminals.push(VertexId::new(vertex));
            seen.insert(vertex)
                .then_some(())
                .ok_or_else(|| format!("{} is listed twice", quoted(name)))
        };
        match &self.terminals_file {
            Some(path) => read::vertices(self.common.source(path)?, &network.names, add)?,
            None => self.terminals.iter().try_for_each(|name| add(name)).map_err(Failure::new)?,
        }
        Ok(terminals)
    }
}

pub fn sparsify(arguments: &Sparsify) -> Result<(), Failure> {
    let common = &arguments.common;
    let (network, writer) = common.open(None)?;
    let sample =
        network.graph().and_then(|graph| tools::sparsify(&graph, arguments.epsilon, common.seed()));
    let sparse =
        Network::from_graph(network.names, &sample.map_err(|error| common.failure(error))?);
    tell(format_args!("kept {sparse}"));
    if sparse.edges.len() == network.edges.len() {
        tell("note: the graph is already sparse at this --epsilon");
    }
    writer.network(&sparse, arguments.matrix)
}
