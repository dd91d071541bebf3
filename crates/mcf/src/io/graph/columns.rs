//! Which column of an edge list is what.

use super::header::{ListTable, end_columns, position};
use super::settings::Weights;
use crate::error::{Error, ErrorKind, Warning, WarningKind, quote};
use crate::io::text::{Heading, Row, is_number, unused_columns};

pub(super) const CONDUCTANCES: &[&str] = &["conductance", "weight", "susceptance", "admittance"];
pub(super) const RESISTANCES: &[&str] =
    &["resistance", "ohms", "ohm", "length", "distance", "reactance", "impedance"];
/// These are conductances if no column says more plainly what the weights are.
const STRENGTHS: &[&str] =
    &["w", "g", "value", "strength", "similarity", "affinity", "capacity", "count", "weights"];
/// These may be negative.
const REACTIVE: &[&str] = &["susceptance", "reactance"];

pub(super) struct Layout {
    width: usize,
    pub ends: [usize; 2],
    pub weight: Option<usize>,
    pub weights: Weights,
    pub may_be_negative: bool,
    /// An empty weight is 1.
    is_sparse: bool,
}

impl Layout {
    pub fn new(table: &ListTable, chosen: Option<Weights>) -> Result<Self, Error> {
        let (width, headings) = (table.width(), &table.headings);
        // A data frame's index has no heading.
        let first = usize::from(width > 2 && headings.first().is_some_and(Heading::is_index));
        let named_ends = end_columns(headings);
        let ends = named_ends.unwrap_or([first, first + 1]);
        let others: Vec<_> = (first..width).filter(|at| !ends.contains(at)).collect();
        let named = named_weights(table, &others)?;
        let refuse = |message: String| Err(Error::new(ErrorKind::Columns, message));
        let weight = match (&others[..], named) {
            _ if width < 2 => {
                return Err(Error::syntax("expected two vertices and perhaps a weight"));
            }
            _ if chosen == Some(Weights::Unit) => None,
            ([], _) => None,
            (_, Some((column, _))) if named_ends.is_some() || column == first + 2 => Some(column),
            (_, None) if table.is_sparse() => None,
            (&[only], None) if headings.is_empty() || chosen.is_some() => Some(only),
            (&[only], None) => {
                return refuse(format!(
                    "cannot tell what {} holds; call it conductance or resistance",
                    quote(table.heading(only))
                ));
            }
            _ => {
                return refuse(format!(
                    "found {width} columns; name them from, to and weight in a header"
                ));
            }
        };
        let weights = chosen.or(named.map(|(_, weights)| weights)).unwrap_or(Weights::Conductance);
        let heading = weight.and_then(|at| headings.get(at));
        let may_be_negative =
            heading.is_some_and(|heading| REACTIVE.iter().any(|name| heading.starts_with(name)));
        Ok(Self { width, ends, weight, weights, may_be_negative, is_sparse: table.is_sparse() })
    }

    pub fn check(&self, row: Row) -> Result<(), Error> {
        let (mut needed, found) =
            (self.ends.into_iter().chain(self.weight.filter(|_| !self.is_sparse)), row.width());
        if found > self.width || needed.clone().any(|column| column >= found) {
            return Err(Error::syntax(format!("expected {} columns, found {found}", self.width)));
        }
        match needed.find(|&column| row.get(column).is_empty()) {
            Some(column) => Err(Error::syntax(format!("column {} is empty", column + 1))),
            None => Ok(()),
        }
    }

    /// What was guessed, and what is left over.
    pub fn warnings(&self, table: &ListTable, chosen: Option<Weights>) -> Vec<Warning> {
        let is_unused = |at: &usize| {
            !self.ends.contains(at) && self.weight != Some(*at) && chosen != Some(Weights::Unit)
        };
        let unused = (0..table.headings.len())
            .filter(is_unused)
            .filter(|&at| table.rows().any(|row| is_number(row.get(at))));
        let message = "the weights are taken as resistances, by their header";
        let guess = (self.weights == Weights::Resistance && chosen.is_none())
            .then(|| Warning::new(WarningKind::Weights, message));
        guess
            .into_iter()
            .chain(unused_columns(unused.map(|at| table.heading(at)), WarningKind::Ignored))
            .collect()
    }
}

/// The column whose heading says what the weights are: alone, or with a unit, or else by its first word.
fn named_weights(table: &ListTable, others: &[usize]) -> Result<Option<(usize, Weights)>, Error> {
    let kinds = [(CONDUCTANCES, Weights::Conductance), (RESISTANCES, Weights::Resistance)];
    let exact =
        kinds.iter().find_map(|&(names, kind)| Some((position(&table.headings, names)?, kind)));
    let by = |test: fn(&Heading, &str) -> bool, kinds: &[(&[&str], Weights)]| {
        let kind = |at: usize| {
            kinds.iter().find(|(names, _)| names.iter().any(|name| test(&table.headings[at], name)))
        };
        let headed = others.iter().filter(|&&at| at < table.headings.len());
        Some(Vec::from_iter(headed.filter_map(|&at| Some((at, kind(at)?.1)))))
            .filter(|found| !found.is_empty())
    };
    let units = [
        (&["siemens"][..], Weights::Conductance),
        (&["ohm", "ohms", "ω"][..], Weights::Resistance),
    ];
    let found = (exact.filter(|(at, _)| others.contains(at)).map(|found| vec![found]))
        .or_else(|| by(Heading::is_in_units, &kinds))
        .or_else(|| by(Heading::has_unit, &units))
        .or_else(|| by(Heading::starts_with, &kinds))
        .or_else(|| {
            by(Heading::is, &[(STRENGTHS, Weights::Conductance)])
                .filter(|_| others.len() == 1 || table.is_sparse())
        });
    match found.as_deref() {
        Some(&[(a, _), (b, _), ..]) => {
            let [a, b] = [a, b].map(|at| quote(table.heading(at)));
            Err(Error::new(ErrorKind::Columns, format!("both {a} and {b} could be the weights")))
        }
        found => Ok(found.map(|found| found[0])),
    }
}
