//! The sizes at which the paper's methods stop being worth the wait.

use std::time::Duration;

use crate::solution::Method;

/// A method that would take longer than this has to be forced.
const PATIENCE_SECONDS: f64 = 600.0;

/// A rough guess at the method's time on this many arcs, if that is unreasonably long.
///
/// Each guess is a power law fitted to the timings in `docs/paper.md`.
pub(in crate::engine) fn beyond_reach(method: Method, arcs: usize) -> Option<Duration> {
    let power_law =
        |seconds: f64, at_arcs: f64, power| seconds * (arcs as f64 / at_arcs).powf(power);
    let seconds = match method {
        Method::Robust => power_law(55.0, 1e6, 1.17),
        Method::Dynamic => power_law(52.0, 3_750.0, 2.2),
        _ => return None,
    };
    (seconds > PATIENCE_SECONDS)
        .then(|| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

#[cfg(test)]
mod tests {
    use super::{Duration, beyond_reach};
    use crate::solution::Method;

    #[test]
    fn the_documented_sizes_are_the_limits() {
        for (method, within) in [(Method::Dynamic, 11_000), (Method::Robust, 7_600_000)] {
            assert_eq!(beyond_reach(method, within), None);
            assert!(beyond_reach(method, within + within / 10) > Some(Duration::from_secs(600)));
        }
        assert_eq!(beyond_reach(Method::Dynamic, usize::MAX), Some(Duration::MAX));
        assert_eq!(beyond_reach(Method::Ipm, usize::MAX), None);
    }
}
