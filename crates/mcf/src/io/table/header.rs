//! Finds the header row, and the columns in it by their usual names.

use std::borrow::Cow;
use std::cmp::Reverse;

use unicode_normalization::UnicodeNormalization;

use super::Settings;
use super::cells::{Row, Table};
use super::solution::{POTENTIALS, SIDES};
use crate::error::{Error, ErrorKind, quote};
use crate::model::tidy_name;

/// The header must be among this many first rows.
const MAX_TITLE_ROWS: usize = 50;

/// What a column of a table can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Column {
    /// An arc's tail.
    From,
    /// An arc's head.
    To,
    /// An arc's lower bound.
    Lower,
    /// An arc's capacity.
    Capacity,
    /// An arc's cost.
    Cost,
    /// An arc's flow, in a solution.
    Flow,
    /// A node, in a table of supplies.
    Node,
    /// A node's supply.
    Supply,
    /// A node's demand.
    Demand,
}

impl Column {
    /// Every column.
    pub const ALL: &[Self] = &[
        Self::From,
        Self::To,
        Self::Lower,
        Self::Capacity,
        Self::Cost,
        Self::Flow,
        Self::Node,
        Self::Supply,
        Self::Demand,
    ];

    /// The column's plainest heading, and its name on the command line.
    pub fn name(self) -> &'static str {
        self.headings().0.split(' ').next().unwrap_or_default()
    }

    /// The headings that mean this column, and those that do if no other is there.
    fn headings(self) -> (&'static str, &'static str) {
        match self {
            Self::From => ("from source tail origin src", "start u"),
            Self::To => ("to target head destination dest dst", "sink end v"),
            Self::Lower => ("lower lowerbound mincapacity minflow", "low lb min minimum"),
            Self::Capacity => ("capacity cap upper upperbound maxcapacity", "ub max maximum limit"),
            Self::Cost => ("cost costs unitcost", "price weight distance length"),
            Self::Flow => ("flow", "amount quantity"),
            Self::Node => ("node vertex", "name id location site city"),
            Self::Supply => ("supply supplies netsupply", "balance"),
            Self::Demand => ("demand demands", ""),
        }
    }

    /// How well a heading fits, where less is better.
    pub(super) fn rank(self, heading: &str, settings: &Settings) -> Option<u8> {
        if !heading.contains(char::is_alphabetic) && settings.headings.is_empty() {
            return None;
        }
        let heading = plain(heading);
        if let Some(chosen) = settings.headings.get(&self) {
            return (heading == plain(chosen)).then_some(0);
        }
        // `from_potential` is not `from` with a unit.
        let ours = POTENTIALS.iter().chain(&SIDES).any(|ours| heading == *ours);
        if ours || settings.headings.values().any(|taken| heading == plain(taken)) {
            return None;
        }
        // A unit may follow in brackets, or as further words: `Cost (EUR)`, `cost_eur`.
        let stem = heading.split(['(', '[']).next().unwrap_or_default();
        let words = || stem.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        let (whole, first) = (words().collect::<String>(), words().next()?);
        let (usual, fallback) = self.headings();
        let tries = [(usual, &*whole), (usual, first), (fallback, &*whole)];
        let fits = |(list, word): (&str, &str)| list.split(' ').any(|known| known == word);
        (0..).zip(tries).find_map(|(rank, attempt)| fits(attempt).then_some(rank))
    }
}

fn plain(heading: &str) -> String {
    heading.trim().nfkc().flat_map(char::to_lowercase).collect()
}

/// A table's header row, and the rows below it.
pub(super) struct Header<'a> {
    table: &'a Table,
    settings: &'a Settings,
    position: usize,
    pub row: Row<'a>,
}

impl<'a> Header<'a> {
    /// The first row that has, from each group, at least one column.
    pub fn find(table: &'a Table, settings: &'a Settings, groups: &[&[Column]]) -> Option<Self> {
        let has =
            |row: Row, column: Column| row.cells().any(|c| column.rank(c, settings).is_some());
        let fits = |row| groups.iter().all(|group| group.iter().any(|&column| has(row, column)));
        // A row with numbers is data, even if its nodes are called `source` and `sink`.
        let is_data = |row: Row| row.cells().any(|cell| cell.parse::<crate::Number>().is_ok());
        let rows = table.rows_from(0).take(MAX_TITLE_ROWS).enumerate();
        let (position, row) = rows
            .filter(|&(position, row)| {
                !is_data(row) || (position == 0 && !settings.headings.is_empty())
            })
            .find(|&(_, row)| fits(row))?;
        Some(Self { table, settings, position, row })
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
        let rank = |(at, heading)| Some((column.rank(heading, self.settings)?, at));
        let mut ranked: Vec<_> = self.row.cells().enumerate().filter_map(rank).collect();
        ranked.sort_unstable();
        match (&ranked[..], self.settings.headings.get(&column)) {
            (&[(best, a), (next, b), ..], _) if best == next => {
                let [a, b] = [a, b].map(|at| quote(self.row.get(at)));
                Err(self.error(format!("both {a} and {b} could be the `{}` column", column.name())))
            }
            ([], Some(chosen)) => Err(self.error(format!("there is no column {}", quote(chosen)))),
            _ => Ok(ranked.first().map(|&(_, at)| at)),
        }
    }

    pub fn required(&self, column: Column) -> Result<usize, Error> {
        self.optional(column)?
            .ok_or_else(|| self.error(format!("there is no `{}` column", column.name())))
    }

    /// The position of a heading that we write ourselves.
    pub fn exact(&self, heading: &str) -> Option<usize> {
        self.row.cells().position(|cell| cell.replace(' ', "_").eq_ignore_ascii_case(heading))
    }

    pub fn body(&self) -> impl Iterator<Item = Row<'a>> + Clone + use<'a> {
        self.table.rows_from(self.position + 1)
    }

    /// The cells below some of the headings, with their lines.
    pub fn cells(&self, columns: &[Option<usize>]) -> impl Iterator<Item = (&'a str, u64)> {
        let cells = |row: Row<'a>| columns.iter().flatten().map(move |&at| (row.get(at), row.line));
        self.body().flat_map(cells)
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
