//! Files that refer to a graph's vertices: values such as currents, pairs and terminals.

use std::collections::HashSet;

use robust_ipm::lapsolve::VertexId;

use super::header::{ListTable, end_columns, position};
use super::market::{self, MarketMatrix};
use super::named::NamedGraph;
use super::names;
use crate::error::{Error, ErrorKind, Warning};
use crate::io::text::{DecimalMark, Heading, Lines, is_comment, split_line, trim};
use crate::model::Names;

/// The most numbers to which a sparse file of several vectors may unfold.
const MAX_UNFOLDED: usize = 1 << 24;

const VERTICES: &[&str] = &["vertex", "node", "terminal", "terminals", "name", "id"];
const VALUES: &[&str] =
    &["current", "value", "supply", "rhs", "b", "potential", "voltage", "label"];

/// What a file about a graph's vertices lists.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct List<T> {
    /// The items in the file's order. There is at least one.
    pub items: Vec<T>,
    /// What was guessed in reading them.
    pub warnings: Vec<Warning>,
}

impl<T> List<T> {
    fn of(what: &str, items: Vec<T>, warnings: Vec<Warning>) -> Result<Self, Error> {
        match items.is_empty() {
            true => Err(Error::syntax(format!("the file lists no {what}"))),
            false => Ok(Self { items, warnings }),
        }
    }
}

pub(in crate::io) fn read_vertex_values(
    mut lines: Lines,
    graph: &NamedGraph,
    mark: Option<DecimalMark>,
) -> Result<List<Vec<f64>>, Error> {
    if market::is_next(&mut lines)? {
        let matrix = market::read(lines, mark)?;
        let items =
            unfold(&matrix, &graph.names).map_err(|error| error.on_line(matrix.size_line))?;
        return Ok(List { items, warnings: matrix.warnings });
    }
    let table = ListTable::read(lines, 1, |headings| value_columns(headings).is_some())?;
    let mut column = vec![0.0; graph.names.len()];
    read_column(&table, graph, mark)?
        .into_iter()
        .for_each(|(vertex, value)| column[vertex.index()] = value);
    Ok(List { items: vec![column], warnings: table.into_warnings() })
}

pub(in crate::io) fn read_fixed(
    lines: Lines,
    graph: &NamedGraph,
    mark: Option<DecimalMark>,
) -> Result<List<(VertexId, f64)>, Error> {
    let table = ListTable::read(lines, 1, |headings| value_columns(headings).is_some())?;
    if let Some(row) = table.rows().next().filter(|_| table.width() == 1) {
        return Err(Error::syntax("expected a vertex and its potential").on_line(row.line));
    }
    List::of("vertex", read_column(&table, graph, mark)?, table.into_warnings())
}

fn unfold(matrix: &MarketMatrix, names: &Names) -> Result<Vec<Vec<f64>>, Error> {
    let (n, &MarketMatrix { rows, columns, .. }) = (names.len(), matrix);
    if rows != n || columns == 0 {
        return Err(Error::invalid(format!(
            "the matrix is {rows} by {columns}; it needs {n} rows, one for each vertex, and a column"
        )));
    }
    if n.max(8).saturating_mul(columns) > MAX_UNFOLDED.max(n).max(2 * matrix.count) {
        let message = format!("{columns} right-hand sides are too many at once");
        return Err(Error::new(ErrorKind::Limit, message));
    }
    let own_names = matrix.names.as_ref();
    let vertex_of = |row| own_names.map_or(Ok(row), |own| names::find(names, &own.get(row)));
    let mut unfolded = vec![vec![0.0; n]; columns];
    for entry in &matrix.entries {
        unfolded[entry.column][vertex_of(entry.row)?] += entry.value;
        if matrix.is_symmetric && entry.row != entry.column {
            unfolded[entry.row][vertex_of(entry.column)?] += entry.value;
        }
    }
    Ok(unfolded)
}

/// The columns of the vertex and of its value, if the headings name them.
fn value_columns(headings: &[Heading]) -> Option<(usize, usize)> {
    position(headings, VERTICES).zip(position(headings, VALUES))
}

/// A number on each line for each vertex in turn, or lines `VERTEX VALUE` for some vertices.
fn read_column(
    table: &ListTable,
    graph: &NamedGraph,
    mark: Option<DecimalMark>,
) -> Result<Vec<(VertexId, f64)>, Error> {
    let (n, width, named) = (graph.names.len(), table.width(), value_columns(&table.headings));
    let (name_at, value_at) = named.unwrap_or((0, usize::from(width > 1)));
    let widths = name_at.max(value_at) + 1..=if named.is_some() { width } else { width.min(2) };
    let (mark, heading) = (table.decimal_mark(mark, Some(value_at))?, table.heading(value_at));
    let (mut column, mut seen, mut rows) = (Vec::new(), HashSet::new(), 0);
    table.for_each_row(|row| {
        let vertex = match width {
            _ if !widths.contains(&row.width()) || width > *widths.end() => {
                Err(Error::syntax("expected one number on every line, or a vertex and a number"))
            }
            1 if rows == n => {
                Err(Error::syntax(format!("there are more numbers than the {n} vertices")))
            }
            1 => Ok(VertexId::new(rows)),
            _ => graph.find_unseen(row.get(name_at), &mut seen),
        }?;
        column.push((vertex, mark.real(row.get(value_at), heading)?));
        rows += 1;
        Ok(())
    })?;
    if rows == 0 || (width == 1 && rows < n) {
        return Err(Error::syntax(format!("found {rows} numbers for {n} vertices")));
    }
    Ok(column)
}

pub(in crate::io) fn read_pairs(
    lines: Lines,
    graph: &NamedGraph,
) -> Result<List<[VertexId; 2]>, Error> {
    let is_header = |headings: &[Heading]| {
        end_columns(headings).is_some_and(|[from, _]| graph.find(headings[from].as_str()).is_err())
    };
    let table = ListTable::read(lines, 2, is_header)?;
    let [from, to] = end_columns(&table.headings).unwrap_or([0, 1]);
    let (width, mut pairs) = (table.headings.len().max(2), Vec::new());
    table.for_each_row(|row| {
        if !(from.max(to) + 1..=width).contains(&row.width()) {
            return Err(Error::syntax(format!("expected {width} columns, found {}", row.width())));
        }
        pairs.push([graph.find(row.get(from))?, graph.find(row.get(to))?]);
        Ok(())
    })?;
    List::of("pair", pairs, table.into_warnings())
}

/// This is no table: each line has its own number of names, and its own separator.
pub(in crate::io) fn read_terminals(
    mut lines: Lines,
    graph: &NamedGraph,
) -> Result<List<VertexId>, Error> {
    let is_vertex = |name: &str| names::position(&graph.names, name).is_some();
    let is_heading =
        |name: &str| !is_vertex(name) && position(&[Heading::new(name)], VERTICES).is_some();
    let (mut terminals, mut seen) = (Vec::new(), HashSet::new());
    while let Some((number, line)) = lines.next_line()? {
        let on_line = |error: Error| error.on_line(number);
        let cells = match trim(&line) {
            name if is_vertex(name) => vec![name.to_owned()],
            line if is_comment(line) => continue,
            line => split_line(line).map_err(on_line)?,
        };
        for name in cells.iter().filter(|name| !name.is_empty()) {
            if !terminals.is_empty() || !is_heading(name) {
                terminals.push(graph.find_unseen(name, &mut seen).map_err(on_line)?);
            }
        }
    }
    List::of("vertex", terminals, lines.warning().into_iter().collect())
}
