// The first example in the README needs `linear`.
#![cfg_attr(feature = "linear", doc = include_str!("../README.md"))]
#![cfg_attr(not(feature = "linear"), doc = "Interior point methods for linear programs.")]

mod error;
#[cfg(feature = "linear")]
pub mod linear;
pub mod long_step;
mod normal;
mod program;
pub mod robust;
mod vector;

pub use dp_firewall::{self, dyn_schur, elec_heavy_hitter, lapsolve, morris_walk};
pub use error::Error;
pub use normal::{Breakdown, LaplacianEquations, NormalEquations};
pub use program::{Program, ProgramError};
#[cfg(feature = "sprs")]
pub use sprs;
