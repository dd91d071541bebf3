//! The DIMACS formats: `min`, `max` and `asn` problems, and solutions.

mod nodes;
mod read;
mod solution;
mod write;

pub(super) use read::read_problem;
pub(super) use solution::read_claim;
pub(super) use write::{write_problem, write_solution};
