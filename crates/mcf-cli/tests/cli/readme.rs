//! The commands in the READMEs, the tutorial and the help work as printed.
#![cfg(unix)]

use crate::desk::Desk;
use crate::transcript::{blocks, replay};

/// Stands in for the `cargo` commands that led to this test, and fails any other.
const CARGO: &str = r#"cargo() {
    case "$*" in
        "test --workspace") ;;
        "install --locked --path crates/mcf-cli") ;;
        *) echo "no test covers: cargo $*" >&2; false ;;
    esac
}"#;

/// Runs a page's `sh` blocks as one session, in a checkout that has only the samples. A comment
/// after a command is a line that it prints.
fn run_from_the_root(page: &str) {
    let desk = Desk::with_samples();
    let script = blocks(page, "sh").collect::<String>();
    let checkout = "mkdir -p crates/mcf-cli/samples; mv ./*.* crates/mcf-cli/samples";
    let run = desk.shell(&format!("set -e\n{CARGO}\n{checkout}\n{script}"));
    assert!(run.code == Some(0) && !run.err.contains("warning"), "{run:?}");
    assert!(run.out.contains("optimal"), "{run:?}");
    let mut printed = run.out.lines();
    for (command, shown) in script.lines().filter_map(|line| line.split_once(" # ")) {
        assert!(printed.any(|line| line == shown), "{command}: {run:?}");
    }
}

#[test]
fn every_command_in_the_readme_runs_as_typed() {
    run_from_the_root(include_str!("../../../../README.md"));
}

#[test]
fn every_command_in_the_crates_readme_runs_as_typed() {
    run_from_the_root(include_str!("../../README.md"));
}

#[test]
fn the_tutorial_prints_what_it_shows() {
    replay(include_str!("../../../../docs/tutorial.md"), &Desk::with_samples());
}

#[test]
fn each_help_lists_its_arguments_first_and_ends_in_examples() {
    let desk = Desk::with_samples();
    for command in ["solve", "check", "lapsolve", "resistance", "reduce", "sparsify"] {
        let help = desk.output(&format!("{command} -h"));
        let (options, examples) =
            help.split_once("Options:").unwrap().1.split_once("Examples:").unwrap();
        assert!(!options.contains("\n  ["), "{help}");
        // Their files are not there, but their options must be.
        for example in examples.trim().lines() {
            assert_eq!(desk.shell(example).code, Some(1), "{example}");
        }
    }
}
