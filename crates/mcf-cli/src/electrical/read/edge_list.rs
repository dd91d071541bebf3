//! Edge lists: two vertices and perhaps a weight on each line, with or without a header.

use std::collections::HashMap;

use super::header::{self, position, title};
use super::source::Source;
use super::{Options, Weights, opposite};
use crate::electrical::names::{Names, plain, suspicion};
use crate::electrical::network::{Edge, Network};
use crate::failure::Failure;

const TAILS: &[&str] =
    &["from", "source", "src", "tail", "node1", "vertex1", "fromnode", "fromnodeid", "origin"];
const HEADS: &[&str] =
    &["to", "target", "dst", "head", "node2", "vertex2", "tonode", "tonodeid", "destination"];
const CONDUCTANCES: &[&str] = &["conductance", "weight"];
const RESISTANCES: &[&str] = &["resistance", "ohms", "length", "distance"];

/// The columns of an edge's two ends, if the titles name them.
pub fn end_columns(titles: &[String]) -> Option<[usize; 2]> {
    Some([position(titles, TAILS)?, position(titles, HEADS)?])
}

/// Which cell of a row is what.
struct Layout {
    width: usize,
    ends: [usize; 2],
    weight: Option<usize>,
    weights: Weights,
}

impl Layout {
    fn new(
        titles: &[String],
        first_row: &[String],
        chosen: Option<Weights>,
    ) -> Result<Self, String> {
        let width = if titles.is_empty() { first_row.len() } else { titles.len() };
        let ends = end_columns(titles).unwrap_or([0, 1]);
        let named = [(CONDUCTANCES, Weights::Conductance), (RESISTANCES, Weights::Resistance)];
        let named = named
            .into_iter()
            .find_map(|(names, weights)| Some((position(titles, names)?, weights)));
        let weight = match (width, named) {
            (0 | 1, _) => return Err("expected two vertices and perhaps a weight".into()),
            _ if width == 2 || chosen == Some(Weights::Unit) => None,
            (_, Some((column, _))) if !ends.contains(&column) => Some(column),
            (3, None) => Some(3 - ends[0] - ends[1]),
            _ => {
                return Err(format!(
                    "found {width} columns; name them from, to and weight in a header, or use only \
                     the ends with --weights unit"
                ));
            }
        };
        let weights = chosen.or(named.map(|(_, weights)| weights)).unwrap_or(Weights::Conductance);
        Ok(Self { width, ends, weight, weights })
    }

    fn check(&self, cells: &[String], has_header: bool) -> Result<(), String> {
        let mut needed = self.ends.into_iter().chain(self.weight);
        if cells.len() > self.width || needed.clone().any(|column| column >= cells.len()) {
            return Err(format!("expected {} columns, found {}", self.width, cells.len()));
        }
        if let Some(column) = needed.find(|&column| cells[column].is_empty()) {
            return Err(format!("column {} is empty", column + 1));
        }
        if has_header || self.weight.is_some() { Ok(()) } else { check_not_header(cells) }
    }
}

/// Two words pass for an edge, so a header that was not found would silently become one.
fn check_not_header(cells: &[String]) -> Result<(), String> {
    let is = |at: usize, lists: &[&[&str]]| {
        cells[at].contains(char::is_alphabetic)
            && lists.iter().any(|list| list.contains(&&*title(&cells[at])))
    };
    let fault = if is(0, &[TAILS]) && is(1, &[HEADS]) {
        "rows come before it; put # before a title"
    } else if is(0, &[TAILS, HEADS]) && is(1, &[CONDUCTANCES, RESISTANCES]) {
        "it names only one end of an edge"
    } else {
        return Ok(());
    };
    Err(format!("this looks like a header, but {fault}"))
}

pub fn read(source: &mut Source, options: &Options) -> Result<Network, Failure> {
    let is_header = |titles: &[String]| {
        end_columns(titles).is_some() && !titles.iter().any(|title| title.parse::<u64>().is_ok())
    };
    let head = header::read(source, 2, is_header)?;
    let (mut layout, mut reals) = (None, head.separator.reals());
    let (mut vertices, mut edges) = (HashMap::new(), Vec::new());
    head.for_each_row(source, |cells| {
        let layout = match &mut layout {
            Some(layout) => layout,
            None => layout.insert(Layout::new(&head.titles, cells, options.weights)?),
        };
        layout.check(cells, !head.titles.is_empty())?;
        let weight = layout.weight.map_or(Ok(1.0), |column| reals.parse(&cells[column]))?;
        let [u, v] = layout.ends.map(|column| {
            let next = vertices.len();
            *vertices.entry(plain(&cells[column]).into_owned()).or_insert(next)
        });
        edges.push((u, v, if u == v { 0.0 } else { layout.weights.conductance(weight)? }));
        Ok(())
    })?;
    if layout.is_some_and(|layout| layout.weights == Weights::Resistance)
        && options.weights.is_none()
    {
        source.note("the weights are taken as resistances, by their header; see --weights");
    }
    let names = sort_vertices(vertices, &mut edges);
    if let Some(warning) = suspicion(&names) {
        source.note(warning);
    }
    Ok(Network::new(names, opposite::resolve(edges, options.opposite, source)))
}

/// Numbers the vertices anew: whole numbers in order of size, then other names in order of text.
fn sort_vertices(vertices: HashMap<String, usize>, edges: &mut [Edge]) -> Names {
    let key = |(name, old): (String, usize)| (name.parse::<i128>().unwrap_or(i128::MAX), name, old);
    let mut sorted: Vec<_> = vertices.into_iter().map(key).collect();
    sorted.sort_unstable();
    let mut new = vec![0; sorted.len()];
    sorted.iter().enumerate().for_each(|(vertex, &(_, _, old))| new[old] = vertex);
    edges.iter_mut().for_each(|(u, v, _)| (*u, *v) = (new[*u], new[*v]));
    Names::listed(sorted.into_iter().map(|(_, name, _)| name).collect())
}
