//! One run of one solver, watched by the clock.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Seek};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use wait4::Wait4;

use super::timing::{Outcome, Timing};
use crate::Fallible;
use crate::checkout::workspace;

/// How long a solver may take to start and to read its file.
pub const READING_CAP: f64 = 600.0;

/// Solves shorter than this many seconds are repeated.
const SHORT: f64 = 2.0;

pub struct Process {
    child: Child,
    lines: Receiver<String>,
    errors: File,
}

pub enum Event {
    Line(String),
    Ended,
    Late,
}

/// What is known of a process once it has gone.
pub struct Exit {
    pub peak_bytes: u64,
    /// The last line on standard error, or else the exit status.
    pub complaint: String,
}

impl Process {
    pub fn start(command: &mut Command) -> Fallible<Self> {
        let errors = tempfile::tempfile()?;
        let started =
            command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(errors.try_clone()?).spawn();
        let mut child =
            started.map_err(|e| format!("cannot run {:?}: {e}", command.get_program()))?;
        let out = BufReader::new(child.stdout.take().expect("the output is piped"));
        let (sender, lines) = mpsc::channel();
        thread::spawn(move || out.lines().map_while(Result::ok).try_for_each(|l| sender.send(l)));
        Ok(Self { child, lines, errors })
    }

    /// Waits for a line for `limit()` seconds, a figure that may fall meanwhile.
    pub fn next(&self, limit: impl Fn() -> f64) -> Event {
        let start = Instant::now();
        loop {
            match self.lines.recv_timeout(Duration::from_millis(50)) {
                Ok(line) => return Event::Line(line),
                Err(RecvTimeoutError::Disconnected) => return Event::Ended,
                Err(_) if start.elapsed().as_secs_f64() > limit() => return Event::Late,
                Err(_) => {}
            }
        }
    }

    /// Ends the process if it still runs.
    pub fn stop(mut self) -> io::Result<Exit> {
        self.child.kill()?;
        let usage = self.child.wait4()?;
        self.errors.rewind()?;
        let last = BufReader::new(self.errors).lines().map_while(Result::ok).last();
        let complaint = last.unwrap_or_else(|| usage.status.to_string());
        Ok(Exit { peak_bytes: usage.rusage.maxrss, complaint })
    }
}

/// Runs a driver, which prints `READ_SECONDS` and then `ANSWER SOLVE_SECONDS`.
pub fn run_driver(solver: &str, mut command: Command, limit: impl Fn() -> f64) -> Fallible<Timing> {
    let process = Process::start(&mut command)?;
    let read_seconds = match process.next(|| READING_CAP) {
        Event::Line(line) => line.parse().ok(),
        Event::Ended | Event::Late => None,
    };
    let start = Instant::now();
    let outcome = read_seconds.and_then(|_: f64| match process.next(&limit) {
        Event::Line(line) => Some(
            solved(&line).unwrap_or(Outcome::Failed { reason: format!("it printed `{line}`") }),
        ),
        Event::Late => Some(Outcome::CutOff { seconds: start.elapsed().as_secs_f64() }),
        Event::Ended => None,
    });
    let Exit { peak_bytes, complaint } = process.stop()?;
    let outcome = outcome.unwrap_or(Outcome::Failed { reason: complaint });
    Ok(Timing { solver: solver.into(), outcome, read_seconds, peak_bytes })
}

fn solved(line: &str) -> Option<Outcome> {
    let (answer, seconds) = line.split_once(' ')?;
    Some(Outcome::Solved { answer: answer.into(), seconds: seconds.parse().ok()? })
}

/// The best of up to `repeats` runs, which is also shown as progress.
pub fn best_of(repeats: usize, run: impl Fn() -> Fallible<Timing>) -> Fallible<Timing> {
    let mut best = run()?;
    for _ in 1..repeats {
        if best.outcome.solve_seconds().is_some_and(|seconds| seconds < SHORT) {
            best = best.merge(run()?);
        }
    }
    eprintln!("  {:<14} {}", best.solver, best.outcome);
    Ok(best)
}

/// What a command prints or, if it fails, the line in which it says why.
pub fn output_of(command: &mut Command) -> Fallible<String> {
    let output =
        command.output().map_err(|e| format!("cannot run {:?}: {e}", command.get_program()))?;
    if output.status.success() {
        return Ok(String::from_utf8_lossy(&output.stdout).trim().into());
    }
    let errors = String::from_utf8_lossy(&output.stderr);
    let cause = errors.lines().rfind(|line| line.to_lowercase().contains("error"));
    Err(cause.map_or_else(|| output.status.to_string(), String::from).into())
}

pub fn driver_source(name: &str) -> PathBuf {
    workspace().join("xtask/peers").join(name)
}

pub fn python_script(python: &Path, name: &str) -> Command {
    let mut command = Command::new(python);
    command.arg(driver_source(name)).env("PYTHONDONTWRITEBYTECODE", "1");
    command
}
