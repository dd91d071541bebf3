//! A cost matrix: an assignment, or with a supply column and a demand row a transportation problem.

use super::column::Settings;
use super::doubts;
use super::layout::{Layout, ROLE};
use crate::error::{Error, Warning, WarningKind, quote};
use crate::io::flow::rules::add_arc;
use crate::io::text::{DecimalMark, Row, Table, is_missing};
use crate::model::{Builder, Goal};
use crate::number::{Decimal, Number};

pub(super) fn read(table: &Table, settings: &Settings) -> Result<Builder, Error> {
    let layout = Layout::find(table, settings)?;
    let (demands, supplies) = layout.margins.unzip();
    let numbers =
        |row| layout.columns.iter().chain(&supplies).map(move |&at| (Row::get(row, at), row.line));
    let cells = layout.rows.iter().copied().chain(demands).flat_map(numbers);
    let mark = table.decimal_mark(settings.mark, cells)?;

    let mut builder = Builder::new();
    let (row_names, column_names) = layout.names()?;
    if !settings.matrix {
        doubts::check(&layout, mark)?.into_iter().for_each(|warning| builder.warn(warning));
    }
    builder
        .note_column(ROLE, &format!("a matrix of {} by {}", row_names.len(), column_names.len()));
    let tails: Vec<_> = row_names.iter().map(|name| builder.node(name)).collect();
    let heads: Vec<_> = column_names.iter().map(|name| builder.node(name)).collect();
    let columns = layout.columns.iter().zip(&heads).zip(&column_names);
    for (&row, &tail) in layout.rows.iter().zip(&tails) {
        builder.supply(tail, margin(mark, supplies.map(|at| (row, at)), "supply")?);
        // A missing or infinite cost forbids the pair.
        for ((&at, &head), name) in
            columns.clone().filter(|((at, _), _)| !is_missing(row.get(**at)))
        {
            let added = mark.number(row.get(at), name).and_then(|cost| match cost {
                _ if cost == Number::INFINITY
                    || (settings.has_profits && cost.finite().is_none()) =>
                {
                    Ok(())
                }
                _ => add_arc(&mut builder, (tail, head), Decimal::ZERO, Number::INFINITY, cost)
                    .map(drop),
            });
            added.map_err(|error| error.on_line(row.line))?;
        }
    }
    for ((&at, &head), name) in columns {
        builder.supply(head, margin(mark, demands.map(|row| (row, at)), name)?.negated());
    }
    if layout.margins.is_none() {
        builder.goal(Goal::matching(tails.len(), heads.len()));
    }
    if let Some(first) = layout.remarks.first() {
        let message = format!("columns of text and no costs are skipped, such as {}", quote(first));
        builder.warn(Warning::new(WarningKind::Ignored, message));
    }
    Ok(builder)
}

/// The supply or demand in a cell of the margin; 1 in an assignment, which has no margins.
fn margin(mark: DecimalMark, cell: Option<(Row, usize)>, heading: &str) -> Result<Number, Error> {
    let Some((row, at)) = cell else { return Ok(1.into()) };
    let amount = mark.number(row.get(at), heading).map_err(|error| error.on_line(row.line))?;
    if amount.is_negative() || amount == Number::INFINITY {
        let message = format!("a supply or demand must be finite and not negative, not {amount}");
        return Err(Error::invalid(message).on_line(row.line));
    }
    Ok(amount)
}
