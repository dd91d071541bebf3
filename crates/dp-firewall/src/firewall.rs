//! The reduction from adaptive to oblivious callers: locate, simulate on the list, and drop what is small.
//!
//! The ideal output adds `N(0, σ²)` to *every* entry of the last rung's vector and zeroes those
//! below a threshold. The threshold is so high that an entry which the locator may omit never
//! passes it. So the list does not show in the output, any more than the evaluators' errors do.
//!
//! A query costs one call of the locator, and one [`Simulator`] sample on its list.
//!
//! Source: Theorem 6.2 of the paper.

use crate::error::{Error, require};
use crate::gaussian::largest_deviation;
use crate::simulator::error_bounds;
use crate::{Evaluator, Locator, Options, Report, Simulator};

/// Answers queries about a vector without revealing the randomness of the structures that keep it.
///
/// It borrows those structures for each query, so that their owner can update them in between. A
/// clone draws the same noise as the original, so only one of the two may go on answering a caller.
#[derive(Clone, Debug)]
pub struct Firewall {
    dimension: usize,
    /// Deviations that no entry's noise exceeds.
    reach: f64,
    simulator: Simulator,
}

/// The sizes that follow from the options and the declared errors.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Calibration {
    /// The deviation `σ` of the noise on each entry.
    pub noise: f64,
    /// Noisy entries no larger than this are dropped.
    pub threshold: f64,
    /// The most that any entry of the output, dropped ones included, differs from the truth.
    pub error_bound: f64,
}

impl Firewall {
    /// A firewall for a vector of `dimension` entries.
    pub fn new(dimension: usize, options: Options) -> Result<Self, Error> {
        options.check()?;
        // Half of δ goes to the simulation, and half to noise that is unusually large.
        let failure_probability = (options.failure_probability / 2.0).max(1e-100);
        let simulator = Simulator::new(Options { failure_probability, ..options })?;
        Ok(Self { dimension, reach: largest_deviation(dimension, failure_probability), simulator })
    }

    /// The noise, threshold and guarantee for a locator and rungs that declare these errors.
    pub fn calibrate(
        &self,
        locator_threshold: f64,
        error_bounds: &[f64],
    ) -> Result<Calibration, Error> {
        let valid = (0.0..=1e150).contains(&locator_threshold);
        require(valid, "the locator's threshold", locator_threshold, "from 0 to 1e150")?;
        let noise = self.simulator.noise(error_bounds)?;
        let slack = error_bounds[error_bounds.len() - 1] + self.reach * noise;
        let threshold = locator_threshold + slack;
        Ok(Calibration { noise, threshold, error_bound: threshold + slack })
    }

    /// The nonzero `(index, value)` entries of an estimate of the vector, by ascending index.
    ///
    /// `ladder` is ordered from the coarsest rung to the one that is safe against adaptive callers.
    /// Each should declare about half the error of the one before: the noise is set by the worst.
    pub fn query(
        &mut self,
        locator: &mut dyn Locator,
        ladder: &mut [&mut dyn Evaluator],
    ) -> Result<Vec<(usize, f64)>, Error> {
        let Calibration { noise, threshold, .. } =
            self.calibrate(locator.threshold(), &error_bounds(ladder))?;
        let mut indices = locator.locate().map_err(Error::Locator)?;
        indices.sort_unstable();
        indices.dedup();
        if let Some(&index) = indices.last().filter(|&&index| index >= self.dimension) {
            return Err(Error::NoSuchEntry { index, dimension: self.dimension });
        }
        let sample = self.simulator.sample_with_noise(ladder, &indices, noise)?;
        let large: Vec<_> =
            indices.into_iter().zip(sample).filter(|(_, value)| value.abs() > threshold).collect();
        self.simulator.report.released += large.len() as u64;
        Ok(large)
    }

    /// What has happened so far.
    pub fn report(&self) -> &Report {
        self.simulator.report()
    }
}
