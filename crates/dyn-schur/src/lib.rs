#![doc = include_str!("../README.md")]

mod error;
#[doc(hidden)]
pub mod exact;
mod options;
mod resistance;
mod schur;
mod sparsifier;
mod walks;
mod work;

pub use error::Error;
pub use morris_walk;
pub use morris_walk::lapsolve;
pub use options::Options;
pub use resistance::ResistanceOracle;
pub use schur::{DynamicSchur, Potentials};
pub use sparsifier::DynamicSparsifier;
pub use work::Work;
