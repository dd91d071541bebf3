//! The big-M rule: a cost above that of every path acts as an infinite one.
//!
//! A simple path has fewer than `n` arcs, so it costs less than `n C + 1`, where `C` is the largest
//! cost in magnitude. Artificial arcs are priced by this rule. Conversely, a given cost such as 10¹⁸
//! that stands for "forbidden" can be lowered to it.

use super::int::Int;

/// Costs up to this leave `f64` enough digits for the rest.
const HARMLESS: f64 = (1_u64 << 34) as f64;

/// More than the cost of any simple path among so many nodes, whose arcs cost at most `max_cost`.
pub(crate) fn above_any_path<T: Int>(max_cost: T, node_count: usize) -> T {
    max_cost * T::narrow(node_count as i128) + T::ONE
}

/// More than any detour can save: one path given up, and another taken.
pub(crate) fn above_any_detour(max_cost: i128, node_count: usize) -> i128 {
    above_any_path(2 * max_cost, node_count)
}

/// Lowers the costs that no detour over the smaller ones can outweigh, since in `f64` they would
/// drown those. The exact finish works with the true costs.
pub(crate) fn shrink(costs: &mut [f64], node_count: usize) {
    let mut octaves = 0_u128;
    costs.iter().filter(|cost| cost.abs() >= 1.0).for_each(|&cost| octaves |= 1 << octave(cost));
    let gap = above_any_detour(1, node_count.next_power_of_two()).ilog2();
    let is_last_before_gap = |&octave: &u32| (octaves >> octave) & ((2 << gap) - 1) == 1;
    if let Some(top) = (0..u128::BITS).find(is_last_before_gap) {
        let limit = 2_f64.powi((top + gap + 1) as i32).max(HARMLESS);
        costs.iter_mut().for_each(|cost| *cost = cost.clamp(-limit, limit));
    }
}

/// `⌊log₂ |cost|⌋`, for a magnitude of at least 1.
fn octave(cost: f64) -> u32 {
    ((cost.abs().to_bits() >> 52) as u32 - 1023).min(u128::BITS - 1)
}

#[cfg(test)]
mod tests {
    use super::{HARMLESS, shrink};

    #[test]
    fn only_costs_above_a_wide_gap_shrink() {
        let mut costs = [0.0, 3.0, -7.0, 1e18, -1e15];
        shrink(&mut costs, 4);
        assert_eq!(costs, [0.0, 3.0, -7.0, HARMLESS, -HARMLESS]);

        let ladder: Vec<f64> = (0..30).map(|power| 4_f64.powi(power)).collect();
        let mut costs = ladder.clone();
        shrink(&mut costs, 4);
        assert_eq!(costs, ladder);
    }
}
