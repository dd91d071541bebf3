//! The formats of weighted graphs, and of the lists of vertices and values that go with them.

mod columns;
mod dimacs;
mod edge_list;
mod header;
mod lists;
pub(super) mod market;
mod matrix;
mod named;
mod names;
mod opposite;
mod read;
mod settings;
mod write;

pub use lists::List;
pub(super) use lists::{read_fixed, read_pairs, read_terminals, read_vertex_values};
pub use named::NamedGraph;
pub(super) use read::read_graph;
pub(super) use settings::Settings;
pub use settings::{OppositeArcs, Weights};
pub use write::{
    GraphFormat, write_edge_values, write_graph, write_pair_values, write_vertex_values,
};
