//! One folder for each method. An [`Instance`](crate::network::Instance) goes in, and a flow and
//! potentials come out, in the notation of [`network`](crate::network).
//!
//! Nothing here is trusted: [`check`](crate::check) verifies each answer with code of its own.

pub(crate) mod cost_scaling;
pub(crate) mod finish;
pub(crate) mod ibfs;
pub(crate) mod interior_point;
pub(crate) mod paper;
pub(crate) mod push_relabel;
pub(crate) mod relaxation;
pub(crate) mod shortest_paths;
pub(crate) mod simplex;
pub(crate) mod transport;
