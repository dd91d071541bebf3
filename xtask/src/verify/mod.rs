//! `cargo xtask verify`: the paper's guarantees, measured.
//!
//! A suite is a function that records [`Claim`]s in a [`Suite`]. It passes if it runs to its end,
//! every claim holds, and it has at least one claim and one control. A control is a claim measured
//! on a deliberately wrong variant, and must be violated: it shows that the check can fail.

mod claim;
pub mod dense;
mod electrical;
mod firewall;
mod ipm;
mod morris;
mod schur;
pub mod stats;
mod suite;
mod table;

use std::io::{self, Write};

use clap::ValueEnum;
use serde::Serialize;

pub use crate::Fallible;
pub use claim::{Claim, largest, smallest};
use suite::Findings;
pub use suite::Suite;

/// The command line of `cargo xtask verify`.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// The suites to run [default: all]
    suites: Vec<Name>,
    /// The seed of every instance and every random choice
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Print one JSON object instead of the tables
    #[arg(long)]
    json: bool,
    /// Use the small sizes that `cargo test` runs
    #[arg(long)]
    quick: bool,
}

#[derive(Clone, Copy, Debug, Serialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
enum Name {
    /// Morris counters and walks
    Morris,
    /// The dynamic Schur complement
    Schur,
    /// Potential, Evaluator, Locator and the heavy-hitter sketch
    Electrical,
    /// The reduction from adaptive to oblivious callers
    Firewall,
    /// The robust interior point method
    Ipm,
}

impl Name {
    fn run(self, seed: u64, quick: bool) -> Findings {
        let body = match self {
            Self::Morris => morris::run,
            Self::Schur => schur::run,
            Self::Electrical => electrical::run,
            Self::Firewall => firewall::run,
            Self::Ipm => ipm::run,
        };
        Suite::new(seed, quick).run(&format!("{self:?}").to_lowercase(), body)
    }
}

/// Runs the chosen suites, prints their findings, and tells whether all passed.
pub fn run(args: &Args) -> Fallible<bool> {
    report(args, &mut io::stdout())
}

fn report(args: &Args, out: &mut impl Write) -> Fallible<bool> {
    let names = if args.suites.is_empty() { Name::value_variants() } else { &args.suites };
    let mut suites = Vec::new();
    for name in names {
        let findings = name.run(args.seed, args.quick);
        if !args.json {
            writeln!(out, "{findings}")?;
        }
        suites.push(findings);
    }
    let passed = suites.iter().all(|findings| findings.passed);
    if args.json {
        let report = serde_json::json!({
            "version": 1, "seed": args.seed, "quick": args.quick, "passed": passed, "suites": suites,
        });
        writeln!(out, "{report:#}")?;
    }
    Ok(passed)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_quick_suite_passes() {
        let run = |&name: &Name| {
            let args = Args { suites: vec![name], seed: 1, json: false, quick: true };
            let mut table = Vec::new();
            let passed = report(&args, &mut table).unwrap();
            let table = String::from_utf8(table).unwrap();
            assert!(passed && table.contains(" passed in "), "{table}");
        };
        std::thread::scope(|scope| {
            for name in Name::value_variants() {
                scope.spawn(move || run(name));
            }
        });
    }
}
