//! How far the flow on an arc can move.

use crate::reduce::integer::MinCostNetwork;

/// A bound this large is taken for a stand-in for "no limit", and worth a search to get rid of.
pub(super) const STAND_IN: i128 = 1 << 30;

/// The room on an arc without a capacity. A sum of such rooms over all arcs still fits.
pub(super) const UNLIMITED: i128 = 1 << 96;

/// The flow within the bounds of `arc` that is nearest to 0.
#[inline]
pub(super) fn rest(network: &MinCostNetwork, arc: usize) -> i64 {
    let nearest = if network.uncapacitated[arc] { 0 } else { network.upper[arc].min(0) };
    nearest.max(network.lower(arc))
}

/// How far the flow on `arc` can rise above its rest, and fall below it.
#[inline]
pub(super) fn rooms(network: &MinCostNetwork, arc: usize) -> [i128; 2] {
    let rest = i128::from(rest(network, arc));
    let rise =
        if network.uncapacitated[arc] { UNLIMITED } else { i128::from(network.upper[arc]) - rest };
    [rise, rest - i128::from(network.lower(arc))]
}
