//! The README's commands work as printed.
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
