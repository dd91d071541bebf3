//! The electrical tools for graphs: `lapsolve`, `resistance`, `reduce` and `sparsify`.
//!
//! Each reads a graph with `mcf::io`, calls `lapsolve`, and writes a matrix or a table.

mod common;
mod lapsolve;
mod reading;
mod resistance;
mod shrink;

use crate::failure::Failure;

/// The subcommands that work on a weighted graph.
#[derive(clap::Subcommand)]
pub enum Command {
    /// Find the potentials that currents and fixed potentials cause: solve a Laplacian or SDD system
    Lapsolve(lapsolve::Arguments),
    /// Find effective resistances: of one pair, of many, or of every edge
    Resistance(resistance::Arguments),
    /// Reduce a graph onto terminals (Schur complement, Kron reduction)
    Reduce(shrink::Reduce),
    /// Keep few edges, reweighted so that the Laplacian stays nearly the same
    Sparsify(shrink::Sparsify),
}

/// Runs one of them.
pub fn run(command: Command) -> Result<(), Failure> {
    match command {
        Command::Lapsolve(arguments) => arguments.common.on_threads(|| lapsolve::run(&arguments)),
        Command::Resistance(arguments) => {
            arguments.common.on_threads(|| resistance::run(&arguments))
        }
        Command::Reduce(arguments) => arguments.common.on_threads(|| shrink::reduce(&arguments)),
        Command::Sparsify(arguments) => {
            arguments.common.on_threads(|| shrink::sparsify(&arguments))
        }
    }
}
