//! CSV and TSV as spreadsheets save them: arcs, supplies, cost matrices and solutions.

mod claim;
mod column;
mod header;
mod layout;
mod matrix;
mod network;
mod solution;

pub(super) use claim::read_claim;
pub use column::Column;
pub(in crate::io) use column::Settings;
pub(super) use network::{read_problem, read_supplies};
pub(super) use solution::write_solution;
