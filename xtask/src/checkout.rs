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
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    cargo.args([
        "build",
        "--release",
        "--package=mcf-cli",
        "--message-format=json-render-diagnostics",
    ]);
    let built = cargo.current_dir(workspace()).stderr(Stdio::inherit()).output()?;
    let mut messages = built.stdout.split(|&byte| byte == b'\n');
    let artifact = messages.find_map(|line| serde_json::from_slice::<Artifact>(line).ok());
    Ok(artifact.ok_or("the mcf command did not build")?.executable)
}
