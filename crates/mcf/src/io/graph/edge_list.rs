//! Edge lists: two vertices and perhaps a weight on each line, with or without a header.

use std::borrow::Cow;
use std::collections::HashMap;

use super::header::{HEADS, ListTable, TAILS, end_columns, position};
use super::named::{Edge, NamedGraph};
use super::settings::{Settings, Weights};
use super::{names, opposite};
use crate::error::{Error, ErrorKind, Warning, WarningKind, quote};
use crate::io::text::{Heading, Lines, Row};
use crate::model::Names;

const CONDUCTANCES: &[&str] = &["conductance", "weight", "susceptance"];
const RESISTANCES: &[&str] = &["resistance", "ohms", "length", "distance", "reactance"];
/// These may be negative.
const REACTIVE: &[&str] = &["susceptance", "reactance"];

pub(super) fn read(lines: Lines, settings: &Settings) -> Result<NamedGraph, Error> {
    let is_header = |headings: &[Heading]| {
        end_columns(headings).is_some() && !headings.iter().any(Heading::is_number)
    };
    let table = ListTable::read(lines, 2, is_header)?;
    let Some(first) = table.rows().next() else {
        return NamedGraph::from_edges(Names::default(), Vec::new(), Vec::new());
    };
    let layout = Layout::new(&table, settings.weights).map_err(|e| e.on_line(first.line))?;
    let (names, arcs) = read_arcs(&table, &layout, settings)?;

    let mut warnings = table.into_warnings();
    if layout.weights == Weights::Resistance && settings.weights.is_none() {
        let message = "the weights are taken as resistances, by their header";
        warnings.push(Warning::new(WarningKind::Weights, message));
    }
    warnings.extend(names::doubtful_name(&names));
    let edges = opposite::resolve(arcs, settings.opposite, &mut warnings);
    NamedGraph::from_edges(names, edges, warnings)
}

fn read_arcs(
    table: &ListTable,
    layout: &Layout,
    settings: &Settings,
) -> Result<(Names, Vec<Edge>), Error> {
    let mark = table.decimal_mark(settings.mark, layout.weight)?;
    let heading = layout.weight.map_or("", |column| table.heading(column));
    let is_signed =
        settings.is_circuit && REACTIVE.iter().any(|name| Heading::new(heading).starts_with(name));
    let (mut vertices, mut arcs) = (Vertices::default(), Vec::new());
    table.for_each_row(|row| {
        layout.check(row)?;
        if layout.weight.is_none() && table.headings.is_empty() {
            check_not_header(row)?;
        }
        let weight =
            layout.weight.map_or(Ok(1.0), |at| mark.real_or_infinite(row.get(at), heading))?;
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
    Ok((vertices.sort(&mut arcs), arcs))
}

/// Which cell of a row is what.
struct Layout {
    width: usize,
    ends: [usize; 2],
    weight: Option<usize>,
    weights: Weights,
}

impl Layout {
    fn new(table: &ListTable, chosen: Option<Weights>) -> Result<Self, Error> {
        let (width, ends) = (table.width(), end_columns(&table.headings).unwrap_or([0, 1]));
        let named = named_weights(&table.headings, ends);
        let weight = match (width, named) {
            (0 | 1, _) => return Err(Error::syntax("expected two vertices and perhaps a weight")),
            _ if width == 2 || chosen == Some(Weights::Unit) => None,
            (_, Some((column, _))) if !ends.contains(&column) => Some(column),
            (3, None) => Some(3 - ends[0] - ends[1]),
            _ => {
                let message =
                    format!("found {width} columns; name them from, to and weight in a header");
                return Err(Error::new(ErrorKind::Columns, message));
            }
        };
        let weights = chosen.or(named.map(|(_, weights)| weights)).unwrap_or(Weights::Conductance);
        Ok(Self { width, ends, weight, weights })
    }

    fn check(&self, row: Row) -> Result<(), Error> {
        let (mut needed, found) = (self.ends.into_iter().chain(self.weight), row.width());
        if found > self.width || needed.clone().any(|column| column >= found) {
            return Err(Error::syntax(format!("expected {} columns, found {found}", self.width)));
        }
        match needed.find(|&column| row.get(column).is_empty()) {
            Some(column) => Err(Error::syntax(format!("column {} is empty", column + 1))),
            None => Ok(()),
        }
    }
}

/// The column whose heading says what the weights are, alone or else before a unit.
fn named_weights(headings: &[Heading], ends: [usize; 2]) -> Option<(usize, Weights)> {
    let kinds = [(CONDUCTANCES, Weights::Conductance), (RESISTANCES, Weights::Resistance)];
    let with_unit = |names: &[&str]| {
        let fits = |&at: &usize| names.iter().any(|name| headings[at].starts_with(name));
        (0..headings.len()).filter(|at| !ends.contains(at)).find(fits)
    };
    let exact = kinds.iter().find_map(|&(names, kind)| Some((position(headings, names)?, kind)));
    exact.or_else(|| kinds.iter().find_map(|&(names, kind)| Some((with_unit(names)?, kind))))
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
