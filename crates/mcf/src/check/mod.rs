//! The certificate checker: exact, linear in time, and sharing no code with the solvers.
//!
//! It reads the problem's own numbers, not the network that a solver was given, so it also checks
//! every reduction and every rounding. A goal allows each node `v` a range `[least, most]` for its
//! net outflow `out(v)`. With reduced costs `r(a) = c(a) - p(tail) + p(head)`, any flow `x` costs
//! `sum r(a) x(a) + sum p(v) out(v)`; the conditions on an optimum say that no term can fall.

mod allowed;
mod border;
mod certificate;
mod feasible;
mod optimal;
mod outflows;
mod plain;
mod ray;
mod reduced_costs;
mod reject;
mod tolerance;
mod totals;

pub(crate) use border::{Shortfall, infeasible};
pub(crate) use certificate::{Certificate, Duals};
pub(crate) use feasible::net_outflows;
pub(crate) use optimal::optimal;
pub(crate) use ray::unbounded;
pub(crate) use tolerance::Tolerance;
pub(crate) use totals::Totals;
