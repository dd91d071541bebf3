//! `mcf resistance`: effective resistances.

use std::path::PathBuf;

use mcf::lapsolve::tools::{edge_resistances, effective_resistance};
use mcf::lapsolve::{Error, Graph, Norm, Options, VertexId};
use rayon::prelude::*;

use super::network::Edge;
use super::{Common, fraction, read};
use crate::failure::{Failure, tell};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  mcf resistance roads.gr 17 940
  mcf resistance friends.txt -o edges.csv")]
pub struct Arguments {
    #[command(flatten)]
    common: Common,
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
    let (network, writer) = common.open(arguments.pairs.as_deref())?;
    let failure = |error| common.failure(error);
    let graph = network.graph().map_err(failure)?;
    let options = Options::default().with_norm(Norm::Energy).with_seed(common.seed());

    if let (Some(from), Some(to)) = (&arguments.from, &arguments.to) {
        let [from, to] = [from, to].map(|name| network.find(name).map_err(Failure::new));
        writer.pair_resistance(&network, between(&graph, [from?, to?], options).map_err(failure)?)
    } else if let Some(path) = &arguments.pairs {
        let pairs = read::pairs(common.source(path)?, &network)?;
        let found: Vec<_> = pairs.par_iter().map(|&pair| between(&graph, pair, options)).collect();
        let found: Vec<_> = found.into_iter().collect::<Result<_, _>>().map_err(failure)?;
        writer.pair_resistances(&network, &found)
    } else {
        tell(format_args!("estimating every edge to within a factor 1 ± {}", arguments.epsilon));
        let found = edge_resistances(&graph, arguments.epsilon, common.seed()).map_err(failure)?;
        let edges = network.edges.iter().zip(found).map(|(&(u, v, _), ohms)| (u, v, ohms));
        writer.edge_resistances(&network, &edges.collect::<Vec<_>>())
    }
}

fn between(graph: &Graph, [u, v]: [VertexId; 2], options: Options) -> Result<Edge, Error> {
    Ok((u.index(), v.index(), effective_resistance(graph, u, v, options)?))
}
