#![doc = include_str!("../README.md")]

mod backend;
mod circuit;
mod error;
#[doc(hidden)]
pub mod exact;
mod graph;
mod ids;
#[doc(hidden)]
pub mod pages;
mod report;
mod seed;
mod solver;
#[doc(hidden)]
pub mod threads;
pub mod tools;
mod union_find;
mod vector;

pub use backend::Backend;
pub use circuit::{Circuit, CircuitSolver};
pub use error::{EntryFault, Error};
#[doc(hidden)]
pub use graph::ground::drop_rounded_sums;
pub use graph::{Components, Edge, Graph, Incidence};
pub use ids::{EdgeId, VertexId};
pub use report::{Report, Solution, Stop};
pub use seed::Seed;
pub use solver::{Norm, Options, Solver};
#[cfg(feature = "sprs")]
pub use sprs;
#[doc(hidden)]
pub use union_find::UnionFind;
