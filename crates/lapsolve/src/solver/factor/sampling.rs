//! How a clique is sampled.
//!
//! Eliminating a vertex turns its star into a clique. With the neighbours in order of rising
//! weight, the clique is replaced by a tree with the same expectation: each neighbour is joined to
//! one later neighbour, drawn in proportion to weight.
//!
//! The last draw moves the most weight, so it is left out when it would be close: the third
//! heaviest neighbour is joined to both that follow. That saves a quarter to a third of the steps of
//! conjugate gradients, and a star of `d` edges still leaves no more than `d`.

use crate::Seed;

/// A draw between two neighbours is close if the lighter has this share of their weight.
pub(super) const CLOSE_SHARE: f32 = 0.1;

/// A star's draws go in steps of the golden ratio: each is uniform, and together they spread evenly.
pub(super) const GOLDEN_STEP: u32 = 0x9e37_79b9;

/// How a stage samples.
#[derive(Clone, Copy)]
pub(crate) struct Sampling {
    /// Redundant light edges are left out.
    pub(crate) prunes: bool,
    /// Each edge is split into `2^shift` copies.
    pub(crate) shift: u32,
    pub(crate) seed: Seed,
}
