//! Reading and writing problems and solutions.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use mcf::Goal;
use mcf::io::{Column, DecimalMark, Format, Output, Reader};
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::errors::{choose, exception, invalid};
use crate::interrupt::detached;
use crate::problem::Problem;
use crate::solution::{Solution, Whole};

const FORMATS: [(&str, Format); 5] = [
    ("dimacs", Format::Dimacs),
    ("json", Format::Json),
    ("csv", Format::Csv),
    ("tsv", Format::Tsv),
    ("dot", Format::Dot),
];

/// A reader with what a file cannot say about its own text.
pub fn reader(encoding: Option<&str>, decimal: Option<&str>) -> PyResult<Reader> {
    let mut reader = Reader::new();
    if let Some(label) = encoding {
        reader = reader.encoding(label).map_err(exception)?;
    }
    if let Some(mark) = decimal {
        let marks = [(".", DecimalMark::Point), (",", DecimalMark::Comma)];
        reader = reader.decimal_mark(choose("decimal", mark, &marks)?);
    }
    Ok(reader)
}

/// Reads a file without the interpreter's lock. Errors name the file.
pub fn read<T: Send>(
    py: Python<'_>,
    path: &Path,
    content: impl FnOnce(File) -> Result<T, mcf::Error> + Send,
) -> PyResult<T> {
    let place = path.display();
    let file = File::open(path).map_err(|e| io::Error::new(e.kind(), format!("{place}: {e}")))?;
    detached(py, || content(file))?.map_err(|error| invalid(format!("{place}: {error}")))
}

/// Writes a file whole or not at all, without the interpreter's lock.
pub fn write(
    py: Python<'_>,
    path: &Path,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()> + Send,
) -> PyResult<()> {
    detached(py, || Output::new(path, &[])?.write(|out| content(out)))?.map_err(exception)
}

/// What a problem's file leaves open.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Reading {
    matrix: bool,
    adjacency: bool,
    maximize: bool,
    /// The supplies will be limits, and so must not be rebalanced.
    limits: bool,
}

/// The problem in a file, with the supplies in another, and whether it has costs.
#[pyfunction]
pub fn read_problem(
    py: Python<'_>,
    paths: (PathBuf, Option<PathBuf>),
    columns: BTreeMap<String, String>,
    reading: Reading,
    encoding: Option<&str>,
    decimal: Option<&str>,
) -> PyResult<(Problem, bool)> {
    let roles: Vec<_> = Column::ALL.iter().map(|&column| (column.name(), column)).collect();
    let mut reader = reader(encoding, decimal)?.matrix(reading.matrix);
    reader = reader.adjacency(reading.adjacency).maximize(reading.maximize);
    for (role, heading) in columns {
        reader = reader.column(choose("columns", &role, &roles)?, heading);
    }
    let mut builder = read(py, &paths.0, |file| reader.read_problem(file))?;
    if let Some(supplies) = &paths.1 {
        read(py, supplies, |file| reader.read_supplies(file, &mut builder))?;
    }
    if reading.limits && builder.current_goal() == Goal::MinCost {
        builder.goal(Goal::ShipMost);
    }
    let has_costs = builder.has_costs();
    Ok((Problem { inner: builder.build().map_err(exception)?, whole: Whole::BY_VALUE }, has_costs))
}

/// Fails now if `path` could not be written after a long solve.
#[pyfunction]
pub fn check_output(path: PathBuf) -> PyResult<()> {
    Output::new(&path, &[]).map(drop).map_err(exception)
}

/// Writes a problem, with these names for its nodes.
#[pyfunction]
pub fn write_problem(
    py: Python<'_>,
    problem: &Problem,
    names: Option<Vec<String>>,
    path: PathBuf,
    format: &str,
) -> PyResult<()> {
    let format = choose("format", format, &FORMATS[..2])?;
    let named =
        names.map(|names| problem.inner.with_names(names)).transpose().map_err(exception)?;
    let problem = named.as_ref().unwrap_or(&problem.inner);
    write(py, &path, |out| mcf::io::write_problem(problem, format, out))
}

/// Writes a solution and its certificate, with these names for the nodes.
#[pyfunction]
pub fn write_solution(
    py: Python<'_>,
    solution: &Solution,
    names: Option<Vec<String>>,
    path: PathBuf,
    format: &str,
) -> PyResult<()> {
    let format = choose("format", format, &FORMATS)?;
    let named =
        names.map(|names| solution.inner.with_names(names)).transpose().map_err(exception)?;
    let solution = named.as_ref().unwrap_or(&solution.inner);
    write(py, &path, |out| mcf::io::write_solution(solution, format, out))
}

/// A problem's state for `pickle`: its JSON, and whether its amounts and its costs are integers.
#[pyfunction]
pub fn problem_to_json<'py>(
    py: Python<'py>,
    problem: &Problem,
) -> PyResult<(Bound<'py, PyBytes>, bool, bool)> {
    let mut json = Vec::new();
    detached(py, || mcf::io::write_problem(&problem.inner, Format::Json, &mut json))??;
    Ok((PyBytes::new(py, &json), problem.whole.amounts, problem.whole.costs))
}

/// The problem with that state.
#[pyfunction]
pub fn problem_from_json(
    py: Python<'_>,
    json: &[u8],
    amounts: bool,
    costs: bool,
) -> PyResult<Problem> {
    let inner = detached(py, || mcf::io::read_problem(json))?.map_err(exception)?;
    Ok(Problem { inner, whole: Whole { amounts, costs } })
}
