//! Morris counters and Morris walks, against closed forms, dense solves and each other.

mod counter;
mod walks;

use super::{Fallible, Suite};

pub(super) fn run(suite: &mut Suite) -> Fallible {
    counter::run(suite)?;
    walks::agreement(suite)?;
    walks::concentration(suite)?;
    walks::traps(suite)
}
