#![doc = include_str!("../README.md")]

pub mod long_step;
mod normal;
mod program;

pub use dp_firewall::{self, dyn_schur, elec_heavy_hitter, lapsolve, morris_walk};
pub use normal::{Breakdown, LaplacianEquations, NormalEquations};
pub use program::{Program, ProgramError};
