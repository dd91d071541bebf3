#![doc = include_str!("../README.md")]

pub use robust_ipm;
pub use robust_ipm::{dp_firewall, dyn_schur, elec_heavy_hitter, lapsolve, morris_walk};
