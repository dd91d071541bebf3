//! The electrical tools for graphs: `lapsolve`, `resistance`, `reduce` and `sparsify`.
//!
//! Each reads a [`Network`] of conductances, calls `lapsolve`, and writes a matrix or a table.

mod lapsolve;
mod names;
mod network;
mod read;
mod resistance;
mod shrink;
mod write;

use std::path::{Path, PathBuf};

use mcf::lapsolve::{Error, Seed};

use crate::failure::{Failure, tell};
use crate::files::{self, Output};
use network::Network;
use write::{Format, Writer};

/// The subcommands that work on a weighted graph.
#[derive(clap::Subcommand)]
pub enum Command {
    /// Solve a Laplacian or SDDM system: find the potentials that given currents cause
    Lapsolve(lapsolve::Arguments),
    /// Find effective resistances: of one pair, of listed pairs, or of every edge
    Resistance(resistance::Arguments),
    /// Reduce a graph onto terminals (Schur complement, Kron reduction)
    Reduce(shrink::Reduce),
    /// Keep few edges, reweighted so that the Laplacian stays nearly the same
    Sparsify(shrink::Sparsify),
}

/// Runs one of them.
pub fn run(command: Command) -> Result<(), Failure> {
    match command {
        Command::Lapsolve(arguments) => lapsolve::run(&arguments),
        Command::Resistance(arguments) => resistance::run(&arguments),
        Command::Reduce(arguments) => shrink::reduce(&arguments),
        Command::Sparsify(arguments) => shrink::sparsify(&arguments),
    }
}

/// What all four take.
#[derive(clap::Args)]
struct Common {
    /// A Matrix Market file, a DIMACS .gr file or an edge list; `-` is standard input
    graph: PathBuf,
    /// Where to write the result; `-` is standard output
    #[arg(short, long, value_name = "FILE", default_value = "-", help_heading = "Output")]
    output: PathBuf,
    /// The result's format [default: by the output's extension, or else mtx]
    #[arg(long, help_heading = "Output")]
    format: Option<Format>,
    /// Seeds all random choices
    #[arg(long, value_name = "S", default_value_t = 0, help_heading = "Solving")]
    seed: u64,
    /// The number of threads; the result does not depend on it [default: one for each core]
    #[arg(long, value_name = "N", value_parser = crate::thread_count(), help_heading = "Solving")]
    threads: Option<usize>,
    #[command(flatten)]
    reading: read::Options,
}

impl Common {
    /// Checks the output against the graph and the `other` input, then reads the graph.
    fn open(&self, other: Option<&Path>) -> Result<(Network, Writer), Failure> {
        let inputs = files::inputs(&[Some(&self.graph), other])?;
        let format = self.format.or_else(|| Format::of(&self.output));
        let writer = Writer::new(Output::new(&self.output, &inputs)?, format);
        if let Some(threads) = self.threads {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads);
            let refused = |error| Failure::new(format_args!("cannot start the threads: {error}"));
            pool.build_global().map_err(refused)?;
        }
        let network = read::network(&self.graph, &self.reading)?;
        tell(format_args!("read {network}"));
        Ok((network, writer))
    }

    /// Opens a file that refers to the graph's vertices, and so is in the graph's encoding.
    fn source(&self, path: &Path) -> Result<read::Source, Failure> {
        read::Source::open(path, &self.reading)
    }

    fn seed(&self) -> Seed {
        Seed::new(self.seed)
    }

    fn failure(&self, error: Error) -> Failure {
        Failure::in_file(&self.graph, error)
    }
}

/// Parses an accuracy or a tolerance.
fn fraction(text: &str) -> Result<f64, &'static str> {
    let value = text.parse().ok().filter(|&value| value > 0.0 && value < 1.0);
    value.ok_or("expected a number above 0 and below 1")
}
