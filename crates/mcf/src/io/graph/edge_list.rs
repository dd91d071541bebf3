//! Edge lists: two vertices and perhaps a weight on each line, with or without a header.

use std::borrow::Cow;
use std::collections::HashMap;

use super::columns::{CONDUCTANCES, Layout, RESISTANCES};
use super::header::{HEADS, ListTable, TAILS, end_columns, read_table};
use super::named::{Edge, NamedGraph};
use super::settings::Settings;
use super::{names, opposite};
use crate::error::{Error, quote};
use crate::io::sheets::{Diagonal, from_adjacency, from_metis};
use crate::io::text::{Heading, Lines, Row, Table};
use crate::model::Names;

fn is_header(headings: &[Heading]) -> bool {
    end_columns(headings).is_some() && !headings.iter().any(Heading::is_number)
}

pub(super) fn read(lines: Lines, settings: &Settings) -> Result<NamedGraph, Error> {
    let table = read_table(lines, is_header)?;
    read_tables(from_metis(&table, "weight").unwrap_or_else(|| vec![table]), settings)
}

/// Reads the first table. The second of another tool's format lists all vertices.
pub(super) fn read_tables(
    mut tables: Vec<Table>,
    settings: &Settings,
) -> Result<NamedGraph, Error> {
    if let Some(first) = tables.first().filter(|first| !first.is_sparse) {
        tables =
            first.place_errors(from_adjacency(first, "weight", Diagonal::Above))?.unwrap_or(tables);
    }
    let mut tables = tables.into_iter();
    let edges = tables.next().ok_or_else(|| Error::syntax("the file is empty"))?;
    let (place, vertices) = (edges.place.clone(), tables.next().filter(|table| table.is_sparse));
    let graph = read_edges(ListTable::new(edges, 2, is_header), vertices.as_ref(), settings);
    graph.map_err(|error| place.iter().fold(error, |error, place| error.within(place)))
}

fn read_edges(
    table: ListTable,
    listed: Option<&Table>,
    settings: &Settings,
) -> Result<NamedGraph, Error> {
    let Some(first) = table.rows().next() else {
        return NamedGraph::from_edges(Names::default(), Vec::new(), Vec::new());
    };
    let layout = Layout::new(&table, settings.weights).map_err(|e| e.on_line(first.line))?;
    let mut vertices = Vertices::default();
    for row in listed.iter().flat_map(|listed| listed.rows_from(1)) {
        vertices.number(row.get(0)).map_err(|error| error.on_line(row.line))?;
    }
    let mut arcs = read_arcs(&table, &layout, settings, &mut vertices)?;
    let (names, guesses) = (vertices.sort(&mut arcs), layout.warnings(&table, settings.weights));
    let mut warnings = table.into_warnings();
    warnings.extend(guesses.into_iter().chain(names::doubtful_name(&names)));
    let edges = opposite::resolve(arcs, settings.opposite, &mut warnings);
    NamedGraph::from_edges(names, edges, warnings)
}

fn read_arcs<'a>(
    table: &'a ListTable,
    layout: &Layout,
    settings: &Settings,
    vertices: &mut Vertices<'a>,
) -> Result<Vec<Edge>, Error> {
    let mark = table.decimal_mark(settings.mark, layout.weight)?;
    let heading = layout.weight.map_or("", |column| table.heading(column));
    let (is_signed, mut arcs) = (settings.is_circuit && layout.may_be_negative, Vec::new());
    table.for_each_row(|row| {
        layout.check(row)?;
        if layout.weight.is_none() && table.headings.is_empty() {
            check_not_header(row)?;
        }
        let cell = layout.weight.map(|at| row.get(at)).filter(|cell| !cell.is_empty());
        let weight = cell.map_or(Ok(1.0), |cell| mark.real_or_infinite(cell, heading))?;
        let [tail, head] = layout.ends.map(|at| vertices.number(row.get(at)));
        let (tail, head) = (tail?, head?);
        let sign = if weight < 0.0 && weight.is_finite() && is_signed { -1.0 } else { 1.0 };
        let weight = if tail == head {
            0.0
        } else {
            sign * settings.conductance(layout.weights, sign * weight)?
        };
        arcs.push(Edge { tail, head, weight });
        Ok(())
    })?;
    Ok(arcs)
}

/// Two words pass for an edge, so a header that was not found would silently become one.
fn check_not_header(row: Row) -> Result<(), Error> {
    let is_one_of = |heading: &Heading, lists: &[&[&str]]| {
        lists.iter().copied().flatten().any(|name| heading.is(name))
    };
    let first =
        Some(row.get(0)).filter(|cell| cell.contains(char::is_alphabetic)).map(Heading::new);
    let Some(first) = first.filter(|first| is_one_of(first, &[TAILS, HEADS])) else {
        return Ok(());
    };
    let second = Heading::new(row.get(1));
    let fault = if is_one_of(&first, &[TAILS]) && is_one_of(&second, &[HEADS]) {
        "rows come before it; put # before a title"
    } else if is_one_of(&second, &[CONDUCTANCES, RESISTANCES]) {
        "it names only one end of an edge"
    } else {
        return Ok(());
    };
    Err(Error::syntax(format!("this looks like a header, but {fault}")))
}

/// The vertices, numbered as they first appear.
#[derive(Default)]
struct Vertices<'a>(HashMap<Cow<'a, str>, usize>);

impl<'a> Vertices<'a> {
    fn number(&mut self, cell: &'a str) -> Result<usize, Error> {
        let (name, next) = (names::canonical(cell), self.0.len());
        let is_empty = name.is_empty();
        let vertex = *self.0.entry(name).or_insert(next);
        if vertex == next && (is_empty || cell.contains(|c: char| c.is_control() && c != '\t')) {
            let fault = "holds a control character or a line end; is this a text file";
            return Err(Error::syntax(format!("the name {} {fault}?", quote(cell))));
        }
        Ok(vertex)
    }

    /// Numbers them anew: whole numbers in order of size, then other names in order of text.
    fn sort(self, arcs: &mut [Edge]) -> Names {
        let key = |(name, old): (Cow<'a, str>, _)| (name.parse().unwrap_or(i128::MAX), name, old);
        let mut sorted: Vec<_> = self.0.into_iter().map(key).collect();
        sorted.sort_unstable();
        let (mut names, mut new) = (Names::default(), vec![0; sorted.len()]);
        for (_, name, old) in sorted {
            new[old] = names.intern(&name).index();
        }
        arcs.iter_mut().for_each(|arc| (arc.tail, arc.head) = (new[arc.tail], new[arc.head]));
        names
    }
}
