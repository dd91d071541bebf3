//! Nodes and arcs by position, and nodes by name.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;

use crate::error::Printable;

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[derive(Serialize, Deserialize)]
        #[serde(transparent)]
        pub struct $name(pub(crate) u32);

        impl $name {
            /// The one at this position, counted from 0 in the order of creation.
            #[inline]
            pub const fn new(index: usize) -> Self {
                // Saturating keeps an absurd index out of range, where wrapping would not.
                Self(if index > u32::MAX as usize { u32::MAX } else { index as u32 })
            }

            /// Its position, counted from 0. Files and messages count from 1.
            #[inline]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

id! {
    /// A node of a [`Problem`](crate::Problem).
    NodeId
}
id! {
    /// An arc of a [`Problem`](crate::Problem).
    ArcId
}

/// Distinct node names. The first `numbered` nodes are called `1`, `2`, ... and take no memory.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Names {
    numbered: usize,
    labels: Vec<Arc<str>>,
    index: HashMap<Arc<str>, NodeId>,
}

/// A name from a spreadsheet, with accents composed and blanks trimmed and made plain.
pub(crate) fn tidy_name(name: &str) -> Cow<'_, str> {
    let name = name.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\0' | '\u{feff}'));
    if name.is_ascii() {
        return Cow::Borrowed(name);
    }
    name.nfc().map(|c| if c.is_whitespace() && !c.is_ascii() { ' ' } else { c }).collect()
}

impl Names {
    pub fn numbered(count: usize) -> Self {
        Self { numbered: count, ..Self::default() }
    }

    pub fn len(&self) -> usize {
        self.numbered + self.labels.len()
    }

    pub fn has_labels(&self) -> bool {
        !self.labels.is_empty()
    }

    pub fn find(&self, name: &str) -> Option<NodeId> {
        let number = name.parse::<usize>().ok().filter(|_| !name.starts_with(['0', '+']));
        match number {
            Some(number) if number <= self.numbered => Some(NodeId::new(number - 1)),
            _ => self.index.get(name).copied(),
        }
    }

    /// Also finds a name that a table has tidied.
    pub fn find_as_typed(&self, name: &str) -> Option<NodeId> {
        self.find(name).or_else(|| self.find(&tidy_name(name)))
    }

    /// The node with this name, new if there is none.
    pub fn intern(&mut self, name: &str) -> NodeId {
        self.find(name).unwrap_or_else(|| {
            if !self.has_labels() && name == (self.numbered + 1).to_string() {
                self.numbered += 1;
                return NodeId::new(self.numbered - 1);
            }
            let (node, label) = (NodeId::new(self.len()), Arc::<str>::from(name));
            self.labels.push(label.clone());
            self.index.insert(label, node);
            node
        })
    }

    pub fn get(&self, node: usize) -> Cow<'_, str> {
        match node.checked_sub(self.numbered) {
            Some(label) => Cow::Borrowed(&self.labels[label]),
            None => Cow::Owned((node + 1).to_string()),
        }
    }

    /// The name as a message shows it.
    pub fn show(&self, node: usize) -> String {
        Printable(&self.get(node)).to_string()
    }

    /// An arc as a message shows it.
    pub fn show_arc(&self, arc: usize, tail: usize, head: usize) -> String {
        format!("arc {} ({} -> {})", arc + 1, self.show(tail), self.show(head))
    }
}
