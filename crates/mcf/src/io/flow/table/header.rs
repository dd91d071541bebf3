//! Finds the header row, and the columns in it.

use std::borrow::Cow;
use std::cmp::Reverse;

use super::column::{Column, Fit, Settings};
use crate::error::{Error, ErrorKind, Warning, WarningKind, quote};
use crate::io::text::{
    DecimalMark, Heading, Lines, MAX_TITLE_ROWS, Row, Style, Table, is_number, unused_columns,
};
use crate::model::{Builder, tidy_name};

/// The columns that a header must have: from each group, at least one.
pub(super) type Required<'a> = &'a [&'a [Column]];

/// Reads a table, whose header may have any of these sets of columns.
pub(super) fn read_table(
    lines: Lines,
    settings: &Settings,
    headers: &[Required],
) -> Result<Table, Error> {
    let is_header = |cells: &[&str]| {
        let cells = cells.iter().copied();
        cells.len() > 1
            && !is_data(cells.clone())
            && headers.iter().any(|required| has_columns(cells.clone(), settings, required))
    };
    let table = Table::read(lines, Style::Sheet, &is_header)?;
    if table.is_empty() { Err(Error::syntax("the file is empty")) } else { Ok(table) }
}

/// A row with numbers is data, even if its nodes are called `source` and `sink`.
fn is_data<'a>(mut cells: impl Iterator<Item = &'a str>) -> bool {
    cells.any(is_number)
}

fn has_columns<'a>(
    cells: impl Iterator<Item = &'a str> + Clone,
    settings: &Settings,
    required: Required,
) -> bool {
    let is_taken =
        |column: &Column, cell| column.fit(cell, settings).is_some_and(|fit| fit < Fit::LastWord);
    // A series keeps its nodes in its index. Beside more columns, that is the corner of a matrix.
    let is_series = || {
        cells.clone().count() <= 3
            && cells.clone().next().is_some_and(|cell| Heading::new(cell).is_index())
    };
    let has = |column: &Column| {
        cells.clone().any(|cell| is_taken(column, cell)) || (*column == Column::Node && is_series())
    };
    required.iter().all(|group| group.iter().any(has))
}

/// A table's header row, and the rows below it.
pub(super) struct Header<'a> {
    table: &'a Table,
    settings: &'a Settings,
    position: usize,
    may_repeat: bool,
    pub row: Row<'a>,
}

impl<'a> Header<'a> {
    /// The first row that has the required columns.
    pub fn find(table: &'a Table, settings: &'a Settings, required: Required) -> Option<Self> {
        // The user may name a heading that is a number.
        let may_be_header = |&(position, row): &(usize, Row)| {
            !is_data(row.cells()) || (position == 0 && !settings.headings.is_empty())
        };
        let mut rows = table.rows_from(0).take(MAX_TITLE_ROWS).enumerate().filter(may_be_header);
        let (position, row) = rows.find(|(_, row)| has_columns(row.cells(), settings, required))?;
        // An arc from `source` to `sink` may stand under just these two headings.
        let may_repeat = !table.is_sparse
            && (row.width() > 2 || !has_columns(row.cells(), settings, &[&[Column::From]]));
        Some(Self { table, settings, position, may_repeat, row })
    }

    /// A warning if a line of the title may be a row, as after sorting a file with its header.
    fn warning(&self) -> Option<Warning> {
        let first = self.body().next().filter(|row| is_data(row.cells()))?;
        let above =
            self.table.rows_from(0).take(self.position).find(|row| row.is_shaped_like(first))?;
        let message = format!("line {} looks like a row, but is skipped as a title", above.line);
        Some(Warning::new(WarningKind::Ignored, message))
    }

    /// The error for a table in which [`find`](Self::find) failed.
    pub fn missing(table: &Table, wanted: &str) -> Error {
        let filled = |row: &Row| Reverse(row.cells().filter(|cell| !cell.is_empty()).count());
        let widest = table.rows_from(0).take(MAX_TITLE_ROWS).min_by_key(filled);
        let cells = widest.iter().flat_map(|row| row.cells().take(8));
        let found = cells.map(quote).collect::<Vec<_>>().join(", ");
        Error::new(ErrorKind::Columns, format!("expected {wanted}, found {found}"))
            .on_line(widest.map_or(1, |row| row.line))
    }

