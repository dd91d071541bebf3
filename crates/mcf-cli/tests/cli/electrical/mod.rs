//! The electrical subcommands, run as a user runs them.

mod answers;
mod formats;
mod mangled;
mod refusals;

use std::fs;
use std::process::{Command, Stdio};

use instances::graph::EdgeList;
use tempfile::TempDir;

/// A working directory.
struct Desk(TempDir);

struct Run {
    code: Option<i32>,
    out: String,
    err: String,
}

impl Desk {
    fn with(files: &[(&str, impl AsRef<[u8]>)]) -> Self {
        let folder = TempDir::new().unwrap();
        for (name, content) in files {
            fs::write(folder.path().join(name), content).unwrap();
        }
        Self(folder)
    }

    fn run(&self, arguments: &str) -> Run {
        let mut command = Command::new(env!("CARGO_BIN_EXE_mcf"));
        command.current_dir(&self.0).args(arguments.split_whitespace()).stdin(Stdio::null());
        let output = command.output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Run { code: output.status.code(), out, err }
    }

    /// The standard output of a run that must succeed.
    fn output(&self, arguments: &str) -> String {
        let Run { code, out, err } = self.run(arguments);
        assert_eq!(code, Some(0), "{arguments}: {err}");
        out
    }

    /// The numbers that a run prints, comments apart.
    fn numbers(&self, arguments: &str) -> Vec<f64> {
        let text = self.output(arguments);
        let words = text
            .lines()
            .filter(|line| !line.starts_with(['%', '#']))
            .flat_map(str::split_whitespace);
        words.map(|word| word.parse().unwrap()).collect()
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }
}

fn edge_list(graph: &EdgeList) -> String {
    graph.edges.iter().map(|(u, v, weight)| format!("{u} {v} {weight}\n")).collect()
}

#[track_caller]
fn assert_close(found: &[f64], expected: &[f64]) {
    let is_close =
        |(a, b): (&f64, &f64)| a == b || (a - b).abs() <= 1e-6 * (1.0 + a.abs().min(b.abs()));
    assert!(found.len() == expected.len() && found.iter().zip(expected).all(is_close), "{found:?}");
}
