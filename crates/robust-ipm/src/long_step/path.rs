//! One iterate, and the predictor and correctors that lead to the next.
//!
//! A direction is fixed by a target for each product and by `Δy`. The first is stored with the
//! variables; the rest of the direction is recomputed in each pass, which is cheaper than reading it.

use super::pair::{Lengths, Pair, Sides, larger};
use super::tiles::{Tile, Tiles, Visit, WRITES_BOTH, WRITES_FLOWS, WRITES_NOTHING};
use crate::{Breakdown, NormalEquations, Program};

pub(super) struct Path<'a> {
    equations: &'a mut dyn NormalEquations,
    pub(super) variables: Tiles,
    pub(super) y: Vec<f64>,
    /// The sum of all products.
    pub(super) gap: f64,
    pub(super) solver_steps: usize,
    /// `d − Bᵀl`: the demands that the lower slacks must meet.
    demand: Vec<f64>,
    dy: Vec<f64>,
    rhs: Vec<f64>,
    correction: Vec<f64>,
}

/// How far a direction may go, and the gap there.
#[derive(Clone, Copy)]
struct Reach {
    boundary: Lengths,
    /// The gap after a step is `gap + primal·p + dual·d + both·p·d`.
    primal: f64,
    dual: f64,
    both: f64,
}

impl Reach {
    fn lengths(&self, share: f64) -> Lengths {
        let Lengths { primal, dual } = self.boundary;
        Lengths { primal: (share * primal).min(1.0), dual: (share * dual).min(1.0) }
    }

    fn gap_change(&self, Lengths { primal, dual }: Lengths) -> f64 {
        self.primal * primal + self.dual * dual + self.both * primal * dual
    }
}

impl<'a> Path<'a> {
    pub(super) fn new(
        program: &Program,
        equations: &'a mut dyn NormalEquations,
        variables: Tiles,
        y: Vec<f64>,
    ) -> Self {
        let zeros = || vec![0.0; y.len()];
        let (mut demand, dy, rhs, correction) = (zeros(), zeros(), zeros(), zeros());
        equations.apply_transpose(program.lower(), &mut demand);
        demand.iter_mut().zip(program.demand()).for_each(|(at_lower, d)| *at_lower = d - *at_lower);
        let mut path = Self {
            equations,
            variables,
            y,
            gap: 0.0,
            solver_steps: 0,
            demand,
            dy,
            rhs,
            correction,
        };
        path.advance(Lengths::default());
        path
    }

    pub(super) fn mu(&self) -> f64 {
        self.gap / (2 * self.variables.len()).max(1) as f64
    }

    /// `‖d − Bᵀx‖∞`.
    pub(super) fn infeasibility(&mut self) -> f64 {
        let slacks: Vec<f64> =
            (0..self.variables.len()).map(|i| self.variables.pair(i).slack.lower).collect();
        self.equations.apply_transpose(&slacks, &mut self.rhs);
        self.demand.iter().zip(&self.rhs).map(|(d, met)| (d - met).abs()).fold(0.0, f64::max)
    }

    /// One iteration. Returns the step lengths.
    pub(super) fn step(&mut self) -> Result<Lengths, Breakdown> {
        self.equations.set_weights(self.variables.weights())?;
        let predicted = self.route(0.1_f64)?;
        let affine = predicted.lengths(1.0);
        let centering =
            (1.0 + predicted.gap_change(affine) / self.gap).powf(3.0_f64).clamp(0.01_f64, 1.0);
        let weight = if 1.0_f64 > 0.0 { (affine.primal * affine.dual).powf(0.5_f64) } else { 1.0 };
        self.retarget(move |_, step, _, mu| {
            step.products().map(|second| centering - weight * second / mu)
        });
        let mut reach = self.route(0.1_f64)?;
        for _ in 0..1.0_f64 as usize {
            let now = reach.lengths(1.0);
            if now.primal.min(now.dual) > 0.9_f64 {
                break;
            }
            let (gm, ga) = (1.0_f64, 0.3_f64);
            let trial = Lengths {
                primal: (gm * now.primal + ga).min(1.0),
                dual: (gm * now.dual + ga).min(1.0),
            };
            let (low, high) = (0.1_f64 * centering, 10.0_f64 * centering);
            self.retarget(move |pair, step, target, mu| {
                let products = pair.advanced(step, trial).products();
                target.zip(products, |target, product| {
                    let product = product / mu;
                    target
                        + larger(low - product, 0.0)
                        + larger(-larger(product - high, 0.0), -high)
                })
            });
            reach = self.route(0.1_f64)?;
        }
        let lengths = reach.lengths(0.95_f64);
        self.advance(lengths);
        Ok(lengths)
    }

