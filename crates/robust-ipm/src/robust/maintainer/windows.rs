//! The dyadic refresh schedule (the paper's Section 8.1).
//!
//! After step `j`, each window of the last `2^ℓ` steps with `2^ℓ | j` is tested, and a coordinate
//! that moved more than the threshold within one is due. The steps since a coordinate's last refresh
//! split into at most one tested window of each length, so it lags by at most the threshold times
//! the number of lengths. Steps of ℓ₂ length 1 make at most `(2^ℓ / threshold)²` coordinates due in
//! a window.

use rustc_hash::FxHashMap;

/// A movement of `(xᵢ, sᵢ)`, in the local norm.
pub(super) type Movement = [f64; 2];

#[derive(Clone, Debug)]
pub(super) struct Windows {
    threshold: f64,
    steps: u64,
    /// For each `ℓ`, the movements within the open window of `2^ℓ` steps.
    levels: Vec<FxHashMap<usize, Movement>>,
}

impl Windows {
    pub fn new(threshold: f64) -> Self {
        Self { threshold, steps: 0, levels: vec![FxHashMap::default()] }
    }

    pub fn record(&mut self, index: usize, [primal, slack]: Movement) {
        for level in &mut self.levels {
            let moved = level.entry(index).or_default();
            *moved = [moved[0] + primal, moved[1] + slack];
        }
    }

    /// Ends a step. Returns the coordinates that are due, in order, and forgets their movements.
    pub fn close(&mut self) -> Vec<usize> {
        self.steps += 1;
        let longest = self.steps.trailing_zeros() as usize;
        if self.steps.is_power_of_two() {
            // The first window of the next length also began at step 0.
            self.levels.push(self.levels[longest].clone());
        }
        let closed = self.levels[..=longest].iter_mut().flat_map(|level| level.drain());
        let far = closed.filter(|(_, moved)| !moved.iter().all(|x| x.abs() <= self.threshold));
        let mut due: Vec<usize> = far.map(|(index, _)| index).collect();
        due.sort_unstable();
        due.dedup();
        for level in &mut self.levels[longest + 1..] {
            due.iter().for_each(|index| _ = level.remove(index));
        }
        due
    }
}

#[cfg(test)]
mod tests {
    use super::Windows;

    #[test]
    fn slow_movement_is_caught_by_a_long_window() {
        let mut windows = Windows::new(1.0);
        let mut due_at = Vec::new();
        for step in 1..=32 {
            windows.record(7, [0.1, 0.0]);
            due_at.extend(windows.close().into_iter().map(|index| (step, index)));
        }
        assert_eq!(due_at, [(16, 7), (32, 7)]);
    }

    /// The printed rule tests only the longest window, in which these two moves cancel.
    #[test]
    fn every_window_that_ends_is_tested() {
        let mut windows = Windows::new(1.0);
        windows.record(0, [0.0, -0.9]);
        assert!(windows.close().is_empty());
        windows.record(0, [0.0, 1.8]);
        assert_eq!(windows.close(), [0]);
    }
}
