//! The approximate iterates `(x̂, ŝ)` (the paper's Definition 8.1), and when `(x̄, s̄)` copies them.
//!
//! A step moves them by sparse vectors: what the caller records, and what [`Drift`] releases.
//! [`Windows`] says which coordinates have then moved far enough.

use super::drift::Drift;
use super::rough_copy::RoughCopy;
use super::step::Refresh;
use super::windows::{Movement, Windows};
use crate::robust::Point;

#[derive(Clone, Debug)]
pub(super) struct Estimate {
    /// `w`.
    pub weights: Vec<f64>,
    /// `(x̂, ŝ)`, without the drift that is held back.
    iterate: RoughCopy,
    /// `(x̄, s̄)`.
    rough: RoughCopy,
    drift: Drift,
    windows: Windows,
    refresh_at: f64,
}

impl Estimate {
    /// Stands at `point`. It needs [`set_rates`](Self::set_rates) before a step.
    pub fn new(point: &Point, weights: &[f64], refresh_at: f64) -> Self {
        Self {
            weights: weights.to_vec(),
            iterate: RoughCopy::of(point),
            rough: RoughCopy::of(point),
            drift: Drift::default(),
            windows: Windows::new(refresh_at),
            refresh_at,
        }
    }

    /// Moves to `point`, and returns the changes to `(x̄, s̄)`. The rates must then be set anew.
    pub fn restart(&mut self, point: &Point) -> Vec<Refresh> {
        self.iterate = RoughCopy::of(point);
        self.windows = Windows::new(self.refresh_at);
        self.rough.catch_up(point, &self.weights, self.refresh_at)
    }

    /// Sets every rate. A coordinate is left alone until it has drifted by `first_refresh_at`, or
    /// its rate changes.
    pub fn set_rates(&mut self, rates: impl Iterator<Item = Movement>, first_refresh_at: f64) {
        self.drift = Drift::new(rates, first_refresh_at, self.refresh_at);
    }

    /// How far a coordinate drifts in a step of size 1.
    pub fn rate(&self, index: usize) -> Movement {
        self.drift.rate(index)
    }

    /// Changes one coordinate's weight and rate. Drift from before goes at the old weight.
    pub fn change(&mut self, index: usize, weight: f64, rate: Movement) {
        let held_back = self.drift.set_rate(index, rate);
        if held_back != [0.0; 2] {
            self.record(index, held_back);
        }
        self.weights[index] = weight;
    }

    /// Moves one coordinate within the current step.
    pub fn record(&mut self, index: usize, movement: Movement) {
        self.add(index, movement);
        self.windows.record(index, movement);
    }

    /// Ends a step of size `h`, and returns the changes to `(x̄, s̄)`.
    pub fn advance(&mut self, size: f64) -> Vec<Refresh> {
        for (index, drift) in self.drift.advance(size) {
            self.record(index, drift);
        }
        self.windows.close().into_iter().map(|index| self.refresh(index)).collect()
    }

    fn add(&mut self, index: usize, [primal, slack]: Movement) {
        let root = self.weights[index].sqrt();
        self.iterate.primal[index] += primal * root;
        self.iterate.slack[index] += slack / root;
    }

    fn refresh(&mut self, index: usize) -> Refresh {
        let drift = self.drift.release(index);
        self.add(index, drift);
        self.rough.set(index, self.iterate.primal[index], self.iterate.slack[index])
    }
}