    /// Corrects `Δy` so that the full step meets the demands: one electrical flow.
    fn route(&mut self, tolerance: f64) -> Result<Reach, Breakdown> {
        self.equations.apply_transpose(self.variables.flows(), &mut self.rhs);
        self.rhs.iter_mut().zip(&self.demand).for_each(|(met, demand)| *met = demand - *met);
        self.solver_steps += self.equations.solve(&self.rhs, &mut self.correction, tolerance)?;
        self.dy.iter_mut().zip(&self.correction).for_each(|(dy, correction)| *dy += correction);
        Ok(self.reach())
    }

    fn reach(&mut self) -> Reach {
        let mu = self.mu();
        let [primal_rate, dual_rate, primal, dual, both] =
            self.variables.pass::<5, WRITES_NOTHING>(
                self.equations,
                &self.dy,
                #[inline(always)]
                move |tile, lane, drop| {
                    let (pair, step, _) = direction(tile, lane, drop, mu);
                    let rate = |by: Sides, now: Sides| {
                        larger(-by.lower / now.lower, -by.upper / now.upper)
                    };
                    let dot = |a: Sides, b: Sides| a.lower * b.lower + a.upper * b.upper;
                    let terms = [
                        rate(step.slack, pair.slack),
                        rate(step.multiplier, pair.multiplier),
                        dot(step.slack, pair.multiplier),
                        dot(pair.slack, step.multiplier),
                        step.products().sum(),
                    ];
                    Visit { flow: 0.0, weight: 0.0, terms }
                },
                |term, a, b| if term < 2 { larger(a, b) } else { a + b },
            );
        let boundary = Lengths { primal: primal_rate.recip(), dual: dual_rate.recip() };
        Reach { boundary, primal, dual, both }
    }

    /// Replaces each target by `aim(pair, step, target, μ)`.
    fn retarget(&mut self, aim: impl Fn(Pair, Pair, Sides, f64) -> Sides + Sync) {
        let mu = self.mu();
        self.variables.pass::<0, WRITES_FLOWS>(
            self.equations,
            &self.dy,
            #[inline(always)]
            move |tile, lane, drop| {
                let (pair, step, target) = direction(tile, lane, drop, mu);
                let target = tile.set_target(lane, aim(pair, step, target, mu));
                let step = pair.newton(target.map(|target| target * mu), drop);
                Visit { flow: pair.slack.lower + step.slack.lower, weight: 0.0, terms: [] }
            },
            |_, _, _| 0.0,
        );
    }

    /// Takes the step, and sets up the next predictor, which aims every product at zero.
    fn advance(&mut self, lengths: Lengths) {
        let mu = self.mu();
        [self.gap] = self.variables.pass::<1, WRITES_BOTH>(
            self.equations,
            &self.dy,
            #[inline(always)]
            move |tile, lane, drop| {
                let (pair, step, _) = direction(tile, lane, drop, mu);
                let pair = pair.advanced(step, lengths);
                tile.set_pair(lane, pair);
                let step = pair.newton(tile.set_target(lane, Sides::default()), 0.0);
                let flow = pair.slack.lower + step.slack.lower;
                Visit { flow, weight: pair.weight(), terms: [pair.products().sum()] }
            },
            |_, a, b| a + b,
        );
        self.y
            .iter_mut()
            .zip(&mut self.dy)
            .for_each(|(y, dy)| *y += lengths.dual * std::mem::take(dy));
    }
}

/// A variable, its step in the current direction, and its target in units of μ.
#[inline(always)]
fn direction(tile: &Tile, lane: usize, drop: f64, mu: f64) -> (Pair, Pair, Sides) {
    let variable = tile.get(lane);
    (
        variable.pair,
        variable.pair.newton(variable.target.map(|target| target * mu), drop),
        variable.target,
    )
}
