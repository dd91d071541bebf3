//! Files that refer to a graph's vertices: right-hand sides, pairs and terminals.

use mcf::lapsolve::VertexId;

use super::cells::Separator;
use super::edge_list::end_columns;
use super::header::{self, position};
use super::market::{self, Market};
use super::source::Source;
use crate::electrical::names::Names;
use crate::electrical::network::Network;
use crate::failure::Failure;
use crate::text::quoted;

/// The most numbers to which a sparse file of several right-hand sides may unfold.
const MAX_UNFOLDED: usize = 1 << 24;

const VERTICES: &[&str] = &["vertex", "node", "terminal", "terminals", "name", "id"];
const VALUES: &[&str] = &["current", "value", "supply", "rhs", "b"];

/// Right-hand sides, each with a number for every vertex.
pub fn columns(mut source: Source, names: &Names) -> Result<Vec<Vec<f64>>, Failure> {
    if !market::is_next(&mut source)? {
        return Ok(vec![plain_column(&mut source, names)?]);
    }
    let matrix = market::read(&mut source)?;
    unfold(&matrix, names).map_err(|cause| source.failure_on(matrix.size_line, cause))
}

fn unfold(matrix: &Market, names: &Names) -> Result<Vec<Vec<f64>>, String> {
    let (n, &Market { rows, columns, .. }) = (names.len(), matrix);
    if rows != n || columns == 0 {
        return Err(format!(
            "the matrix is {rows} by {columns}; it needs {n} rows, one for each vertex, and a column"
        ));
    }
    if n.max(8).saturating_mul(columns) > MAX_UNFOLDED.max(n).max(2 * matrix.count) {
        return Err(format!("{columns} right-hand sides are too many at once"));
    }
    let vertex_of = |row| matrix.names.as_ref().map_or(Ok(row), |own| names.find(&own.get(row)));
    let mut unfolded = vec![vec![0.0; n]; columns];
    for entry in &matrix.entries {
        unfolded[entry.column][vertex_of(entry.row)?] += entry.value;
        if matrix.is_symmetric && entry.row != entry.column {
            unfolded[entry.row][vertex_of(entry.column)?] += entry.value;
        }
    }
    Ok(unfolded)
}

/// A number on each line for each vertex in turn, or lines `VERTEX VALUE` for some vertices.
fn plain_column(source: &mut Source, names: &Names) -> Result<Vec<f64>, Failure> {
    let named_columns =
        |titles: &[String]| position(titles, VERTICES).zip(position(titles, VALUES));
    let head = header::read(source, 1, |titles| named_columns(titles).is_some())?;
    let named = named_columns(&head.titles);
    let (mut column, mut reals) = (vec![None; names.len()], head.separator.reals());
    let (mut width, mut rows) = (Some(head.titles.len()).filter(|&width| width > 0), 0);
    head.for_each_row(source, |cells| {
        let width = *width.get_or_insert(cells.len());
        let (vertex, value) = match (width, named, cells) {
            (1, _, [value]) if rows < names.len() => (rows, value),
            (1, _, [_]) => return Err(format!("there are more numbers than the {rows} vertices")),
            (2, None, [name, value]) => (names.find(name)?, value),
            (_, Some((name, value)), _)
                if name.max(value) < cells.len() && cells.len() <= width =>
            {
                (names.find(&cells[name])?, &cells[value])
            }
            _ => return Err("expected one number on every line, or a vertex and a number".into()),
        };
        rows += 1;
        match column[vertex].replace(reals.parse(value)?) {
            Some(_) => Err(format!("vertex {} is listed twice", quoted(&names.get(vertex)))),
            None => Ok(()),
        }
    })?;
    if rows == 0 || (width == Some(1) && rows < names.len()) {
        let cause = format!("found {rows} numbers for {} vertices", names.len());
        return Err(source.failure(cause));
    }
    Ok(column.into_iter().map(Option::unwrap_or_default).collect())
}

/// Two vertices from each line.
pub fn pairs(mut source: Source, network: &Network) -> Result<Vec<[VertexId; 2]>, Failure> {
    let is_header = |titles: &[String]| {
        end_columns(titles).is_some_and(|[from, _]| network.find(&titles[from]).is_err())
    };
    let head = header::read(&mut source, 2, is_header)?;
    let ([from, to], width) =
        (end_columns(&head.titles).unwrap_or([0, 1]), head.titles.len().max(2));
    let mut pairs = Vec::new();
    head.for_each_row(&mut source, |cells| match (cells.get(from), cells.get(to)) {
        (Some(from), Some(to)) if cells.len() <= width => {
            pairs.push([network.find(from)?, network.find(to)?]);
            Ok(())
        }
        _ => Err(format!("expected {width} columns, found {}", cells.len())),
    })?;
    if pairs.is_empty() { Err(source.failure("the file lists no pair")) } else { Ok(pairs) }
}

/// Hands `add` each name in a file that has one or several on each line.
pub fn vertices(
    mut source: Source,
    names: &Names,
    mut add: impl FnMut(&str) -> Result<(), String>,
) -> Result<(), Failure> {
    let mut count = 0;
    source.for_each(|line| {
        let text = line.text.trim();
        let cells = if names.find(text).is_ok() {
            vec![text.into()]
        } else {
            Separator::of(text).split(text)?
        };
        for name in cells.iter().filter(|name| !name.is_empty()) {
            if count > 0 || names.find(name).is_ok() || !VERTICES.contains(&&*header::title(name)) {
                add(name)?;
                count += 1;
            }
        }
        Ok(())
    })?;
    if count == 0 { Err(source.failure("the file lists no vertex")) } else { Ok(()) }
}
