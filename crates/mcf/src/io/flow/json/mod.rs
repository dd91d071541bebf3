//! JSON files, and the `serde` forms of the same documents.
//!
//! The two differ only in their numbers. A file holds every digit in a JSON number. Other `serde`
//! formats have no such thing, so there a number is an integer or a float where that is exact, and
//! a string otherwise. Everything that is read goes through a [`Builder`] or becomes a [`Claim`].

mod claim;
mod problem;
mod scalars;
mod sequence;
mod solution;

use std::io::{self, BufReader, Write};

use scalars::Verbatim;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::ser::Formatter;
pub use solution::Detail;

use crate::error::{Error, ErrorKind, Printable};
use crate::io::text::{Lines, read_failure};
use crate::model::{Builder, Problem};
use crate::solution::{Claim, Solution};

/// The JSON document of a solution with only the chosen details, for `serde_json` to write.
///
/// Without details it is the summary. Its numbers keep every digit.
pub fn to_json<'a>(solution: &'a Solution, details: &'a [Detail]) -> impl Serialize + 'a {
    solution::Outgoing::<Verbatim>::new(solution, details)
}

pub(super) fn read_problem(input: Lines) -> Result<Builder, Error> {
    parse::<problem::Incoming<Verbatim>>(input)?.into_builder()
}

pub(super) fn read_claim(input: Lines) -> Result<Claim, Error> {
    parse::<claim::Incoming<Verbatim>>(input)?.into_claim()
}

pub(super) fn write_problem(problem: &Problem, out: &mut impl Write) -> io::Result<()> {
    print(&problem::outgoing::<Verbatim>(problem), out)
}

pub(super) fn write_solution(solution: &Solution, out: &mut impl Write) -> io::Result<()> {
    print(&to_json(solution, solution::CERTIFICATE), out)
}

fn parse<T: DeserializeOwned>(input: Lines) -> Result<T, Error> {
    // The parser would blame a legacy code page on an escape or a code point.
    if let Some(line) = input.first_line_not_utf8() {
        return Err(Error::new(ErrorKind::Encoding, "the JSON is not UTF-8").on_line(line));
    }
    serde_json::from_reader(BufReader::new(input.into_stream())).map_err(|error| {
        if error.is_io() {
            return read_failure(error.into());
        }
        let (line, column, text) = (error.line(), error.column(), error.to_string());
        let cause = text.strip_suffix(&format!(" at line {line} column {column}")).unwrap_or(&text);
        let cause: String = match cause {
            "expected value" => "expected a value; NaN, Infinity and comments are not JSON".into(),
            _ => cause.chars().take(300).collect(),
        };
        Error::syntax(format!("{} (JSON, column {column})", Printable(&cause))).on_line(line as u64)
    })
}

fn print(document: &impl Serialize, out: &mut impl Write) -> io::Result<()> {
    let layout = LinePerItem { depth: 0 };
    document.serialize(&mut serde_json::Serializer::with_formatter(&mut *out, layout))?;
    writeln!(out)
}

/// Compact, but with each item of the outermost arrays on a line of its own.
struct LinePerItem {
    depth: usize,
}

impl Formatter for LinePerItem {
    fn begin_array<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth += 1;
        out.write_all(b"[")
    }

    fn end_array<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth -= 1;
        out.write_all(b"]")
    }

    fn begin_array_value<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        out.write_all(if first { b"" } else { b"," })?;
        out.write_all(if self.depth == 1 { b"\n" } else { b"" })
    }
}
