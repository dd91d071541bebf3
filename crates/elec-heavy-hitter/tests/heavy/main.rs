//! The public API, against dense linear algebra.

mod dense;
mod exact;
mod sketch;
mod structures;
mod watch;

use elec_heavy_hitter::Options;
use elec_heavy_hitter::lapsolve::Backend;

/// The options of the paper's structures.
fn sampled() -> Options {
    Options::default().with_backend(Backend::Sampled)
}
