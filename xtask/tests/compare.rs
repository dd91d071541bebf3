//! `compare` and `report`, with shell scripts standing in for `mcf` and for Python's peers.
#![cfg(unix)]

use std::fs;
use std::process::{Command, Output};

use serde_json::Value;
use tempfile::TempDir;

const SOLVED: &str = r#"echo '{"status": "optimal", "objective": 42, "solve_seconds": 0.01}'"#;

struct Bench(TempDir);

impl Bench {
    /// `or_tools` and `bk` are what those drivers do once they have read their file.
    fn new(mcf: &str, or_tools: &str, bk: &str) -> Self {
        let python = format!(
            "[ $# = 2 ] && echo 1.0 && exit; echo 0.5\n\
             case $1 in *or_tools.py) {or_tools};; *) {bk};; esac"
        );
        let folder = TempDir::new().unwrap();
        // Written by a child: a file that a forking process holds open cannot be executed.
        let install = r##"printf '#!/bin/sh\n%s\n' "$2" > "$1" && chmod +x "$1""##;
        for (name, body) in [("mcf", mcf), ("python", &python)] {
            let mut shell = Command::new("sh");
            shell.current_dir(&folder).args(["-c", install, "sh", name, body]);
            assert!(shell.status().unwrap().success());
        }
        Self(folder)
    }

    fn xtask(&self, arguments: &str) -> (bool, String) {
        let mut command = Command::new(env!("CARGO_BIN_EXE_xtask"));
        command.current_dir(&self.0).args(arguments.split_whitespace());
        let Output { status, stdout, stderr } = command.output().unwrap();
        (status.success(), String::from_utf8([stdout, stderr].concat()).unwrap())
    }

    fn compare(&self, arguments: &str) -> (bool, String) {
        let fixed = "--mcf ./mcf --python ./python --peers or-tools,bk --save out.json";
        self.xtask(&format!("compare {fixed} {arguments}"))
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn rows(&self) -> Value {
        serde_json::from_str::<Value>(&self.read("out.json")).unwrap()["rows"].take()
    }
}

fn has_line(text: &str, cells: &str) -> bool {
    text.lines().any(|line| line.split_whitespace().eq(cells.split_whitespace()))
}

#[test]
fn the_ratio_is_against_the_best_peer_which_goes_first_at_the_next_size() {
    let bench = Bench::new(SOLVED, "echo 42 0.08", "echo 42 0.04");
    let (passed, text) = bench.compare("--families frames --sizes 625,135");
    assert!(passed && has_line(&text, "frames 90 0.01 0.08 0.04 4 3 agree"), "{text}");
    let rows = bench.rows();
    assert_eq!([0, 1].map(|size| &rows[size]["peers"][0]["solver"]), ["or-tools", "bk"]);

    let (passed, text) = bench.xtask("report out.json out.json --markdown --svg out.svg");
    assert!(passed && text.contains("| 135 | 1 of 1 | 4 | 4 |"), "{text}");
    assert!(bench.read("out.svg").contains(">4×</text>"));
}

#[test]
fn a_different_answer_or_a_failure_of_ours_fails_the_run() {
    let wrong = Bench::new(SOLVED, "echo 42 0.1", "echo 41 0.1");
    let broken = Bench::new("echo no luck >&2", "echo 42 0.1", "echo 42 0.1");
    for (bench, fault) in [(wrong, "but bk answers 41"), (broken, "auto failed: no luck")] {
        let (passed, text) = bench.compare("--families frames --sizes 100");
        assert!(!passed && text.contains(fault), "{text}");
        assert!(!bench.xtask("report out.json").0);
    }
}

#[test]
fn a_line_that_is_no_answer_is_quoted() {
    let chatty = Bench::new(SOLVED, "echo 42 0.1", "echo zero pivot; exec sleep 60");
    let (_, text) = chatty.compare("--families frames --sizes 100");
    assert!(text.contains("bk failed: it printed `zero pivot`"), "{text}");
}

#[test]
fn beaten_and_capped_peers_are_cut_off() {
    let beaten = Bench::new(SOLVED, "echo 42 0.01", "exec sleep 60");
    assert!(beaten.compare("--families frames --sizes 100").0);
    assert_eq!(beaten.rows()[0]["peers"][1]["outcome"]["status"], "cut_off");

    let capped = Bench::new(SOLVED, "exec sleep 60", "exec sleep 60");
    let (passed, text) = capped.compare("--families frames --sizes 100 --cap 0.1 --jobs 2");
    let row = text.lines().find(|line| line.ends_with("only one"));
    assert!(passed && row.is_some_and(|row| row.matches('>').count() == 3), "{text}");
}

#[test]
fn a_missing_peer_is_explained_and_lapsolve_runs_alone() {
    let (passed, text) = Bench::new("", "", "").xtask(
        "compare --families contrast2 --sizes 200 --python ./absent --peers pyamg --save out.json",
    );
    assert!(passed && text.contains("./absent -m pip install pyamg"), "{text}");
    assert!(text.contains("within tolerance"), "{text}");
}

#[test]
fn a_wrong_file_is_refused_before_any_run() {
    let (passed, text) = Bench::new(SOLVED, "", "").compare("--families frames mcf");
    assert!(!passed && text.starts_with("error: mcf: the peers read only DIMACS"), "{text}");
}
