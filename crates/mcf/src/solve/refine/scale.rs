//! The choice of a round's units. It affects the number of rounds, never the answer.

use crate::number::Exact;

/// The units that a round's amounts may add up to, if the engines are to stay in 64 bits.
const VOLUME: f64 = (1_u64 << 58) as f64;
/// Even so, a round must resolve this many times its own rounding errors.
pub(super) const LEAST_GAIN: f64 = 1000.0;
/// The values above a gap of more decades than this are taken for stand-ins.
const GAP: i32 = 4;

/// About a thousand evenly spaced indices below `count`.
pub(super) fn sample(count: usize) -> impl Iterator<Item = usize> + Clone {
    (0..count).step_by((count >> 10) | 1)
}

/// A power of ten above the ordinary values: the lowest `share` of them, and all up to the next
/// wide gap. `None` if all are zero.
pub(super) fn above_ordinary(values: impl Iterator<Item = Exact>, share: f64) -> Option<Exact> {
    let mut decades: Vec<i32> = values.filter_map(|value| value.decade()).collect();
    decades.sort_unstable();
    let rest =
        &decades[((decades.len() as f64 * share) as usize).min(decades.len().checked_sub(1)?)..];
    // A stand-in that is cut down to this must still be far above the rest.
    let below_gap =
        rest.array_windows().find(|[low, high]| high - low > GAP).map(|[low, _]| low + 2);
    Some(Exact::new(1, -2 - below_gap.or(rest.last().copied())?))
}

/// The places of a round that moves at most `reach` over each of `rooms`, where `None` is no limit,
/// and rounds `count` numbers. They are as many as 64 bits allow, and no more than the rooms and the
/// `supplies` have.
pub(super) fn amount_places(
    reach: &Exact,
    rooms: impl Iterator<Item = Option<Exact>> + Clone,
    supplies: &[Exact],
    count: usize,
) -> i32 {
    let unit = -reach.decade().unwrap_or(0);
    let most = reach.approximate(unit).max(1.0);
    let volume = rooms
        .clone()
        .fold(most, |sum, room| sum + room.map_or(most, |room| room.approximate(unit).min(most)));
    let least = (LEAST_GAIN * count.max(1) as f64 / most).log10().ceil();
    let places = unit + (VOLUME / volume).log10().floor().max(least) as i32;
    needed_places(supplies.iter().cloned().chain(rooms.flatten()), places).unwrap_or(places)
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
