//! The blank-separated fields of one line.

use crate::error::{Error, quote};
use crate::ids::NodeId;
use crate::number::{Decimal, Exact, Number};

#[derive(Clone, Copy)]
pub(super) struct Fields<'a>(&'a [u8]);

impl<'a> Fields<'a> {
    pub fn new(line: &'a [u8]) -> Self {
        Self(line)
    }

    /// The next field; empty at the end of the line.
    #[inline]
    pub fn word(&mut self) -> &'a [u8] {
        let text = self.0.trim_ascii_start();
        let length = text.iter().position(u8::is_ascii_whitespace).unwrap_or(text.len());
        let (word, rest) = text.split_at(length);
        self.0 = rest;
        word
    }

    pub fn number(&mut self, what: &str) -> Result<Number, Error> {
        let word = self.word();
        Number::parse(word).map_err(|wanted| expected(&format!("{what} ({wanted})"), word))
    }

    pub fn decimal(&mut self, what: &str) -> Result<Decimal, Error> {
        let word = { *self }.word();
        self.number(what)?.finite().ok_or_else(|| expected(&format!("{what} (finite)"), word))
    }

    /// A number of a solution, which may have any number of digits.
    pub fn exact(&mut self, what: &str) -> Result<Exact, Error> {
        let word = self.word();
        Exact::parse(word).map_err(|wanted| expected(&format!("{what} ({wanted})"), word))
    }

    /// A whole number from `least` to `most`.
    pub fn count(&mut self, what: &str, least: u64, most: u64) -> Result<u64, Error> {
        let word = self.word();
        let value = Number::parse(word).ok().and_then(|number| number.finite()?.to_i128());
        (value.and_then(|value| u64::try_from(value).ok()))
            .filter(|value| (least..=most).contains(value))
            .ok_or_else(|| match most {
                u64::MAX => expected(&format!("{what} (a whole number)"), word),
                _ => expected(&format!("{what} (from {least} to {most})"), word),
            })
    }

    pub fn node(&mut self, what: &str, nodes: usize) -> Result<NodeId, Error> {
        Ok(NodeId::new(self.count(what, 1, nodes as u64)? as usize - 1))
    }

    /// Checks that nothing is left but a comment.
    pub fn end(&mut self) -> Result<(), Error> {
        match self.word() {
            [] | [b'c' | b'C'] | [b'#' | b'%', ..] => Ok(()),
            word => Err(expected("the end of the line", word)),
        }
    }
}

#[cold]
pub(super) fn expected(what: &str, found: &[u8]) -> Error {
    let found = if found.is_empty() { "the end of the line".to_owned() } else { quote(found) };
    Error::syntax(format!("expected {what}, found {found}"))
}
