//! The decisions between iterations: where to start, and what to do when progress is slow.

use super::primal_dual::StepLengths;
use super::step_length::StepRule;
use crate::Program;

/// A start was too tight if this many steps in a row are short. The iterate cannot then reach the
/// optimum before μ runs out.
const SHORT_STEPS: usize = 2;

/// What counts as short: while a share [`NEARLY_FEASIBLE`] of the demands is left, and afterwards.
const SHORT_WHILE_INFEASIBLE: f64 = 0.5;
const SHORT: f64 = 0.2;
const NEARLY_FEASIBLE: f64 = 0.01;

/// Once μ has fallen by this factor, short steps are rather a sign of rounding errors.
const LATE: f64 = 1e-7;

/// A restart raises μ by this factor, which costs about five iterations if it was needless.
const RAISE: f64 = 100.0;
const MAX_RESTARTS: usize = 4;

/// How far above the geometric mean a product of cost and value is an outlier.
const OUTLIER: f64 = 1e3;

/// The iterations that each step rule may take to halve μ.
const MAX_CLIPPED_STALL: usize = 6;
const MAX_RATIO_TEST_STALL: usize = 20;

/// What comes after an iteration.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Decision {
    Continue,
    Restart,
    GiveUp,
}

pub(super) struct Strategy {
    start: f64,
    restarts: usize,
    step_rule: StepRule,
    /// The share of the start's unmet demand that no step has aimed to route.
    infeasibility: f64,
    short_steps: usize,
    /// μ when it had last halved, and the iterations since.
    last_halved: f64,
    stalled: usize,
}

impl Strategy {
    /// Starts where μ is a variable's cost times its likely value: the demands, spread over a cut
    /// of `√n` variables.
    pub(super) fn new(program: &Program) -> Self {
        let total: f64 = program.demand().iter().map(|demand| demand.abs()).sum();
        let likely = positive_or(total / (program.demand().len() as f64).sqrt(), f64::INFINITY);
        let products =
            program.costs_and_widths().map(|(cost, width)| cost.abs() * width.min(likely));
        let mean = mean_without_outliers(products);
        Self::starting_at(positive_or(mean, 1.0), 0)
    }

    fn starting_at(start: f64, restarts: usize) -> Self {
        let step_rule = StepRule::Clipped;
        Self {
            start,
            restarts,
            step_rule,
            infeasibility: 1.0,
            short_steps: 0,
            last_halved: start,
            stalled: 0,
        }
    }

    /// μ at the starting point.
    pub(super) fn start(&self) -> f64 {
        self.start
    }

    pub(super) fn step_rule(&self) -> StepRule {
        self.step_rule
    }

    /// Judges a step of these lengths, which has led to `mu`.
    pub(super) fn decide(&mut self, lengths: StepLengths, mu: f64) -> Decision {
        if !mu.is_normal() {
            return Decision::GiveUp;
        }
        self.infeasibility *= 1.0 - lengths.primal;
        let short =
            if self.infeasibility > NEARLY_FEASIBLE { SHORT_WHILE_INFEASIBLE } else { SHORT };
        self.short_steps = if lengths.primal < short { self.short_steps + 1 } else { 0 };
        let is_too_tight = self.short_steps >= SHORT_STEPS && self.last_halved > LATE * self.start;
        if is_too_tight && self.restarts < MAX_RESTARTS {
            *self = Self::starting_at(RAISE * self.start, self.restarts + 1);
            return Decision::Restart;
        }
        self.stalled += 1;
        if mu <= 0.5 * self.last_halved {
            (self.last_halved, self.stalled) = (mu, 0);
        }
        match self.step_rule {
            StepRule::Clipped if self.stalled >= MAX_CLIPPED_STALL => {
                (self.step_rule, self.last_halved, self.stalled) = (StepRule::RatioTest, mu, 0);
            }
            StepRule::RatioTest if self.stalled >= MAX_RATIO_TEST_STALL => return Decision::GiveUp,
            _ => {}
        }
        Decision::Continue
    }
}

/// The mean, with each value capped far above the geometric mean of the positive ones. A variable
/// with a prohibitive cost starts close to its bound, and should not set the scale for the others.
fn mean_without_outliers(values: impl Iterator<Item = f64> + Clone) -> f64 {
    // A float's bits are its logarithm, near enough.
    let positive = values.clone().filter(|&value| value > 0.0).map(|value| value.to_bits() >> 32);
    let (count, logs) = positive.fold((0, 0), |(count, logs), log| (count + 1, logs + log));
    let cap = OUTLIER * f64::from_bits((logs / u64::max(count, 1)) << 32);
    let (count, sum) =
        values.fold((0.0, 0.0), |(count, sum), value| (count + 1.0, sum + value.min(cap)));
    sum / count
}

fn positive_or(value: f64, otherwise: f64) -> f64 {
    if value > 0.0 { value } else { otherwise }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The first decision other than to go on, and its step, for a start at `μ = 100`. Each step is a
    /// primal length, and the `μ` that it leads to.
    fn first_turn(steps: impl IntoIterator<Item = (f64, f64)>) -> Option<(usize, Decision, f64)> {
        let mut strategy = Strategy::starting_at(100.0, 0);
        steps.into_iter().enumerate().find_map(|(at, (primal, mu))| {
            match strategy.decide(StepLengths { primal, dual: 1.0 }, mu) {
                Decision::Continue => None,
                decision => Some((at, decision, strategy.start())),
            }
        })
    }

    #[test]
    fn short_steps_restart_an_early_run_only() {
        let restart = |at| Some((at, Decision::Restart, RAISE * 100.0));
        assert_eq!(first_turn([(0.3, 50.0); 2]), restart(1));
        // Once the demands are met, the same steps are long enough.
        assert_eq!(first_turn([(1.0, 50.0), (0.3, 40.0), (0.3, 30.0)]), None);
        assert_eq!(first_turn([(1.0, 1e-4), (0.1, 1e-4), (0.1, 1e-4)]), restart(2));
        assert_eq!(first_turn([(1.0, 1e-6), (0.1, 1e-6), (0.1, 1e-6)]), None);
    }

    #[test]
    fn restarts_and_stalls_come_to_an_end() {
        let (mut strategy, short) = (Strategy::starting_at(1.0, 0), StepLengths::default());
        let restarts = (0..20).filter(|_| strategy.decide(short, 1.0) == Decision::Restart);
        assert_eq!(restarts.count(), MAX_RESTARTS);
        let last = MAX_CLIPPED_STALL + MAX_RATIO_TEST_STALL - 1;
        assert_eq!(first_turn([(1.0, 90.0); 99]), Some((last, Decision::GiveUp, 100.0)));
    }

    #[test]
    fn an_outlier_does_not_set_the_mean() {
        assert_eq!(mean_without_outliers([0.0, 100.0, 200.0].into_iter()), 100.0);
        let mean = mean_without_outliers([1.0; 999].into_iter().chain([1e12]));
        assert!((1.9..2.1).contains(&mean), "{mean}");
    }
}
