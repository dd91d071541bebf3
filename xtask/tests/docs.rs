//! The manual's links lead somewhere, and its picture is what the solver finds.

use std::fs;
use std::path::{Path, PathBuf};

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn entries(folder: &str) -> impl Iterator<Item = PathBuf> {
    fs::read_dir(root().join(folder)).unwrap().map(|entry| entry.unwrap().path())
}

fn manual() -> impl Iterator<Item = PathBuf> {
    let files = entries("docs").chain(entries("docs/internals"));
    files.filter(|file| file.extension().is_some_and(|extension| extension == "md"))
}

fn pages() -> impl Iterator<Item = PathBuf> {
    let folders = entries("crates").chain([root().to_owned()]);
    manual().chain(folders.map(|folder| folder.join("README.md")))
}

/// A page without its fenced blocks.
fn prose(page: &Path) -> String {
    fs::read_to_string(page).unwrap().split("```").step_by(2).collect()
}

fn anchors(page: &Path) -> Vec<String> {
    let anchor = |heading: &str| {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.chars().filter(|&c| c.is_alphanumeric() || "-_".contains(c)).collect()
    };
    prose(page).lines().filter(|line| line.starts_with('#')).map(anchor).collect()
}

fn resolves(page: &Path, link: &str) -> bool {
    let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
    let target = if file.is_empty() { page.to_owned() } else { page.with_file_name(file) };
    target.exists() && (anchor.is_empty() || anchors(&target).iter().any(|found| found == anchor))
}

#[test]
fn every_link_and_every_named_page_exists() {
    let mut broken = Vec::new();
    for page in pages() {
        let text = prose(&page);
        let links = text.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0));
        // A colon marks a URL, or a Rust path for rustdoc.
        let dead = links.filter(|link| !link.contains(':') && !resolves(&page, link));
        let named = text.split('`').filter(|word| word.starts_with("docs/"));
        let gone = named.filter(|name| !root().join(name).exists());
        broken.extend(dead.chain(gone).map(|link| format!("{}: {link}", page.display())));
    }
    assert!(broken.is_empty(), "{broken:#?}");
}

#[test]
fn the_readme_lists_every_page() {
    let readme = prose(&root().join("README.md"));
    for page in manual() {
        let path = page.strip_prefix(root()).unwrap().to_str().unwrap().replace('\\', "/");
        assert!(readme.contains(&format!("]({path})")), "{path}");
    }
}

#[test]
fn the_picture_is_the_solvers_answer() {
    let committed = fs::read_to_string(root().join("docs/flow.svg")).unwrap();
    let is_current = xtask::picture::draw().unwrap().lines().eq(committed.lines());
    assert!(is_current, "run `cargo xtask picture > docs/flow.svg`");
}
