//! What was measured, as it is saved.

use std::io::Write;
use std::path::Path;
use std::{fs, thread};

use serde::{Deserialize, Serialize};

use super::instance::{Kind, Label};
use super::peers::Installed;
use super::timing::Timing;
use super::{Args, about};
use crate::Fallible;

const FORMAT_VERSION: u32 = 1;

#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Results {
    version: u32,
    /// The hardware, the settings and the peers' versions: one line for each run merged here.
    pub conditions: Vec<String>,
    pub rows: Vec<Row>,
}

/// Every solver's showing on one instance.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Row {
    pub instance: Label,
    pub ours: Vec<Timing>,
    /// For a workload, where `ours` start from arrays: the command on its DIMACS file.
    #[serde(default)]
    pub from_file: Option<Timing>,
    pub peers: Vec<Timing>,
}

impl Row {
    pub fn best_peer(&self) -> Option<&Timing> {
        Timing::fastest(&self.peers)
    }

    /// A peer's solve time; infinite if it did not finish.
    pub fn seconds_of(&self, solver: &str) -> f64 {
        let timing = self.peers.iter().find(|timing| timing.solver == solver);
        timing.and_then(|timing| timing.outcome.solve_seconds()).unwrap_or(f64::INFINITY)
    }

    /// Why the comparison fails on this instance: one of ours failed, or two answers differ.
    pub fn fault(&self) -> Option<String> {
        let ours = self.ours.iter().chain(&self.from_file);
        if let Some(ours) = ours.clone().find(|ours| ours.outcome.least_seconds().is_none()) {
            return Some(format!("{} {}", ours.solver, ours.outcome));
        }
        let timings = ours.chain(&self.peers);
        let mut answers = timings.filter_map(|t| Some((&t.solver, t.outcome.answer()?)));
        let (first, answer) = answers.next()?;
        // A factor that subtracts loses more digits than a flow in doubles does.
        let tolerance = if self.instance.kind == Kind::Circuit { 1e-6 } else { 1e-9 };
        let (second, other) = answers.find(|(_, other)| !agree(answer, other, tolerance))?;
        Some(format!("{first} answers {answer}, but {second} answers {other}"))
    }

    pub fn is_laplacian(&self) -> bool {
        self.instance.kind == Kind::Laplacian
    }
}

/// Integers must be equal. Peers that work in doubles get the last few digits of a fraction wrong.
fn agree(a: &str, b: &str, tolerance: f64) -> bool {
    let fraction = |text: &str| {
        text.parse::<f64>().ok().filter(|value| value.fract() != 0.0 || text.contains('e'))
    };
    a == b
        || fraction(a).zip(fraction(b)).is_some_and(|(a, b)| (a - b).abs() <= tolerance * a.abs())
}

impl Results {
    pub fn new(args: &Args, peers: &[Installed]) -> Self {
        let cores = thread::available_parallelism().map_or(1, usize::from);
        let mut line = format!(
            "{}, {cores} cores; our threads: {}; peers at once: {}; seed {}; cap {} s; best of {}",
            processor().unwrap_or_else(|| std::env::consts::ARCH.into()),
            args.threads.map_or(cores, usize::from),
            args.jobs,
            args.seed,
            args.cap,
            args.repeats,
        );
        line.extend(peers.iter().map(|peer| format!("; {} {}", peer.name(), peer.version)));
        Self { version: FORMAT_VERSION, conditions: vec![line], rows: Vec::new() }
    }

    pub fn load(path: &Path) -> Fallible<Self> {
        let bytes = fs::read(path).map_err(about(path))?;
        let results: Self = serde_json::from_slice(&bytes).map_err(about(path))?;
        if results.version != FORMAT_VERSION {
            return Err(about(path)(format!("unknown format version {}", results.version)).into());
        }
        Ok(results)
    }

    /// Replaces the file in one step, so that an interrupted run leaves its last results.
    pub fn save(&self, path: &Path) -> Fallible {
        let mut draft = tempfile::NamedTempFile::new_in(folder_of(path)).map_err(about(path))?;
        draft.write_all(&serde_json::to_vec_pretty(self)?).map_err(about(path))?;
        draft.persist(path).map_err(about(path))?;
        Ok(())
    }

    /// Adds later results, which replace those for the same instances.
    pub fn absorb(&mut self, mut later: Self) {
        let key = |row: &Row| (row.instance.name.clone(), row.instance.size);
        self.rows.retain(|old| later.rows.iter().all(|new| key(new) != key(old)));
        self.rows.append(&mut later.rows);
        later.conditions.retain(|line| !self.conditions.contains(line));
        self.conditions.append(&mut later.conditions);
    }
}

fn processor() -> Option<String> {
    let info = fs::read_to_string("/proc/cpuinfo").ok()?;
    let line = info.lines().find(|line| line.starts_with("model name"))?;
    Some(line.split_once(':')?.1.trim().into())
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))
}

/// The rows of all results saved in the same folder as `path`.
pub fn rows_beside(path: &Path) -> Vec<Row> {
    let entries = fs::read_dir(folder_of(path)).into_iter().flatten().flatten();
    let saved =
        entries.map(|entry| entry.path()).filter(|p| p.extension() == Some("json".as_ref()));
    saved.filter_map(|path| Results::load(&path).ok()).flat_map(|results| results.rows).collect()
}

/// The best guide to which peer will win: the largest race in the family, up to this size.
pub fn next_smaller<'a>(history: &'a [Row], instance: &Label) -> Option<&'a Row> {
    let is_guide = |row: &&Row| {
        row.instance.name == instance.name
            && row.instance.size <= instance.size
            && row.peers.len() > 1
    };
    history.iter().filter(is_guide).max_by_key(|row| row.instance.size)
}
