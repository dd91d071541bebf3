//! The DIMACS formats: `min`, `max` and `asn` problems, and solutions.

mod fields;
mod plain;
mod read;
mod sizes;
mod solution;
mod write;

pub(super) use read::read_problem;
pub(super) use solution::read_claim;
pub(super) use write::{write_problem, write_solution};
