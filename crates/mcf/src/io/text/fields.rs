//! The blank-separated fields of one line, as in DIMACS and Matrix Market files.

use super::cells::COMMENT_MARKS;
use super::evidence::MarkEvidence;
use crate::error::{Error, quote};
use crate::number::{Decimal, Exact, Number};

#[derive(Clone, Copy)]
pub(in crate::io) struct Fields<'a>(&'a [u8]);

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

    pub fn is_blank_or_comment(mut self) -> bool {
        is_comment_mark(self.word())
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

    /// A number from 1 to `size`, as an index from 0.
    pub fn index(&mut self, what: &str, size: usize) -> Result<usize, Error> {
        Ok(self.count(what, 1, size as u64)? as usize - 1)
    }

    /// A whole number of any size, as a header declares it.
    pub fn size(&mut self, what: &str) -> Result<usize, Error> {
        let count = self.count(&format!("the number of {what}"), 0, u64::MAX)?;
        Ok(usize::try_from(count).unwrap_or(usize::MAX))
    }

    /// A finite double on this line, with the decimal mark of the numbers so far.
    pub fn real(&mut self, what: &str, marks: &mut MarkEvidence, line: u64) -> Result<f64, Error> {
        let word = self.word();
        let text = str::from_utf8(word).unwrap_or_default();
        let parsed = marks.settle(text, line)?.parse_real(text);
        parsed.map_err(|wanted| expected(&format!("{what} ({wanted})"), word))
    }

    /// Checks that nothing is left but a comment.
    pub fn end(&mut self) -> Result<(), Error> {
        match self.word() {
            [b'c' | b'C'] => Ok(()),
            word if is_comment_mark(word) => Ok(()),
            word => Err(expected("the end of the line", word)),
        }
    }
}

/// Whether a line of DIMACS with this first field says nothing.
pub(in crate::io) fn is_dimacs_comment(first: &[u8]) -> bool {
    matches!(first, [b'c' | b'C', ..]) || is_comment_mark(first)
}

/// Whether a first field is missing or starts a comment. DOS ends a file with 0x1a.
fn is_comment_mark(first: &[u8]) -> bool {
    matches!(first, [] | [0x1a, ..])
        || COMMENT_MARKS.iter().any(|m| first.starts_with(m.as_bytes()))
}

#[cold]
pub(in crate::io) fn expected(what: &str, found: &[u8]) -> Error {
    let found = if found.is_empty() { "the end of the line".to_owned() } else { quote(found) };
    Error::syntax(format!("expected {what}, found {found}"))
}
