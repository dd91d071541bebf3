//! Solution approximators (the paper's Definition 7.6): where the steps of a phase have led.

mod phase;
mod replay;
mod schur;

pub use phase::{Approximator, Phase};
pub use replay::Replay;
pub use schur::{SchurApproximator, SchurSettings};