    /// A column's position, if the table has it.
    pub fn optional(&self, column: Column) -> Result<Option<usize>, Error> {
        let is_named =
            matches!(column, Column::From | Column::To | Column::Node | Column::Undirected);
        let is_rival = |&(fit, at): &(Fit, usize)| {
            fit < Fit::FirstWord
                || if is_named { fit < Fit::LastWord } else { self.has_numbers(at) }
        };
        let fit = |(at, heading)| Some((column.fit(heading, self.settings)?, at));
        let mut fits: Vec<_> =
            self.row.cells().enumerate().filter_map(fit).filter(is_rival).collect();
        fits.sort_unstable();
        match (&fits[..], self.settings.headings.get(&column)) {
            ([], Some(chosen)) if column != Column::Capacity || self.table.place.is_none() => {
                Err(self.error(format!("there is no column {}", quote(chosen))))
            }
            ([], _) if column == Column::Node => {
                Ok(Heading::new(self.row.get(0)).is_index().then_some(0))
            }
            ([] | [(Fit::LastWord, _), ..], _) => Ok(None),
            // A name that starts with its role is the surer sign of a node.
            (&[(Fit::Fallback, _), (Fit::FirstWord, at)], _) if is_named => Ok(Some(at)),
            (&[(best, a), (next, b), ..], _) if best == next || best >= Fit::Fallback => {
                let [a, b] = [a, b].map(|at| quote(self.row.get(at)));
                Err(self.error(format!("both {a} and {b} could be the `{}` column", column.name())))
            }
            ([(_, at), ..], _) => Ok(Some(*at)),
        }
    }

    fn has_numbers(&self, column: usize) -> bool {
        self.body().any(|row| is_number(row.get(column)))
    }

    pub fn is_sparse(&self) -> bool {
        self.table.is_sparse
    }

    /// Notes which column took which role, and warns of each guess and of all other columns of numbers.
    pub fn account(
        &self,
        roles: impl Iterator<Item = (&'static str, Option<usize>)> + Clone,
        builder: &mut Builder,
    ) {
        let taken = roles.filter_map(|(role, at)| Some((role, at?)));
        for (role, heading) in taken.clone().map(|(role, at)| (role, self.row.get(at))) {
            builder.note_column(role, heading);
            let counted =
                [Column::Lower, Column::Capacity, Column::Cost, Column::Supply, Column::Demand];
            if counted.iter().any(|column| {
                column.name() == role && column.fit(heading, self.settings) == Some(Fit::FirstWord)
            }) {
                builder.warn(Warning::new(
                    WarningKind::Guess,
                    format!("{} is taken as the `{role}` column", quote(heading)),
                ));
            }
        }
        let unused = (0..self.row.len)
            .filter(|&at| taken.clone().all(|(_, other)| other != at) && self.has_numbers(at));
        let unused = unused_columns(unused.map(|at| self.row.get(at)), WarningKind::UnusedColumn);
        self.warning().into_iter().chain(unused).for_each(|warning| builder.warn(warning));
    }

    pub fn required(&self, column: Column) -> Result<usize, Error> {
        self.optional(column)?
            .ok_or_else(|| self.error(format!("there is no `{}` column", column.name())))
    }

    /// The position of a heading that we write ourselves.
    pub fn exact(&self, heading: &str) -> Option<usize> {
        self.row.cells().position(|cell| cell.replace(' ', "_").eq_ignore_ascii_case(heading))
    }

    /// The rows below, without the header where it comes again.
    pub fn body(&self) -> impl Iterator<Item = Row<'a>> + Clone + use<'a> {
        let (header, may_repeat) = (self.row, self.may_repeat);
        self.table
            .rows_from(self.position + 1)
            .filter(move |row| !(may_repeat && row.repeats(header)))
    }

    /// The decimal mark of the numbers in these columns, unless one was `chosen`.
    pub fn decimal_mark(
        &self,
        chosen: Option<DecimalMark>,
        columns: &[Option<usize>],
    ) -> Result<DecimalMark, Error> {
        let cells = |row: Row<'a>| columns.iter().flatten().map(move |&at| (row.get(at), row.line));
        self.table.decimal_mark(chosen, self.body().flat_map(cells))
    }

    /// Hands each row to `read`, and places its errors. A row with cells past the header has
    /// slipped sideways, and one that ends before a `used` column was cut off.
    pub fn for_each_row(
        &self,
        used: &[Option<usize>],
        mut read: impl FnMut(Row<'a>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let (width, needed) =
            (self.row.width(), used.iter().flatten().max().map_or(0, |at| at + 1));
        for row in self.body() {
            if row.width() > width || row.len < needed {
                let message = format!("the row has {} cells, and the header {width}", row.len);
                return Err(Error::syntax(message).on_line(row.line));
            }
            read(row).map_err(|error| error.on_line(row.line))?;
        }
        Ok(())
    }

    /// The name in a cell, which must not be empty.
    pub fn name(&self, row: Row<'a>, at: usize) -> Result<Cow<'a, str>, Error> {
        Some(tidy_name(row.get(at))).filter(|name| !name.is_empty()).ok_or_else(|| {
            let heading = quote(self.row.get(at));
            Error::syntax(format!("expected a node under {heading}, found nothing"))
        })
    }

    fn error(&self, message: String) -> Error {
        Error::new(ErrorKind::Columns, message).on_line(self.row.line)
    }
}
