//! The dynamic Potential: `L⁺BᵀW^½v` on the terminals, as `w` and `v` change.
//!
//! The error is at most `ε‖v‖₂` in the Schur complement's energy norm. [`epoch`](crate::epoch) has
//! the algebra, and [`copies`](crate::copies) follows `‖v‖₂`.
//!
//! Cost, in the paper, with `βm` terminals: `Õ(β⁻²ε⁻²)` for an update and `Õ(βmε⁻²)` for a query.
//!
//! Source: Lemma 5.8 and Algorithm 4 (Dynamic Potential) of the paper.

use crate::copies::{Copies, dynamic_operations};
use crate::epoch::Epoch;
use crate::lapsolve::{EdgeId, Graph, VertexId};
use crate::{Error, Options, Stats};

/// Keeps the electrical potentials `φ = L⁺BᵀW^½v` on a small set of terminals, as `v` and the
/// conductances change.
///
/// It holds one copy of its data for each range of `‖v‖₂` that it has been asked in, so a norm that
/// swings to and fro costs no rebuilds.
#[derive(Clone, Debug)]
pub struct Potential {
    copies: Copies<Epoch>,
}

impl Potential {
    dynamic_operations!();

    /// The paper's `QueryPotential`: the terminals, each with its potential.
    ///
    /// The error is at most `ε‖v‖₂`, in the energy norm of the Schur complement onto those
    /// terminals, so potentials are fixed only up to a constant on each connected component. The
    /// terminals include the ends of every edge that has changed since the answering copy was built.
    pub fn query(&mut self) -> Result<Vec<(VertexId, f64)>, Error> {
        let (epoch, stats) = self.copies.current()?;
        epoch.terminal_potentials(stats)
    }
}
