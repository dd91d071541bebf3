//! The dynamic Locator (Theorem 5.10).

use crate::copies::{Copies, dynamic_operations};
use crate::lapsolve::{EdgeId, Graph};
use crate::sketched::Sketched;
use crate::{Error, Options, Stats};

/// Lists the large entries of the projection `Pv = W^½BL⁺BᵀW^½v`, as `v` and the conductances
/// change.
///
/// A build solves one Laplacian system for each row of a [`Sketch`](crate::sketch::Sketch), and keeps
/// about two bytes per row and edge.
#[derive(Clone, Debug)]
pub struct Locator {
    copies: Copies<Sketched>,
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
        let (mut sketched, mut stats) = self.copies.current()?;
        if !sketched.resolves(threshold, stats)? {
            (sketched, stats) = self.copies.renew()?;
        }
        sketched.locate(threshold, stats)
    }
}
