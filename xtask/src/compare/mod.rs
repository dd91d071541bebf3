//! `cargo xtask compare`: our solve times against those of other solvers.
//!
//! Every run is a fresh process that times its own solve, reading excluded. This process only
//! starts them, and never holds an instance: a child's peak memory counts from its parent's.

mod args;
mod circuit;
mod family;
mod instance;
mod laplacian;
mod ours;
mod peers;
mod plot;
mod process;
mod race;
mod ratio;
mod results;
mod tables;
mod timing;
mod workload;

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

pub use args::{Args, GenerateArgs, ReportArgs};
pub use circuit::time_circuit;
pub use family::generate;
use instance::Instance;
pub use laplacian::time_lapsolve;
use ours::Ours;
use peers::Installed;
use results::{Results, Row};
pub use workload::time_arrays;

use crate::Fallible;
use crate::checkout::workspace;

/// Runs the comparison, and tells whether all answers agree.
pub fn run(args: &Args) -> Fallible<bool> {
    let scratch = tempfile::tempdir()?;
    let sources = instance::sources(args)?;
    let ours = Ours::find(args, &sources)?;
    let peers = peers::find(args, &sources);
    let save = args.save.clone().map_or_else(default_results_path, Ok)?;
    let mut history = results::rows_beside(&save);
    let mut results = Results::new(args, &peers);
    results.save(&save)?;
    eprintln!("saving results in {}", save.display());

    for source in &sources {
        let instance = source.prepare(scratch.path(), &args.python)?;
        let row = measure(&instance, &ours, &peers, &history, args)?;
        history.push(row.clone());
        results.rows.push(row);
        results.save(&save)?;
    }
    present(&results, args.svg.as_deref(), false)
}

fn measure(
    instance: &Instance,
    ours: &Ours,
    peers: &[Installed],
    history: &[Row],
    args: &Args,
) -> Fallible<Row> {
    eprintln!("{}, {} arcs", instance.label.name, instance.label.arcs);
    let mut peers: Vec<_> = peers.iter().filter(|peer| peer.solves(instance.label.kind)).collect();
    if let Some(smaller) = results::next_smaller(history, &instance.label) {
        peers.sort_by(|a, b| smaller.seconds_of(a.name()).total_cmp(&smaller.seconds_of(b.name())));
    }
    Ok(Row {
        instance: instance.label.clone(),
        ours: ours.measure(instance, args)?,
        from_file: ours.measure_file(instance, args)?,
        peers: race::run(&peers, instance, args)?,
    })
}

/// Presents saved results, and tells whether all answers in them agree.
pub fn report(args: &ReportArgs) -> Fallible<bool> {
    let mut merged = Results::default();
    for path in &args.results {
        merged.absorb(Results::load(path)?);
    }
    present(&merged, args.svg.as_deref(), args.markdown)
}

fn present(results: &Results, svg: Option<&Path>, markdown: bool) -> Fallible<bool> {
    io::stdout().write_all(tables::render(results, markdown).as_bytes())?;
    if let Some(path) = svg {
        fs::write(path, plot::draw(&results.rows)?).map_err(about(path))?;
    }
    Ok(results.rows.iter().all(|row| row.fault().is_none()))
}

/// Where results and compiled drivers are kept.
fn work_folder() -> Fallible<PathBuf> {
    let folder = workspace().join("target/compare");
    fs::create_dir_all(&folder).map_err(about(&folder))?;
    Ok(folder)
}

fn default_results_path() -> Fallible<PathBuf> {
    Ok(work_folder()?.join(format!("{}.json", SystemTime::UNIX_EPOCH.elapsed()?.as_millis())))
}

/// Puts a file's name before an error.
fn about<E: std::fmt::Display>(path: &Path) -> impl Fn(E) -> String {
    move |error| format!("{}: {error}", path.display())
}
