//! `mcf check`.

use std::path::PathBuf;
use std::process::ExitCode;

use mcf::io::Output;

use crate::failure::Failure;
use crate::hints;
use crate::input::Input;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  mcf check network.min flow.sol
  mcf check arcs.csv plan.csv --supplies nodes.csv")]
pub struct Arguments {
    #[command(flatten)]
    input: Input,

    /// The solution: DIMACS, CSV or JSON. If it has no certificate, one is worked out
    solution: PathBuf,
}

/// Exits with 0 if the solution is right, whether it says optimal, infeasible or unbounded.
pub fn run(Arguments { input, solution }: &Arguments) -> Result<ExitCode, Failure> {
    input.paths(Some(solution))?;
    let (problem, _) = input.read_problem()?;
    let claim = input.read_claim(solution)?;
    let outcome = problem.check(&claim).map_err(|e| hints::rejection(solution, &problem, &e))?;
    Output::STANDARD.write(|out| writeln!(out, "verified {outcome}"))?;
    Ok(ExitCode::SUCCESS)
}
