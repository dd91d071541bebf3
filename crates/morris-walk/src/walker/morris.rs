//! The paper's Algorithm 2 (Conceptual Morris Walk), and its fast Algorithm 3 (Morris Walk).
//!
//! Lengths are in units of the shortest edge. Crossing an edge of length `ℓ` feeds `⌊8ℓ/a⌋`
//! increments to the counter, so the walk moves in the layer graph on (vertex, level) pairs. The
//! fast walk skips to the next change of either the visited set or the level, which happens
//! `O(L + log(length) / a)` times.

use rand::{Rng, RngExt};

use super::Walker;
use crate::Error;

impl Walker<'_> {
    /// `ConceptualMorrisWalk`, up to the next new vertex.
    pub(super) fn conceptual_leg(&mut self, rng: &mut impl Rng) -> Result<(), Error> {
        while self.now.steps < self.options.max_steps {
            let step = self.step(rng.next_u64());
            self.count(step.length, rng);
            if self.is_somewhere_new() {
                return Ok(());
            }
        }
        Err(self.out_of_steps())
    }

    /// `MorrisWalk`, up to the next new vertex.
    pub(super) fn fast_leg(&mut self, rng: &mut impl Rng) -> Result<(), Error> {
        self.enclose_visited();
        let unit = self.length_of_increment();
        loop {
            let hazard = self.counter.hazard();
            // Lengths often repeat, and the exponential is most of an arc's cost.
            let mut last = (f64::NAN, 0.0);
            let mut rise_probability = |length: f64| {
                if length != last.0 {
                    last = (length, -(-hazard * (length / unit).floor()).exp_m1());
                }
                last.1
            };
            self.shortcut.factor(self.network, &mut rise_probability)?;
            let exit = self.shortcut.exit(self.network, self.now.at, rng)?;
            self.now.at = exit.step.head;
            self.now.shortcuts += 1;
            // The paper's `N_S` and `N_S⁺` hang off the same arc, and are told apart here.
            if !exit.leaves || rng.random::<f64>() < rise_probability(exit.step.length) {
                self.counter.add_given_rise((exit.step.length / unit).floor(), rng);
                self.now.counter_rises += 1;
            }
            if exit.leaves {
                return Ok(());
            }
        }
    }

    /// Makes the visited vertices the set of the shortcut graph.
    pub(super) fn enclose_visited(&mut self) {
        self.shortcut.clear();
        for visit in &self.visits {
            self.shortcut.insert(self.network, visit.vertex.index() as u32);
        }
    }

    pub(super) fn count(&mut self, length: f64, rng: &mut impl Rng) {
        self.counter.add_many((length / self.length_of_increment()).floor(), rng);
    }

    pub(super) fn counted_length(&self) -> f64 {
        self.counter.estimate() * self.length_of_increment()
    }

    fn length_of_increment(&self) -> f64 {
        self.network.min_length() * self.counter.growth() / 8.0
    }
}
