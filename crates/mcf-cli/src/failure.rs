//! How the command ends when it has no answer, and how it speaks on standard error.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use crate::paths::input_name;

/// Why a subcommand gave up.
#[derive(Debug)]
pub enum Failure {
    /// Bad input, failed I/O or a failed check: exit code 1.
    Input(String),
    /// Options that do not go together: exit code 2.
    Usage(String),
}

impl Failure {
    /// A failure that concerns no one file.
    pub fn new(cause: impl Display) -> Self {
        Self::Input(cause.to_string())
    }

    /// A failure in the input at `path`.
    pub fn in_file(path: &Path, cause: impl Display) -> Self {
        Self::Input(format!("{}: {cause}", input_name(path)))
    }

    /// Prints the message, and gives the exit code.
    pub fn report(self) -> ExitCode {
        let (message, code) = match self {
            Self::Input(message) => (message, 1),
            Self::Usage(message) => (message, 2),
        };
        tell(format_args!("error: {message}"));
        ExitCode::from(code)
    }
}

/// An error that concerns no one input, or names its own file.
impl From<mcf::Error> for Failure {
    fn from(error: mcf::Error) -> Self {
        Self::new(error)
    }
}

/// Prints a line on standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub fn tell(message: impl Display) {
    writeln!(io::stderr(), "{message}").ok();
}
