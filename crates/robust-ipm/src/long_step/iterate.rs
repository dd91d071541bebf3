//! One iterate, and the predictor and corrector that lead to the next.
//!
//! A direction is fixed by a target for each product and by `Δy`. The first is stored with the
//! variables; the rest of the direction is recomputed in each pass, which is cheaper than reading it.

use super::primal_dual::{PrimalDual, Sides, StepLengths, larger};
use super::step_length::{LineSearch, StepRule};
use super::variables::{
    Variable, Variables, Visit, WRITES_ALL, WRITES_NOTHING, WRITES_TARGETS, stored,
};
use crate::lapsolve::threads::{self, Stopped};
use crate::vector::{CHUNK, update};
use crate::{Breakdown, NormalEquations, Program};

/// The relative errors of the solves. What one leaves unmet, the next one routes.
const PREDICTOR_TOLERANCE: f64 = 0.1;
const CORRECTOR_TOLERANCE: f64 = 0.04;
const FEASIBILITY_TOLERANCE: f64 = 1e-4;

/// A step aims at no less than this share of μ: aiming lower costs more centrality than it gains.
const MIN_CENTERING: f64 = 0.15;

/// Nor does it ask a product to fall below this share of itself, which would overshoot.
const MIN_OWN_SHARE: f64 = 0.3;

/// The share of the longest step that is taken.
const STEP_FRACTION: f64 = 0.95;

/// A corrector that gets less far than this, relative to its predictor, is damped.
const MIN_GAIN: f64 = 0.9;

pub(super) struct Iterate<'a> {
    program: &'a Program,
    equations: &'a mut dyn NormalEquations,
    variables: Variables,
    pub(super) y: Vec<f64>,
    /// The sum of all products.
    pub(super) gap: f64,
    /// The dual objective at `y`, less `cᵀl`.
    pub(super) dual_value: f64,
    pub(super) solver_steps: usize,
    /// `d − Bᵀl`: the demands that the lower slacks must meet.
    demand: Vec<f64>,
    dy: Vec<f64>,
    rhs: Vec<f64>,
    correction: Vec<f64>,
}

impl<'a> Iterate<'a> {
    /// Room for an iterate, which [`start_at`](Self::start_at) must set.
    pub(super) fn new(program: &'a Program, equations: &'a mut dyn NormalEquations) -> Self {
        let [mut demand, y, dy, rhs, correction] =
            [(); 5].map(|()| vec![0.0; program.demand().len()]);
        equations.apply_transpose(program.lower(), &mut demand);
        demand.iter_mut().zip(program.demand()).for_each(|(at_lower, d)| *at_lower = d - *at_lower);
        let variables = Variables::new(program.cost().len());
        Self {
            program,
            equations,
            variables,
            y,
            gap: 0.0,
            dual_value: 0.0,
            solver_steps: 0,
            demand,
            dy,
            rhs,
            correction,
        }
    }

    /// Goes to the point with `y = 0` and every product equal to `mu`. It ignores the demands.
    pub(super) fn start_at(&mut self, mu: f64) -> Result<(), Stopped> {
        let (cost, lower, upper) =
            (self.program.cost(), self.program.lower(), self.program.upper());
        self.variables.fill(|i| PrimalDual::centered(upper[i] - lower[i], cost[i], mu))?;
        self.y.fill(0.0);
        self.dy.fill(0.0);
        self.gap = 0.0;
        self.take_step(StepLengths::default(), 0.0);
        Ok(())
    }

    pub(super) fn mu(&self) -> f64 {
        self.gap / (2 * self.variables.len()).max(1) as f64
    }

    pub(super) fn x(&self) -> Vec<f64> {
        let (lower, upper) = (self.program.lower(), self.program.upper());
        let mut x = vec![0.0; self.variables.len()];
        threads::for_each(x.chunks_mut(CHUNK).enumerate(), |(chunk, x)| {
            for (x, i) in x.iter_mut().zip(chunk * CHUNK..) {
                let Sides { lower: above, upper: below } = self.variables.pair(i).slack;
                *x = if above <= below { lower[i] + above } else { upper[i] - below };
            }
        });
        x
    }

