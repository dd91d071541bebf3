//! Times the `mcf` command and the libraries.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde::Deserialize;
use serde_json::value::RawValue;

use super::Args;
use super::instance::{Instance, Kind, Source};
use super::laplacian::TOLERANCE;
use super::process::{Event, Exit, Process, READING_CAP, best_of, run_driver};
use super::timing::{Outcome, Timing};
use crate::Fallible;
use crate::checkout::build_mcf;

pub struct Ours {
    mcf: PathBuf,
}

/// The part of `mcf solve --json` that is compared.
#[derive(Deserialize)]
struct Summary {
    status: String,
    objective: Box<RawValue>,
    solve_seconds: f64,
    read_seconds: Option<f64>,
}

impl Ours {
    /// Builds the `mcf` command, if it is needed and none was given.
    pub fn find(args: &Args, sources: &[Source]) -> Fallible<Self> {
        let mcf = match &args.mcf {
            Some(path) => path.clone(),
            None if sources
                .iter()
                .flat_map(Source::kinds)
                .all(|kind| matches!(kind, Kind::Laplacian | Kind::Circuit)) =>
            {
                PathBuf::new()
            }
            None => build_mcf()?,
        };
        Ok(Self { mcf })
    }

    pub fn measure(&self, instance: &Instance, args: &Args) -> Fallible<Vec<Timing>> {
        let repeats = args.repeats.get();
        if instance.label.kind == Kind::Laplacian {
            let run = || run_library("lapsolve", &["time-lapsolve"], &instance.path, args);
            return Ok(vec![best_of(repeats, || Ok(run()?.within_residual(TOLERANCE)))?]);
        }
        if instance.label.kind == Kind::Circuit {
            return Ok(vec![best_of(repeats, || {
                run_library("ours", &["time-circuit"], &instance.path, args)
            })?]);
        }
        let run = |method: &str| match &instance.arrays {
            Some(folder) => run_library(method, &["time-arrays", method], folder, args),
            None => self.run_mcf(method, instance, args),
        };
        args.methods.iter().map(|method| best_of(repeats, || run(method))).collect()
    }

    /// The first method on a workload's DIMACS file.
    pub fn measure_file(&self, instance: &Instance, args: &Args) -> Fallible<Option<Timing>> {
        let run = || self.run_mcf(&args.methods[0], instance, args);
        instance.arrays.as_ref().map(|_| best_of(args.repeats.get(), run)).transpose()
    }

    fn run_mcf(&self, method: &str, instance: &Instance, args: &Args) -> Fallible<Timing> {
        let mut command = Command::new(&self.mcf);
        command.arg("solve").arg(&instance.path).args(["--json", "--method", method]);
        command.arg(format!("--time-limit={}", args.cap));
        command.args(args.threads.map(|threads| format!("--threads={threads}")));
        let process = Process::start(&mut command)?;
        let mut json = String::new();
        while let Event::Line(line) = process.next(|| READING_CAP + args.cap) {
            json += &line;
        }
        let Exit { peak_bytes, complaint } = process.stop()?;
        let summary = serde_json::from_str::<Summary>(&json).ok();
        Ok(Timing {
            solver: method.into(),
            read_seconds: summary.as_ref().and_then(|summary| summary.read_seconds),
            outcome: summary
                .map_or(Outcome::Failed { reason: complaint }, |s| s.into_outcome(args.cap)),
            peak_bytes,
        })
    }
}

impl Summary {
    fn into_outcome(self, cap: f64) -> Outcome {
        let seconds = self.solve_seconds;
        match self.status.as_str() {
            "stopped" if seconds < 0.5 * cap => {
                Outcome::Failed { reason: "stopped long before the cap".into() }
            }
            "stopped" => Outcome::CutOff { seconds },
            "optimal" => Outcome::Solved { answer: self.objective.get().into(), seconds },
            _ => Outcome::Solved { answer: self.status, seconds },
        }
    }
}

/// Runs one of this program's own drivers.
fn run_library(solver: &str, driver: &[&str], input: &Path, args: &Args) -> Fallible<Timing> {
    let mut command = Command::new(env::current_exe()?);
    command.args(driver).arg(input);
    command.envs(args.threads.map(|threads| ("RAYON_NUM_THREADS", threads.to_string())));
    run_driver(solver, command, || args.cap)
}
