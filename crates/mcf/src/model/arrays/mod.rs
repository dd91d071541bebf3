//! Problems from arrays, in one call: arcs and supplies, a cost matrix, or a graph cut.
//!
//! Numbers are copied as they are, in loops without branches. Only a loop that has met a fault is
//! run again, to find its place.

mod arcs;
mod array;
mod cut;
mod matrix;
mod names;
mod rows;

pub use arcs::Arcs;
pub use array::{Array, Element};
pub use matrix::Matrix;
