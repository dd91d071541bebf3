#![doc = include_str!("../README.md")]
// Without the file formats, nothing calls what is there for them.
#![cfg_attr(not(feature = "io"), expect(dead_code))]

// In order: each uses only those above it.
mod ids;

mod error;

mod method;

mod report;

mod vector;

mod number;

mod network;

mod algorithms;

mod model;

mod check;

mod solution;

mod reduce;

mod solve;

#[cfg(feature = "io")]
pub mod io;

pub use error::{Error, ErrorKind, Warning, WarningKind};
pub use ids::{ArcId, NodeId};
pub use method::Method;
pub use model::{ArcBuilder, Arcs, Array, Builder, Element, Goal, Matrix, Problem, Quantity};
pub use number::{Decimal, Number};
pub use report::{Progress, Report, Stats, Takeover};
pub use robust_ipm::{self, dp_firewall, dyn_schur, elec_heavy_hitter, lapsolve, morris_walk};
pub use solution::{
    Claim, Infeasible, Optimum, Outcome, Path, Solution, Status, Stopped, Unbounded,
};
pub use solve::{Options, Solver};

/// Runs the examples in the manual.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/library.md")]
struct Manual;
