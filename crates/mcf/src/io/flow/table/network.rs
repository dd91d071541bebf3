//! A table of arcs, and a table of supplies.

use std::collections::HashMap;

use super::column::{Column, Settings};
use super::header::{Header, Required, read_table};
use super::{layout, matrix};
use crate::error::{Error, Warning, WarningKind, quote};
use crate::io::flow::rules::add_arc;
use crate::io::text::{DecimalMark, Lines, Row};
use crate::model::Builder;
use crate::number::{Decimal, Number};

const ARCS: Required = &[&[Column::From], &[Column::To]];
const SUPPLIES: Required = &[&[Column::Node], &[Column::Supply, Column::Demand]];

/// Reads a table of arcs or, failing a header for one, a cost matrix.
pub(in crate::io::flow) fn read_problem(
    lines: Lines,
    settings: &Settings,
) -> Result<Builder, Error> {
    let table = &read_table(lines, settings, if settings.matrix { &[] } else { &[ARCS] })?;
    let mut builder = match Header::find(table, settings, ARCS) {
        _ if settings.matrix => matrix::read(table, settings)?,
        Some(header) => read_arcs(settings, &header)?,
        None if layout::is_matrix(table, settings) => matrix::read(table, settings)?,
        None => {
            let wanted = "DIMACS, JSON, a labelled cost matrix, or a header with `from` and `to`";
            return Err(Header::missing(table, wanted));
        }
    };
    table.warnings.iter().for_each(|warning| builder.warn(warning.clone()));
    Ok(builder)
}

fn read_arcs(settings: &Settings, header: &Header) -> Result<Builder, Error> {
    let (from, to) = (header.required(Column::From)?, header.required(Column::To)?);
    let lower = header.optional(Column::Lower)?;
    let capacity = header.optional(Column::Capacity)?;
    let cost = header.optional(Column::Cost)?;
    let used = [Some(from), Some(to), lower, capacity, cost];
    let mark = header.decimal_mark(settings.mark, &used[2..])?;

    let mut builder = Builder::new();
    header.warning().into_iter().for_each(|warning| builder.warn(warning));
    header.for_each_row(&used, |row| {
        let ends = (builder.node(header.name(row, from)?), builder.node(header.name(row, to)?));
        let number = |at| mark.number(row.get(at), header.row.get(at));
        let lower = amount(header, mark, row, lower)?;
        let capacity = capacity.filter(|&at| !row.get(at).is_empty());
        let capacity = capacity.map_or(Ok(Number::INFINITY), number)?;
        add_arc(&mut builder, ends, lower, capacity, cost.map_or(Ok(Number::ZERO), number)?).map(drop)
    })?;
    if builder.arc_count() == 0 {
        return Err(no_rows(header));
    }
    let absent = [(capacity, Column::Capacity), (cost, Column::Cost)];
    for (_, column) in absent.into_iter().filter(|(at, _)| at.is_none()) {
        if let Some(heading) = unused_numbers(header, mark, &used) {
            let (name, heading) = (column.name(), quote(heading));
            let message = format!("there is no `{name}` column, and {heading} is unused");
            builder.warn(Warning::new(WarningKind::UnusedColumn, message));
        }
    }
    Ok(builder)
}

/// The heading of a column of numbers that plays no role: perhaps a misspelt one.
fn unused_numbers<'a>(
    header: &Header<'a>,
    mark: DecimalMark,
    used: &[Option<usize>],
) -> Option<&'a str> {
    let numeric = |&at: &usize| header.body().take(20).any(|row| mark.fits(row.get(at)));
    let unused = (0..header.row.len).filter(|&at| !used.contains(&Some(at)));
    unused.filter(numeric).map(|at| header.row.get(at)).find(|heading| !heading.is_empty())
}

/// Reads a node column with a supply column, a demand column, or both.
pub(in crate::io::flow) fn read_supplies(
    lines: Lines,
    settings: &Settings,
    builder: &mut Builder,
) -> Result<(), Error> {
    let table = &read_table(lines, settings, &[SUPPLIES])?;
    let header = &Header::find(table, settings, SUPPLIES)
        .ok_or_else(|| Header::missing(table, "a header with `node`, and `supply` or `demand`"))?;
    let node = header.required(Column::Node)?;
    let (supply, demand) = (header.optional(Column::Supply)?, header.optional(Column::Demand)?);
    let used = [Some(node), supply, demand];
    let mark = header.decimal_mark(settings.mark, &used[1..])?;

    let mut lines = HashMap::new();
    header.for_each_row(&used, |row| {
        let name = header.name(row, node)?;
        if layout::is_total(&name) && builder.find_node(&name).is_none() {
            let message = format!("the totals on line {} of the supplies are skipped", row.line);
            builder.warn(Warning::new(WarningKind::Ignored, message));
            return Ok(());
        }
        let given = amount(header, mark, row, supply)?;
        let taken = amount(header, mark, row, demand)?;
        if supply.is_some() && taken < 0 {
            return Err(Error::invalid("beside a supply column, a demand must not be negative"));
        }
        let id = builder.node(&name);
        if let Some(first) = lines.insert(id, row.line) {
            let message = format!("node {} was already given on line {first}", quote(&*name));
            return Err(Error::invalid(message));
        }
        builder.supply(id, (given.exact() - taken.exact()).to_decimal());
        Ok(())
    })?;
    table
        .warnings
        .iter()
        .cloned()
        .chain(header.warning())
        .for_each(|warning| builder.warn(warning));
    if lines.is_empty() { Err(no_rows(header)) } else { Ok(()) }
}

/// The number in an optional column; zero if the column or the number is missing.
fn amount(
    header: &Header,
    mark: DecimalMark,
    row: Row,
    at: Option<usize>,
) -> Result<Decimal, Error> {
    at.map_or(Ok(Decimal::ZERO), |at| mark.amount(row.get(at), header.row.get(at)))
}

fn no_rows(header: &Header) -> Error {
    Error::syntax("there are no rows below the header").on_line(header.row.line)
}
