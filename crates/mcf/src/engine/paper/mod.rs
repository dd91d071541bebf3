//! The paper's methods: `robust` and `dynamic`, told apart by `options.method`.

use super::{Fractional, Monitor, Options, Relaxation};

/// Follows the central path to near the optimum.
pub(super) fn relax(_: &Relaxation, _: &Options, _: &mut Monitor) -> Fractional {
    Fractional { gave_up: Some("this method is not built yet".into()), ..Fractional::default() }
}

/// A guess at the method's time on this many arcs, if that is unreasonably long.
pub(super) fn beyond_reach(_: super::Method, _arcs: usize) -> Option<std::time::Duration> {
    None
}
