//! `cargo xtask`: see the theorems hold, and time the solver against others.

use std::process::ExitCode;

use clap::Parser;

/// Verification suites and the comparison with other solvers.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Check the paper's guarantees against exact linear algebra.
    Verify(xtask::verify::Args),
}

fn main() -> ExitCode {
    let passed = match Task::parse() {
        Task::Verify(args) => xtask::verify::run(&args),
    };
    match passed {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
