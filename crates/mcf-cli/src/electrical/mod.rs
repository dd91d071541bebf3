//! The electrical tools for graphs.

use crate::failure::Failure;

/// The subcommands that work on a weighted graph.
#[derive(clap::Subcommand)]
pub enum Command {}

/// Runs one of them.
pub fn run(command: Command) -> Result<(), Failure> {
    match command {}
}
