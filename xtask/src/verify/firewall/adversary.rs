//! A caller that learns an estimator's randomness from its answers, and turns it against it.
//!
//! The estimator is one bucket of a CountSketch: it reports entry 0 of a vector, plus the other
//! entries (the tail) under hidden signs. For a unit tail chosen blindly, the error is below six
//! times the weight of a sign but with probability `2e⁻¹⁸` (Hoeffding). The adversary probes the tail
//! one entry at a time, guesses each sign from the answers, and then lines the whole tail up.

use mcf::dp_firewall::{Evaluator, Firewall, Options, OracleError};
use mcf::lapsolve::Seed;
use rand::RngExt;
use rand_distr::StandardNormal;

use super::oracles::{COARSEST_ERROR, Listed, borrow, bounds};
use crate::verify::{Claim, Fallible, Suite};

const TAIL: usize = 4096;
/// Entry 0: far above the cut-off, so that every query reveals something.
const HEAD: f64 = 10.0;

struct Bucket {
    signs: Seed,
    declared: f64,
    /// The signed sum of the current tail.
    collisions: f64,
}

impl Bucket {
    fn set_tail(&mut self, tail: &[(usize, f64)]) {
        let sign = |index: usize| {
            if self.signs.child(index as u64).value() >> 63 == 0 { 1.0 } else { -1.0 }
        };
        self.collisions = tail.iter().map(|&(index, value)| sign(index) * value).sum();
    }

    fn estimate(&self) -> f64 {
        HEAD + self.declared / 6.0 * self.collisions
    }
}

impl Evaluator for Bucket {
    fn error_bound(&self) -> f64 {
        self.declared
    }

    fn evaluate(&mut self, _: &[usize]) -> Result<Vec<f64>, OracleError> {
        Ok(vec![self.estimate()])
    }
}

/// Attacks through `answer`, and returns the error of rung 0 on the final vector, over its bound.
fn attack(
    ladder: &mut [Bucket],
    probes: usize,
    mut answer: impl FnMut(&mut [Bucket]) -> Fallible<f64>,
) -> Fallible<f64> {
    let mut aligned = Vec::new();
    for index in 0..TAIL {
        ladder.iter_mut().for_each(|rung| rung.set_tail(&[(index, 1.0)]));
        let lean = (0..probes).map(|_| Ok(answer(ladder)? - HEAD)).sum::<Fallible<f64>>()?;
        aligned.push((index, lean.signum() / (TAIL as f64).sqrt()));
    }
    ladder[0].set_tail(&aligned);
    Ok((ladder[0].estimate() - HEAD).abs() / ladder[0].declared)
}

pub fn run(suite: &mut Suite) -> Fallible {
    let (seed, probes) = (suite.seed().child(8), suite.pick(120, 2_000));
    let rung = |(rung, share): (u64, f64)| Bucket {
        signs: seed.child(rung),
        declared: share * COARSEST_ERROR,
        collisions: 0.0,
    };
    let mut ladder = [(0, 1.0), (1, 0.5), (2, 0.0)].map(rung);
    let mut locator = Listed { indices: vec![0], threshold: 1.0 };
    let mut options = Options::default().with_seed(seed.child(3));
    // So small a δ still counts for nothing after millions of queries.
    (options.escalation, options.failure_probability) = (2.0, 1e-15);
    let mut firewall = Firewall::new(1 + TAIL, options)?;
    let sigma = firewall.calibrate(locator.threshold, &bounds(&ladder))?.noise;
    let claim = |name: &str, error: f64| {
        Claim::at_most(format!("{name}: error under attack, over its bound"), error, 1.0)
    };

    let guarded = attack(&mut ladder, probes, |ladder| {
        Ok(firewall.query(&mut locator, &mut borrow(ladder))?.first().map_or(0.0, |entry| entry.1))
    })?;
    suite.check(claim("behind the firewall", guarded).false_alarm(1e-7));
    suite.control(claim(
        "bare estimator",
        attack(&mut ladder, 1, |ladder| Ok(ladder[0].estimate()))?,
    ));
    let mut rng = seed.child(4).rng();
    let noisy = attack(&mut ladder, probes, |ladder| {
        Ok(ladder[0].estimate() + sigma * rng.sample::<f64, _>(StandardNormal))
    })?;
    suite.control(claim("estimate + the same noise", noisy));
    Ok(())
}
