//! Hands a problem or a solution to the writer of a format.

use std::io::{self, Write};

use super::{dimacs, dot, json, table};
use crate::io::text::buffered;
use crate::model::Problem;
use crate::solution::Solution;

/// A format to write.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// DIMACS, with the certificate in comment lines.
    #[default]
    Dimacs,
    /// A table with a row for each arc, separated by commas.
    Csv,
    /// The same table, separated by tabs.
    Tsv,
    /// JSON, with a format version.
    Json,
    /// A Graphviz drawing of the flow. It cannot be read back.
    Dot,
}

/// Writes a problem as DIMACS or JSON.
///
/// # Errors
/// If writing fails, or with [`io::ErrorKind::InvalidInput`] if the format cannot hold the problem.
/// DIMACS holds the goals `MinCost` and, without lower bounds, `MaxFlow`; JSON holds all.
pub fn write_problem(problem: &Problem, format: Format, out: impl Write) -> io::Result<()> {
    buffered(out, |out| match format {
        Format::Dimacs => dimacs::write_problem(problem, out),
        Format::Json => json::write_problem(problem, out),
        _ => Err(io::Error::new(io::ErrorKind::InvalidInput, "write a problem as DIMACS or JSON")),
    })
}

/// Writes a solution with its certificate.
///
/// # Errors
/// If writing fails.
pub fn write_solution(solution: &Solution, format: Format, out: impl Write) -> io::Result<()> {
    buffered(out, |out| match format {
        Format::Dimacs => dimacs::write_solution(solution, out),
        Format::Csv => table::write_solution(solution, b',', out),
        Format::Tsv => table::write_solution(solution, b'\t', out),
        Format::Json => json::write_solution(solution, out),
        Format::Dot => dot::write_solution(solution, out),
    })
}
