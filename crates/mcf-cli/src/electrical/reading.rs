//! The options that say how to read a graph.

use mcf::io::{OppositeArcs, Reader, Weights};

use crate::failure::Failure;
use crate::options::{self, MarkName};

const HEADING: &str = "Reading the graph";

/// How to read what a file leaves open.
#[derive(clap::Args)]
pub struct Reading {
    /// What the weights are [default: resistances in a .gr file or under a header such as
    /// "length", and otherwise conductances]
    #[arg(long, help_heading = HEADING)]
    weights: Option<WeightsName>,
    /// What `u v w` and `v u w` are [default: one edge in a .gr file or if every edge is listed
    /// both ways, and otherwise two]
    #[arg(long, help_heading = HEADING)]
    opposite: Option<OppositeName>,
    /// Drop a matrix's diagonal: loops of an adjacency matrix, or rounded degrees of a Laplacian
    #[arg(long, help_heading = HEADING)]
    ignore_diagonal: bool,
    /// The decimal mark, where the numbers leave it open
    #[arg(long, value_name = "MARK", help_heading = HEADING)]
    decimal: Option<MarkName>,
    /// The code page of text that is not Unicode, such as windows-1250 or shift_jis
    #[arg(long, value_name = "NAME", help_heading = HEADING)]
    encoding: Option<String>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum WeightsName {
    Conductance,
    Resistance,
    /// Ignore them: every edge has resistance 1
    Unit,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum OppositeName {
    /// One edge
    Same,
    /// Two edges side by side
    Parallel,
}

impl Reading {
    pub fn reader(&self) -> Result<Reader, Failure> {
        let reader = options::reader(self.encoding.as_deref(), self.decimal)?;
        let reader = match self.weights {
            Some(WeightsName::Conductance) => reader.weights(Weights::Conductance),
            Some(WeightsName::Resistance) => reader.weights(Weights::Resistance),
            Some(WeightsName::Unit) => reader.weights(Weights::Unit),
            None => reader,
        };
        let reader = match self.opposite {
            Some(OppositeName::Same) => reader.opposite_arcs(OppositeArcs::Same),
            Some(OppositeName::Parallel) => reader.opposite_arcs(OppositeArcs::Parallel),
            None => reader,
        };
        Ok(reader.ignore_diagonal(self.ignore_diagonal))
    }
}
