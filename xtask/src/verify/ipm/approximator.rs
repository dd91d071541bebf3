//! Theorem 7.7, against replaying each phase exactly.

use std::collections::BTreeSet;

use instances::flow::Family;
use mcf::robust_ipm::Error;
use mcf::robust_ipm::robust::{
    Approximator, ExactMaintainer, Maintainer, Parameters, Phase, Point, Projector, Refresh,
    Replay, SchurApproximator, SchurSettings, Step,
};

use super::flows::Flow;
use crate::verify::{Claim, Fallible, Suite, largest};

pub(super) fn run(suite: &mut Suite) -> Fallible {
    let flow = Flow::generate(Family::Volume, suite.pick(4_400, 10_000), suite.seed().child(3))?;
    let from = flow.midway()?;
    let sparse = measure(&flow, &from, flow.sharp_parameters(&from), suite.pick(2, 8))?;
    let dense = measure(&flow, &from, flow.parameters(Parameters::practical_dynamic), 2)?;
    let shipped = measure(&flow, &from, flow.parameters(Parameters::practical_incremental), 2)?;

    let worst = |phases: &[Measures], of: fn(&Measures) -> f64| largest(phases.iter().map(of));
    let claim =
        |text, measured, bound| Claim::at_most(format!("approximator: {text}"), measured, bound);
    let settings = SchurSettings::default();
    let bound = 10.0 * settings.tolerance;
    let text = "approximator: share of edges that change in a phase";
    suite.check(Claim::between(text, worst(&sparse, |m| m.changed), 1e-5, 0.25));
    suite.check(claim("error over the phase's length", worst(&sparse, |m| m.errors[0]), bound));
    let sampled = worst(&sparse, |m| m.errors[1]);
    suite.check(claim("the same, with a sampled elimination", sampled, bound));
    suite.check(claim("the same, when all edges change", worst(&dense, |m| m.errors[0]), bound));
    let text = "the same, sampled, in the phases of dynamic";
    suite.check(claim(text, worst(&shipped, |m| m.errors[1]), bound));
    let frozen = worst(&sparse, |m| m.frozen);
    suite.control(Claim::at_most("the same, ignoring changes to w and v", frozen, bound));
    let both = |of| largest([worst(&sparse, of), worst(&dense, of)]);
    suite.check(claim("unmet demand", both(|m| m.unmet), 1e-7));
    suite.check(claim("‖By + μs − c‖∞, over the largest cost", both(|m| m.dual_error), 1e-12));
    Ok(())
}

fn measure(
    flow: &Flow,
    from: &Point,
    mut with: Parameters,
    phases: usize,
) -> Fallible<Vec<Measures>> {
    with.solve_tolerance = 1e-10;
    let mut settings = SchurSettings::default();
    settings.seed = flow.seed;
    let schur = [usize::MAX, 0].map(|exact_up_to| {
        settings.exact_up_to = exact_up_to;
        SchurApproximator::new(flow.start.graph(), settings)
    });
    let mut comparison = Comparison { flow, schur, phases: Vec::new() };
    let parts = (&mut Implicit(ExactMaintainer::new(&with)) as _, &mut comparison as _);
    flow.follow(Some(from.clone()), &with, parts, |at| at.report.phases < phases as u64)?;
    Ok(comparison.phases)
}

struct Measures {
    /// Of the exact and of the sampled elimination.
    errors: [f64; 2],
    /// The error of taking all steps with the first `w` and `v`.
    frozen: f64,
    unmet: f64,
    dual_error: f64,
    changed: f64,
}

/// Answers as the sampled approximator does, and measures each phase on the way.
struct Comparison<'a> {
    flow: &'a Flow,
    schur: [SchurApproximator; 2],
    phases: Vec<Measures>,
}

impl Approximator for Comparison<'_> {
    fn approximate(&mut self, phase: &Phase, projector: &mut Projector) -> Result<Point, Error> {
        let truth = Replay.approximate(phase, projector)?;
        let mut frozen = phase.start().clone();
        let total_size = phase.steps().iter().map(|step| step.size).sum();
        projector.advance(&mut frozen, phase.weights(), phase.direction(), total_size)?;
        let exact = self.schur[0].approximate(phase, projector)?;
        let sampled = self.schur[1].approximate(phase, projector)?;

        let length = distance(phase.weights(), phase.start(), &truth);
        let error = |point| distance(phase.weights(), point, &truth) / length;
        let slacks = self.flow.reduced_costs(&sampled).zip(sampled.slack());
        let dual_error = largest(slacks.map(|(reduced, s)| (reduced - sampled.mu() * s).abs()));
        let changes = phase.steps().iter().flat_map(|step| &step.changes);
        let changes = changes.map(|change| change.index).collect::<BTreeSet<_>>().len();
        self.phases.push(Measures {
            errors: [error(&exact), error(&sampled)],
            frozen: error(&frozen),
            unmet: largest([&exact, &sampled].map(|point| self.flow.unmet(point))),
            dual_error: dual_error / largest(self.flow.start.program().cost().iter().copied()),
            changed: changes as f64 / self.flow.size() as f64,
        });
        Ok(sampled)
    }
}

/// In `x` by the norm of `W⁻¹`, and in `s` by that of `W`.
fn distance(weights: &[f64], a: &Point, b: &Point) -> f64 {
    let squares = weights.iter().enumerate().map(|(i, w)| {
        (a.primal()[i] - b.primal()[i]).powi(2) / w + (a.slack()[i] - b.slack()[i]).powi(2) * w
    });
    squares.sum::<f64>().sqrt()
}

/// Keeps its iterate to itself, so that each phase goes to the approximator.
struct Implicit(ExactMaintainer);

impl Maintainer for Implicit {
    fn initialize(&mut self, point: &Point, w: &[f64], v: &[f64]) -> Result<(), Error> {
        self.0.initialize(point, w, v)
    }

    fn start_phase(&mut self, point: &Point) -> Result<Vec<Refresh>, Error> {
        self.0.start_phase(point)
    }

    fn step(&mut self, step: &Step, projector: &mut Projector) -> Result<Vec<Refresh>, Error> {
        self.0.step(step, projector)
    }
}
