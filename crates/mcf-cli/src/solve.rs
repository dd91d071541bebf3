//! `mcf solve`.

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use mcf::{Method, Options, Status};

use crate::failure::Failure;
use crate::files::{self, Output};
use crate::summary;

#[derive(clap::Args)]
pub struct Arguments {
    file: PathBuf,
    #[arg(long, default_value = "auto")]
    method: Method,
    #[arg(short, long)]
    output: Option<PathBuf>,
    #[arg(long)]
    json: bool,
    #[arg(long, default_value_t = 0)]
    threads: usize,
    #[arg(long, default_value_t = 0)]
    seed: u64,
    #[arg(long)]
    time_limit: Option<f64>,
    #[arg(long)]
    warm: Option<PathBuf>,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    let file = &*arguments.file;
    let output = arguments.output.as_deref().map(|path| Output::new(path, &[file])).transpose()?;
    let began = Instant::now();
    let problem =
        mcf::io::read_problem(files::open(file)?).map_err(|e| Failure::in_file(file, e))?;
    let reading = began.elapsed();
    let mut options =
        Options::new().method(arguments.method).threads(arguments.threads).seed(arguments.seed);
    if let Some(seconds) = arguments.time_limit {
        let limit = Duration::try_from_secs_f64(seconds);
        options = options.time_limit(limit.map_err(|e| Failure::Usage(e.to_string()))?);
    }
    let solution = match &arguments.warm {
        Some(path) => {
            let claim = mcf::io::read_claim(files::open(path)?);
            problem.solve_from(claim.map_err(|e| Failure::in_file(path, e))?, &options)
        }
        None => problem.solve_with(&options),
    };
    let solution = solution.map_err(|e| Failure::in_file(file, e))?;
    if let Some(output) = output {
        output.write(|out| mcf::io::write_solution(&solution, out))?;
    }
    Output::STANDARD.write(|out| match arguments.json {
        true => summary::write_json(&solution, reading, out),
        false => writeln!(out, "{}", solution.outcome()),
    })?;
    Ok(ExitCode::from(match solution.status() {
        Status::Optimal => 0,
        Status::Infeasible => 3,
        Status::Unbounded => 4,
        Status::Stopped => 5,
    }))
}
