#![doc = include_str!("../README.md")]

mod check;
mod engine;
mod error;
mod ids;
pub mod io;
mod model;
mod number;
mod solution;
mod solve;
mod union_find;

pub use engine::Options;
pub use error::{Error, ErrorKind, Warning, WarningKind};
pub use ids::{ArcId, NodeId};
pub use model::{ArcBuilder, Arcs, Array, Builder, Element, Goal, Matrix, Problem};
pub use number::{Decimal, Number};
pub use robust_ipm::{self, dp_firewall, dyn_schur, elec_heavy_hitter, lapsolve, morris_walk};
pub use solution::{
    Claim, Infeasible, Method, Optimum, Outcome, Path, Progress, Report, Solution, Stats, Status,
    Stopped, Takeover, Unbounded,
};

/// Runs the examples in the manual.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/library.md")]
struct Manual;
