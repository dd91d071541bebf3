//! Short runs with the paper's constants: Theorem 7.3 and Lemma 7.8.

use instances::flow::Family;
use mcf::robust_ipm::Error;
use mcf::robust_ipm::robust::{
    ExactMaintainer, Maintainer, Parameters, Point, Projector, Refresh, Replay, Step,
};

use super::flows::Flow;
use crate::verify::{Claim, Fallible, Suite, largest, smallest};

pub(super) fn run(suite: &mut Suite) -> Fallible {
    let flow = Flow::generate(Family::Road, 120, suite.seed().child(0))?;
    let mut parameters = Parameters::paper(flow.size());
    // Near the theorem's limit, where it demands that the potential fall.
    parameters.start_centrality = 1.0 / 72.0;
    let steps = suite.pick(2_000, 50_000);
    let points = iterates(&flow, &parameters, &mut ExactMaintainer::new(&parameters), steps)?;

    let sharpness = parameters.sharpness;
    let potential = largest(points.iter().map(|point| flow.potential(point, sharpness)));
    let text = "paper's constants: potential, over cosh(λ/64)";
    suite.check(Claim::at_most(text, potential / (sharpness / 64.0).cosh(), 1.0));
    let gain = |text, points: &[Point]| {
        let worst = largest(points[1..].iter().map(|point| flow.centrality(point)));
        Claim::at_most(text, worst / flow.centrality(&points[0]), 1.0)
    };
    suite.check(gain("paper's constants: every later ‖γ‖∞, over the first", &points));
    let uphill = &mut Uphill(ExactMaintainer::new(&parameters));
    let uphill = iterates(&flow, &parameters, uphill, 100)?;
    suite.control(gain("the same, with the sign of h flipped", &uphill));
    let text = "paper's constants: a step's fall in Ψ, over the theorem's";
    suite.check(Claim::at_least(text, least_fall(&flow, &parameters, &points), 1.0));
    let fall = least_fall(&flow, &parameters, &uphill);
    suite.control(Claim::at_least("the same, with the sign of h flipped", fall, 1.0));
    check_stability_at_a_bend(suite)
}

/// The point after each step. A phase is one step at these sizes.
fn iterates(
    flow: &Flow,
    parameters: &Parameters,
    maintainer: &mut dyn Maintainer,
    steps: usize,
) -> Fallible<Vec<Point>> {
    let mut points = Vec::new();
    let outcome = flow.follow(None, parameters, (maintainer, &mut Replay), |at| {
        points.push(at.point.clone());
        points.len() <= steps
    })?;
    if outcome.report.phases != steps as u64 {
        return Err("a step with the paper's constants was undone".into());
    }
    Ok(points)
}

/// Over the steps with no rescaling: the fall in `Ψ`, as a multiple of `αλ(Ψ/(8√m) − √m)`.
fn least_fall(flow: &Flow, parameters: &Parameters, points: &[Point]) -> f64 {
    let (root, sharpness) = ((flow.size() as f64).sqrt(), parameters.sharpness);
    let steps = points.windows(2).filter(|pair| pair[0].mu() == pair[1].mu());
    smallest(steps.map(|pair| {
        let [before, after] = [&pair[0], &pair[1]].map(|point| flow.potential(point, sharpness));
        let promised = parameters.step_length * sharpness * (before / (8.0 * root) - root);
        if promised > 0.0 { (before - after) / promised } else { f64::NAN }
    }))
}

/// The left side of Lemma 7.8, over its right side.
fn stability(flow: &Flow, first: &Point, second: &Point) -> f64 {
    let shift = (second.mu() - first.mu()) / first.mu();
    let (mut left, mut right) = (0.0, 16.0 * flow.size() as f64 * shift * shift);
    for (before, after) in flow.barrier(first).zip(flow.barrier(second)) {
        let ratio = (before.1 / after.1).sqrt();
        left += if ratio >= 3.0 { ratio } else { 0.0 };
        right += 1024.0 * (after.0 - before.0).powi(2) / (before.1 + after.1);
    }
    left / right
}

/// The left side is zero unless a weight changes ninefold, which takes a sharp bend in the path.
/// Here `m` dear arcs empty together into one free arc, whose flow leaps when `μ` passes 1.
fn check_stability_at_a_bend(suite: &mut Suite) -> Fallible {
    let m = 20_000;
    let mut arcs = vec![(0, 1, 100.0, 1.0); m];
    arcs.push((0, 1, 4.0 * m as f64, 0.0));
    let flow = Flow::new(&arcs, vec![m as f64, -(m as f64)], suite.seed())?;
    let mut parameters = flow.parameters(Parameters::practical);
    let approach = flow.solve(None, &parameters, |at| at.point.mu() > 1.3)?.point;

    (parameters.shrink, parameters.phase_length, parameters.refresh_at) = (0.002, 3, 0.0);
    let mut points: Vec<Point> = Vec::new();
    flow.solve(Some(approach), &parameters, |at| {
        let is_new = points.last().is_none_or(|last| last.mu() != at.point.mu());
        if is_new && at.point.mu() < 1.1 && flow.centrality(at.point) <= 1.0 / 64.0 {
            points.push(at.point.clone());
        }
        at.point.mu() > 0.95
    })?;
    let pairs = points.iter().flat_map(|first| points.iter().map(move |second| (first, second)));
    let close =
        pairs.filter(|(a, b)| a.mu() != b.mu() && (a.mu() / b.mu()).ln().abs() <= 1.0 / 32.0);
    let usage = largest(close.map(|(first, second)| stability(&flow, first, second)));
    let text = "at a sharp bend: stability sum (not zero), over its bound";
    suite.check(Claim::between(text, usage, 0.01, 0.1));
    Ok(())
}

/// Takes each step backwards.
struct Uphill(ExactMaintainer);

impl Maintainer for Uphill {
    fn initialize(&mut self, point: &Point, w: &[f64], v: &[f64]) -> Result<(), Error> {
        self.0.initialize(point, w, v)
    }

    fn start_phase(&mut self, point: &Point) -> Result<Vec<Refresh>, Error> {
        self.0.start_phase(point)
    }

    fn step(&mut self, step: &Step, projector: &mut Projector) -> Result<Vec<Refresh>, Error> {
        self.0.step(&Step { size: -step.size, ..step.clone() }, projector)
    }

    fn point(&self) -> Option<&Point> {
        self.0.point()
    }
}
