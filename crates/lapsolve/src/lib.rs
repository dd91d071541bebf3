#![doc = include_str!("../README.md")]

mod error;
mod graph;
mod seed;
mod solver;
#[doc(hidden)]
pub mod threads;
pub mod tools;
mod union_find;

pub use error::{EntryFault, Error};
pub use graph::{Components, Edge, EdgeId, Graph, Incidence, VertexId};
pub use seed::Seed;
pub use solver::{Norm, Options, Report, Solution, Solver, Stop};
#[cfg(feature = "sprs")]
pub use sprs;
#[doc(hidden)]
pub use union_find::UnionFind;
