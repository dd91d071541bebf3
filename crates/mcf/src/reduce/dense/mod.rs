//! A dense matrix: first in doubles, and then exactly.
//!
//! The [transport algorithms](crate::algorithms::transport) solve a [`Rounded`] copy. On ordinary
//! numbers their plan has the right entries, and one exact sweep along those gives every digit.
//!
//! Otherwise, or if another method is asked for, the matrix is solved by exact column generation:
//! solve on the entries that look cheapest, price the whole matrix with the potentials, add entries
//! whose reduced cost is negative, and solve again from there.

mod master;
mod matrix;
mod pricing;
mod rounded;
mod vertex;

pub(crate) use master::RestrictedMaster;
pub(crate) use matrix::Matrix;
pub(crate) use pricing::Prices;
pub(crate) use rounded::Rounded;
