//! A table of arcs, and a table of nodes.

use std::collections::HashMap;

use super::column::{Column, Fit, Settings};
use super::header::{Header, Required};
use super::layout;
use crate::error::{Error, Warning, WarningKind, quote};
use crate::ids::ArcId;
use crate::io::flow::rules::add_arc;
use crate::io::text::{DecimalMark, Heading, Row, is_missing};
use crate::model::Builder;
use crate::number::{Decimal, Number};

pub(super) const ARCS: Required = &[&[Column::From], &[Column::To]];
pub(super) const NODES: Required =
    &[&[Column::Node], &[Column::Supply, Column::Demand, Column::Capacity]];

/// The numbers in the columns of a table.
struct Numbers<'a> {
    header: &'a Header<'a>,
    mark: DecimalMark,
}

impl Numbers<'_> {
    fn get(&self, row: Row, at: usize) -> Result<Number, Error> {
        self.mark.number(row.get(at), self.header.row.get(at))
    }

    /// `None` if the column or the number is missing.
    fn optional(&self, row: Row, at: Option<usize>) -> Result<Option<Number>, Error> {
        at.filter(|&at| !is_missing(row.get(at))).map(|at| self.get(row, at)).transpose()
    }

    /// A finite number, which is zero if it is missing.
    fn amount(&self, row: Row, at: Option<usize>) -> Result<Decimal, Error> {
        at.map_or(Ok(Decimal::ZERO), |at| self.mark.amount(row.get(at), self.header.row.get(at)))
    }
}

pub(super) fn read_arcs(
    settings: &Settings,
    header: &Header,
    builder: &mut Builder,
) -> Result<(), Error> {
    let (from, to) = (header.required(Column::From)?, header.required(Column::To)?);
    let roles = [
        Column::From,
        Column::To,
        Column::Undirected,
        Column::Lower,
        Column::Capacity,
        Column::Cost,
        Column::ReverseCapacity,
    ];
    let mut used =
        roles.into_iter().map(|role| header.optional(role)).collect::<Result<Vec<_>, _>>()?;
    used[2] = used[2].or_else(|| column_of_kinds(header, &used));
    let (kind, lower, capacity, cost, reverse) = (used[2], used[3], used[4], used[5], used[6]);
    let numbers = Numbers { header, mark: header.decimal_mark(settings.mark, &used[3..])? };
    header.account(roles.map(Column::name).into_iter().zip(used.iter().copied()), builder);

    let mut first_negative = None;
    header.for_each_row(&used, |row| {
        if layout::is_total(row.get(from)) && row.get(to).is_empty() {
            builder.warn(Warning::new(
                WarningKind::Ignored,
                format!("the totals on line {} are skipped", row.line),
            ));
            return Ok(());
        }
        let ends = (
            builder.node_as_typed(&header.name(row, from)?),
            builder.node_as_typed(&header.name(row, to)?),
        );
        let (lower, capacity) = (
            numbers.amount(row, lower)?,
            numbers.optional(row, capacity)?.unwrap_or(Number::INFINITY),
        );
        if capacity.finite().is_some_and(|capacity| capacity < lower && capacity < 0) {
            first_negative.get_or_insert((row.line, capacity));
        }
        let cost = cost.filter(|&at| !(header.is_sparse() && row.get(at).is_empty()));
        let arc = add_arc(
            builder,
            ends,
            lower,
            capacity,
            cost.map_or(Ok(Number::ZERO), |at| numbers.get(row, at))?,
        )?;
        let is_undirected =
            kind.map_or(Ok(false), |at| says_undirected(row.get(at), header.row.get(at)))?;
        set_way_back(builder, arc, is_undirected, numbers.optional(row, reverse)?)
    })?;
    if let Some((line, capacity)) = first_negative {
        let message = format!(
            "a negative capacity, such as {capacity} on line {line}, is taken as no limit; 0 closes an arc"
        );
        builder.warn(Warning::new(WarningKind::Guess, message));
    }
    if builder.arc_count() == 0 { Err(no_rows(header)) } else { Ok(()) }
}

