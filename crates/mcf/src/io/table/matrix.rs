//! A cost matrix: an assignment, or with a supply column and a demand row a transportation problem.

use std::collections::HashSet;
use std::ops::Range;

use super::cells::{Row, Table};
use super::{Column, DecimalMark, Settings};
use crate::error::quote;
use crate::io::rules::add_arc;
use crate::problem::tidy_name;
use crate::{Builder, Decimal, Error, Goal, Number};

/// Where the parts of a matrix are.
struct Layout<'a> {
    /// The row of column labels, if the matrix has labels.
    labels: Option<Row<'a>>,
    rows: Vec<Row<'a>>,
    columns: Range<usize>,
    /// The row of demands. The supplies are then in the column after `columns`.
    demands: Option<Row<'a>>,
}

/// Whether a label is that of a row or column of sums.
pub(super) fn is_total(label: &str) -> bool {
    ["total", "totals", "sum", "grand total"].iter().any(|word| label.eq_ignore_ascii_case(word))
}

fn is_number(cell: &str) -> bool {
    [DecimalMark::Point, DecimalMark::Comma].iter().any(|mark| mark.parse(cell).is_ok())
}

/// The rows after any title: a line of text in the first cell alone.
fn grid(table: &Table) -> impl Iterator<Item = Row<'_>> {
    table.rows_from(0).skip_while(|row| {
        row.get(0).starts_with("# ") || (row.width() == 1 && !is_number(row.get(0)))
    })
}

/// Whether a table could be nothing but a matrix: it has an empty corner, or a row of demands.
pub(super) fn is_evident(table: &Table, settings: &Settings) -> bool {
    let demands = |row: Row| Column::Demand.rank(row.get(0), settings).is_some();
    grid(table).next().is_some_and(|top| top.get(0).is_empty()) || grid(table).any(demands)
}

pub(super) fn read(table: &Table, settings: &Settings) -> Result<Builder, Error> {
    let layout = Layout::find(table, settings)?;
    let numbers =
        |row| Row::cells(row).skip(layout.columns.start).map(move |cell| (cell, row.line));
    let cells = layout.rows.iter().copied().chain(layout.demands).flat_map(numbers);
    let mark = DecimalMark::infer(table, settings, cells)?;

    let mut builder = Builder::new();
    let (row_names, column_names) = layout.names()?;
    let tails: Vec<_> = row_names.iter().map(|name| builder.node(name)).collect();
    let heads: Vec<_> = column_names.iter().map(|name| builder.node(name)).collect();
    let columns = layout.columns.clone().zip(&heads).zip(&column_names);
    for (&row, &tail) in layout.rows.iter().zip(&tails) {
        let supplies = layout.demands.map(|_| row);
        builder.supply(tail, margin(mark, supplies, layout.columns.end, "supply")?);
        // An empty or infinite cost forbids the pair.
        for ((at, &head), name) in columns.clone().filter(|((at, _), _)| !row.get(*at).is_empty()) {
            let added = mark.number(row.get(at), name).and_then(|cost| match cost {
                _ if cost == Number::INFINITY => Ok(()),
                _ => add_arc(&mut builder, (tail, head), Decimal::ZERO, Number::INFINITY, cost),
            });
            added.map_err(|error| error.on_line(row.line))?;
        }
    }
    for ((at, &head), name) in columns {
        builder.supply(head, margin(mark, layout.demands, at, name)?.negated());
    }
    if layout.demands.is_none() {
        builder.goal(Goal::matching(tails.len(), heads.len()));
    }
    Ok(builder)
}

/// A supply or demand from the margin; 1 in an assignment, which has none.
fn margin(mark: DecimalMark, row: Option<Row>, at: usize, heading: &str) -> Result<Number, Error> {
    let Some(row) = row else { return Ok(1.into()) };
    let amount = mark.number(row.get(at), heading).map_err(|error| error.on_line(row.line))?;
    if amount.is_negative() || amount == Number::INFINITY {
        let message = format!("a supply or demand must be finite and not negative, not {amount}");
        return Err(Error::invalid(message).on_line(row.line));
    }
    Ok(amount)
}

impl<'a> Layout<'a> {
    fn find(table: &'a Table, settings: &Settings) -> Result<Self, Error> {
        let mut rows: Vec<_> = grid(table).collect();
        let top = *rows.first().ok_or_else(|| Error::syntax("the matrix has no rows"))?;
        let labels = has_labels(&rows)?.then(|| rows.remove(0));
        let widest = rows.iter().map(|row| row.width()).max().unwrap_or(0);
        let width = labels.map_or(widest, Row::width);

        let is =
            |column: Column, label| labels.is_some() && column.rank(label, settings) == Some(0);
        let demands = rows.pop_if(|row| is(Column::Demand, row.get(0)));
        let last = top.get(width.saturating_sub(1));
        if demands.is_some() != (is(Column::Supply, last) || is(Column::Capacity, last)) {
            let message = "a transportation matrix needs both a last column `supply` and a last \
                           row `demand`";
            return Err(Error::syntax(message).on_line(top.line));
        }
        let misfits = rows.iter().filter(|row| row.len < width || row.width() > width);
        if let Some(row) = misfits.chain(demands.iter().filter(|row| row.width() > width)).next() {
            let message = format!("the row has {} cells, and the matrix {width}", row.len);
            return Err(Error::syntax(message).on_line(row.line));
        }
        let columns = usize::from(labels.is_some())..width - usize::from(demands.is_some());
        if rows.is_empty() || columns.is_empty() {
            return Err(Error::syntax("the matrix has no costs").on_line(top.line));
        }
        Ok(Self { labels, rows, columns, demands })
    }

    /// The names of the rows and of the columns, kept apart if a label is used for both.
    fn names(&self) -> Result<(Vec<String>, Vec<String>), Error> {
        let Some(labels) = self.labels else {
            let numbered = |side, count| (1..=count).map(|k| format!("{side} {k}")).collect();
            return Ok((numbered("row", self.rows.len()), numbered("column", self.columns.len())));
        };
        let mut rows = distinct(self.rows.iter().map(|row| (row.get(0), row.line)))?;
        let mut columns = distinct(self.columns.clone().map(|at| (labels.get(at), labels.line)))?;
        let taken: HashSet<_> = rows.iter().collect();
        if columns.iter().any(|name| taken.contains(name)) {
            rows.iter_mut().for_each(|name| name.insert_str(0, "row "));
            columns.iter_mut().for_each(|name| name.insert_str(0, "column "));
        }
        Ok((rows, columns))
    }
}

/// Whether the first row and the first column are labels. An empty corner could also be a
/// forbidden pair, so labels that are all numbers must count up from 0 or 1.
fn has_labels(rows: &[Row]) -> Result<bool, Error> {
    let (top, is_text) = (rows[0], |cell: &str| !cell.is_empty() && !is_number(cell));
    let across = top.cells().take(top.width()).skip(1);
    let text_across = across.clone().any(is_text);
    let text_down = rows[1..].iter().any(|row| is_text(row.get(0)));
    let counts_from = |first: usize| across.clone().zip(first..).all(|(c, k)| c == k.to_string());
    let doubt = "cannot tell labels from costs; label both rows and columns and leave the corner \
                 empty, or label neither and write `inf` for a forbidden corner";
    match top.get(0) {
        corner if is_number(corner) => Ok(false),
        "" if text_across || text_down || counts_from(0) || counts_from(1) => Ok(true),
        _ if text_across && text_down => Ok(true),
        _ => Err(Error::syntax(doubt).on_line(top.line)),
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
