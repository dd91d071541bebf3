//! A solution as one table: a row for each arc, with the certificate in further columns.
//!
//! An outcome without a flow is a table of `status` and `node`.

use std::borrow::Cow;
use std::io::{self, Write};

use crate::ids::{ArcId, NodeId};
use crate::model::Problem;
use crate::number::Exact;
use crate::solution::{Solution, Status};

pub(super) const POTENTIALS: [&str; 2] = ["from_potential", "to_potential"];
pub(super) const SIDES: [&str; 2] = ["from_in_cut", "to_in_cut"];
pub(super) const CYCLE: &str = "cycle";
pub(super) const STATUS: &str = "status";

/// A spreadsheet may take a name for a formula. A leading apostrophe keeps it text, so a name that
/// has one needs another.
fn needs_guard(name: &str) -> bool {
    name.trim_start().starts_with(['=', '+', '-', '@', '\'']) || name.starts_with(['\t', '\r'])
}

fn guarded_name(problem: &Problem, node: NodeId) -> Cow<'_, str> {
    let name = problem.name(node);
    if needs_guard(&name) { format!("'{name}").into() } else { name }
}

pub(super) fn unguarded(name: &str) -> &str {
    name.strip_prefix('\'').filter(|rest| needs_guard(rest)).map_or(name, str::trim_start)
}

type Cell<'a> = Box<dyn Fn(ArcId) -> Option<Exact> + 'a>;

pub(in crate::io) fn write_solution(
    solution: &Solution,
    separator: u8,
    out: &mut impl Write,
) -> io::Result<()> {
    let mut out = csv::WriterBuilder::new().delimiter(separator).from_writer(out);
    let written = match solution.status() {
        Status::Optimal | Status::Unbounded => write_arcs(solution, &mut out),
        Status::Infeasible | Status::Stopped => write_status(solution, &mut out),
    };
    // The conversion that `csv` offers would hide a closed pipe.
    written.map_err(|error| match error.into_kind() {
        csv::ErrorKind::Io(error) => error,
        other => io::Error::other(format!("{other:?}")),
    })?;
    out.flush()
}

fn write_status(solution: &Solution, out: &mut csv::Writer<impl Write>) -> csv::Result<()> {
    let (status, nodes) = (solution.status().to_string(), solution.outcome().cut());
    out.write_record([STATUS, "node"])?;
    if nodes.is_empty() {
        out.write_record([&*status, ""])?;
    }
    let name = |&node| guarded_name(solution.problem(), node);
    nodes.iter().try_for_each(|node| out.write_record([&*status, &*name(node)]))
}

fn write_arcs(solution: &Solution, out: &mut csv::Writer<impl Write>) -> csv::Result<()> {
    let (problem, columns) = (solution.problem(), columns(solution));
    out.write_record(["from", "to"].into_iter().chain(columns.iter().map(|column| column.0)))?;
    problem.arcs().try_for_each(|arc| {
        let (tail, head) = problem.ends(arc);
        out.write_field(&*guarded_name(problem, tail))?;
        out.write_field(&*guarded_name(problem, head))?;
        let text = |cell: &Cell| cell(arc).map(|value| value.to_string()).unwrap_or_default();
        out.write_record(columns.iter().map(|(_, cell)| text(cell)))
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
