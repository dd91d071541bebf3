//! The electrical tools. Python's half hands them arrays of `usize` and `f64` alone.

mod arguments;
mod dynamic;
mod files;
mod solve;
mod tools;

pub use dynamic::{Oracle, Watch};
pub use files::{read_network, write_network};
pub use solve::{Factor, solve_matrix};
pub use tools::{edge_resistances, matrix_edges, reduce, resistances, sparsify};
