//! The reduction from adaptive to oblivious callers (Section 6).

mod adversary;
mod oracles;
mod projection;
mod reduction;
mod simulation;

use super::{Fallible, Suite};

pub(super) fn run(suite: &mut Suite) -> Fallible {
    simulation::distribution(suite)?;
    simulation::call_rates(suite)?;
    simulation::violations(suite)?;
    reduction::distribution(suite)?;
    reduction::error_bound(suite)?;
    adversary::run(suite)?;
    projection::run(suite)
}
