//! Answers. Each can be made only from a certificate that has passed its check.

mod align;
mod claim;
mod explain;
mod failure;
mod lift;
mod optimum;
mod outcome;
mod paths;
mod renamed;
mod slices;
mod solved;

pub(crate) use align::{Alignment, Mode};
pub use claim::Claim;
pub use failure::{Infeasible, Stopped, Unbounded};
pub use optimum::Optimum;
pub use outcome::{Outcome, Status};
pub use paths::Path;
pub use solved::Solution;
