#![doc = include_str!("../README.md")]

mod check;
mod claim;
mod engine;
mod error;
pub mod io;
mod number;
mod problem;
mod solution;
mod solve;
mod union_find;

pub use claim::Claim;
pub use engine::{Method, Options, Progress, Report, Stats, Takeover};
pub use error::{Error, ErrorKind, Warning, WarningKind};
pub use number::{Decimal, Number};
pub use problem::{
    ArcBuilder, ArcId, Arcs, Array, Builder, Element, Goal, Matrix, NodeId, Problem,
};
pub use robust_ipm::{self, dp_firewall, dyn_schur, elec_heavy_hitter, lapsolve, morris_walk};
pub use solution::{Infeasible, Optimum, Outcome, Path, Solution, Status, Stopped, Unbounded};

/// Runs the examples in the manual.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/library.md")]
struct Manual;
