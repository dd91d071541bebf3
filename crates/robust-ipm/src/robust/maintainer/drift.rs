//! The known part of the steps, summed without visiting every coordinate at every step.
//!
//! While its rate stands still, a coordinate has drifted by that rate times the sum of the step
//! sizes. An alarm, set on the sum of their absolute values, rings when that could pass the
//! tolerance. So what is held back never passes it, and a step costs `O(log m)` for each alarm that
//! rings.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::windows::Movement;

#[derive(Clone, Debug, Default)]
pub(super) struct Drift {
    tolerance: f64,
    /// `Σh`.
    clock: f64,
    /// `Σ|h|`.
    distance: f64,
    coordinates: Vec<Coordinate>,
    /// Deadlines, as the bits of floats that are not negative, which sort as the floats do. An
    /// entry is void unless it is its coordinate's current deadline.
    alarms: BinaryHeap<Reverse<(u64, usize)>>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Coordinate {
    rate: Movement,
    /// The clock at the last release.
    since: f64,
    deadline: u64,
}

impl Drift {
    /// Each coordinate's first alarm is set for `first_tolerance`, and later ones for `tolerance`.
    pub fn new(
        rates: impl Iterator<Item = Movement>,
        first_tolerance: f64,
        tolerance: f64,
    ) -> Self {
        let coordinates = rates.map(|rate| Coordinate { rate, ..Default::default() }).collect();
        let mut drift = Self { tolerance: first_tolerance, coordinates, ..Self::default() };
        (0..drift.coordinates.len()).for_each(|index| _ = drift.release(index));
        Self { tolerance, ..drift }
    }

    /// How far a coordinate moves in a step of size 1.
    pub fn rate(&self, index: usize) -> Movement {
        self.coordinates[index].rate
    }

    /// Changes a rate. Returns the drift held back until now.
    pub fn set_rate(&mut self, index: usize, rate: Movement) -> Movement {
        let old = self.coordinates[index];
        let speed = rate[0].abs().max(rate[1].abs());
        let deadline = (self.distance + self.tolerance / speed).abs().to_bits();
        self.coordinates[index] = Coordinate { rate, since: self.clock, deadline };
        self.alarms.push(Reverse((deadline, index)));
        old.rate.map(|rate| rate * (self.clock - old.since))
    }

    /// Returns the drift held back at one coordinate.
    pub fn release(&mut self, index: usize) -> Movement {
        self.set_rate(index, self.rate(index))
    }

    /// Takes a step of size `h`. Returns the coordinates whose alarm rang, with their drifts.
    pub fn advance(&mut self, size: f64) -> Vec<(usize, Movement)> {
        self.clock += size;
        self.distance += size.abs();
        let mut due = Vec::new();
        while let Some(&Reverse((deadline, index))) = self.alarms.peek()
            && deadline < self.distance.to_bits()
        {
            self.alarms.pop();
            if deadline == self.coordinates[index].deadline {
                due.push((index, self.release(index)));
            }
        }
        due
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::Drift;
    use crate::lapsolve::Seed;

    #[test]
    fn holds_back_at_most_the_tolerance_and_releases_rarely() {
        let mut rng = Seed::new(1).rng();
        let mut rates: Vec<f64> = (0..50).map(|i| f64::from(i - 25) / 25.0).collect();
        let mut drift = Drift::new(rates.iter().map(|&rate| [0.0, rate]), 0.1, 0.1);
        let (mut owed, mut releases) = (vec![0.0; rates.len()], 0);
        for _ in 0..400 {
            let index = rng.random_range(0..rates.len());
            rates[index] = rng.random_range(-1.0..1.0);
            owed[index] -= drift.set_rate(index, [0.0, rates[index]])[1];
            let size = rng.random_range(-0.02..0.005);
            owed.iter_mut().zip(&rates).for_each(|(owed, rate)| *owed += size * rate);
            for (index, amount) in drift.advance(size) {
                owed[index] -= amount[1];
                releases += 1;
            }
            assert!(owed.iter().all(|owed| owed.abs() <= 0.1 + 1e-12));
        }
        assert!((100..2_000).contains(&releases), "{releases} of 20,000");
    }

    #[test]
    fn only_the_first_alarm_waits_for_the_first_tolerance() {
        let mut drift = Drift::new([[1.0, 0.5]].into_iter(), 4.5, 1.5);
        let rings: Vec<u32> = (1..=9).filter(|_| !drift.advance(-1.0).is_empty()).collect();
        assert_eq!(rings, [5, 7, 9]);
    }
}
