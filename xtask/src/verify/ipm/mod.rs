//! The robust interior point method, its maintainers and its approximator.

mod ablation;
mod agreement;
mod approximator;
mod flows;
mod incremental;
mod maintainer;
mod practice;
mod shadow;
mod sparsified;
mod theory;

use super::{Fallible, Suite};

pub(super) fn run(suite: &mut Suite) -> Fallible {
    theory::run(suite)?;
    practice::run(suite)?;
    approximator::run(suite)?;
    maintainer::run(suite)?;
    ablation::run(suite)?;
    incremental::run(suite)?;
    if suite.pick(false, true) {
        sparsified::run(suite)?;
    }
    agreement::run(suite)
}
