//! Costs such as 10¹⁸ that stand for "forbidden" or "at any price".
//!
//! In `f64` they would drown the other costs. A cost that exceeds every path of ordinary arcs has
//! the same effect on the flow whatever its size, so the method sees a smaller one. The exact finish
//! works with the true costs.

/// Costs up to this leave `f64` enough digits for the rest.
const HARMLESS: f64 = (1_u64 << 34) as f64;

/// Shrinks the costs that lie above a gap of more than `node_count` times in the magnitudes.
pub(super) fn shrink(costs: &mut [f64], node_count: usize) {
    let mut octaves = 0_u128;
    costs.iter().filter(|cost| cost.abs() >= 1.0).for_each(|&cost| octaves |= 1 << octave(cost));
    let gap = node_count.next_power_of_two().ilog2() + 1;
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
