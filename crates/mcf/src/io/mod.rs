//! Problems and solutions in files: DIMACS, CSV and TSV tables, JSON, and DOT drawings.
//!
//! Readers tell the format from the content, and take gzip, UTF-16 and any line end. Neither
//! readers nor writers need buffering.
//!
//! ```
//! use mcf::io::{self, Format};
//!
//! let problem = io::read_problem("p max 2 1\nn 1 s\nn 2 t\na 1 2 2.5\n".as_bytes())?;
//! let mut file = Vec::new();
//! io::write_solution(&problem.solve()?, Format::Dimacs, &mut file)?;
//! assert_eq!(file, b"s 2.5\nf 1 2 2.5\nc cut 1\n");
//! problem.check(&io::read_claim(&file[..])?)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod decode;
mod dimacs;
mod dot;
mod json;
mod lines;
mod reader;
mod rules;
mod sniff;
mod table;

use std::io::{self, BufWriter, Read, Write};

pub use json::{Detail, to_json};
pub use lines::Lines;
pub use reader::Reader;
pub use table::{Column, DecimalMark};

use crate::error::Error;
use crate::model::Problem;
use crate::solution::{Claim, Solution};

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

/// Reads a problem from one file. A [`Reader`] offers options, and a table of supplies.
///
/// # Errors
/// If the input is malformed, ambiguous or past a limit. The error names the line.
pub fn read_problem(input: impl Read) -> Result<Problem, Error> {
    Reader::new().read_problem(input)?.build()
}

/// Reads a solution, to [`check`](Problem::check) or to [start from](Problem::solve_from).
///
/// # Errors
/// If the input is malformed, ambiguous or past a limit. The error names the line.
pub fn read_claim(input: impl Read) -> Result<Claim, Error> {
    Reader::new().read_claim(input)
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

fn buffered<W: Write>(
    out: W,
    write: impl FnOnce(&mut BufWriter<W>) -> io::Result<()>,
) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    write(&mut out)?;
    out.flush()
}
