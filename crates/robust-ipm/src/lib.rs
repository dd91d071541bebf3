#![doc = include_str!("../README.md")]

mod error;
pub mod linear;
pub mod long_step;
mod normal;
mod program;
pub mod robust;

pub use dp_firewall::{self, dyn_schur, elec_heavy_hitter, lapsolve, morris_walk};
pub use error::Error;
pub use normal::{Breakdown, LaplacianEquations, NormalEquations};
pub use program::{Program, ProgramError};
pub use sprs;
