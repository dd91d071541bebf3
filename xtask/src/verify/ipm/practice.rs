//! Whole runs with practical constants. These break the theorems' hypotheses, so the bounds here
//! are our own.

use instances::flow::Family;
use mcf::robust_ipm::robust::{Parameters, Point, Status};

use super::flows::Flow;
use crate::verify::{Claim, Fallible, Suite, largest};

pub(super) fn run(suite: &mut Suite) -> Fallible {
    check_whole_runs(suite)?;
    check_stable_steps(suite)
}

fn check_whole_runs(suite: &mut Suite) -> Fallible {
    let (mut potentials, mut gaps, mut unmet) = (Vec::new(), Vec::new(), Vec::new());
    let (mut steps, mut retries) = (0, 0);
    for family in [Family::Schedule, Family::Volume, Family::Road, Family::Random, Family::Assign] {
        let flow = Flow::generate(family, suite.pick(400, 10_000), suite.seed().child(1))?;
        let parameters = flow.parameters(Parameters::practical);
        let outcome = flow.solve(None, &parameters, |at| {
            potentials.push(flow.potential(at.point, parameters.sharpness) / flow.size() as f64);
            true
        })?;
        gaps.push(gap(&flow, &outcome.point));
        unmet.push(flow.unmet(&outcome.point));
        steps += outcome.report.steps;
        retries += outcome.report.retries;
    }
    // cosh(λ/10): the root mean square of γ stays below a tenth.
    let text = "whole runs: potential per variable";
    suite.check(Claim::at_most(text, largest(potentials), 1.02));
    let undone = retries as f64 / steps as f64;
    suite.check(Claim::at_most("whole runs: share of the steps that are undone", undone, 0.02));
    suite.check(Claim::at_most("whole runs: final gap, from x and y alone", largest(gaps), 0.51));
    suite.check(Claim::at_most("whole runs: final unmet demand", largest(unmet), 0.01));
    Ok(())
}

fn gap(flow: &Flow, point: &Point) -> f64 {
    let arcs = point.primal().iter().zip(flow.start.program().upper());
    arcs.zip(flow.reduced_costs(point)).map(|((x, u), r)| (r * x).max(r * (x - u))).sum()
}

/// The theory allows a step in `μ` in proportion to `m^−½`.
fn check_stable_steps(suite: &mut Suite) -> Fallible {
    let mut measured = Vec::new();
    for &arcs in suite.pick(&[100, 1_600][..], &[100, 1_000, 10_000, 40_000]) {
        let flow = Flow::generate(Family::Schedule, arcs, suite.seed().child(2))?;
        let (m, step) = (flow.size(), largest_stable_step(&flow, suite.pick(4, 6))?);
        let text = format!("largest step in μ with no retry, m = {m}");
        suite.check(Claim::at_least(text, step, Parameters::practical(m).shrink));
        measured.push((m as f64, step));
    }
    let (first, last) = (measured[0], measured[measured.len() - 1]);
    let exponent = (last.1 / first.1).ln() / (last.0 / first.0).ln();
    suite.check(Claim::between("that step goes like m to the power", exponent, -0.2, 0.05));
    Ok(())
}

/// By bisection, the largest share by which `μ` can shrink at each step of a whole run.
fn largest_stable_step(flow: &Flow, halvings: usize) -> Fallible<f64> {
    let mut parameters = flow.parameters(Parameters::practical);
    let (mut stable, mut unstable) = (0.0, 0.8);
    for _ in 0..halvings {
        parameters.shrink = f64::midpoint(stable, unstable);
        match flow.solve(None, &parameters, |at| at.report.retries == 0)?.status {
            Status::Converged => stable = parameters.shrink,
            _ => unstable = parameters.shrink,
        }
    }
    Ok(stable)
}
