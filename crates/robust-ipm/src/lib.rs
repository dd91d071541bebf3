#![doc = include_str!("../README.md")]

pub use dp_firewall;
pub use dp_firewall::{dyn_schur, elec_heavy_hitter, lapsolve, morris_walk};
