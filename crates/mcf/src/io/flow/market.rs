//! A sparse adjacency matrix, as SciPy's max flow takes it: entry `(i, j)` is the capacity from `i` to `j`.

use crate::error::{Error, Warning, WarningKind};
use crate::ids::NodeId;
use crate::io::graph::market;
use crate::io::text::{DecimalMark, Lines, check_unused};
use crate::model::Builder;

pub(super) fn read_problem(lines: Lines, mark: Option<DecimalMark>) -> Result<Builder, Error> {
    let matrix = market::read(lines, mark)?;
    let is_sound = matrix
        .check_square()
        .and_then(|()| check_unused("nodes", matrix.rows, matrix.count.saturating_mul(2)));
    is_sound.map_err(|error| error.within("as an adjacency matrix").on_line(matrix.size_line))?;
    let mut builder = Builder::with_nodes(if matrix.names.is_some() { 0 } else { matrix.rows });
    matrix.names.iter().for_each(|names| builder.lead_with(names.clone()));
    for entry in &matrix.entries {
        if entry.value < 0.0 {
            let message =
                format!("an adjacency matrix holds capacities, and {:?} is negative", entry.value);
            return Err(Error::invalid(message).on_line(entry.line));
        }
        builder.arc(NodeId::new(entry.row), NodeId::new(entry.column)).capacity(entry.value);
    }
    if matrix.is_symmetric {
        builder.undirected();
    }
    let guess = Warning::new(
        WarningKind::Guess,
        "the file is read as an adjacency matrix, each entry as a capacity",
    );
    matrix.warnings.into_iter().chain([guess]).for_each(|warning| builder.warn(warning));
    Ok(builder)
}
