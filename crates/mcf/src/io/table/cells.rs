//! From lines to rows of cells: the separator, quotes, and rows that say nothing.

use std::collections::HashMap;

use csv::{ReaderBuilder, StringRecord};

use crate::error::{Error, Warning};
use crate::io::Lines;

/// In order of preference. Blanks separate only where none of these does.
const SEPARATORS: [u8; 4] = *b"\t;,|";
/// How many rows decide the separator.
const SAMPLE: usize = 200;
/// A row is skipped if its only cell starts with one of these.
const REMARKS: [&str; 4] = ["#", "```", "sep=", "\x1a"];

/// The rows of a file that are not empty.
pub(in crate::io) struct Table {
    pub separator: u8,
    pub warning: Option<Warning>,
    /// Every cell, trimmed, row after row.
    cells: StringRecord,
    /// Each row's first cell, and its line.
    rows: Vec<(usize, u64)>,
}

#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    cells: &'a StringRecord,
    first: usize,
    pub len: usize,
    pub line: u64,
}

impl<'a> Row<'a> {
    /// A cell; empty past the end of the row.
    pub fn get(self, column: usize) -> &'a str {
        if column < self.len { &self.cells[self.first + column] } else { "" }
    }

    pub fn cells(self) -> impl Iterator<Item = &'a str> + Clone {
        (0..self.len).map(move |column| self.get(column))
    }

    /// The length without the empty cells at the end.
    pub fn width(self) -> usize {
        (0..self.len).rfind(|&column| !self.get(column).is_empty()).map_or(0, |last| last + 1)
    }
}

impl Table {
    pub fn read(mut lines: Lines) -> Result<Self, Error> {
        let (text, warning) = (gather(&mut lines)?, lines.warning());
        let separator = match text.as_bytes() {
            [b's', b'e', b'p', b'=', hint @ 0..=127, b'\n', ..] => *hint,
            text => guess_separator(text),
        };
        let text = drop_padding(text, separator)?;
        let mut table = Self { separator, warning, cells: StringRecord::new(), rows: Vec::new() };
        let (mut parser, mut record) = (parser(&text, separator), StringRecord::new());
        let malformed = |error: csv::Error| Error::syntax(error.to_string());
        while parser.read_record(&mut record).map_err(malformed)? {
            // The parser stands just past the row's last line, and a cell may span lines.
            let breaks = memchr::memchr_iter(b'\n', record.as_slice().as_bytes()).count();
            table.push(&record, parser.position().line().saturating_sub(1 + breaks as u64));
        }
        if table.rows.is_empty() {
            return Err(Error::syntax("the file is empty"));
        }
        Ok(table)
    }

    fn push(&mut self, record: &StringRecord, line: u64) {
        let mut filled = record.iter().map(str::trim).filter(|cell| !cell.is_empty());
        match (filled.next(), filled.next()) {
            (None, _) => {}
            (Some(only), None) if REMARKS.iter().any(|start| only.starts_with(start)) => {}
            _ => {
                self.rows.push((self.cells.len(), line));
                self.cells.extend(record.iter().map(str::trim));
            }
        }
    }

    /// The rows, from the one at this position.
    pub(super) fn rows_from(&self, start: usize) -> impl Iterator<Item = Row<'_>> + Clone {
        (start..self.rows.len()).map(|index| {
            let (first, line) = self.rows[index];
            let end = self.rows.get(index + 1).map_or(self.cells.len(), |next| next.0);
            Row { cells: &self.cells, first, len: end - first, line }
        })
    }
}

/// The whole text, with every line ended by LF.
fn gather(lines: &mut Lines) -> Result<String, Error> {
    let mut text = String::new();
    while let Some((_, line)) = lines.next_line()? {
        text.extend([&line, "\n"]);
    }
    Ok(text)
}

fn parser(text: &[u8], separator: u8) -> csv::Reader<&[u8]> {
    ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(text)
}

/// The separator that splits the most rows into one and the same number of cells.
fn guess_separator(text: &[u8]) -> u8 {
    let agreement = |separator| {
        let mut counts = HashMap::new();
        let rows = parser(text, separator).into_byte_records().take(SAMPLE).flatten();
        for row in rows.filter(|row| !row.as_slice().starts_with(b"#") || row.len() > 2) {
            *counts.entry(row.len()).or_insert(0) += usize::from(row.len() > 1);
        }
        counts.into_values().max().unwrap_or(0)
    };
    let scored = SEPARATORS.into_iter().rev().map(|separator| (agreement(separator), separator));
    let best = scored.filter(|&(score, _)| score > 0).max_by_key(|&(score, _)| score);
    best.map_or(b' ', |(_, separator)| separator)
}

/// Removes the blanks before each cell, which would hide an opening quote from the parser, and
/// refuses a quote that is never closed, which would silently swallow the rows after it.
fn drop_padding(text: String, separator: u8) -> Result<Vec<u8>, Error> {
    #[derive(Clone, Copy, PartialEq)]
    enum Place {
        CellStart,
        Plain,
        Quoted,
        AfterQuote,
    }
    let mut text = text.into_bytes();
    let (mut place, mut line, mut opened) = (Place::CellStart, 1, 0);
    text.retain(|&byte| {
        line += u64::from(byte == b'\n');
        place = match (place, byte) {
            (Place::Quoted, b'"') => Place::AfterQuote,
            (Place::Quoted, _) | (Place::AfterQuote, b'"') => Place::Quoted,
            (Place::CellStart, b' ') => return false,
            (Place::CellStart, b'"') => {
                opened = line;
                Place::Quoted
            }
            _ if byte == separator || byte == b'\n' => Place::CellStart,
            _ => Place::Plain,
        };
        true
    });
    if place == Place::Quoted {
        return Err(Error::syntax("a quote is opened and never closed").on_line(opened));
    }
    Ok(text)
}
