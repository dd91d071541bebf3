//! The dynamic Evaluator: chosen entries of `Pv = W^½BL⁺BᵀW^½v`, as `w` and `v` change.
//!
//! On an edge between terminals, the paper's Equation (6) reads `Pv = W̄^½Bφ − W^½Bψ + W^½Bd`, in
//! the notation of [`epoch`](crate::epoch). The last two terms cancel, since both potentials come
//! from one Schur complement and `ψ̃ = d`. The cost is that of a [`Potential`](crate::Potential).
//!
//! Source: Theorem 5.9 (Dynamic Evaluator) of the paper.

use crate::backed::Backed;
use crate::copies::{Copies, dynamic_operations};
use crate::epoch::Epoch;
use crate::lapsolve::{EdgeId, Graph};
use crate::{Error, Options, Stats};

/// Estimates chosen entries of the projection `Pv = W^½BL⁺BᵀW^½v`, as `v` and the conductances
/// change.
#[derive(Clone, Debug)]
pub struct Evaluator {
    copies: Copies<Backed<Epoch>>,
}

impl Evaluator {
    dynamic_operations!();

    /// The paper's `Query`: the entries of `Pv` on these edges, in their order.
    ///
    /// The Euclidean error over distinct edges is at most `ε‖v‖₂`. With sampling, an edge that is asked for is
    /// marked, and counts once against [`Options::change_budget`].
    pub fn query(&mut self, edges: &[EdgeId]) -> Result<Vec<f64>, Error> {
        edges.iter().try_for_each(|&edge| self.copies.graph.check_edge(edge))?;
        let (mut structure, mut stats) = self.copies.current()?;
        if matches!(structure, Backed::Sampled(epoch) if !epoch.can_evaluate(edges)) {
            (structure, stats) = self.copies.renew()?;
        }
        match structure {
            Backed::Exact(flow) => Ok(flow.amplitudes(edges, stats)),
            Backed::Sampled(epoch) => epoch.amplitudes(edges, stats),
        }
    }
}
