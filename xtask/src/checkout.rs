//! The checkout that `xtask` runs in.

use std::env;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde::Deserialize;

use crate::Fallible;

pub fn workspace() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask lies in the workspace")
}

/// Builds the `mcf` command as `cargo install` would, and returns its path.
pub fn build_mcf() -> Fallible<PathBuf> {
    #[derive(Deserialize)]
    struct Artifact {
        executable: PathBuf,
    }
    let messages =
        cargo("build --release --package=mcf-cli --message-format=json-render-diagnostics")?;
    let artifact = messages.lines().find_map(|line| serde_json::from_str::<Artifact>(line).ok());
    Ok(artifact.ok_or("the mcf command did not build")?.executable)
}

/// Runs `cargo` in the workspace with the locked dependencies, and returns its standard output.
pub fn cargo(arguments: &str) -> Fallible<String> {
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    cargo.args(arguments.split(' ')).arg("--locked").current_dir(workspace());
    let output = cargo.stderr(Stdio::inherit()).output()?;
    if !output.status.success() {
        return Err(format!("`cargo {arguments}` failed").into());
    }
    Ok(String::from_utf8(output.stdout)?)
}
