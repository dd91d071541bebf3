//! The Gaussian simulation over a ladder of evaluators.
//!
//! Rung `K` is trusted against any caller; rungs `0..K` only against an oblivious one. To sample
//! `N(vᵢ₊₁, σ²I)`, sample `N(vᵢ, σ²I)` with probability `exp(−αᵢ)`, and otherwise the remainder,
//! which reads both rungs. With `αᵢ = α/2ⁱ`, a sample reads rung 0 alone or one neighbouring pair,
//! and costs `O(K)` plus the length of the answer, in expectation.
//!
//! Source: Algorithm 7 (Recursive Simulation Algorithm) of the paper.

use rand::{Rng, RngExt};

use crate::error::{Error, require};
use crate::gaussian::{distance, hidden_shift, perturb, remainder};
use crate::{Evaluator, OnViolation, Options};

/// The most rungs. The finest of so many is asked once in ten million queries.
const MAX_RUNGS: usize = 24;

/// Samples the last rung's answer plus Gaussian noise, while seldom asking that rung.
///
/// With two rungs this is the paper's basic simulation (Algorithm 6), and with more its
/// recursive one.
#[derive(Clone, Debug)]
pub struct Simulator {
    options: Options,
    /// For each pair of rungs, the distance between them that noise of deviation 1 hides.
    hidden: [f64; MAX_RUNGS - 1],
    pub(crate) report: Report,
}

/// What has happened so far.
///
/// It depends on the evaluators' randomness, so it is for monitoring: a caller that chooses its
/// updates by it is no longer behind the firewall.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// Queries asked.
    pub queries: u64,
    /// Entries that were to be evaluated, over all queries.
    pub located: u64,
    /// Entries returned, over all queries.
    pub released: u64,
    /// Calls to each rung, coarsest first.
    pub rung_calls: Vec<u64>,
    /// Times that two rungs were seen to differ by more than their declared errors.
    pub violations: u64,
}

impl Simulator {
    /// A simulator that has not yet been asked.
    pub fn new(options: Options) -> Result<Self, Error> {
        options.check()?;
        // Pair `i` gets `δ/2ⁱ⁺¹`, so that a ladder of any length stays within `δ`.
        let hidden = std::array::from_fn(|rung| {
            let share = 0.5f64.powi(rung as i32);
            hidden_shift(options.escalation * share, options.failure_probability * share / 2.0)
        });
        Ok(Self { options, hidden, report: Report::default() })
    }

    /// The deviation `σ` of the noise over rungs with these error bounds, coarsest first.
    pub fn noise(&self, error_bounds: &[f64]) -> Result<f64, Error> {
        let rungs = error_bounds.len();
        require((1..=MAX_RUNGS).contains(&rungs), "the number of rungs", rungs as f64, "1 to 24")?;
        for &bound in error_bounds {
            require((0.0..=1e150).contains(&bound), "an error bound", bound, "from 0 to 1e150")?;
        }
        let pairs = error_bounds.windows(2).zip(self.hidden);
        Ok(pairs.map(|(pair, hidden)| (pair[0] + pair[1]) / hidden).fold(0.0, f64::max))
    }

    /// The entries `indices` of the last rung's vector, plus independent `N(0, σ²)` noise.
    ///
    /// `ladder` is ordered from the coarsest rung to the one that is safe against adaptive callers.
    pub fn sample(
        &mut self,
        ladder: &mut [&mut dyn Evaluator],
        indices: &[usize],
    ) -> Result<Vec<f64>, Error> {
        if let Some(pair) = indices.windows(2).find(|pair| pair[0] >= pair[1]) {
            require(false, "an index", pair[1] as f64, "greater than the one before it")?;
        }
        let sigma = self.noise(&error_bounds(ladder))?;
        let sample = self.sample_with_noise(ladder, indices, sigma)?;
        self.report.released += sample.len() as u64;
        Ok(sample)
    }

    /// What has happened so far.
    pub fn report(&self) -> &Report {
        &self.report
    }

    pub(crate) fn sample_with_noise(
        &mut self,
        ladder: &mut [&mut dyn Evaluator],
        indices: &[usize],
        sigma: f64,
    ) -> Result<Vec<f64>, Error> {
        // A stream for each sample, so that its noise does not depend on how long earlier lists were.
        let mut rng = self.options.seed.child(self.report.queries).rng();
        self.report.queries += 1;
        self.report.located += indices.len() as u64;
        self.report.rung_calls.resize(self.report.rung_calls.len().max(ladder.len()), 0);
        if indices.is_empty() {
            return Ok(Vec::new());
        }
        let Some(rung) = self.escalated_pair(ladder.len(), &mut rng) else {
            return Ok(perturb(&self.ask(ladder, 0, indices)?, sigma, &mut rng));
        };
        let coarse = self.ask(ladder, rung, indices)?;
        let fine = self.ask(ladder, rung + 1, indices)?;
        let declared = ladder[rung].error_bound() + ladder[rung + 1].error_bound();
        self.check_gap(rung, &coarse, &fine, declared)?;
        Ok(remainder(&fine, &coarse, self.alpha(rung), sigma, &mut rng))
    }

    /// `αᵢ`, between rungs `i` and `i + 1`.
    fn alpha(&self, rung: usize) -> f64 {
        self.options.escalation / f64::from(1u32 << rung)
    }

    /// The recursion's coins, finest first: the coarser rung of the pair at which it stops.
    fn escalated_pair(&self, rungs: usize, rng: &mut impl Rng) -> Option<usize> {
        (0..rungs - 1).rev().find(|&rung| rng.random::<f64>() < -(-self.alpha(rung)).exp_m1())
    }

    fn ask(
        &mut self,
        ladder: &mut [&mut dyn Evaluator],
        rung: usize,
        indices: &[usize],
    ) -> Result<Vec<f64>, Error> {
        self.report.rung_calls[rung] += 1;
        let answer =
            ladder[rung].evaluate(indices).map_err(|cause| Error::Evaluator { rung, cause })?;
        if answer.len() != indices.len() {
            return Err(Error::WrongLength { rung, expected: indices.len(), found: answer.len() });
        }
        match answer.iter().position(|value| !value.is_finite()) {
            Some(at) => Err(Error::NotFinite { rung, index: indices[at], value: answer[at] }),
            None => Ok(answer),
        }
    }

    fn check_gap(
        &mut self,
        rung: usize,
        coarse: &[f64],
        fine: &[f64],
        declared: f64,
    ) -> Result<(), Error> {
        let distance = distance(coarse, fine);
        let rounding = 4.0 * f64::EPSILON * fine.iter().fold(declared, |sum, v| sum + v.abs());
        if distance <= declared + rounding {
            return Ok(());
        }
        self.report.violations += 1;
        match self.options.on_violation {
            OnViolation::Fail => Err(Error::BoundExceeded { rung, distance, declared }),
            OnViolation::Count => Ok(()),
        }
    }
}

pub(crate) fn error_bounds(ladder: &[&mut dyn Evaluator]) -> Vec<f64> {
    ladder.iter().map(|rung| rung.error_bound()).collect()
}
