//! Solution maintainers (the paper's Definition 7.4): the rough copy `(x̄, s̄)` of an iterate.

mod drift;
mod dynamic;
mod estimate;
mod exact;
mod incremental;
mod increments;
mod rough_copy;
mod step;
mod windows;

pub use dynamic::DynamicMaintainer;
pub use exact::ExactMaintainer;
pub use incremental::IncrementalMaintainer;
pub use step::{Change, Maintainer, Refresh, Step};
