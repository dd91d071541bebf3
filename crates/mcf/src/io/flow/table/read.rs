//! Tells what a table holds, and hands it to the reader of that.

use super::column::{Column, Fit, Settings};
use super::header::{Header, read_table};
use super::network::{ARCS, NODES, read_arcs, read_nodes};
use super::{layout, matrix};
use crate::error::{Error, ErrorKind, Warning, WarningKind};
use crate::io::sheets::{Diagonal, Records, from_adjacency, from_metis};
use crate::io::text::{Lines, Row, Separator, Table, is_missing, is_number};
use crate::model::Builder;

const WANTED: &str = "DIMACS, JSON, a labelled cost matrix, or a header with `from` and `to`";

/// Reads a table of arcs or, failing a header for one, a cost matrix.
pub(in crate::io::flow) fn read_problem(
    lines: Lines,
    settings: &Settings,
) -> Result<Builder, Error> {
    let table = read_table(lines, settings, if settings.matrix { &[] } else { &[ARCS] })?;
    if !settings.matrix && Header::find(&table, settings, ARCS).is_none() {
        let unheaded = from_metis(&table, "capacity").or_else(|| weighted_edges(&table));
        if let Some(mut tables) = unheaded {
            tables[0].warnings.extend(table.warnings);
            return read_sheets(&tables, settings);
        }
    }
    read_sheets(&[table], settings)
}

/// Reads the first table that holds a network, and the nodes of the others.
pub(in crate::io::flow) fn read_sheets(
    tables: &[Table],
    settings: &Settings,
) -> Result<Builder, Error> {
    let has_arcs =
        |table: &&Table| !settings.matrix && Header::find(table, settings, ARCS).is_some();
    let is_matrix = |table: &&Table| {
        Header::find(table, settings, NODES).is_none() && layout::is_matrix(table, settings)
    };
    let main =
        tables.iter().find(has_arcs).or_else(|| tables.iter().find(is_matrix)).or(tables.first());
    let main = main.ok_or_else(|| Error::syntax("the file is empty"))?;
    let mut builder = main.place_errors(read_network(main, settings))?;
    add_nodes(tables.iter().filter(|table| !std::ptr::eq(*table, main)), settings, &mut builder)?;
    Ok(builder)
}

fn read_network(table: &Table, settings: &Settings) -> Result<Builder, Error> {
    if settings.adjacency
        && !settings.matrix
        && let Some(tables) = from_adjacency(table, "capacity", Diagonal::BothSides)?
    {
        return read_sheets(&tables, settings);
    }
    let mut builder = match Header::find(table, settings, ARCS) {
        _ if settings.matrix => matrix::read(table, settings)?,
        Some(header) if !has_labels_for_ends(&header, table, settings)? => {
            let mut builder = Builder::new();
            read_arcs(settings, &header, &mut builder).map(|()| builder)?
        }
        _ if layout::is_matrix(table, settings) => matrix::read(table, settings)?,
        _ => return Err(Header::missing(table, WANTED)),
    };
    table.warnings.iter().for_each(|warning| builder.warn(warning.clone()));
    Ok(builder)
}

/// Whether `u` and `v` are only labels of a matrix. Named rows alone leave that in doubt.
fn has_labels_for_ends(header: &Header, table: &Table, settings: &Settings) -> Result<bool, Error> {
    let is_weak = |column: Column| {
        header.row.cells().filter_map(|cell| column.fit(cell, settings)).min()
            == Some(Fit::Fallback)
    };
    if !(is_weak(Column::From) && is_weak(Column::To) && header.row.get(0).is_empty()) {
        return Ok(false);
    }
    if layout::has_demands(table, settings) {
        return Ok(true);
    }
    let is_named_costs = |row: Row| {
        let is_named = !row.get(0).is_empty() && !is_number(row.get(0));
        is_named && row.cells().skip(1).all(|cell| is_missing(cell) || is_number(cell))
    };
    if header.body().all(is_named_costs) {
        let message = "this could be a table of arcs or a cost matrix";
        return Err(Error::new(ErrorKind::Columns, message).on_line(header.row.line));
    }
    Ok(false)
}

/// NetworkX's weighted edge list: two nodes and a number between blanks, and no header.
fn weighted_edges(table: &Table) -> Option<Vec<Table>> {
    let is_node = |cell: &str| !is_number(cell) || cell.bytes().all(|byte| byte.is_ascii_digit());
    let mut rows = table.rows_from(0);
    let is_square = rows.clone().count() == 3 && rows.clone().all(|row| row.cells().all(is_number));
    let fits = rows.all(|row| {
        row.len == 3 && is_node(row.get(0)) && is_node(row.get(1)) && is_number(row.get(2))
    });
    let is_labelled = table.rows_from(0).all(|row| !is_number(row.get(0)) && is_number(row.get(1)));
    (table.separator == Separator::Blanks && fits && !is_square && !is_labelled).then_some(())?;
    let mut arcs = Records::of_arcs();
    for row in table.rows_from(0) {
        arcs.start(row.line, &[row.get(0), row.get(1)]);
        arcs.set("weight", row.get(2)).ok()?;
    }
    let mut arcs = arcs.into_table();
    let message =
        "there is no header, so the lines are taken as `from to cost`, as NetworkX writes them";
    arcs.warnings.push(Warning::new(WarningKind::Guess, message));
    Some(vec![arcs])
}

pub(in crate::io::flow) fn read_supplies(
    lines: Lines,
    settings: &Settings,
    builder: &mut Builder,
) -> Result<(), Error> {
    read_supply_sheets(&[read_table(lines, settings, &[NODES])?], settings, builder)
}

pub(in crate::io::flow) fn read_supply_sheets(
    tables: &[Table],
    settings: &Settings,
    builder: &mut Builder,
) -> Result<(), Error> {
    if tables.iter().any(|table| Header::find(table, settings, NODES).is_some()) {
        return add_nodes(tables.iter(), settings, builder);
    }
    let first = tables.first().ok_or_else(|| Error::syntax("the file is empty"))?;
    first.place_errors(Err(Header::missing(
        first,
        "a header with `node`, and `supply`, `demand` or `capacity`",
    )))
}

/// Reads the first table of nodes, and warns of every other table.
fn add_nodes<'a>(
    tables: impl Iterator<Item = &'a Table>,
    settings: &Settings,
    builder: &mut Builder,
) -> Result<(), Error> {
    let mut is_read = false;
    for table in tables {
        let required = if table.is_sparse { &NODES[..1] } else { NODES };
        match Header::find(table, settings, required).filter(|_| !is_read) {
            Some(header) => {
                table.place_errors(read_nodes(settings, &header, builder))?;
                table.warnings.iter().for_each(|warning| builder.warn(warning.clone()));
                is_read = true;
            }
            None => table.place.iter().for_each(|place| {
                builder.warn(Warning::new(WarningKind::Ignored, format!("{place} is unused")))
            }),
        }
    }
    Ok(())
}
