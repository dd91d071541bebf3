//! The order of the folders inside `mcf`, and that no crate's files import in a circle.

mod imports;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use imports::{Crate, Segments};

/// Each uses only those before it.
const ORDER: [&str; 18] = [
    "ids",
    "error",
    "method",
    "report",
    "vector",
    "number",
    "network",
    "algorithms",
    "model",
    "check",
    "solution",
    "reduce",
    "solve",
    "io/text",
    "io/sheets",
    "io/graph",
    "io/flow",
    "io/reader",
];

/// The earlier ones that a folder must not know either.
const STRANGERS: [(&str, &[&str]); 10] = [
    ("number", &["ids", "method", "report"]),
    ("network", &["ids", "method", "report", "number"]),
    ("algorithms", &["ids", "method", "number"]),
    ("model", &["method", "report", "network", "algorithms"]),
    ("check", &["method", "report", "network", "algorithms"]),
    ("solution", &["network", "algorithms"]),
    ("io/text", &["network", "algorithms", "model", "check", "solution", "reduce", "solve"]),
    ("io/sheets", &["network", "algorithms", "model", "check", "solution", "reduce", "solve"]),
    ("io/flow", &["network", "algorithms", "reduce", "solve"]),
    ("io/graph", &["network", "algorithms", "check", "solution", "reduce", "solve"]),
];

fn crates() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../crates")
}

/// A module's place in [`ORDER`].
fn rank(module: &Segments) -> usize {
    let is_within = |folder: &&str| Path::new(&module.join("/")).starts_with(folder);
    ORDER
        .iter()
        .position(is_within)
        .unwrap_or_else(|| panic!("{module:?} has no place in the order"))
}

#[test]
fn each_folder_of_mcf_uses_only_those_before_it() {
    let mut faults = Vec::new();
    let uses = Crate::read(&crates().join("mcf/src")).uses();
    assert!(
        uses.iter().any(|(user, home)| user == &["solve", "engine", "min_cost"] && home[0] == "algorithms")
    );
    // The two files that only gather public names have no place of their own.
    for (user, home) in uses.into_iter().filter(|(user, _)| !user.is_empty() && user != &["io"]) {
        let (folder, used) = (ORDER[rank(&user)], ORDER[rank(&home)]);
        let is_stranger =
            STRANGERS.iter().any(|(name, list)| *name == folder && list.contains(&used));
        let is_in_method = |module: &Segments| module.len() > 2 && module[0] == "algorithms";
        let looks_inside = is_in_method(&home) && user[..2.min(user.len())] != home[..2];
        if rank(&home) > rank(&user) || is_stranger || looks_inside {
            faults.push(format!("{} uses {}", user.join("::"), home.join("::")));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

/// The uses that lie on circles, or between them: what is left when every file that uses nothing or
/// is used by nothing has been taken away.
fn circles(mut uses: BTreeSet<(Segments, Segments)>) -> Vec<String> {
    loop {
        let (users, homes): (BTreeSet<_>, BTreeSet<_>) = uses.iter().cloned().unzip();
        let before = uses.len();
        uses.retain(|(user, home)| homes.contains(user) && users.contains(home));
        if uses.len() == before {
            return uses
                .iter()
                .map(|(user, home)| format!("{} uses {}", user.join("::"), home.join("::")))
                .collect();
        }
    }
}

#[test]
fn no_files_import_in_a_circle() {
    let mut faults = Vec::new();
    for entry in std::fs::read_dir(crates()).unwrap().map(Result::unwrap) {
        let found = circles(Crate::read(&entry.path().join("src")).uses());
        faults
            .extend(found.iter().map(|fault| format!("{}: {fault}", entry.file_name().display())));
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn a_circle_through_a_re_export_is_found() {
    let folder = tempfile::tempdir().unwrap();
    let files = [
        ("lib.rs", "mod a; mod b; mod c; pub use a::A;"),
        ("a.rs", "use crate::b; pub struct A(b::B);"),
        ("b.rs", "pub struct B(Box<crate::A>);"),
        ("c.rs", "use super::A;"),
    ];
    files.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    assert_eq!(circles(Crate::read(folder.path()).uses()), ["a uses b", "b uses a"]);
}
