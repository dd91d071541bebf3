//! A column's heading, without the differences that do not matter.

use unicode_normalization::UnicodeNormalization;

use super::numbers::is_number;

/// A heading in lower case. A unit may follow in brackets or as further words: `Cost (EUR)`,
/// `cost_eur`.
#[derive(PartialEq, Eq)]
pub(in crate::io) struct Heading {
    text: String,
    joined: String,
}

impl Heading {
    pub fn new(cell: &str) -> Self {
        let text: String = match cell.trim() {
            text if text.is_ascii() => text.to_ascii_lowercase(),
            text => text.nfkc().flat_map(char::to_lowercase).collect(),
        };
        Self { joined: words(&text).collect(), text }
    }

    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// Whether its words, joined and without a unit in brackets, are this name.
    pub fn is(&self, name: &str) -> bool {
        !name.is_empty() && self.joined == name
    }

    /// Whether its first word is this name.
    pub fn starts_with(&self, name: &str) -> bool {
        words(&self.text).next() == Some(name)
    }

    pub fn is_number(&self) -> bool {
        is_number(&self.text)
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    let stem = text.split(['(', '[']).next().unwrap_or_default();
    stem.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty())
}
