#![doc = include_str!("../README.md")]

pub use lapsolve;
