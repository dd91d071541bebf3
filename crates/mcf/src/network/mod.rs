//! The plain integer instance, and what the algorithms share.
//!
//! Every algorithm sees min-cost flow in one form, on `n` nodes and `m` arcs:
//!
//! ```text
//! minimise Σ c(a) x(a)   subject to   outflow(v) - inflow(v) = b(v),   0 ≤ x(a) ≤ u(a)
//! ```
//!
//! - The *excess* of a node is `b(v)` less its net outflow. A negative one is a *deficit*.
//! - The *reduced cost* of an arc under potentials `p` is `c(a) - p(tail) + p(head)`.
//! - The *room* on an arc is its residual capacity: `u(a) - x(a)` forwards and `x(a)` backwards.
//! - A flow without excesses is optimal just if some potentials give *complementary slackness*: no
//!   direction with room has a negative reduced cost.

mod acyclic;
mod adjacency;
pub(crate) mod big_m;
mod instance;
mod int;
pub(crate) mod leaves;
mod monitor;
pub(crate) mod negative_cycle;
pub(crate) mod residual;
pub(crate) mod rounding;
mod search;
mod transport;

pub(crate) use acyclic::{Amount, FlowArc, cancel_cycles, cancel_cycles_noting};
pub(crate) use adjacency::Adjacency;
pub(crate) use instance::{Graph, Halt, Instance, State, Terminals, balanced, dot};
pub(crate) use int::{Int, Ints, NONE, fits_i64};
pub(crate) use monitor::{CancelHook, Interrupted, Monitor, StopSignal};
pub(crate) use search::SearchTree;
pub(crate) use transport::{Plan, Transport};
