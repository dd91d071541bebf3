//! The dynamic Locator: a short list with every edge where `|Pv| ≥ ε‖v‖₂`, as `w` and `v` change.
//!
//! `P = W^½BL⁺BᵀW^½` projects onto the electrical flows. The list is read from a sketch of `Pv`,
//! which [`sketched`](crate::sketched) keeps. The caller must not adapt to the answers.
//!
//! Cost, in the paper, with `βm` terminals: `Õ(β⁻²ε⁻²)` for an update and `Õ(βmε⁻²)` for a query.
//!
//! Source: Theorem 5.10 and Algorithm 5 (Dynamic Locator) of the paper.

use crate::backed::Backed;
use crate::copies::{Copies, dynamic_operations};
use crate::lapsolve::{EdgeId, Graph};
use crate::sketched::Sketched;
use crate::{Error, Options, Stats};

/// Lists the large entries of the projection `Pv = W^½BL⁺BᵀW^½v`, as `v` and the conductances
/// change.
///
/// A sampled build solves one Laplacian system for each row of a [`Sketch`](crate::sketch::Sketch), and keeps
/// about two bytes per row and edge.
#[derive(Clone, Debug)]
pub struct Locator {
    copies: Copies<Backed<Sketched>>,
}

impl Locator {
    dynamic_operations!();

    /// The paper's `Locate`: at most `4/ε²` edges, among them all with `|Pv|ₑ ≥ ε‖v‖₂`.
    /// The largest estimate comes first.
    pub fn locate(&mut self) -> Result<Vec<EdgeId>, Error> {
        let threshold = self.copies.options.epsilon * self.norm();
        if threshold == 0.0 {
            return Ok(Vec::new());
        }
        let (mut structure, mut stats) = self.copies.current()?;
        if let Backed::Sampled(sketched) = structure
            && !sketched.resolves(threshold, stats)?
        {
            (structure, stats) = self.copies.renew()?;
        }
        match structure {
            Backed::Exact(flow) => {
                Ok(flow.heavy_edges(threshold, stats).into_iter().map(|(edge, _)| edge).collect())
            }
            Backed::Sampled(sketched) => sketched.locate(threshold, stats),
        }
    }
}
