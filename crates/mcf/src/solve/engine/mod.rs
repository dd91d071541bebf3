//! From an integer network or a matrix to its raw answer: presolve, choose a method, run it, finish.
//!
//! ```text
//! network → presolve → simplex, shortest paths, IBFS or push-relabel ────────→ postsolve
//!                    ↘ interior point method or cost scaling → exact finish ↗
//! ```

mod dense;
mod max_flow;
mod min_cost;

pub(super) use dense::{Dense, transport};
pub(super) use max_flow::max_flow;
pub(super) use min_cost::min_cost;
