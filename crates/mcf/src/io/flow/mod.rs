//! The formats of flow problems and of their solutions.

mod dimacs;
mod dot;
mod json;
mod market;
mod read;
mod rules;
mod sniff;
mod table;
mod write;

pub use json::{Detail, to_json};
pub(super) use read::{read_claim, read_problem, read_supplies};
pub use table::Column;
pub(super) use table::Settings;
pub use write::{Format, write_problem, write_solution};
