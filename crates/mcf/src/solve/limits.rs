//! The problems that a method refuses, and why.

use std::time::Duration;

use super::options::Options;
use crate::error::{Error, ErrorKind};
use crate::ids::MAX_SIZE;
use crate::method::Method;
use crate::model::Goal;

/// A method that would take longer than this has to be forced.
const PATIENCE_SECONDS: f64 = 600.0;

pub(super) fn admit_goal(method: Method, goal: Goal) -> Result<(), Error> {
    if goal.has_costs() && !method.handles_costs() {
        let message =
            format!("the method `{method}` solves max flow only, and this problem has costs");
        return Err(Error::new(ErrorKind::Method, message));
    }
    Ok(())
}

/// A max flow with lower bounds is solved as a min-cost flow.
pub(super) fn admit_lower_bounds(method: Method) -> Result<(), Error> {
    if !method.handles_costs() {
        let message = format!("the method `{method}` does not handle lower bounds");
        return Err(Error::new(ErrorKind::Method, message));
    }
    Ok(())
}

pub(super) fn admit_size(
    method: Method,
    nodes: usize,
    arcs: usize,
    options: &Options,
) -> Result<(), Error> {
    if let Some((what, count)) =
        [("nodes", nodes), ("arcs", arcs)].into_iter().find(|size| size.1 > MAX_SIZE)
    {
        let message = format!("the problem has {count} {what}, but the limit is {MAX_SIZE}");
        return Err(Error::new(ErrorKind::Limit, message));
    }
    if let Some(time) = beyond_reach(method, arcs).filter(|_| !options.force).map(roughly) {
        let message = format!(
            "`{method}` would take about {time} on {arcs} arcs; use `ipm`, or force it to go on"
        );
        return Err(Error::new(ErrorKind::BeyondReach, message));
    }
    Ok(())
}

/// A duration in the largest unit of which it holds at least two.
fn roughly(duration: Duration) -> String {
    let units = [(31_557_600, "years"), (86_400, "days"), (3_600, "hours"), (60, "minutes")];
    let seconds = duration.as_secs();
    let fitting = units.into_iter().find(|&(length, _)| seconds >= 2 * length);
    let (length, unit) = fitting.unwrap_or((1, "seconds"));
    format!("{} {unit}", seconds / length)
}

/// A rough guess at the method's time on this many arcs, if that is unreasonably long.
///
/// Each guess is a power law fitted to the timings in `docs/paper.md`.
fn beyond_reach(method: Method, arcs: usize) -> Option<Duration> {
    let power_law =
        |seconds: f64, at_arcs: f64, power| seconds * (arcs as f64 / at_arcs).powf(power);
    let seconds = match method {
        Method::Robust => power_law(55.0, 1e6, 1.17),
        Method::Dynamic => power_law(320.0, 1e5, 1.39),
        _ => return None,
    };
    (seconds > PATIENCE_SECONDS)
        .then(|| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

#[cfg(test)]
mod tests {
    use super::{Duration, beyond_reach};
    use crate::method::Method;

    #[test]
    fn the_documented_sizes_are_the_limits() {
        for (method, within) in [(Method::Dynamic, 155_000), (Method::Robust, 7_600_000)] {
            assert_eq!(beyond_reach(method, within), None);
            assert!(beyond_reach(method, within + within / 10) > Some(Duration::from_secs(600)));
        }
        assert_eq!(beyond_reach(Method::Dynamic, usize::MAX), Some(Duration::MAX));
        assert_eq!(beyond_reach(Method::Ipm, usize::MAX), None);
    }
}
