//! Reads graphs, vectors and lists of vertices. The content tells the format, not the extension.
//!
//! No reader allocates by what a header promises before the file has borne it out.

mod cells;
mod dimacs;
mod edge_list;
mod header;
mod lists;
mod market;
mod matrix;
mod number;
mod opposite;
mod source;

use std::path::Path;

use super::network::Network;
use crate::failure::Failure;
use crate::text::quoted;
pub use lists::{columns, pairs, vertices};
use opposite::Opposite;
pub use source::Source;

/// The most vertices that a header may declare beyond those that its edges can reach.
const MAX_ISOLATED: usize = 1 << 20;

const HEADING: &str = "Reading the graph";

/// How to read what a file leaves open.
#[derive(clap::Args)]
pub struct Options {
    /// What the weights are [default: resistances in a .gr file or under a header such as
    /// "length", and otherwise conductances]
    #[arg(long, help_heading = HEADING)]
    weights: Option<Weights>,
    /// What `u v w` and `v u w` are [default: one edge in a .gr file or if every edge is listed
    /// both ways, and otherwise two]
    #[arg(long, help_heading = HEADING)]
    opposite: Option<Opposite>,
    /// Drop a matrix's diagonal: loops of an adjacency matrix, or rounded degrees of a Laplacian
    #[arg(long, help_heading = HEADING)]
    ignore_diagonal: bool,
    /// The code page of text that is not Unicode, such as windows-1250 or shift_jis
    #[arg(long, value_name = "NAME", help_heading = HEADING)]
    encoding: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Weights {
    Conductance,
    Resistance,
    /// Ignore them: every edge has resistance 1
    Unit,
}

impl Weights {
    fn conductance(self, weight: f64) -> Result<f64, String> {
        match self {
            Self::Unit => Ok(1.0),
            _ if weight < 0.0 => Err(format!("the weight {weight:?} is negative")),
            Self::Conductance => Ok(weight),
            Self::Resistance if weight.recip().is_finite() => Ok(weight.recip()),
            Self::Resistance => Err(format!(
                "a resistance of {weight:?} is a short circuit; merge its ends, or see --weights"
            )),
        }
    }
}

pub fn network(path: &Path, options: &Options) -> Result<Network, Failure> {
    let mut source = Source::open(path, options)?;
    let network = if market::is_next(&mut source)? {
        matrix::network(market::read(&mut source)?, &source, options)?
    } else if dimacs::is_next(&mut source)? {
        dimacs::read(&mut source, options)?
    } else {
        edge_list::read(&mut source, options)?
    };
    if network.names.len() == 0 {
        return Err(source.failure("the file holds no graph"));
    }
    if let Some(vertex) = network.degrees().iter().position(|degree| degree.is_infinite()) {
        let name = quoted(&network.name(vertex));
        return Err(
            source.failure(format_args!("the conductances at vertex {name} add up past 1e308"))
        );
    }
    Ok(network)
}

/// Refuses a header whose vertex count is out of all proportion to its edge count.
fn check_vertex_count(vertices: usize, edges: usize) -> Result<(), String> {
    if vertices > edges.saturating_mul(2).saturating_add(MAX_ISOLATED) {
        return Err(format!(
            "{vertices} vertices are too many for {edges} entries: at most {MAX_ISOLATED} may be isolated"
        ));
    }
    Ok(())
}