fn set_way_back(
    builder: &mut Builder,
    arc: ArcId,
    is_undirected: bool,
    reverse: Option<Number>,
) -> Result<(), Error> {
    match reverse {
        Some(capacity) if capacity.is_negative() => {
            return Err(Error::invalid(format!(
                "the reverse capacity {capacity} is negative; 0 closes the way back"
            )));
        }
        Some(capacity) => _ = builder.edit_arc(arc).reverse_capacity(capacity),
        None if is_undirected => _ = builder.edit_arc(arc).undirected(),
        None => {}
    }
    Ok(())
}

/// Whether a cell says `directed` or `undirected`, and if so which.
fn kind_in(cell: &str) -> Option<bool> {
    ["directed", "undirected"]
        .iter()
        .position(|kind| cell.eq_ignore_ascii_case(kind))
        .map(|at| at == 1)
}

/// A column under any heading, such as Gephi's `Type`, in which some cell says `undirected`.
fn column_of_kinds(header: &Header, used: &[Option<usize>]) -> Option<usize> {
    let mut others = (0..header.row.len).filter(|&at| !used.contains(&Some(at)));
    others.find(|&at| header.body().any(|row| kind_in(row.get(at)) == Some(true)))
}

fn says_undirected(cell: &str, heading: &str) -> Result<bool, Error> {
    let is_one_of = |words: &str| words.split(' ').any(|word| cell.eq_ignore_ascii_case(word));
    let is_inverted = || Heading::new(heading).is("directed");
    match kind_in(cell) {
        Some(is_undirected) => Ok(is_undirected),
        None if is_missing(cell) => Ok(false),
        None if is_one_of("true yes y t x 1 1.0") => Ok(!is_inverted()),
        None if is_one_of("false no n f 0 0.0") => Ok(is_inverted()),
        None => Err(Error::syntax(format!(
            "expected yes or no under {}, found {}",
            quote(heading),
            quote(cell)
        ))),
    }
}

/// Reads a node column with any of a supply, a demand and a capacity.
pub(super) fn read_nodes(
    settings: &Settings,
    header: &Header,
    builder: &mut Builder,
) -> Result<(), Error> {
    let node = header.required(Column::Node)?;
    let (supply, demand) = (header.optional(Column::Supply)?, header.optional(Column::Demand)?);
    // Among nodes, `max` or `limit` is more likely to qualify a supply.
    let is_plain =
        |at: &usize| Column::Capacity.fit(header.row.get(*at), settings) <= Some(Fit::InUnits);
    let capacity = (0..header.row.len)
        .any(|at| Column::Capacity.fit(header.row.get(at), settings).is_some() && is_plain(&at));
    let capacity = if capacity { header.optional(Column::Capacity)? } else { None };
    let used = [Some(node), supply, demand, capacity];
    let numbers = Numbers { header, mark: header.decimal_mark(settings.mark, &used[1..])? };
    let is_matrix = builder.columns().any(|(role, _)| role == layout::ROLE);
    header.account(["node", "supply", "demand", "node capacity"].into_iter().zip(used), builder);

    let mut lines = HashMap::new();
    header.for_each_row(&used, |row| {
        let name = header.name(row, node)?;
        if layout::is_total(&name) && builder.find_node(&name).is_none() {
            let message = format!("the totals on line {} of the supplies are skipped", row.line);
            builder.warn(Warning::new(WarningKind::Ignored, message));
            return Ok(());
        }
        let (given, taken) = (numbers.amount(row, supply)?, numbers.amount(row, demand)?);
        if supply.is_some() && taken < 0 {
            return Err(Error::invalid("beside a supply column, a demand must not be negative"));
        }
        if is_matrix && given != taken && builder.find_node(&name).is_none() {
            let fault = "is no row or column of the cost matrix; a table of arcs needs a header with `from` and `to`";
            return Err(Error::invalid(format!("node {} {fault}", quote(&*name))));
        }
        let id = builder.node_as_typed(&name);
        if let Some(first) = lines.insert(id, row.line) {
            return Err(Error::invalid(format!("node {} was already given on line {first}", quote(&*name))));
        }
        if supply.or(demand).is_some() {
            builder.supply(id, (given.exact() - taken.exact()).to_decimal());
        }
        numbers.optional(row, capacity)?.into_iter().for_each(|capacity| _ = builder.node_capacity(id, capacity));
        Ok(())
    })?;
    if lines.is_empty() && !header.is_sparse() { Err(no_rows(header)) } else { Ok(()) }
}

fn no_rows(header: &Header) -> Error {
    Error::syntax("there are no rows below the header").on_line(header.row.line)
}
