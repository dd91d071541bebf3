//! The `mcf` command: arguments, messages and progress.

mod electrical;
mod failure;
mod files;
mod solve;
mod summary;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// Exact min-cost flow and max flow, with checked certificates, and electrical tools for graphs.
#[derive(Parser)]
#[command(name = "mcf", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Solve a min-cost flow, max flow, assignment or transportation problem
    Solve(solve::Arguments),
    #[command(flatten)]
    Electrical(electrical::Command),
}

fn main() -> ExitCode {
    let result = match Arguments::parse().command {
        Command::Solve(arguments) => solve::run(&arguments),
        Command::Electrical(command) => electrical::run(command).map(|()| ExitCode::SUCCESS),
    };
    result.unwrap_or_else(failure::Failure::report)
}
