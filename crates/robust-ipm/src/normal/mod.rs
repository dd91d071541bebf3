//! The normal equations `BᵀWB·y = r`: all that an interior point method asks of its matrix.

mod ends;
mod equations;
mod laplacian;

pub use equations::{Breakdown, NormalEquations};
pub use laplacian::LaplacianEquations;
