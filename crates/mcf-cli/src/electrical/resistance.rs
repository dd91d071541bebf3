//! `mcf resistance`: effective resistances.

use std::path::PathBuf;

use mcf::io::{write_edge_values, write_pair_values};
use mcf::lapsolve::tools::{edge_resistances, effective_resistance};
use mcf::lapsolve::{Error, Graph, Norm, Options, Seed, VertexId, threads};

use super::common::{Common, fraction};
use crate::failure::{Failure, tell};

const HEADING: &str = "resistance";

#[derive(clap::Args)]
#[command(after_help = "Examples:
  mcf resistance roads.gr 17 940
  mcf resistance friends.txt -o edges.csv")]
pub struct Arguments {
    #[command(flatten)]
    pub common: Common,
    /// One vertex of a pair [default: the ends of every edge]
    #[arg(requires = "to", conflicts_with_all = ["pairs", "epsilon"])]
    from: Option<String>,
    /// The other vertex of the pair
    to: Option<String>,
    /// A file with two vertices on each line
    #[arg(long, value_name = "FILE", conflicts_with = "epsilon")]
    pairs: Option<PathBuf>,
    /// The relative error allowed when all edges are estimated; time grows as its inverse square
    #[arg(long, value_parser = fraction, default_value = "0.25")]
    epsilon: f64,
}

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    let common = &arguments.common;
    let (network, output) = common.open(arguments.pairs.as_deref())?;
    let (graph, format) = (network.graph(), common.format().unwrap_or_default());
    let failure = |error| common.failure(error);

    let pairs = if let (Some(from), Some(to)) = (&arguments.from, &arguments.to) {
        vec![[network.find(from)?, network.find(to)?]]
    } else if let Some(path) = &arguments.pairs {
        common.read_list(path, |reader, file| reader.read_pairs(file, &network))?
    } else {
        tell(format_args!("estimating every edge to within a factor 1 ± {}", arguments.epsilon));
        let found = edge_resistances(graph, arguments.epsilon, common.seed()).map_err(failure)?;
        return Ok(output.write(|out| write_edge_values(&network, HEADING, &found, format, out))?);
    };
    let found = between(graph, &pairs, common.seed()).map_err(failure)?;
    // One pair gives the bare number, unless a format was named.
    let is_bare = arguments.from.is_some() && common.format().is_none();
    Ok(output.write(|out| match is_bare {
        true => writeln!(out, "{:?}", found[0]),
        false => write_pair_values(&network, HEADING, &pairs, &found, format, out),
    })?)
}

fn between(graph: &Graph, pairs: &[[VertexId; 2]], seed: Seed) -> Result<Vec<f64>, Error> {
    let options = Options::default().with_norm(Norm::Energy).with_seed(seed);
    let found = threads::map(pairs.iter(), |&[u, v]| effective_resistance(graph, u, v, options));
    found.into_iter().collect()
}