    /// `‖d − Bᵀx‖∞`.
    pub(super) fn primal_residual(&mut self, x: &[f64]) -> f64 {
        self.equations.apply_transpose(x, &mut self.rhs);
        self.program
            .demand()
            .iter()
            .zip(&self.rhs)
            .map(|(d, met)| (d - met).abs())
            .fold(0.0, f64::max)
    }

    /// One iteration. Returns the step lengths.
    pub(super) fn step(&mut self, step_rule: StepRule) -> Result<StepLengths, Breakdown> {
        self.equations.set_weights(self.variables.weights())?;
        let predictor = self.newton_direction(PREDICTOR_TOLERANCE, step_rule)?;
        poll()?;
        self.set_corrector_targets(&predictor);
        let mut lengths =
            self.newton_direction(CORRECTOR_TOLERANCE, step_rule)?.lengths(STEP_FRACTION);
        if step_rule == StepRule::Clipped && falls_short(lengths, predictor.lengths(1.0)) {
            self.damp_corrector();
            lengths = self.newton_direction(CORRECTOR_TOLERANCE, step_rule)?.lengths(STEP_FRACTION);
        }
        poll()?;
        self.take_step(lengths, step_rule.keep());
        Ok(lengths)
    }

    /// An iteration that keeps the products, and only mends the demands and the residuals. Rough
    /// solves leave those off by a share of all that they route, so this one routes nothing else.
    pub(super) fn feasibility_step(&mut self) -> Result<StepLengths, Breakdown> {
        self.equations.set_weights(self.variables.weights())?;
        let per_mu = self.mu().recip();
        self.set_targets(
            #[inline(always)]
            move |Variable { pair, .. }, _| pair.products().map(|now| now * per_mu),
        );
        let lengths = self
            .newton_direction(FEASIBILITY_TOLERANCE, StepRule::RatioTest)?
            .lengths(STEP_FRACTION);
        self.take_step(lengths, StepRule::RatioTest.keep());
        Ok(lengths)
    }

    /// Corrects `Δy` so that the full step meets the demands: one electrical flow.
    fn newton_direction(
        &mut self,
        tolerance: f64,
        step_rule: StepRule,
    ) -> Result<LineSearch, Breakdown> {
        poll()?;
        self.equations.apply_transpose(self.variables.flows(), &mut self.rhs);
        update(&mut self.rhs, &self.demand, |met, demand| *met = demand - *met);
        self.solver_steps += self.equations.solve(&self.rhs, &mut self.correction, tolerance)?;
        update(&mut self.dy, &self.correction, |dy, correction| *dy += correction);
        let mu = self.mu();
        let totals = self.variables.pass::<7, WRITES_NOTHING>(
            self.equations,
            &self.dy,
            #[inline(always)]
            move |variable, drop| {
                let (pair, step) = direction(variable, drop, mu);
                Visit { variable, flow: 0.0, weight: 0.0, terms: LineSearch::terms(pair, step) }
            },
            LineSearch::fold,
        );
        Ok(LineSearch::new(totals, self.variables.len(), step_rule))
    }

    /// Sets the corrector's targets: Mehrotra's centering, less the predictor's second-order term
    /// as far as the predictor got.
    fn set_corrector_targets(&mut self, predictor: &LineSearch) {
        let (mu, reached) = (self.mu(), predictor.lengths(1.0));
        let gap_ratio = 1.0 + predictor.gap_change(reached) / self.gap;
        let centering_parameter = gap_ratio.powi(3).clamp(MIN_CENTERING, 1.0);
        let second_order_weight = (reached.primal * reached.dual).sqrt() / mu;
        let own_share = MIN_OWN_SHARE / mu;
        self.set_targets(
            #[inline(always)]
            move |Variable { pair, .. }, step| {
                pair.products().zip(step.products(), |now, second_order| {
                    larger(centering_parameter, own_share * now)
                        - second_order_weight * second_order
                })
            },
        );
    }

