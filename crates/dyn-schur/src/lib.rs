#![doc = include_str!("../README.md")]

mod error;
mod options;
mod resistance;
mod schur;
mod sparsifier;
mod walks;

pub use error::Error;
pub use morris_walk;
pub use morris_walk::lapsolve;
pub use options::Options;
pub use resistance::ResistanceOracle;
pub use schur::{DynamicSchur, Potentials, Work};
pub use sparsifier::DynamicSparsifier;
