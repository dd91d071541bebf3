//! A column's heading, without the differences that do not matter.

use unicode_normalization::UnicodeNormalization;

use super::numbers::is_number;
use crate::error::{Warning, WarningKind, quote};

/// The words that may follow a name without changing what it is: units, and kinds of identifier.
const UNITS: &str = "eur euro euros usd dollars gbp pounds chf jpy cny inr cad aud sek nok dkk pln cents \
    m km cm mm mi miles ft kg g t tons tonnes lb lbs l litres liters m3 s sec min h hr hours day days week month year \
    w kw mw gw kwh mwh mva pu ohm ohms ω siemens bps kbps mbps gbps unit units pcs pieces pallets trucks teu veh vph qty \
    id name node vertex bus city code";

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

    /// Whether it is this name followed by known units, or by a rate such as `per pallet`.
    pub fn is_in_units(&self, name: &str) -> bool {
        let words: Vec<_> = words(&self.text).take_while(|word| *word != "per").collect();
        let is_unit = |word: &&str| *word == "in" || UNITS.split(' ').any(|unit| unit == *word);
        let stem = words.len() - words.iter().rev().take_while(|word| is_unit(word)).count();
        (stem.max(1)..=words.len()).take(4).any(|len| words[..len].concat() == name)
    }

    /// Whether it ends in this unit, bare or in brackets.
    pub fn has_unit(&self, unit: &str) -> bool {
        self.text.split(|c: char| !c.is_alphanumeric()).rfind(|word| !word.is_empty()) == Some(unit)
    }

    /// Whether it is that of a data frame's index.
    pub fn is_index(&self) -> bool {
        self.text.is_empty() || self.joined == "unnamed0"
    }

    /// Whether its last word is this name.
    pub fn ends_with(&self, name: &str) -> bool {
        words(&self.text).last() == Some(name)
    }

    /// Whether its first word is this name.
    pub fn starts_with(&self, name: &str) -> bool {
        words(&self.text).next() == Some(name)
    }

    pub fn is_number(&self) -> bool {
        is_number(&self.text)
    }
}

/// A warning that names these columns of numbers, unless they are only an index.
pub(in crate::io) fn unused_columns<'a>(
    headings: impl Iterator<Item = &'a str>,
    kind: WarningKind,
) -> Option<Warning> {
    let named: Vec<_> =
        headings.filter(|heading| !Heading::new(heading).is_index()).map(quote).collect();
    (!named.is_empty())
        .then(|| Warning::new(kind, format!("the numbers under {} are unused", named.join(", "))))
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    let stem = text.split(['(', '[']).next().unwrap_or_default();
    stem.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty())
}
