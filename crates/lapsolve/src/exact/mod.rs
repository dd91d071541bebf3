//! Exact elimination, for the whole stack. Internal to it: nothing here is promised to other users.
//!
//! - **Problem.** Factor a Laplacian as `L = Σ d(j) (χ_j − p_j)(χ_j − p_j)ᵀ`.
//! - **Notation.** When vertex `j` is eliminated, its *pivot* `d(j)` is the sum of its conductances to
//!   later vertices, and its *shares* `p_j` are those conductances over the pivot. Vertices with the
//!   same later neighbours form a *node* of a tree. Those neighbours are the node's *border*, and the
//!   two together its *front*. A ground is one more vertex, the last.
//! - **Invariant.** Nothing is subtracted, so each number keeps its relative accuracy however far
//!   apart the conductances are. The last vertex of each component has the pivot 0.
//! - **Cost.** About `n log n` entries and `n^1.5` operations on a planar graph, and `n²` and `n³` on
//!   an expander. [`Limits`] end the ordering as soon as it shows either to be too many.
//! - **Source.** Duff and Reid, "The multifrontal solution of indefinite sparse symmetric linear
//!   equations"; Grassmann, Taksar and Heyman, "Regenerative analysis and steady state distributions
//!   for Markov chains".

mod factor;
mod front;
mod inverse;
mod limits;
mod minimum_degree;
mod runs;
mod supernodes;
mod sweep;
mod trail;
mod tree;

pub use factor::Factor;
pub use front::{Triangle, add_scaled};
pub use limits::{Limits, Refusal};
pub use trail::{Trail, is_rounding};
pub use tree::{Node, Slot, Tree};

pub use crate::vector::{magnitude, normalizer, vectorized};
