//! What a file calls its vertices.

use std::borrow::Cow;
use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;

use crate::text::quoted;

/// The name of each vertex. Vertex `v` is row `v + 1` of a matrix.
pub enum Names {
    /// The numbers from 1 to this one.
    Numbers(usize),
    Listed {
        names: Vec<String>,
        index: HashMap<String, usize>,
    },
}

impl Names {
    pub fn listed(names: Vec<String>) -> Self {
        if names.iter().zip(1..).all(|(name, row): (_, usize)| *name == row.to_string()) {
            return Self::Numbers(names.len());
        }
        let index = names.iter().cloned().zip(0..).collect();
        Self::Listed { names, index }
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Numbers(count) => *count,
            Self::Listed { names, .. } => names.len(),
        }
    }

    pub fn get(&self, vertex: usize) -> Cow<'_, str> {
        match self {
            Self::Numbers(_) => (vertex + 1).to_string().into(),
            Self::Listed { names, .. } => names[vertex].as_str().into(),
        }
    }

    pub fn find(&self, name: &str) -> Result<usize, String> {
        let name = plain(name.trim());
        let found = match self {
            Self::Numbers(count) => {
                name.parse().ok().filter(|row| (1..=*count).contains(row)).map(|row: usize| row - 1)
            }
            Self::Listed { index, .. } => index.get(&*name).copied(),
        };
        found.ok_or_else(|| {
            let [first, last] = [0, self.len() - 1].map(|vertex| quoted(&self.get(vertex)));
            format!("there is no vertex {}; the vertices run from {first} to {last}", quoted(&name))
        })
    }
}

/// The one spelling of a name: accents composed, and whole numbers without the decimals or the
/// exponent that NumPy, R and spreadsheets give them (`7.0`, `1e+05`). The apostrophe that
/// keeps a name from being a formula is dropped.
pub fn plain(name: &str) -> Cow<'_, str> {
    let name = name.strip_prefix('\'').filter(|rest| is_formula(rest)).unwrap_or(name);
    let is_whole = |value: &f64| value.fract() == 0.0 && value.abs() < 1e15;
    match name.contains(['.', '+']).then(|| name.parse().ok().filter(is_whole)).flatten() {
        Some(value) => (value as i64).to_string().into(),
        None if name.is_ascii() => name.into(),
        None => name.nfc().collect(),
    }
}

/// Whether a spreadsheet would run the name as a formula.
pub fn is_formula(name: &str) -> bool {
    name.starts_with(['=', '+', '-', '@']) && name.parse::<i64>().is_err()
}

/// A warning if a name looks like a slip: nearly another name, or a rare word among numbers.
pub fn suspicion(names: &Names) -> Option<String> {
    let Names::Listed { names, .. } = names else { return None };
    let words: Vec<_> = names.iter().filter(|name| name.parse::<i128>().is_err()).collect();
    if let Some(word) = words.first().filter(|_| 2 * words.len() < names.len()) {
        return Some(format!("most vertices are numbers, but one is {}", quoted(word)));
    }
    let mut seen = HashMap::new();
    words.into_iter().find_map(|name| {
        let folded: String =
            name.trim_end_matches('.').nfkc().flat_map(char::to_lowercase).collect();
        let twin = seen.insert(folded, name)?;
        Some(format!("{} and {} are taken as two vertices", quoted(twin), quoted(name)))
    })
}
