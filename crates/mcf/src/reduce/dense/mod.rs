//! A dense matrix, solved on a working set of its entries: column generation.
//!
//! An optimum uses about one entry in each row and column. So solve on the entries that look
//! cheapest, price the whole matrix with the potentials, add entries whose reduced cost is negative,
//! and solve again from there. When there is none, the potentials prove the plan optimal.

mod guess;
mod master;
mod matrix;
mod pricing;

pub(crate) use master::RestrictedMaster;
pub(crate) use matrix::Matrix;
pub(crate) use pricing::Prices;
