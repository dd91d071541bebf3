//! Where the labels, the costs and the margins of a matrix are.

use std::collections::HashSet;

use super::column::{Column, Fit, Settings};
use crate::error::{Error, quote};
use crate::io::text::{Heading, Row, Table, is_missing, is_number};
use crate::model::tidy_name;

/// How a builder's columns note that it was read from a matrix.
pub(super) const ROLE: &str = "costs";
/// What textbooks call a matrix's margins, beside the usual headings.
const SUPPLIES: [&str; 5] = ["available", "availability", "stock", "production", "output"];
const DEMANDS: [&str; 6] = ["required", "requirement", "requirements", "need", "needed", "orders"];

pub(super) struct Layout<'a> {
    /// The row of column labels and the column of row labels, if the matrix has labels.
    pub labels: Option<(Row<'a>, usize)>,
    /// The rows of costs.
    pub rows: Vec<Row<'a>>,
    /// The columns of costs.
    pub columns: Vec<usize>,
    /// The row of demands and the column of supplies, in a transportation problem.
    pub margins: Option<(Row<'a>, usize)>,
    /// The headings of columns that hold only text.
    pub remarks: Vec<&'a str>,
}

/// Whether a label is that of a row or column of sums.
pub(super) fn is_total(label: &str) -> bool {
    ["total", "totals", "sum", "grand total"].iter().any(|word| label.eq_ignore_ascii_case(word))
}

fn is_text(cell: &str) -> bool {
    !is_missing(cell) && !is_number(cell)
}

/// The rows after any title: a line of text in the first cell alone.
fn grid(table: &Table) -> Vec<Row<'_>> {
    let is_title =
        |row: &Row| row.get(0).starts_with("# ") || (row.width() == 1 && is_text(row.get(0)));
    table.rows_from(0).skip_while(is_title).collect()
}

/// The column without a heading in which every row has a name.
fn unheaded_names(rows: &[Row]) -> Option<usize> {
    let (top, body) = rows.split_first()?;
    let names = |at| !body.is_empty() && body.iter().all(|row| is_text(row.get(at)));
    (0..top.len).find(|&at| top.get(at).is_empty() && names(at))
}

/// Whether a table could be nothing but a matrix: it has an empty corner, or a row of demands.
pub(super) fn is_matrix(table: &Table, settings: &Settings) -> bool {
    let rows = grid(table);
    rows.first().is_some_and(|top| top.get(0).is_empty())
        || unheaded_names(&rows).is_some()
        || has_demands(table, settings)
}

pub(super) fn has_demands(table: &Table, settings: &Settings) -> bool {
    table.rows_from(0).any(|row| is_margin(Column::Demand, row.get(0), settings))
}

fn is_margin(column: Column, label: &str, settings: &Settings) -> bool {
    column.fit(label, settings).is_some_and(|fit| fit <= Fit::InUnits)
}

/// The column of row labels, if the first row holds column labels. An empty corner could also be a
/// forbidden pair, so labels that are all numbers must count up from 0 or 1.
fn label_column(rows: &[Row]) -> Result<Option<usize>, Error> {
    let top = rows[0];
    let across = top.cells().take(top.width()).skip(1);
    let text_across = across.clone().any(is_text);
    let text_down = rows[1..].iter().any(|row| is_text(row.get(0)));
    let counts_from = |first: usize| across.clone().zip(first..).all(|(c, k)| c == k.to_string());
    let doubt = "cannot tell labels from costs; label both rows and columns and leave the corner \
                 empty, or label neither and write `inf` for a forbidden corner";
    match top.get(0) {
        corner if is_number(corner) => Ok(None),
        "" if text_across || text_down || counts_from(0) || counts_from(1) => Ok(Some(0)),
        _ if text_across && text_down => Ok(Some(0)),
        _ => unheaded_names(rows).map(Some).ok_or_else(|| Error::syntax(doubt).on_line(top.line)),
    }
}

