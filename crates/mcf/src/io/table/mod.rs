//! CSV and TSV as spreadsheets save them: arcs, supplies, cost matrices and solutions.

mod cells;
mod claim;
mod header;
mod layout;
mod matrix;
mod network;
mod numbers;
mod solution;

use std::collections::HashMap;

pub(super) use cells::Table;
pub(super) use claim::read_claim;
pub use header::Column;
pub(super) use network::{read_problem, read_supplies};
pub use numbers::DecimalMark;
pub(super) use solution::write_solution;

/// What the user has said about the tables.
#[derive(Clone, Debug, Default)]
pub(super) struct Settings {
    pub mark: Option<DecimalMark>,
    pub headings: HashMap<Column, String>,
    pub matrix: bool,
}
