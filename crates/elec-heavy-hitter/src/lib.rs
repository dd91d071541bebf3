#![doc = include_str!("../README.md")]

pub use dyn_schur;
pub use dyn_schur::{lapsolve, morris_walk};
