//! The `mcf` command: arguments, messages and progress.
//!
//! It is a library only so that `cargo xtask dist` can read its definition, and is no stable API.

mod check;
mod details;
mod electrical;
mod failure;
mod files;
mod hints;
mod input;
mod interrupt;
mod options;
mod paths;
mod progress;
mod solve;
mod summary;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

const EXAMPLES: &str = "\
Examples:
  mcf solve network.min -o flow.sol
  mcf solve arcs.csv --supplies nodes.csv --show paths
  mcf solve arcs.csv --source Oslo --sink Bergen
  mcf check network.min flow.sol
  mcf resistance grid.mtx 17 940

Exit codes: 0 optimal, 1 bad input or a failed check, 2 usage, 3 infeasible, 4 unbounded, 5 stopped";

/// Exact min-cost flow and max flow with checked certificates, and electrical tools for graphs
#[derive(Parser)]
#[command(name = "mcf", version, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Solve a min-cost flow, max flow, assignment or transportation problem
    Solve(solve::Arguments),
    /// Check a solution, from this or any other solver, in exact arithmetic
    Check(check::Arguments),
    #[command(flatten)]
    Electrical(electrical::Command),
}

/// The subcommands and options, from which the man pages and shell completions are made.
pub fn definition() -> clap::Command {
    Arguments::command()
}

/// Runs the command on the arguments of this process.
pub fn run() -> ExitCode {
    interrupt::install();
    let result = match Arguments::parse().command {
        Command::Solve(arguments) => solve::run(&arguments),
        Command::Check(arguments) => check::run(&arguments),
        Command::Electrical(command) => electrical::run(command).map(|()| ExitCode::SUCCESS),
    };
    result.unwrap_or_else(failure::Failure::report)
}
