//! The licences of the crates that are linked into the command, which a binary must carry.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use serde::Deserialize;

use crate::Fallible;
use crate::checkout::cargo;

#[derive(Deserialize)]
struct Metadata {
    packages: Vec<Package>,
}

#[derive(Deserialize)]
struct Package {
    name: String,
    version: String,
    license: Option<String>,
    /// `None` for our own.
    source: Option<String>,
    manifest_path: PathBuf,
}

/// A list of the crates, and then each distinct licence text under the crates that ship it.
pub fn third_party() -> Fallible<String> {
    let mut list = String::from("The mcf command contains these crates.\n\n");
    let mut users = BTreeMap::<String, Vec<String>>::new();
    for Package { name, version, license, manifest_path, .. } in linked_packages()? {
        list += &format!("{name} {version}: {}\n", license.as_deref().unwrap_or("see below"));
        for text in licence_texts(&manifest_path.with_file_name(""))? {
            users.entry(text).or_default().push(name.clone());
        }
    }
    let section =
        |(text, users): (String, Vec<_>)| format!("\n==== {}\n\n{text}\n", users.join(", "));
    Ok(list + &users.into_iter().map(section).collect::<String>())
}

fn linked_packages() -> Fallible<Vec<Package>> {
    let tree =
        cargo("tree --package=mcf-cli --edges=normal,no-proc-macro --prefix=none --color=never")?;
    let linked: BTreeSet<_> = tree.lines().map(|line| line.trim_end_matches(" (*)")).collect();
    let metadata = cargo("metadata --format-version=1 --filter-platform=host-tuple")?;
    let Metadata { mut packages } = serde_json::from_str(&metadata)?;
    packages.retain(|Package { name, version, source, .. }| {
        source.is_some() && linked.contains(format!("{name} v{version}").as_str())
    });
    Ok(packages)
}

fn licence_texts(folder: &Path) -> Fallible<BTreeSet<String>> {
    let mut texts = BTreeSet::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().to_uppercase();
        let is_licence = ["LICEN", "COPY", "NOTICE"].iter().any(|start| name.starts_with(start));
        if is_licence && entry.path().is_file() {
            texts.insert(String::from_utf8_lossy(&fs::read(entry.path())?).trim().into());
        }
    }
    Ok(texts)
}
