//! The counter is unbiased and concentrated, and a batch acts like its single increments.

use mcf::morris_walk::MorrisCounter;

use crate::verify::stats::{self, FALSE_ALARM};
use crate::verify::{Claim, Fallible, Suite};

const EPSILON: f64 = 0.5;
const DELTA: f64 = 0.01;

pub(super) fn run(suite: &mut Suite) -> Fallible {
    let trials = suite.pick(1500, 20_000);
    let mut rng = suite.seed().child(0).rng();
    let mut ratios = |fresh: MorrisCounter, count: u128| -> Vec<f64> {
        let estimate = |_| {
            let mut counter = fresh;
            counter.add(count, &mut rng);
            counter.estimate() / count as f64
        };
        (0..trials).map(estimate).collect()
    };
    let concentration = |text: String, ratios: &[f64]| {
        let misses =
            ratios.iter().filter(|ratio| !(1.0 - EPSILON..=1.0 + EPSILON).contains(*ratio));
        Claim::p_value(text, stats::rate_at_most(misses.count() as u64, trials, DELTA), FALSE_ALARM)
    };
    for digits in [3, 21] {
        let sample = ratios(MorrisCounter::new(EPSILON, DELTA)?, 10u128.pow(digits));
        let text = format!("counter: unbiased at 1e{digits} increments");
        suite.check(Claim::p_value(text, stats::mean_is(&sample, 1.0), FALSE_ALARM));
        let text = format!("counter: within 1 ± ε but for δ, at 1e{digits} increments");
        suite.check(concentration(text, &sample));
    }
    let coarse = ratios(MorrisCounter::with_growth(EPSILON)?, 1000);
    suite.control(concentration("counter with a = ε: within 1 ± ε but for δ".into(), &coarse));
    batches(suite)
}

/// Levels after one batch, against the recurrence that defines the increment probabilities.
fn batches(suite: &mut Suite) -> Fallible {
    const COUNT: usize = 40;
    const GROWTH: f64 = 0.2;
    let mut exact = [0.0; COUNT + 1];
    exact[0] = 1.0;
    for level in (0..COUNT).flat_map(|_| (0..COUNT).rev()) {
        let rising = exact[level] * (1.0 + GROWTH).powi(-(level as i32));
        exact[level] -= rising;
        exact[level + 1] += rising;
    }
    let mut rng = suite.seed().child(1).rng();
    let (mut batched, mut single) = ([0; COUNT + 1], [0; COUNT + 1]);
    for _ in 0..suite.pick(20_000, 500_000) {
        let [mut at_once, mut by_ones] = [MorrisCounter::with_growth(GROWTH)?; 2];
        at_once.add(COUNT as u128, &mut rng);
        (0..COUNT).for_each(|_| by_ones.increment(&mut rng));
        batched[at_once.level() as usize] += 1;
        single[by_ones.level() as usize] += 1;
    }
    for (name, levels) in [("one batch", batched), ("single increments", single)] {
        let text = format!("counter: levels after {name} follow the exact law");
        suite.check(Claim::p_value(text, stats::chi_square(&levels, &exact), FALSE_ALARM));
    }
    Ok(())
}
