//! Potential, Evaluator, Locator and the heavy-hitter sketch (Section 5).

mod expansion;
mod locator;
mod scenario;
mod sketch;
mod tracking;
mod watch;

use super::{Fallible, Suite};
pub(super) use scenario::exact_projection;

pub(super) fn run(suite: &mut Suite) -> Fallible {
    expansion::run(suite)?;
    tracking::run(suite)?;
    sketch::run(suite)?;
    locator::run(suite)?;
    watch::run(suite)
}
