//! `mcf resistance`: effective resistances.

use std::path::PathBuf;

use mcf::io::{Reader, write_edge_values, write_pair_values};
use mcf::lapsolve::{Backend, Norm, VertexId};

use super::common::{Common, Factoring, fraction};
use crate::failure::{Failure, tell};

const HEADING: &str = "resistance";
/// Their pairs take some 2 GB.
const MOST_SITES: usize = 10_000;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  mcf resistance roads.gr 17 940
  mcf resistance friends.txt -o edges.csv")]
pub struct Arguments {
    #[command(flatten)]
    pub common: Common,
    /// One vertex of a pair [default: the ends of every edge]
    #[arg(requires = "to", conflicts_with_all = ["pairs", "among", "epsilon"])]
    from: Option<String>,
    /// The other vertex of the pair
    to: Option<String>,
    /// A file with two vertices on each line
    #[arg(long, value_name = "FILE", conflicts_with = "epsilon")]
    pairs: Option<PathBuf>,
    /// A file that lists vertices, for all pairs among them
    #[arg(long, value_name = "FILE", conflicts_with_all = ["pairs", "epsilon"])]
    among: Option<PathBuf>,
    /// The relative error allowed if all edges are sampled; time grows as its inverse square
    #[arg(long, value_parser = fraction, default_value = "0.25")]
    epsilon: f64,
    #[command(flatten)]
    factoring: Factoring,
}

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    let common = &arguments.common;
    let (network, output) = common
        .open(Reader::read_circuit, &[arguments.pairs.as_deref(), arguments.among.as_deref()])?;
    let (circuit, format) = (network.circuit(), common.format().unwrap_or_default());
    let options = arguments.factoring.options(common.seed()).with_norm(Norm::Energy);
    let failure = |error| common.failure(error);

    let pairs = if let (Some(from), Some(to)) = (&arguments.from, &arguments.to) {
        vec![[network.find(from)?, network.find(to)?]]
    } else if let Some(path) = &arguments.pairs {
        common.read_list(path, |reader, file| reader.read_pairs(file, &network))?
    } else if let Some(path) = &arguments.among {
        let sites = common.read_list(path, |reader, file| reader.read_terminals(file, &network))?;
        all_pairs(&sites).ok_or_else(|| {
            Failure::in_file(path, format_args!("it must list from 2 to {MOST_SITES} vertices"))
        })?
    } else {
        let found = circuit.edge_resistances(arguments.epsilon, options).map_err(failure)?;
        match found.backend {
            Backend::Exact => tell("every edge's resistance is exact"),
            _ => tell(format_args!(
                "estimated every edge to within a factor 1 ± {}",
                arguments.epsilon
            )),
        }
        return Ok(
            output.write(|out| write_edge_values(&network, HEADING, &found.values, format, out))?
        );
    };
    let found = circuit.resistances(&pairs, options).map_err(failure)?;
    tell(format_args!("the factor is {}", found.backend));
    let found = found.values;
    // One pair gives the bare number, unless a format was named.
    let is_bare = arguments.from.is_some() && common.format().is_none();
    Ok(output.write(|out| match is_bare {
        true => writeln!(out, "{:?}", found[0]),
        false => write_pair_values(&network, HEADING, &pairs, &found, format, out),
    })?)
}

fn all_pairs(sites: &[VertexId]) -> Option<Vec<[VertexId; 2]>> {
    let pairs =
        sites.iter().enumerate().flat_map(|(at, &a)| sites[at + 1..].iter().map(move |&b| [a, b]));
    (2..=MOST_SITES).contains(&sites.len()).then(|| pairs.collect())
}
