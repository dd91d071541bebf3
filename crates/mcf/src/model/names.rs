//! Nodes by name.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use unicode_normalization::UnicodeNormalization;

use crate::error::Printable;
use crate::ids::NodeId;

/// Distinct node names. The first `numbered` follow a pattern, and take no memory.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    numbered: usize,
    /// The pattern is `1`, `2`, ..., or so many of `row 1`, `row 2`, ... and then `column 1`, ...
    rows: Option<usize>,
    labels: Vec<Arc<str>>,
    index: HashMap<Arc<str>, NodeId>,
    /// The labels that spell a whole number as a float.
    by_value: HashMap<i64, NodeId>,
}

/// A name from a spreadsheet, with accents composed and blanks trimmed and made plain.
pub(crate) fn tidy_name(name: &str) -> Cow<'_, str> {
    let name = name.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\0' | '\u{feff}'));
    if name.is_ascii() {
        return Cow::Borrowed(name);
    }
    name.nfc().map(|c| if c.is_whitespace() && !c.is_ascii() { ' ' } else { c }).collect()
}

/// The whole number that a name spells as NumPy, R and data frames do: `7.0` or `1e+05`.
pub(crate) fn whole_float(name: &str) -> Option<i64> {
    let value: f64 = name.contains(['.', '+']).then(|| name.parse().ok())??;
    (value.fract() == 0.0 && value.abs() < 1e15).then_some(value as i64)
}

impl Names {
    pub fn numbered(count: usize) -> Self {
        Self { numbered: count, ..Self::default() }
    }

    pub fn of_matrix(rows: usize, columns: usize) -> Self {
        Self { numbered: rows + columns, rows: Some(rows), ..Self::default() }
    }

    pub fn len(&self) -> usize {
        self.numbered + self.labels.len()
    }

    pub fn has_labels(&self) -> bool {
        !self.labels.is_empty() || self.rows.is_some()
    }

    pub fn find(&self, name: &str) -> Option<NodeId> {
        let among = |prefix: &str, nodes: Range<usize>| {
            let digits =
                name.strip_prefix(prefix).filter(|digits| !digits.starts_with(['0', '+']))?;
            { nodes }.nth(digits.parse::<usize>().ok()? - 1).map(NodeId::new)
        };
        let patterned = match self.rows {
            None => among("", 0..self.numbered),
            Some(rows) => among("row ", 0..rows).or_else(|| among("column ", rows..self.numbered)),
        };
        patterned.or_else(|| self.index.get(name).copied())
    }

    /// Also finds a name that a table has tidied, and a whole number under its other spelling.
    pub fn find_as_typed(&self, name: &str) -> Option<NodeId> {
        let by_value = || {
            let value = whole_float(name)
                .or_else(|| name.parse().ok().filter(|value: &i64| value.to_string() == name))?;
            self.by_value.get(&value).copied().or_else(|| self.find(&value.to_string()))
        };
        self.find(name).or_else(|| self.find(&tidy_name(name))).or_else(by_value)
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
            whole_float(name)
                .into_iter()
                .for_each(|value| _ = self.by_value.entry(value).or_insert(node));
            node
        })
    }

    pub fn get(&self, node: usize) -> Cow<'_, str> {
        match (node.checked_sub(self.numbered), self.rows) {
            (Some(label), _) => Cow::Borrowed(&self.labels[label]),
            (None, None) => (node + 1).to_string().into(),
            (None, Some(rows)) if node < rows => format!("row {}", node + 1).into(),
            (None, Some(rows)) => format!("column {}", node - rows + 1).into(),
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

impl PartialEq for Names {
    fn eq(&self, other: &Self) -> bool {
        match (self.numbered, self.rows) == (other.numbered, other.rows) {
            true => self.labels == other.labels,
            false => {
                self.len() == other.len() && (0..self.len()).all(|v| self.get(v) == other.get(v))
            }
        }
    }
}

impl Eq for Names {}
