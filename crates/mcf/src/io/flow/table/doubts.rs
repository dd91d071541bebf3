//! Rows and columns of a matrix that are no costs: sums, margins under other words, and an index.

use std::collections::HashSet;

use super::layout::Layout;
use crate::error::{Error, ErrorKind, Warning, WarningKind, quote};
use crate::io::text::{DecimalMark, Heading, Row};

const IDS: [&str; 7] = ["id", "index", "no", "nr", "number", "row", "unnamed0"];

/// An error if the numbers themselves show a line to be something else, and a warning if they only
/// suggest it.
pub(super) fn check(layout: &Layout, mark: DecimalMark) -> Result<Option<Warning>, Error> {
    let Some((top, names)) = layout.labels else { return Ok(None) };
    let matrix = Labelled { rows: &layout.rows, columns: &layout.columns, top, names, mark };
    let fault = matrix.index().or_else(|| matrix.arcs(layout)).or_else(|| matrix.sums());
    let margins = matrix.margins().filter(|_| layout.margins.is_none());
    match (fault, margins) {
        (Some(message), _) | (None, Some((message, true))) => {
            Err(Error::new(ErrorKind::Columns, message).on_line(top.line))
        }
        (None, doubt) => Ok(doubt.map(|(message, _)| Warning::new(WarningKind::Guess, message))),
    }
}

struct Labelled<'a> {
    rows: &'a [Row<'a>],
    columns: &'a [usize],
    top: Row<'a>,
    names: usize,
    mark: DecimalMark,
}

impl Labelled<'_> {
    fn value(&self, row: Row, column: usize) -> Option<f64> {
        self.mark.real(row.get(column), "").ok()
    }

    fn index(&self) -> Option<String> {
        let is_id = |at: &&usize| IDS.iter().any(|id| Heading::new(self.top.get(**at)).is(id));
        Some(format!(
            "the column {} looks like an index, not costs; remove it",
            quote(self.top.get(*self.columns.first().filter(is_id)?))
        ))
    }

    /// Under a data frame's own numbering of the rows, two columns of nodes suggest a list of arcs.
    fn arcs(&self, layout: &Layout) -> Option<String> {
        let counts_from = |first: usize| {
            self.rows.iter().zip(first..).all(|(row, k)| row.get(self.names) == k.to_string())
        };
        let ends = |row: &Row| {
            Some([
                row.get(*self.columns.first()?).parse::<usize>().ok()?,
                row.get(*self.columns.get(1)?).parse().ok()?,
            ])
        };
        let are_numbered = |pairs: Vec<[usize; 2]>| {
            let (nodes, distinct) =
                (HashSet::<_>::from_iter(pairs.as_flattened()), HashSet::<_>::from_iter(&pairs));
            let are_arcs =
                distinct.len() == pairs.len() && pairs.iter().all(|[tail, head]| tail != head);
            are_arcs
                && pairs.len() > self.columns.len().max(3)
                && nodes.iter().all(|&&node| node <= nodes.len())
        };
        let has_ends = layout.remarks.len() >= 2
            || self.rows.iter().map(ends).collect::<Option<_>>().is_some_and(are_numbered);
        (has_ends && (counts_from(0) || counts_from(1)) && layout.margins.is_none())
            .then(|| "the rows are numbered and two columns look like nodes, but the header has no `from` and `to`".into())
    }

    /// A last row or column that holds the sums or the means of the others, or whose label they share.
    fn sums(&self) -> Option<String> {
        let ((&last_row, rows), (&last_column, columns)) =
            (self.rows.split_last()?, self.columns.split_last()?);
        let (across, down) = (self.top.get(last_column), last_row.get(self.names));
        let is_shared = across == down
            && !rows.is_empty()
            && across.contains(char::is_alphabetic)
            && !rows.iter().any(|row| row.get(self.names) == self.top.get(self.columns[0]));
        let by_row = self.rows.iter().map(|&row| {
            (
                self.value(row, last_column),
                Vec::from_iter(columns.iter().filter_map(|&at| self.value(row, at))),
            )
        });
        let by_column = self.columns.iter().map(|&at| {
            (
                self.value(last_row, at),
                Vec::from_iter(rows.iter().filter_map(|&row| self.value(row, at))),
            )
        });
        let label = match (are_sums(by_row), are_sums(by_column)) {
            (false, true) => down,
            (false, false) if !is_shared => return None,
            _ => across,
        };
        label
            .contains(char::is_alphabetic)
            .then(|| format!("{} looks like sums, not costs; remove it", quote(label)))
    }

    /// A last row and column with an empty corner, and whether their totals are equal.
    fn margins(&self) -> Option<(String, bool)> {
        let ((&last_row, rows), (&last_column, columns)) =
            (self.rows.split_last()?, self.columns.split_last()?);
        let is_full = rows.iter().all(|&row| columns.iter().all(|&at| !row.get(at).is_empty()));
        let supply: f64 =
            rows.iter().map(|&row| self.value(row, last_column)).sum::<Option<_>>()?;
        let demand: f64 = columns.iter().map(|&at| self.value(last_row, at)).sum::<Option<_>>()?;
        let [across, down] = [self.top.get(last_column), last_row.get(self.names)].map(quote);
        let message = format!(
            "{across} and {down} may be supplies and demands, not costs; if so, call them `supply` and `demand`"
        );
        let balances = rows.len().min(columns.len()) > 1 && is_near(supply, demand);
        (last_row.get(last_column).is_empty() && !rows.is_empty() && (balances || is_full))
            .then_some((message, balances))
    }
}

fn is_near(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-9 * a.abs()
}

/// Whether each of three or more totals is the sum of its terms, and not by their being zero.
fn are_sums(mut lines: impl ExactSizeIterator<Item = (Option<f64>, Vec<f64>)>) -> bool {
    let is_sum = |(total, terms): (Option<f64>, Vec<f64>)| {
        terms.iter().filter(|&&term| term != 0.0).count() > 1
            && total.is_some_and(|total| is_near(total, terms.iter().sum()))
    };
    lines.len() > 2 && lines.all(is_sum)
}