impl<'a> Layout<'a> {
    pub fn find(table: &'a Table, settings: &Settings) -> Result<Self, Error> {
        let mut rows = grid(table);
        let top = *rows.first().ok_or_else(|| Error::syntax("the matrix has no rows"))?;
        let labels = label_column(&rows)?.map(|at| (rows.remove(0), at));
        let width = match labels {
            Some((_, at)) => top.width().max(at + 1),
            None => rows.iter().map(|row| row.width()).max().unwrap_or(0),
        };
        let columns = (0..width).filter(|&at| labels.is_none_or(|labels| at != labels.1)).collect();
        let mut layout = Self { labels, rows, columns, margins: None, remarks: Vec::new() };
        if let Some((_, names)) = labels {
            layout.set_aside_margins(top, names, settings)?;
            layout.set_aside_remarks(top);
        }
        let short = layout.rows.iter().filter(|row| row.len < width);
        let all = layout.rows.iter().chain(layout.margins.iter().map(|(demands, _)| demands));
        if let Some(row) = short.chain(all.filter(|row| row.width() > width)).next() {
            let message = format!("the row has {} cells, and the matrix {width}", row.len);
            return Err(Error::syntax(message).on_line(row.line));
        }
        if layout.rows.is_empty() || layout.columns.is_empty() {
            return Err(Error::syntax("the matrix has no costs").on_line(top.line));
        }
        Ok(layout)
    }

    fn set_aside_margins(
        &mut self,
        top: Row,
        names: usize,
        settings: &Settings,
    ) -> Result<(), Error> {
        let is = |column: Column, label| is_margin(column, label, settings);
        let is_one_of =
            |words: &[&str], label| words.iter().any(|word| Heading::new(label).is_in_units(word));
        let demands = self.rows.iter().position(|row| is(Column::Demand, row.get(names)));
        let supplies = self
            .columns
            .iter()
            .position(|&at| is(Column::Supply, top.get(at)) || is(Column::Capacity, top.get(at)));
        // The other words count only as a pair, in the last row and column.
        let last_row = self
            .rows
            .len()
            .checked_sub(1)
            .filter(|&last| is_one_of(&DEMANDS, self.rows[last].get(names)));
        let last_column = self
            .columns
            .len()
            .checked_sub(1)
            .filter(|&last| is_one_of(&SUPPLIES, top.get(self.columns[last])));
        match (demands.or(last_row), supplies.or(last_column)) {
            (Some(row), Some(column)) => {
                self.margins = Some((self.rows.remove(row), self.columns.remove(column)));
            }
            _ if demands.or(supplies).is_none() => {}
            _ => {
                let message = "a transportation matrix needs a column `supply` and a row `demand`";
                return Err(Error::syntax(message).on_line(top.line));
            }
        }
        Ok(())
    }

    /// A column of remarks has text, but no cost and no demand.
    fn set_aside_remarks(&mut self, top: Row<'a>) {
        let rows = self.rows.iter().chain(self.margins.iter().map(|(demands, _)| demands));
        let is_remark = |at: &mut usize| {
            let mut cells = rows.clone().map(|row| row.get(*at));
            !cells.clone().any(is_number) && cells.any(is_text)
        };
        self.remarks = self.columns.extract_if(.., is_remark).map(|at| top.get(at)).collect();
    }

    /// The names of the rows and of the columns, kept apart if a label is used for both.
    pub fn names(&self) -> Result<(Vec<String>, Vec<String>), Error> {
        let Some((top, names)) = self.labels else {
            let numbered = |side, count| (1..=count).map(|k| format!("{side} {k}")).collect();
            return Ok((numbered("row", self.rows.len()), numbered("column", self.columns.len())));
        };
        let mut rows = distinct(self.rows.iter().map(|row| (row.get(names), row.line)))?;
        let mut columns = distinct(self.columns.iter().map(|&at| (top.get(at), top.line)))?;
        let taken: HashSet<_> = rows.iter().collect();
        if columns.iter().any(|name| taken.contains(name)) {
            rows.iter_mut().for_each(|name| name.insert_str(0, "row "));
            columns.iter_mut().for_each(|name| name.insert_str(0, "column "));
        }
        Ok((rows, columns))
    }
}

fn distinct<'a>(labels: impl Iterator<Item = (&'a str, u64)>) -> Result<Vec<String>, Error> {
    let mut seen = HashSet::new();
    let check = |(label, line)| {
        let name = tidy_name(label).into_owned();
        let fault = if name.is_empty() {
            "a row or column has no label".to_owned()
        } else if is_total(&name) {
            format!("{} looks like sums, not costs; remove it", quote(&name))
        } else if !seen.insert(name.clone()) {
            format!("the label {} is used twice", quote(&name))
        } else {
            return Ok(name);
        };
        Err(Error::syntax(fault).on_line(line))
    };
    labels.map(check).collect()
}
