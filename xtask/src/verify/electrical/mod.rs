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

/// The paper's structures, whatever the graph.
fn sampled() -> mcf::elec_heavy_hitter::Options {
    mcf::elec_heavy_hitter::Options::default().with_backend(mcf::lapsolve::Backend::Sampled)
}
