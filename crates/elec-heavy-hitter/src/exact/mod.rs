//! The exact back end: the heavy edges of an electrical flow, by a search in the elimination tree.
//!
//! - **Problem.** Keep `W^½Bφ`, where `Lφ = b + Bᵀc`, while conductances `w` and pushes `c` change.
//! - **Notation.** One whole solve gives *base* potentials `d`. Afterwards `φ = d + δ`, where `δ` has
//!   demands on the changed edges alone. A *region* is a subtree with its edges. The energy of `δ` in a
//!   region is that of its border's potentials in the Schur complement, plus that of its own demands.
//! - **Invariant.** No edge of a region has an entry above the region's *peak* under `d` plus the root
//!   of that energy. So a search skips the regions where this is below the threshold.
//! - **Cost.** A change takes one path to the root, and a search one for each place where the flow is
//!   heavy or has moved. A new base is solved for once the searches have cost several times as much.
//! - **Source.** Dong, Gao, Goranci, Lee, Peng, Sachdeva and Ye, "Nested dissection meets IPMs".

mod regions;
mod search;
mod state;

pub(crate) use state::Flow;
