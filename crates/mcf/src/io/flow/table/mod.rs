//! CSV and TSV as spreadsheets save them: arcs, supplies, cost matrices and solutions.

mod claim;
mod column;
mod doubts;
mod header;
mod layout;
mod matrix;
mod network;
mod read;
mod solution;

pub(super) use claim::read_claim;
pub use column::Column;
pub(in crate::io) use column::Settings;
pub(super) use read::{read_problem, read_sheets, read_supplies, read_supply_sheets};
pub(super) use solution::write_solution;
