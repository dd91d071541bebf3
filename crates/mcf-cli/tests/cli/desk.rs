//! A scratch directory in which to run the command.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use instances::flow::Family;
use serde_json::Value;
use tempfile::TempDir;

/// A working directory.
pub struct Desk(TempDir);

/// How a run ended.
#[derive(Debug)]
pub struct Run {
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
}

impl From<Output> for Run {
    fn from(Output { status, stdout, stderr }: Output) -> Self {
        let [out, err] = [stdout, stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { code: status.code(), out, err }
    }
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        command.output().unwrap().into()
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }

    /// Asserts exit code 1, this message, and no result.
    #[track_caller]
    pub fn assert_refused(&self, message: &str) {
        let refused = self.code == Some(1) && self.out.is_empty() && self.err.contains(message);
        assert!(refused, "expected {message:?} from {self:?}");
    }
}

impl Desk {
    pub fn with(files: &[(&str, impl AsRef<[u8]>)]) -> Self {
        let desk = Self(TempDir::new().unwrap());
        files.iter().for_each(|(name, content)| desk.write(name, content));
        desk
    }

    /// With a copy of each file in `samples`.
    pub fn with_samples() -> Self {
        Self::with_copy_of("samples")
    }

    /// With a copy of each file in this folder of the crate.
    pub fn with_copy_of(folder: &str) -> Self {
        let desk = Self(TempDir::new().unwrap());
        for file in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap() {
            let file = file.unwrap();
            fs::copy(file.path(), desk.0.path().join(file.file_name())).unwrap();
        }
        desk
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_mcf"));
        command.current_dir(&self.0).args(arguments.split_whitespace());
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn run(&self, arguments: &str) -> Run {
        Run::of(&mut self.command(arguments))
    }

    /// Runs a shell script, in which `mcf` is the command under test.
    #[cfg(unix)]
    pub fn shell(&self, script: &str) -> Run {
        let script = format!("mcf() {{ \"$0\" \"$@\"; }}\n{script}");
        let arguments = ["-c", &script, env!("CARGO_BIN_EXE_mcf")];
        Run::of(Command::new("sh").current_dir(&self.0).args(arguments))
    }

    /// Runs a Bash script with the command under test on its path, for those that start others.
    #[cfg(target_os = "linux")]
    pub fn bash(&self, script: &str) -> Run {
        let script = format!("PATH=\"${{0%/*}}:$PATH\"\n{script}");
        let arguments = ["-o", "pipefail", "-c", &script, env!("CARGO_BIN_EXE_mcf")];
        Run::of(Command::new("bash").current_dir(&self.0).args(arguments).stdin(Stdio::null()))
    }

    /// The standard output of a run that must succeed.
    #[track_caller]
    pub fn output(&self, arguments: &str) -> String {
        let Run { code, out, err } = self.run(arguments);
        assert_eq!(code, Some(0), "{arguments}: {err}");
        out
    }

    /// The numbers that a run prints, comments apart.
    pub fn numbers(&self, arguments: &str) -> Vec<f64> {
        let text = self.output(arguments);
        let lines = text.lines().filter(|line| !line.starts_with(['%', '#']));
        lines.flat_map(str::split_whitespace).map(|word| word.parse().unwrap()).collect()
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    pub fn file_count(&self) -> usize {
        fs::read_dir(&self.0).unwrap().count()
    }
}

/// A generated problem, as DIMACS.
pub fn generated(family: Family, arcs: usize) -> Vec<u8> {
    let mut text = Vec::new();
    family.generate(arcs, 1).write_dimacs(&mut text).unwrap();
    text
}
