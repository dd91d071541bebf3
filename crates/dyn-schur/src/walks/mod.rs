//! The stored walks.
//!
//! Walk `k` of bundle `b` has number `bρ + k`. A flat array holds each walk's [`Endpoint`]: where it
//! first meets the current terminals. The [`index`] holds every earlier first visit, filed under
//! its vertex. Cutting a walk short only moves its end; later visits stay in the index, and are
//! known to be dead by their stamps.

mod bundles;
mod index;
mod sampler;
mod store;
mod timestamp;

pub(crate) use sampler::Sampler;
pub(crate) use store::{Endpoint, Walks};
pub(crate) use timestamp::Timestamp;
