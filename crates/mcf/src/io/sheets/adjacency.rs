//! Adjacency matrices as data frames save them: a square table with the same labels across and down.

use std::collections::HashMap;

use super::records::Records;
use crate::error::{Error, Warning, WarningKind, quote};
use crate::io::text::{Row, Table, is_missing, is_number};

/// Which entries are arcs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::io) enum Diagonal {
    /// Those on both sides of it.
    BothSides,
    /// Those above it. The others must mirror them, or be absent.
    Above,
}

/// The arcs and the nodes, if the table is such a matrix. An entry gets this `heading`, and 0 is no arc.
pub(in crate::io) fn from_adjacency(
    table: &Table,
    heading: &str,
    sides: Diagonal,
) -> Result<Option<Vec<Table>>, Error> {
    let Some(top) =
        table.rows_from(0).next().filter(|top| top.width() > 2 && !is_number(top.get(0)))
    else {
        return Ok(None);
    };
    let rows: Vec<_> = table.rows_from(1).take(top.width()).collect();
    let Some(columns) = columns_of(&rows, top) else { return Ok(None) };
    let real = |cell: &str| cell.replace(',', ".").parse::<f64>().ok();
    let entry = |from: usize, to: usize| {
        Some(rows[from].get(columns[to]))
            .filter(|cell| !is_missing(cell) && real(cell) != Some(0.0))
    };
    let (mut arcs, mut nodes) = (Records::of_arcs(), Records::of_nodes());
    for (from, row) in rows.iter().enumerate() {
        if row.width() > top.width() || row.len < top.width() {
            return Err(Error::syntax(format!(
                "the row has {} cells, and the matrix {}",
                row.len,
                top.width()
            ))
            .on_line(row.line));
        }
        nodes.start(row.line, &[row.get(0)]);
        for (to, value) in
            (0..rows.len()).filter(|&to| to != from).filter_map(|to| Some((to, entry(from, to)?)))
        {
            match entry(to, from).filter(|_| sides == Diagonal::Above && to < from) {
                Some(mirror)
                    if mirror == value || real(mirror).is_some_and(|x| real(value) == Some(x)) => {}
                Some(mirror) => {
                    let message = format!(
                        "an adjacency matrix must be symmetric, but {} mirrors {}",
                        quote(value),
                        quote(mirror)
                    );
                    return Err(Error::invalid(message).on_line(row.line));
                }
                None => {
                    arcs.start(row.line, &[row.get(0), rows[to].get(0)]);
                    arcs.set(heading, value)?;
                }
            }
        }
    }
    let mut arcs = arcs.into_table();
    arcs.separator = table.separator;
    arcs.warnings.push(Warning::new(
        WarningKind::Guess,
        format!("the table is read as an adjacency matrix, each entry as a {heading}"),
    ));
    Ok(Some(vec![arcs, nodes.into_table()]))
}

/// For each row, the column with its label, if every label stands once across and once down.
fn columns_of(rows: &[Row], top: Row) -> Option<Vec<usize>> {
    let mut labels: HashMap<_, _> = top.cells().zip(0..top.width()).skip(1).collect();
    let columns: Vec<_> =
        rows.iter().map(|row| labels.remove(row.get(0))).collect::<Option<_>>()?;
    (columns.len() + 1 == top.width()).then_some(columns)
}
