#![doc = include_str!("../README.md")]

pub use elec_heavy_hitter;
pub use elec_heavy_hitter::{dyn_schur, lapsolve, morris_walk};
