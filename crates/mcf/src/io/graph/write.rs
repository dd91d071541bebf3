//! Writes graphs, and numbers on their vertices, edges or pairs of vertices.
//!
//! Numbers are written with the fewest digits that read back as the same `f64`.

use std::io::{self, Write};

use robust_ipm::lapsolve::VertexId;

use super::named::{Edge, NamedGraph};
use super::names::guarded;
use crate::io::text::{Quoting, TableWriter, buffered};

/// A format in which to write a graph, or numbers that belong to it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum GraphFormat {
    /// Matrix Market, with names in comments. A graph is its Laplacian or SDDM matrix.
    #[default]
    MatrixMarket,
    /// The same, but a graph is its adjacency matrix, with edges to the ground on the diagonal.
    Adjacency,
    /// A table under a header, separated by commas. A graph is its edge list.
    Csv,
    /// The same table, separated by tabs, with the header in a `#` comment.
    Tsv,
    /// DIMACS `p sp`, for a graph only: each edge both ways, with its resistance as its length.
    /// Vertices go by number, and their names in comments that are not read back.
    Dimacs,
}

/// Writes a graph.
///
/// # Errors
/// If writing fails, or with [`io::ErrorKind::InvalidInput`] if DIMACS is to hold a resistance
/// past the range of an `f64`.
pub fn write_graph(graph: &NamedGraph, format: GraphFormat, out: impl Write) -> io::Result<()> {
    if graph.all_edges().count() > graph.graph().edge_count() {
        return Err(invalid("a graph's file cannot hold short circuits or negative conductances"));
    }
    let degrees = graph.degrees().into_iter().enumerate();
    let diagonal = degrees.map(|(v, weight)| Edge { tail: v, head: v, weight });
    buffered(out, |out| match format {
        GraphFormat::MatrixMarket => {
            let negated = graph.inner_edges().map(|edge| Edge { weight: -edge.weight, ..edge });
            symmetric_matrix(graph, diagonal.chain(negated), out)
        }
        GraphFormat::Adjacency => symmetric_matrix(graph, graph.edges(), out),
        GraphFormat::Csv | GraphFormat::Tsv => {
            // A loop that conducts nothing keeps an isolated vertex in an edge list.
            let isolated = diagonal.filter(|entry| entry.weight == 0.0);
            edge_table(graph, "conductance", graph.edges().chain(isolated), format, out)
        }
        GraphFormat::Dimacs => dimacs(graph, out),
    })
}

/// Writes vectors with a number for each vertex but the ground, as the columns of a dense matrix or
/// of a table. In a table they stand under `heading`, which is numbered if there are several.
///
/// # Errors
/// If writing fails, or with [`io::ErrorKind::InvalidInput`] for DIMACS or a wrong length.
pub fn write_vertex_values(
    graph: &NamedGraph,
    heading: &str,
    columns: &[impl AsRef<[f64]>],
    format: GraphFormat,
    out: impl Write,
) -> io::Result<()> {
    let columns: Vec<_> = columns.iter().map(AsRef::as_ref).collect();
    columns.iter().try_for_each(|column| check_length(column, graph.names.len(), "vertices"))?;
    buffered(out, |out| match is_matrix(format)? {
        true => {
            banner("array real general", graph, out)?;
            dense_entries(graph.names.len(), &columns, out)
        }
        false => vertex_table(graph, heading, &columns, format, out),
    })
}

/// Writes a number for each edge of its [`circuit`](NamedGraph::circuit): as a symmetric matrix, in which an edge to the ground stands on
/// the diagonal, or in a table under `heading`.
///
/// # Errors
/// If writing fails, or with [`io::ErrorKind::InvalidInput`] for DIMACS or a wrong length.
pub fn write_edge_values(
    graph: &NamedGraph,
    heading: &str,
    values: &[f64],
    format: GraphFormat,
    out: impl Write,
) -> io::Result<()> {
    check_length(values, graph.all_edges().count(), "edges")?;
    let edges = graph.all_edges().zip(values).map(|(edge, &weight)| Edge { weight, ..edge });
    buffered(out, |out| match is_matrix(format)? {
        true => symmetric_matrix(graph, edges, out),
        false => edge_table(graph, heading, edges, format, out),
    })
}

/// Writes a number for each pair of vertices: as a matrix of one column, or in a table under
/// `heading`.
///
/// # Errors
/// If writing fails, or with [`io::ErrorKind::InvalidInput`] for DIMACS, a wrong length or a
/// vertex out of range.
pub fn write_pair_values(
    graph: &NamedGraph,
    heading: &str,
    pairs: &[[VertexId; 2]],
    values: &[f64],
    format: GraphFormat,
    out: impl Write,
) -> io::Result<()> {
    check_length(values, pairs.len(), "pairs")?;
    let check = |&vertex| graph.graph().check_vertex(vertex).map_err(|e| invalid(e.to_string()));
    pairs.as_flattened().iter().try_for_each(check)?;
    let edge =
        |([u, v], &weight): (&[VertexId; 2], _)| Edge { tail: u.index(), head: v.index(), weight };
    buffered(out, |out| match is_matrix(format)? {
        true => {
            writeln!(out, "%%MatrixMarket matrix array real general")?;
            dense_entries(pairs.len(), &[values], out)
        }
        false => edge_table(graph, heading, pairs.iter().zip(values).map(edge), format, out),
    })
}

