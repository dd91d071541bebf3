#![doc = include_str!("../README.md")]

pub use morris_walk;
pub use morris_walk::lapsolve;
