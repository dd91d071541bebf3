//! The choice of a round's units. It affects the number of rounds, never the answer.

use crate::number::{Exact, Number};

/// Even if that takes 128 bits, a round must resolve this many times its own rounding errors.
pub(super) const LEAST_GAIN: f64 = 1000.0;
/// The values above a gap of more decades than this are taken for stand-ins.
const GAP: i32 = 4;

/// About 2√count evenly spaced indices below `count`.
pub(super) fn sample(count: usize) -> impl Iterator<Item = usize> + Clone {
    (0..count).step_by(count.isqrt().div_ceil(2).max(1) | 1)
}

/// The magnitude from which values are taken for stand-ins, judged from a sample: far above its
/// lowest `share`, and all up to the next wide gap. `None` if the sample is all zero.
pub(super) fn above_ordinary(sample: impl Iterator<Item = Exact>, share: f64) -> Option<Exact> {
    let mut decades: Vec<_> = sample.filter_map(|value| value.decade()).collect();
    decades.sort_unstable();
    let rest =
        &decades[((decades.len() as f64 * share) as usize).min(decades.len().checked_sub(1)?)..];
    let below_gap = rest.array_windows().find(|[low, high]| high - low > GAP).map(|[low, _]| low);
    Some(Exact::new(1, -GAP - below_gap.or(rest.last())?))
}

/// A number a little above `value`; `None` if that is zero, or outside the range of doubles.
pub(super) fn just_above(value: f64) -> Option<Exact> {
    Some(Number::from(value * 1.001).finite().filter(|_| value > 1e-200)?.exact())
}

/// The most places at which `value` is at most so many `units`.
pub(super) fn places_for(value: &Exact, units: f64) -> i32 {
    let leading = -value.decade().unwrap_or(0);
    leading + (units / value.approximate(leading).max(1.0)).log10().floor() as i32
}

/// The fewest places that hold all the values, unless that is more than `most` or all are zero.
pub(super) fn needed_places(values: impl Iterator<Item = Exact>, most: i32) -> Option<i32> {
    let mut needed = None;
    for value in values {
        if Some(value.places()) > needed {
            needed = needed.max(value.needed_places());
            if needed > Some(most) {
                return None;
            }
        }
    }
    needed
}