fn invalid(message: impl Into<String>) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidInput, message.into())
}

fn check_length(values: &[f64], count: usize, what: &str) -> io::Result<()> {
    match values.len() {
        len if len == count => Ok(()),
        len => Err(invalid(format!("there are {len} numbers for {count} {what}"))),
    }
}

/// Whether values go into a matrix, and not a table.
fn is_matrix(format: GraphFormat) -> io::Result<bool> {
    match format {
        GraphFormat::MatrixMarket | GraphFormat::Adjacency => Ok(true),
        GraphFormat::Csv | GraphFormat::Tsv => Ok(false),
        GraphFormat::Dimacs => Err(invalid("DIMACS holds a graph, and no other numbers")),
    }
}

/// The first line, and the vertices' names unless they are the row numbers.
fn banner(kind: &str, graph: &NamedGraph, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "%%MatrixMarket matrix {kind}")?;
    if !graph.names.has_labels() {
        return Ok(());
    }
    graph.names().zip(1..).try_for_each(|(name, row)| writeln!(out, "% vertex {row} = {name}"))
}

fn dense_entries(rows: usize, columns: &[&[f64]], out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "{rows} {}", columns.len())?;
    columns.iter().copied().flatten().try_for_each(|value| writeln!(out, "{value:?}"))
}

/// The lower triangle. The ground has no row, so an edge to it stands on the diagonal.
fn symmetric_matrix(
    graph: &NamedGraph,
    mut entries: impl Iterator<Item = Edge> + Clone,
    out: &mut impl Write,
) -> io::Result<()> {
    let n = graph.names.len();
    banner("coordinate real symmetric", graph, out)?;
    writeln!(out, "{n} {n} {}", entries.clone().count())?;
    entries.try_for_each(|Edge { tail, head, weight }| {
        writeln!(out, "{} {} {weight:?}", if head == n { tail } else { head } + 1, tail + 1)
    })
}

fn dimacs(graph: &NamedGraph, out: &mut impl Write) -> io::Result<()> {
    if graph.edges().any(|edge| edge.weight.recip().is_infinite()) {
        return Err(invalid("a resistance is past 1e308, so DIMACS cannot hold this graph"));
    }
    let whole = graph.graph();
    writeln!(out, "p sp {} {}", whole.vertex_count(), 2 * whole.edge_count())?;
    for vertex in
        whole.vertices().filter(|&v| graph.names.has_labels() || Some(v) == graph.ground())
    {
        writeln!(out, "c name {} {}", vertex.index() + 1, graph.name(vertex))?;
    }
    graph.edges().try_for_each(|edge| {
        let (u, v, length) = (edge.tail + 1, edge.head + 1, edge.weight.recip());
        writeln!(out, "a {u} {v} {length:?}\na {v} {u} {length:?}")
    })
}

fn start_table<W: Write>(
    headings: impl IntoIterator<Item = impl AsRef<str>>,
    format: GraphFormat,
    mut out: W,
) -> io::Result<TableWriter<W>> {
    let (before_header, separator) =
        if format == GraphFormat::Tsv { ("# ", b'\t') } else { ("", b',') };
    out.write_all(before_header.as_bytes())?;
    let mut table = TableWriter::new(out, separator, Quoting::Cautious);
    table.row(headings).map(|()| table)
}

fn vertex_table(
    graph: &NamedGraph,
    heading: &str,
    columns: &[&[f64]],
    format: GraphFormat,
    out: impl Write,
) -> io::Result<()> {
    let numbered =
        |k| if columns.len() == 1 { heading.to_owned() } else { format!("{heading}{k}") };
    let headings = ["vertex".to_owned()].into_iter().chain((1..=columns.len()).map(numbered));
    let mut table = start_table(headings, format, out)?;
    graph.names().enumerate().try_for_each(|(vertex, name)| {
        table.text(&guarded(name))?;
        columns.iter().try_for_each(|column| table.number(format_args!("{:?}", column[vertex])))?;
        table.end_row()
    })
}

fn edge_table(
    graph: &NamedGraph,
    heading: &str,
    mut edges: impl Iterator<Item = Edge>,
    format: GraphFormat,
    out: impl Write,
) -> io::Result<()> {
    let mut table = start_table(["from", "to", heading], format, out)?;
    edges.try_for_each(|Edge { tail, head, weight }| {
        table.text(&guarded(graph.name(VertexId::new(tail))))?;
        table.text(&guarded(graph.name(VertexId::new(head))))?;
        table.number(format_args!("{weight:?}"))?;
        table.end_row()
    })
}
