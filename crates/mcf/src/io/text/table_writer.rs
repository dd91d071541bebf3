//! Writes rows of cells, with quotes as in RFC 4180.

use std::fmt::Display;
use std::io::{self, Write};

use super::cells::is_comment;
use super::names::SEPARATORS;

/// Which cells of text are quoted.
#[derive(Clone, Copy)]
pub(in crate::io) enum Quoting {
    /// Those with any separator, a quote or a line end.
    Minimal,
    /// Also those that a reader of lists might split, or take for a comment.
    Cautious,
}

pub(in crate::io) struct TableWriter<W> {
    out: W,
    separator: u8,
    quoting: Quoting,
    is_in_row: bool,
}

impl<W: Write> TableWriter<W> {
    pub fn new(out: W, separator: u8, quoting: Quoting) -> Self {
        Self { out, separator, quoting, is_in_row: false }
    }

    /// A whole row of text.
    pub fn row(&mut self, cells: impl IntoIterator<Item = impl AsRef<str>>) -> io::Result<()> {
        cells.into_iter().try_for_each(|cell| self.text(cell.as_ref()))?;
        self.end_row()
    }

    pub fn text(&mut self, cell: &str) -> io::Result<()> {
        self.start_cell()?;
        match self.needs_quotes(cell) {
            true => write!(self.out, "\"{}\"", cell.replace('"', "\"\"")),
            false => self.out.write_all(cell.as_bytes()),
        }
    }

    /// A cell that never needs quotes.
    pub fn number(&mut self, value: impl Display) -> io::Result<()> {
        self.start_cell()?;
        write!(self.out, "{value}")
    }

    pub fn end_row(&mut self) -> io::Result<()> {
        self.is_in_row = false;
        self.out.write_all(b"\n")
    }

    fn start_cell(&mut self) -> io::Result<()> {
        match std::mem::replace(&mut self.is_in_row, true) {
            true => self.out.write_all(&[self.separator]),
            false => Ok(()),
        }
    }

    fn needs_quotes(&self, cell: &str) -> bool {
        match self.quoting {
            Quoting::Minimal => cell.contains(SEPARATORS) || cell.contains(['"', '\n', '\r']),
            Quoting::Cautious => {
                cell.contains(|c: char| c.is_whitespace() || ",;\"#%".contains(c))
                    || is_comment(cell)
            }
        }
    }
}
