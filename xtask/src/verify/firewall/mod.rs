//! The reduction from adaptive to oblivious callers.

use super::{Fallible, Suite};

pub(super) fn run(_suite: &mut Suite) -> Fallible {
    Ok(())
}
