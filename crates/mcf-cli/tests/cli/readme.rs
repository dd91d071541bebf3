//! The commands in the README and in the help work as printed.
#![cfg(unix)]

use crate::desk::Desk;

#[test]
fn every_command_in_the_readme_runs_on_the_samples() {
    let desk = Desk::with_samples();
    let lines = include_str!("../../README.md").lines();
    let commands: Vec<_> = lines.filter(|line| line.starts_with("mcf ")).collect();
    assert!(!commands.is_empty());
    for command in commands {
        let run = desk.shell(command);
        assert!(run.code == Some(0) && !run.err.contains("warning"), "{command}: {run:?}");
    }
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
