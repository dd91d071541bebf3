//! A marked edge, in the notation of [`epoch`](crate::epoch).

use crate::lapsolve::EdgeId;

/// An edge of `Z`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mark {
    pub edge: EdgeId,
    /// The positions of its tail and head among the terminals.
    pub ends: [usize; 2],
    /// `w`.
    pub initial: f64,
    /// At most the effective conductance between its ends at the build: `w`, or for an edge that
    /// was off, a figure measured when it first comes on.
    pub reference: f64,
    /// `w̄`.
    pub conductance: f64,
    /// `c`.
    pub push: f64,
    /// `Bd`.
    pub initial_drop: f64,
    /// `Bδ`, as of the last solve.
    pub extra_drop: f64,
}

impl Mark {
    /// `Bφ̃`.
    pub fn drop(&self) -> f64 {
        self.initial_drop + self.extra_drop
    }

    /// `W̄^½Bφ̃`: the edge's entry of the projection, whose square is its energy.
    pub fn amplitude(&self) -> f64 {
        self.conductance.sqrt() * self.drop()
    }

    /// `c − (W̄ − W)Bd`: its part of the demands for `δ`.
    pub fn disturbance(&self) -> f64 {
        self.push - (self.conductance - self.initial) * self.initial_drop
    }

    /// The current `g` with `S̃₀δ = Bᵀg`: pushed along this edge of the *initial* graph, it has the
    /// same effect on all others as the change.
    pub fn equivalent_push(&self) -> f64 {
        self.push - (self.conductance - self.initial) * self.drop()
    }
}
