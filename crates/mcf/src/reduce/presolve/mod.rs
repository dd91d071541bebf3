//! Turns a problem into an [`Instance`](crate::network::Instance): lower bounds 0, and capacities
//! finite and no larger than they need be.
//!
//! Both kinds of problem rest on one fact. If some optimal flow stays within `reach` on every arc,
//! capping the arcs at `reach + 1` changes neither the optimum nor the optimal duals, because that
//! flow leaves every cap slack. So certificates carry over unchanged.

mod bounds;
mod forbidden;
mod max_flow;
mod min_cost;
mod postsolve;
mod preflow;

pub(crate) use forbidden::LoweredCosts;
pub(crate) use max_flow::PresolvedMaxFlow;
pub(crate) use min_cost::PresolvedMinCost;
pub(crate) use postsolve::{infeasible, optimal, stopped};
pub(crate) use preflow::{Preflow, as_circulation};
