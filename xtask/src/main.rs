//! `cargo xtask`: see the theorems hold, time the solver against others, and pack the command.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use xtask::{compare, dist, floats, picture, scaling, verify};

/// Verification suites, the comparison with other solvers, and the archive to hand out.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Check the paper's guarantees against exact linear algebra
    Verify(verify::Args),
    /// Time mcf and lapsolve against the other solvers that are installed
    Compare(Box<compare::Args>),
    /// Time problems in floats against the same ones rounded to integers
    Floats(floats::Args),
    /// Count the work of each tier of `dynamic` by size, and fit exponents
    Scaling(scaling::Args),
    /// Print saved comparisons again, and draw time against size
    Report(compare::ReportArgs),
    /// Write one benchmark instance to standard output
    Generate(compare::GenerateArgs),
    /// Pack the command, its man pages, shell completions, samples and licences into one archive
    Dist(dist::Args),
    /// Solve the README's problem, and write its picture to standard output
    Picture,
    /// The driver through which `compare` times lapsolve in a fresh process
    #[command(hide = true)]
    TimeLapsolve { file: PathBuf },
    /// The driver through which `compare` times the library on a job's arrays
    #[command(hide = true)]
    TimeArrays { method: mcf::Method, folder: PathBuf },
    /// The driver through which `compare` times the electrical crates on a graph
    #[command(hide = true)]
    TimeCircuit { file: PathBuf },
}

fn main() -> ExitCode {
    let passed = match Task::parse() {
        Task::Verify(args) => verify::run(&args),
        Task::Compare(args) => compare::run(&args),
        Task::Floats(args) => floats::run(&args),
        Task::Scaling(args) => scaling::run(&args).map(|()| true),
        Task::Report(args) => compare::report(&args),
        Task::Generate(args) => compare::generate(&args).map(|()| true),
        Task::Dist(args) => dist::run(&args).map(|()| true),
        Task::Picture => picture::draw().map(|svg| print!("{svg}")).map(|()| true),
        Task::TimeLapsolve { file } => compare::time_lapsolve(&file).map(|()| true),
        Task::TimeCircuit { file } => compare::time_circuit(&file).map(|()| true),
        Task::TimeArrays { method, folder } => compare::time_arrays(method, &folder).map(|()| true),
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
