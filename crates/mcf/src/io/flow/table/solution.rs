//! A solution as one table: a row for each arc, with the certificate in further columns.
//!
//! An outcome without a flow is a table of `status` and `node`.

use std::borrow::Cow;
use std::io::{self, Write};

use super::column::{CYCLE, POTENTIALS, SIDES, STATUS};
use crate::ids::{ArcId, NodeId};
use crate::io::text::{Quoting, TableWriter, guard_inner, is_formula, unguard_inner};
use crate::model::Problem;
use crate::number::Exact;
use crate::solution::{Solution, Status};

/// A leading apostrophe keeps a formula text, so a name that has one needs another.
fn needs_guard(name: &str) -> bool {
    is_formula(name) || name.trim_start().starts_with('\'')
}

fn guarded_name(problem: &Problem, node: NodeId) -> Cow<'_, str> {
    let name = problem.name(node);
    guard_inner(if needs_guard(&name) { format!("'{name}").into() } else { name })
}

pub(super) fn unguarded(name: &str) -> Cow<'_, str> {
    let name = unguard_inner(name.into());
    match name.strip_prefix('\'').filter(|rest| needs_guard(rest)) {
        Some(rest) => rest.trim_start().to_owned().into(),
        None => name,
    }
}

type Cell<'a> = Box<dyn Fn(ArcId) -> Option<Exact> + 'a>;

pub(in crate::io::flow) fn write_solution(
    solution: &Solution,
    separator: u8,
    out: &mut impl Write,
) -> io::Result<()> {
    let mut out = TableWriter::new(out, separator, Quoting::Minimal);
    match solution.status() {
        Status::Optimal | Status::Unbounded => write_arcs(solution, &mut out),
        Status::Infeasible | Status::Stopped => write_status(solution, &mut out),
    }
}

fn write_status(solution: &Solution, out: &mut TableWriter<impl Write>) -> io::Result<()> {
    let (status, nodes) = (solution.status().to_string(), solution.outcome().cut());
    out.row([STATUS, "node"])?;
    if nodes.is_empty() {
        out.row([&*status, ""])?;
    }
    let name = |&node| guarded_name(solution.problem(), node);
    nodes.iter().try_for_each(|node| out.row([&*status, &*name(node)]))
}

fn write_arcs(solution: &Solution, out: &mut TableWriter<impl Write>) -> io::Result<()> {
    let (problem, columns) = (solution.problem(), columns(solution));
    out.row(["from", "to"].into_iter().chain(columns.iter().map(|column| column.0)))?;
    problem.arcs().try_for_each(|arc| {
        let (tail, head) = problem.ends(arc);
        out.text(&guarded_name(problem, tail))?;
        out.text(&guarded_name(problem, head))?;
        for (_, cell) in &columns {
            match cell(arc) {
                Some(value) => out.number(value)?,
                None => out.text("")?,
            }
        }
        out.end_row()
    })
}

/// The columns of numbers that apply to this solution.
fn columns(solution: &Solution) -> Vec<(&'static str, Cell<'_>)> {
    let (problem, outcome) = (solution.problem(), solution.outcome());
    let end = move |arc, side: usize| <[NodeId; 2]>::from(problem.ends(arc))[side];
    let mut columns: Vec<(_, Cell)> = vec![
        ("flow", Box::new(|arc| Some(outcome.flow()?.get(arc.index()).clone()))),
        ("capacity", Box::new(|arc| problem.network().capacity(arc.index()))),
    ];
    if problem.goal().has_costs() {
        columns.push(("cost", Box::new(|arc| Some(problem.network().cost.get(arc.index())))));
    }
    let Some(best) = solution.optimum() else {
        let mut places = vec![None; problem.arc_count()];
        outcome.cycle().iter().zip(1_i64..).for_each(|(arc, k)| places[arc.index()] = Some(k));
        columns.push((CYCLE, Box::new(move |arc| places[arc.index()].map(Exact::from))));
        return columns;
    };
    if problem.goal().has_costs() {
        columns.push(("reduced_cost", Box::new(|arc| best.exact_reduced_cost(arc))));
        for (side, heading) in POTENTIALS.into_iter().enumerate() {
            columns.push((
                heading,
                Box::new(move |arc| best.potential.get(end(arc, side).index()).cloned()),
            ));
        }
    }
    if let Some(cut) = best.min_cut() {
        for (side, heading) in SIDES.into_iter().enumerate() {
            let inside = move |arc| i64::from(cut.binary_search(&end(arc, side)).is_ok());
            columns.push((heading, Box::new(move |arc| Some(inside(arc).into()))));
        }
    }
    columns
}
