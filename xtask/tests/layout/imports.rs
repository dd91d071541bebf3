//! Which files of a crate use items that are defined in which others.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use syn::visit::{self, Visit};
use syn::{Item, UseTree, Visibility};

/// A module by its path from the crate root, or a path as it is written.
pub type Segments = Vec<String>;

/// What one file declares and mentions, without its tests.
#[derive(Default)]
struct File {
    children: Vec<String>,
    /// The path behind each name that a `use` brings in.
    names: BTreeMap<String, Segments>,
    mentions: Vec<Segments>,
}

impl File {
    /// Whether a path starts within the crate.
    fn is_local(&self, path: &[String]) -> bool {
        // A name that stands for itself is another crate's.
        let behind = self.names.get(&path[0]).filter(|behind| behind[0] != path[0]);
        ["crate", "self", "super"].contains(&path[0].as_str())
            || self.children.contains(&path[0])
            || behind.is_some_and(|behind| self.is_local(behind))
    }

    fn import(&mut self, tree: &UseTree, mut path: Segments) {
        let (name, last) = match tree {
            UseTree::Path(step) => {
                path.push(step.ident.to_string());
                return self.import(&step.tree, path);
            }
            UseTree::Group(group) => {
                return group.items.iter().for_each(|t| self.import(t, path.clone()));
            }
            UseTree::Name(name) => (name.ident.to_string(), name.ident.to_string()),
            UseTree::Rename(name) => (name.rename.to_string(), name.ident.to_string()),
            UseTree::Glob(_) => ("*".into(), "*".into()),
        };
        path.extend((last != "self").then_some(last));
        self.mentions.push(path.clone());
        let name = if name == "self" { path[path.len() - 1].clone() } else { name };
        self.names.insert(name, path);
    }
}

impl Visit<'_> for File {
    fn visit_item(&mut self, item: &Item) {
        match item {
            Item::Mod(module) if module.ident == "tests" => {}
            Item::Mod(module) if module.content.is_none() => {
                self.children.push(module.ident.to_string());
            }
            Item::Use(import) => {
                self.import(&import.tree, Vec::new());
            }
            _ => visit::visit_item(self, item),
        }
    }

    fn visit_visibility(&mut self, _: &Visibility) {}

    fn visit_path(&mut self, path: &syn::Path) {
        self.mentions.push(path.segments.iter().map(|step| step.ident.to_string()).collect());
        visit::visit_path(self, path);
    }
}

/// The files of one crate.
pub struct Crate(BTreeMap<Segments, File>);

impl Crate {
    pub fn read(source: &Path) -> Self {
        let (mut files, mut pending) = (BTreeMap::new(), vec![Segments::new()]);
        while let Some(module) = pending.pop() {
            let folder = source.join(module.join("/"));
            let candidates = ["lib.rs", "main.rs", "mod.rs"].map(|name| folder.join(name));
            let mut candidates = candidates.into_iter().chain([folder.with_extension("rs")]);
            let text = candidates.find_map(|path| std::fs::read_to_string(path).ok()).unwrap();
            let mut file = File::default();
            file.visit_file(&syn::parse_file(&text).unwrap());
            let child = |name: &String| [&module[..], std::slice::from_ref(name)].concat();
            pending.extend(file.children.iter().map(child));
            files.insert(module, file);
        }
        Self(files)
    }

    /// Each file that uses an item, and the other file that defines it.
    pub fn uses(&self) -> BTreeSet<(Segments, Segments)> {
        let mentions = self
            .0
            .iter()
            .flat_map(|(user, file)| file.mentions.iter().map(move |path| (user, path)));
        let homes =
            mentions.filter_map(|(user, path)| Some((user.clone(), self.home(user, path)?)));
        homes.filter(|(user, home)| user != home).collect()
    }

    /// The file that defines the item at `path`, as seen from `module`. `None` for a module.
    fn home(&self, module: &[String], path: &[String]) -> Option<Segments> {
        let ((first, rest), file) = (path.split_first()?, &self.0[module]);
        match first.as_str() {
            "crate" => self.home(&[], rest),
            "self" => self.home(module, rest),
            "super" => self.home(&module[..module.len() - 1], rest),
            _ if file.children.contains(first)
                && (!rest.is_empty() || !file.names.contains_key(first)) =>
            {
                self.home(&[module, &path[..1]].concat(), rest)
            }
            _ => match file.names.get(first) {
                Some(imported) if file.is_local(imported) => {
                    self.home(module, &[imported, rest].concat())
                }
                Some(_) => None,
                None => Some(module.to_vec()),
            },
        }
    }
}
