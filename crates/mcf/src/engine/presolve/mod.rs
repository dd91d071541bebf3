//! Turns a problem into an [`Instance`](super::instance::Instance): lower bounds 0, and capacities
//! finite and no larger than they need be.
//!
//! Both kinds of problem rest on one fact. If some optimal flow stays within `reach` on every arc,
//! capping the arcs at `reach + 1` changes neither the optimum nor the optimal duals, because that
//! flow leaves every cap slack. So certificates carry over unchanged.

mod forbidden;
mod max_flow;
mod min_cost;
pub(crate) mod negative_cycle;

pub(super) use forbidden::Softened;
pub(super) use max_flow::{Terminals, TrimmedMax};
pub(super) use min_cost::{Trimmed, rest};

/// A bound this large is taken for a stand-in for "no limit", and worth a search to get rid of.
const STAND_IN: i128 = 1 << 30;

/// The room on an arc without a capacity. A sum of such rooms over all arcs still fits.
const UNLIMITED: i128 = 1 << 96;