    /// Moves the targets halfway to cautious ones. The second-order term of a few variables can
    /// overshoot so far that it stalls all the others.
    fn damp_corrector(&mut self) {
        let per_mu = self.mu().recip();
        self.set_targets(
            #[inline(always)]
            move |Variable { pair, target }, _| {
                let cautious = pair.products().map(|now| MIN_OWN_SHARE * larger(1.0, now * per_mu));
                target.zip(cautious, |current, cautious| 0.5 * (current + cautious))
            },
        );
    }

    /// Sets each variable's targets, in units of μ, from the variable and its current step.
    fn set_targets(&mut self, target: impl Fn(Variable, PrimalDual) -> Sides + Sync) {
        let mu = self.mu();
        self.variables.pass::<0, WRITES_TARGETS>(
            self.equations,
            &self.dy,
            #[inline(always)]
            move |variable, drop| {
                let (pair, step) = direction(variable, drop, mu);
                let variable = Variable { pair, target: stored(target(variable, step)) };
                let flow = pair.slack.lower + direction(variable, drop, mu).1.slack.lower;
                Visit { variable, flow, weight: 0.0, terms: [] }
            },
            |_, _, _| 0.0,
        );
    }

    /// Takes the step, and sets up the next predictor, which aims every product at zero.
    fn take_step(&mut self, lengths: StepLengths, keep: f64) {
        let mu = self.mu();
        let [gap, dual_terms] = self.variables.pass::<2, WRITES_ALL>(
            self.equations,
            &self.dy,
            #[inline(always)]
            move |variable, drop| {
                let (pair, step) = direction(variable, drop, mu);
                let pair = pair.advanced(step, lengths, keep);
                let variable = Variable { pair, target: Sides::default() };
                let flow = pair.slack.lower + pair.newton(variable.target, 0.0).slack.lower;
                let terms = [pair.products().sum(), pair.dual_term()];
                Visit { variable, flow, weight: pair.weight(), terms }
            },
            |_, a, b| a + b,
        );
        (self.gap, self.dual_value) = (gap, dual_terms + self.move_y(lengths.dual));
    }

    /// Adds this multiple of `Δy` to `y`, clears `Δy`, and returns the demands' value at `y`.
    fn move_y(&mut self, length: f64) -> f64 {
        let moved = self.y.chunks_mut(CHUNK).zip(self.dy.chunks_mut(CHUNK));
        let values = threads::map(moved.zip(self.demand.chunks(CHUNK)), |((y, dy), demand)| {
            y.iter_mut().zip(dy).for_each(|(y, dy)| *y += length * std::mem::take(dy));
            y.iter().zip(demand).map(|(y, demand)| demand * y).sum::<f64>()
        });
        values.into_iter().sum()
    }
}

/// Ends an iteration between two passes, before it has moved the iterate.
fn poll() -> Result<(), Breakdown> {
    threads::poll().map_err(|Stopped| Breakdown::new("told to stop"))
}

fn falls_short(corrector: StepLengths, predictor: StepLengths) -> bool {
    corrector.primal < MIN_GAIN * predictor.primal || corrector.dual < MIN_GAIN * predictor.dual
}

/// A variable, and its step in the current direction.
#[inline(always)]
fn direction(Variable { pair, target }: Variable, drop: f64, mu: f64) -> (PrimalDual, PrimalDual) {
    (pair, pair.newton(target.map(|share| share * mu), drop))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_corrector_falls_short_on_either_side() {
        let lengths = |(primal, dual)| StepLengths { primal, dual };
        let correctors = [(0.5, 1.0), (1.0, 0.5), (MIN_GAIN, MIN_GAIN)].map(lengths);
        assert_eq!(
            correctors.map(|corrector| falls_short(corrector, lengths((1.0, 1.0)))),
            [true, true, false]
        );
    }
}
