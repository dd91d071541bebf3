//! The explicit part `h·v` of the steps, summed without visiting every coordinate at every step.
//!
//! While `vᵢ` stands still, coordinate `i` has drifted by `vᵢ` times the sum of the step sizes. An
//! alarm, set on the sum of their absolute values, rings when that could pass the tolerance. So what
//! is held back never passes it, and a step costs `O(log m)` for each alarm that rings.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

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
    rate: f64,
    /// The clock at the last release.
    since: f64,
    deadline: u64,
}

impl Drift {
    pub fn new(direction: &[f64], tolerance: f64) -> Self {
        let coordinates = direction.iter().map(|&rate| Coordinate { rate, ..Default::default() });
        let mut drift = Self { tolerance, coordinates: coordinates.collect(), ..Self::default() };
        drift.restart();
        drift
    }

    /// Forgets all that is held back.
    pub fn restart(&mut self) {
        (self.clock, self.distance) = (0.0, 0.0);
        self.alarms.clear();
        for index in 0..self.coordinates.len() {
            self.release(index);
        }
    }

    /// Changes `vᵢ`. Returns the drift held back until now.
    pub fn set_rate(&mut self, index: usize, rate: f64) -> f64 {
        let old = self.coordinates[index];
        let deadline = (self.distance + self.tolerance / rate.abs()).abs().to_bits();
        self.coordinates[index] = Coordinate { rate, since: self.clock, deadline };
        self.alarms.push(Reverse((deadline, index)));
        old.rate * (self.clock - old.since)
    }

    /// Returns the drift held back at one coordinate.
    pub fn release(&mut self, index: usize) -> f64 {
        self.set_rate(index, self.coordinates[index].rate)
    }

    /// Takes a step of size `h`. Returns the coordinates whose alarm rang, with their drifts.
    pub fn advance(&mut self, size: f64) -> Vec<(usize, f64)> {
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
        let mut drift = Drift::new(&rates, 0.1);
        let (mut owed, mut releases) = (vec![0.0; rates.len()], 0);
        for _ in 0..400 {
            let index = rng.random_range(0..rates.len());
            rates[index] = rng.random_range(-1.0..1.0);
            owed[index] -= drift.set_rate(index, rates[index]);
            let size = rng.random_range(-0.02..0.005);
            owed.iter_mut().zip(&rates).for_each(|(owed, rate)| *owed += size * rate);
            for (index, amount) in drift.advance(size) {
                owed[index] -= amount;
                releases += 1;
            }
            assert!(owed.iter().all(|owed| owed.abs() <= 0.1 + 1e-12));
        }
        assert!((100..2_000).contains(&releases), "{releases} of 20,000");
    }
}
