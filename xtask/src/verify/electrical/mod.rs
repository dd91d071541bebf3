//! Potential, Evaluator, Locator and the heavy-hitter sketch.

use super::{Fallible, Suite};

pub(super) fn run(_suite: &mut Suite) -> Fallible {
    Ok(())
}
