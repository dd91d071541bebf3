//! Times the `mcf` command and `lapsolve`.

use std::env;
use std::path::PathBuf;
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
            None if sources.iter().all(Source::is_laplacian) => PathBuf::new(),
            None => build_mcf()?,
        };
        Ok(Self { mcf })
    }

    pub fn measure(&self, instance: &Instance, args: &Args) -> Fallible<Vec<Timing>> {
        let repeats = args.repeats.get();
        if instance.label.kind == Kind::Laplacian {
            return Ok(vec![best_of(repeats, || run_lapsolve(instance, args))?]);
        }
        let methods = args.methods.iter();
        methods.map(|method| best_of(repeats, || self.run_mcf(method, instance, args))).collect()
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

fn run_lapsolve(instance: &Instance, args: &Args) -> Fallible<Timing> {
    let mut command = Command::new(env::current_exe()?);
    command.arg("time-lapsolve").arg(&instance.path);
    command.envs(args.threads.map(|threads| ("RAYON_NUM_THREADS", threads.to_string())));
    Ok(run_driver("lapsolve", command, || args.cap)?.within_residual(TOLERANCE))
}
