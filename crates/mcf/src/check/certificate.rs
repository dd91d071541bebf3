//! What the checker is given.

use crate::model::Flow;
use crate::number::Exact;

/// An answer and its proof. Nothing in it is trusted.
#[derive(Clone, Debug)]
pub(crate) enum Certificate {
    Optimal {
        flow: Flow,
        duals: Duals,
    },
    Infeasible {
        nodes: Vec<u32>,
    },
    /// `arcs` are a cycle of negative cost, or a path from the source to the sink.
    Unbounded {
        flow: Flow,
        arcs: Vec<u32>,
    },
}

/// What proves a flow optimal.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Duals {
    /// Counts if the goal has costs.
    pub potential: Vec<Exact>,
    /// Counts if the goal maximises the amount shipped.
    pub cut: Vec<u32>,
}
