//! A table whose header is optional: finds where its rows start, and its columns by their headings.

use crate::error::{Error, Warning, WarningKind};
use crate::io::text::{DecimalMark, Heading, Lines, MAX_TITLE_ROWS, Row, Style, Table, is_number};

pub(super) const TAILS: &[&str] =
    &["from", "source", "src", "tail", "node1", "vertex1", "fromnode", "fromnodeid", "origin"];
pub(super) const HEADS: &[&str] =
    &["to", "target", "dst", "head", "node2", "vertex2", "tonode", "tonodeid", "destination"];

/// So many rows tell whether a first line of unknown words is a header.
const SAMPLE: usize = 9;

/// The column with the first of `names` that any has.
pub(super) fn position(headings: &[Heading], names: &[&str]) -> Option<usize> {
    names.iter().find_map(|name| headings.iter().position(|heading| heading.is(name)))
}

/// The columns of an edge's two ends, if the headings name them.
pub(super) fn end_columns(headings: &[Heading]) -> Option<[usize; 2]> {
    let with_kind = |names: &[&str]| {
        headings.iter().position(|heading| names.iter().any(|name| heading.is_in_units(name)))
    };
    let column = |names| position(headings, names).or_else(|| with_kind(names));
    Some([column(TAILS)?, column(HEADS)?])
}

pub(super) struct ListTable {
    table: Table,
    /// The position of the header row, if there is one.
    header: Option<usize>,
    /// That of the first row of data.
    first: usize,
    /// None if there is no header.
    pub headings: Vec<Heading>,
}

impl ListTable {
    /// The header is the first row that `is_known` by its headings, or else a first row of words
    /// alone above numbers. A row starts with `name_columns` names.
    pub fn read(
        lines: Lines,
        name_columns: usize,
        is_known: impl Fn(&[Heading]) -> bool,
    ) -> Result<Self, Error> {
        Ok(Self::new(read_table(lines, &is_known)?, name_columns, is_known))
    }

    pub fn new(
        mut table: Table,
        name_columns: usize,
        is_known: impl Fn(&[Heading]) -> bool,
    ) -> Self {
        let top: Vec<_> = table.rows_from(0).take(MAX_TITLE_ROWS).collect();
        let known = top.iter().position(|row| is_known(&to_headings(row.cells())));
        let known = known.filter(|&at| is_title(&top[..at], top[at], top.get(at + 1).copied()));
        let header = known.or_else(|| first_stands_out(&top, name_columns).then_some(0));
        let row = header.map(|at| top[at]);
        let headings = row.map_or(Vec::new(), |row| to_headings(row.cells().take(row.width())));
        if let Some(line) = row.map(|row| row.line).filter(|_| known != Some(0)) {
            let message = format!("line {line} is taken as the header");
            table.warnings.push(Warning::new(WarningKind::Ignored, message));
        }
        let first = header.map_or(usize::from(has_size_line(&table)), |at| at + 1);
        Self { table, header, first, headings }
    }

    pub fn is_sparse(&self) -> bool {
        self.table.is_sparse
    }

    /// The rows below the header, without the header where it comes again.
    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> + Clone {
        let header = self.header.and_then(|at| self.table.rows_from(at).next());
        let rows = self.table.rows_from(self.first);
        rows.filter(move |row| !header.is_some_and(|header| row.repeats(header)))
    }

    /// Hands each row to `read`, and places its errors.
    pub fn for_each_row<'a>(
        &'a self,
        mut read: impl FnMut(Row<'a>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        self.rows().try_for_each(|row| read(row).map_err(|error| error.on_line(row.line)))
    }

    /// The number of columns: the header's, or else the first row's.
    pub fn width(&self) -> usize {
        match self.header {
            Some(_) => self.headings.len(),
            None => self.rows().next().map_or(0, Row::width),
        }
    }

    /// A column's heading as the file spells it; empty if there is no header.
    pub fn heading(&self, column: usize) -> &str {
        self.header.and_then(|at| self.table.rows_from(at).next()).map_or("", |row| row.get(column))
    }

    /// The decimal mark of the numbers in a column, unless one was `chosen`.
    pub fn decimal_mark(
        &self,
        chosen: Option<DecimalMark>,
        column: Option<usize>,
    ) -> Result<DecimalMark, Error> {
        let cells = |column| self.rows().map(move |row| (row.get(column), row.line));
        self.table.decimal_mark(chosen, column.into_iter().flat_map(cells))
    }

    pub fn into_warnings(self) -> Vec<Warning> {
        self.table.warnings
    }
}

pub(super) fn read_table(
    lines: Lines,
    is_known: impl Fn(&[Heading]) -> bool,
) -> Result<Table, Error> {
    Table::read(lines, Style::List, &|cells| is_known(&to_headings(cells.iter().copied())))
}

/// Whether the first line is `VERTICES EDGES`, above just so many weighted edges.
fn has_size_line(table: &Table) -> bool {
    let first = table
        .rows_from(0)
        .next()
        .filter(|row| row.width() == 2 && row.get(0).parse::<u64>().is_ok());
    let edges = first.and_then(|row| row.get(1).parse().ok()).filter(|&edges| edges > 0);
    edges.is_some()
        && table.rows_from(1).all(|row| row.width() == 3)
        && edges == Some(table.rows_from(1).count())
}

fn to_headings<'a>(cells: impl Iterator<Item = &'a str>) -> Vec<Heading> {
    cells.map(Heading::new).collect()
}

/// The lines above a header are a title only if none could be a row.
fn is_title(above: &[Row], header: Row, below: Option<Row>) -> bool {
    let model = below.filter(|row| row.width() == header.width()).unwrap_or(header);
    !above.iter().any(|line| line.is_shaped_like(model))
}

/// Whether the first row holds only words, above numbers in a column of values or in all columns.
fn first_stands_out(top: &[Row], name_columns: usize) -> bool {
    let Some((&first, below)) = top.split_first() else { return false };
    let rows = || below.iter().take(SAMPLE).filter(|row| !row.repeats(first));
    let is_numeric = |column| rows().all(|row| is_number(row.get(column)));
    let width = first.width();
    !first.cells().any(is_number)
        && rows().next().is_some()
        && ((name_columns..width).any(is_numeric) || (0..width).all(is_numeric))
}
