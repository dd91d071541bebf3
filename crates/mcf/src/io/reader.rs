//! The options of reading, and the choice of a parser.

use std::io::Read;

use encoding_rs::Encoding;

use super::rules::warn_of_doubtful_names;
use super::sniff::{Syntax, sniff};
use super::table::{self, Column, DecimalMark, Settings, Table};
use super::{Lines, dimacs, json};
use crate::error::{Error, ErrorKind, quote};
use crate::model::Builder;
use crate::solution::Claim;

/// Reads files, with options for what a table cannot say about itself.
///
/// ```
/// use mcf::io::{Column, Reader};
///
/// let reader = Reader::new().column(Column::Cost, "Toll");
/// let mut builder = reader.read_problem("From;To;Toll\nOslo;Bergen;2,5\n".as_bytes())?;
/// reader.read_supplies("node,supply\nOslo,4\nBergen,-4\n".as_bytes(), &mut builder)?;
/// assert_eq!(builder.build()?.solve()?.into_optimum()?.objective(), 10);
/// # Ok::<(), mcf::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reader {
    encoding: Option<&'static Encoding>,
    table: Settings,
}

impl Reader {
    /// A reader that finds out everything from the content.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads text without a byte-order mark in this encoding, such as `windows-1250` or
    /// `shift_jis`. Otherwise a table that is not UTF-8 is read as Windows-1252, with a warning.
    ///
    /// # Errors
    /// If the label is not one of the WHATWG Encoding Standard, or a Windows code page like `cp932`.
    pub fn encoding(self, label: &str) -> Result<Self, Error> {
        let standard = match &*label.to_ascii_lowercase() {
            "cp874" => "windows-874",
            "cp932" => "shift_jis",
            "cp936" => "gbk",
            "cp949" => "euc-kr",
            "cp950" => "big5",
            _ => label,
        };
        match Encoding::for_label_no_replacement(standard.as_bytes()) {
            None => Err(Error::new(
                ErrorKind::Encoding,
                format!("{} is not a known encoding", quote(label)),
            )),
            encoding => Ok(Self { encoding, ..self }),
        }
    }

    /// Reads a table's numbers with this decimal mark.
    #[must_use]
    pub fn decimal_mark(mut self, mark: DecimalMark) -> Self {
        self.table.mark = Some(mark);
        self
    }

    /// Finds a column by this heading, in place of the usual ones.
    #[must_use]
    pub fn column(mut self, column: Column, heading: impl Into<String>) -> Self {
        self.table.headings.insert(column, heading.into());
        self
    }

    /// Reads a problem as a cost matrix even if it does not look like one, as bare numbers do not.
    #[must_use]
    pub fn matrix(mut self, matrix: bool) -> Self {
        self.table.matrix = matrix;
        self
    }

    /// Reads a problem. It comes as a [`Builder`], so that supplies or a goal can be added.
    ///
    /// # Errors
    /// If the input is malformed, ambiguous or past a limit. The error names the line.
    pub fn read_problem(&self, input: impl Read) -> Result<Builder, Error> {
        let mut lines = self.lines(input)?;
        let mut builder = match sniff(lines.lookahead())? {
            Syntax::Dimacs => return dimacs::read_problem(&mut lines),
            Syntax::Json => json::read_problem(lines)?,
            Syntax::Table => table::read_problem(&Table::read(lines)?, &self.table)?,
        };
        warn_of_doubtful_names(&mut builder);
        Ok(builder)
    }

    /// Sets the supplies of the nodes that a table lists.
    ///
    /// # Errors
    /// As for [`read_problem`](Self::read_problem).
    pub fn read_supplies(&self, input: impl Read, builder: &mut Builder) -> Result<(), Error> {
        let table = Table::read(self.lines(input)?)?;
        table::read_supplies(&table, &self.table, builder)?;
        warn_of_doubtful_names(builder);
        Ok(())
    }

    /// Reads a solution. One that starts as valid UTF-8, as ours do, is read as that whatever the
    /// [`encoding`](Self::encoding).
    ///
    /// # Errors
    /// As for [`read_problem`](Self::read_problem).
    pub fn read_claim(&self, input: impl Read) -> Result<Claim, Error> {
        let mut lines = Lines::new(input, None)?;
        if self.encoding.is_some() && lines.first_line_not_utf8().is_some() {
            lines = self.lines(lines.into_stream())?;
        }
        match sniff(lines.lookahead())? {
            Syntax::Dimacs => dimacs::read_claim(&mut lines),
            Syntax::Json => json::read_claim(lines),
            Syntax::Table => table::read_claim(&Table::read(lines)?, &self.table),
        }
    }

    /// Opens a text file of any other format, to be decoded as this reader decodes a table.
    ///
    /// # Errors
    /// If the input cannot be read, or is in a container other than gzip.
    pub fn lines<'a>(&self, input: impl Read + 'a) -> Result<Lines<'a>, Error> {
        Lines::new(input, self.encoding)
    }
}
