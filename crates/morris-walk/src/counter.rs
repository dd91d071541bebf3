//! The Morris counter, with many increments at once.
//!
//! At level `X`, an increment raises the level with probability `(1 + a)^−X`. The estimate
//! `((1 + a)^X − 1) / a` of `N` increments has mean `N` and variance `aN(N − 1)/2`. The wait for
//! the next rise is geometric, so a batch costs one draw for each level it climbs.
//!
//! Source: Algorithm 1 (Morris Counter) and Theorem 4.3 of the paper.

use rand::{Rng, RngExt};
use rand_distr::Exp1;

use crate::error::{Error, check_fraction};

/// Below this growth, a counter takes billions of draws to reach a large count.
const MIN_GROWTH: f64 = 1e-8;

/// An approximate counter that needs only `O(log(aN) / a)` states to count to `N`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MorrisCounter {
    growth: f64,
    /// `ln(1 + a)`.
    log_base: f64,
    level: u64,
}

impl MorrisCounter {
    /// A counter at zero whose estimate is within `1 ± epsilon` but for a chance of
    /// `failure_probability` (`δ`). Its growth is `a = ε² / (8 ln(1/δ))`, or 1 if that is less.
    pub fn new(epsilon: f64, failure_probability: f64) -> Result<Self, Error> {
        check_fraction("epsilon", epsilon)?;
        check_fraction("the failure probability", failure_probability)?;
        Self::with_growth((epsilon * epsilon / (-8.0 * failure_probability.ln())).min(1.0))
    }

    /// A counter at zero with growth `a`, from 10⁻⁸ to 1. Its relative standard deviation is
    /// below `√(a/2)`.
    pub fn with_growth(growth: f64) -> Result<Self, Error> {
        if !(MIN_GROWTH..=1.0).contains(&growth) {
            let name = "the counter's growth, which falls as epsilon squared,";
            let expected = "between 1e-8 and 1";
            return Err(lapsolve::Error::BadParameter { name, value: growth, expected }.into());
        }
        Ok(Self { growth, log_base: growth.ln_1p(), level: 0 })
    }

    /// The growth `a`.
    pub fn growth(&self) -> f64 {
        self.growth
    }

    /// The level `X`.
    pub fn level(&self) -> u64 {
        self.level
    }

    /// The unbiased estimate of the number of increments.
    pub fn estimate(&self) -> f64 {
        (self.level as f64 * self.log_base).exp_m1() / self.growth
    }

    /// Counts one event.
    pub fn increment(&mut self, rng: &mut impl Rng) {
        self.level += u64::from(rng.random::<f64>() < self.rise_chance());
    }

    /// Counts `count` events, in time proportional to the levels gained.
    pub fn add(&mut self, count: u128, rng: &mut impl Rng) {
        self.add_many(count as f64, rng);
    }

    /// The chance that `count` more events raise the level: `1 − (1 − (1 + a)^−X)^count`.
    pub fn rise_probability(&self, count: u128) -> f64 {
        if count == 0 { 0.0 } else { -(-self.hazard() * count as f64).exp_m1() }
    }

    /// Like [`add`](Self::add), for a whole number that may outgrow every integer type.
    pub(crate) fn add_many(&mut self, mut count: f64, rng: &mut impl Rng) {
        loop {
            count -= (rng.sample::<f64, _>(Exp1) / self.hazard()).floor() + 1.0;
            if count < 0.0 {
                return;
            }
            self.level += 1;
        }
    }

    /// Counts `count ≥ 1` events, on the condition that they raise the level.
    pub(crate) fn add_given_rise(&mut self, count: f64, rng: &mut impl Rng) {
        let hazard = self.hazard();
        let rise = -(-hazard * count).exp_m1();
        // The geometric wait, cut off at `count`, by inversion.
        let wait = (-(-rise * rng.random::<f64>()).ln_1p() / hazard).floor() + 1.0;
        self.level += 1;
        self.add_many((count - wait).max(0.0), rng);
    }

    /// `h` such that `count` events leave the level alone with probability `exp(−h·count)`.
    /// Infinite at level 0.
    pub(crate) fn hazard(&self) -> f64 {
        -(-self.rise_chance()).ln_1p()
    }

    pub(crate) fn reset(&mut self) {
        self.level = 0;
    }

    fn rise_chance(&self) -> f64 {
        (-(self.level as f64) * self.log_base).exp()
    }
}
