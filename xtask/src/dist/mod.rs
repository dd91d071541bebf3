//! `cargo xtask dist`: one archive that holds the command and all that goes with it.
//!
//! It is laid out like an installation prefix, so it can be run in place or unpacked into one.

mod licences;

use std::env::consts::{ARCH, EXE_SUFFIX, OS};
use std::fs;
use std::path::{Path, PathBuf};

use clap_complete::Shell;
use flate2::Compression;
use flate2::write::GzEncoder;
use tempfile::TempDir;

use crate::Fallible;
use crate::checkout::{build_mcf, workspace};

/// Each shell's completions, where it looks for them under a prefix.
const COMPLETIONS: [(Shell, &str); 4] = [
    (Shell::Bash, "share/bash-completion/completions/mcf"),
    (Shell::Zsh, "share/zsh/site-functions/_mcf"),
    (Shell::Fish, "share/fish/vendor_completions.d/mcf.fish"),
    (Shell::PowerShell, "share/mcf/completions.ps1"),
];

/// Files and folders of the checkout, and their places in the archive.
const COPIES: [(&str, &str); 4] = [
    ("crates/mcf-cli/samples", "share/mcf/samples"),
    ("crates/mcf-cli/README.md", "share/doc/mcf/README.md"),
    ("LICENSE-APACHE", "share/doc/mcf/LICENSE-APACHE"),
    ("LICENSE-MIT", "share/doc/mcf/LICENSE-MIT"),
];

/// The options of `cargo xtask dist`.
#[derive(clap::Args)]
pub struct Args {
    /// The folder for the archive [default: target/dist]
    #[arg(long, value_name = "FOLDER")]
    out: Option<PathBuf>,
    /// The mcf command to pack [default: build this checkout's]
    #[arg(long)]
    mcf: Option<PathBuf>,
}

/// Writes the archive, and prints its path.
pub fn run(args: &Args) -> Fallible {
    let mcf = args.mcf.clone().map_or_else(build_mcf, Ok)?;
    let prefix = TempDir::new()?;
    install(&mcf, prefix.path())?;
    let name = format!("mcf-{}-{ARCH}-{OS}", env!("CARGO_PKG_VERSION"));
    let folder = args.out.clone().unwrap_or_else(|| workspace().join("target/dist"));
    let archive = folder.join(format!("{name}.tar.gz"));
    write(&archive, &pack(prefix.path(), &name)?)?;
    println!("{}", archive.display());
    Ok(())
}

fn install(mcf: &Path, prefix: &Path) -> Fallible {
    copy(mcf, &prefix.join(format!("bin/mcf{EXE_SUFFIX}")))?;
    for (from, to) in COPIES {
        copy(&workspace().join(from), &prefix.join(to))?;
    }
    write(&prefix.join("share/doc/mcf/LICENSE-THIRD-PARTY"), licences::third_party()?.as_bytes())?;
    for (shell, to) in COMPLETIONS {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut mcf_cli::definition(), "mcf", &mut script);
        write(&prefix.join(to), &script)?;
    }
    let manual = prefix.join("share/man/man1");
    fs::create_dir_all(&manual)?;
    Ok(clap_mangen::generate_to(mcf_cli::definition(), manual)?)
}

/// Copies a file, or a folder with all that is in it.
fn copy(from: &Path, to: &Path) -> Fallible {
    if from.is_dir() {
        return fs::read_dir(from)?.try_for_each(|entry| {
            let name = entry?.file_name();
            copy(&from.join(&name), &to.join(&name))
        });
    }
    create_parent(to)?;
    fs::copy(from, to).map_err(|error| format!("cannot copy {}: {error}", from.display()))?;
    Ok(())
}

fn write(path: &Path, content: &[u8]) -> Fallible {
    create_parent(path)
        .and_then(|()| fs::write(path, content))
        .map_err(|error| format!("cannot write {}: {error}", path.display()).into())
}

fn create_parent(path: &Path) -> std::io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)
}

/// A gzipped tar of `folder`, under `name`.
fn pack(folder: &Path, name: &str) -> Fallible<Vec<u8>> {
    let mut archive = tar::Builder::new(GzEncoder::new(Vec::new(), Compression::default()));
    // Leaves out the packer's user, clock and umask.
    archive.mode(tar::HeaderMode::Deterministic);
    archive.append_dir_all(name, folder)?;
    Ok(archive.into_inner()?.finish()?)
}
