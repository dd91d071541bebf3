//! From a model to plain integer networks, and from their answers back.
//!
//! Each reduction is a value. It offers a simpler problem, and is handed that problem's answer;
//! [`solve`](crate::solve) does the solving in between.
//!
//! | Reduction | From | To |
//! |---|---|---|
//! | [`dense`] | A matrix | Working sets of its entries |
//! | [`goals`] | A goal with slack | A circulation, or a max flow |
//! | [`scaling`] | Numbers that are short | The same in 64-bit integers |
//! | [`refine`] | Numbers of any length | Rounds in 64-bit integers |
//! | [`presolve`] | Any bounds | Flows from 0 to a finite capacity |

pub(crate) mod answer;
pub(crate) mod dense;
pub(crate) mod goals;
pub(crate) mod integer;
pub(crate) mod presolve;
pub(crate) mod refine;
pub(crate) mod scaling;
