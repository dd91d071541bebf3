//! Whole runs of the `DynamicMaintainer` with its practical constants. They depend on what comes out
//! of the firewall.

use instances::flow::Family;
use mcf::dp_firewall::electrical::Options;
use mcf::robust_ipm::robust::{DynamicMaintainer, Parameters};

use super::flows::Flow;
use super::shadow::Seen;
use crate::verify::{Claim, Fallible, Suite, largest};

/// The share of the phases that a working run may have to undo.
const RETRY_BOUND: f64 = 0.05;
/// The share of its declared error that a sampled rung may use, on average over a run.
const RUNG_ERROR: f64 = 0.02;

pub(super) fn run(suite: &mut Suite) -> Fallible {
    let working = runs(suite, |_| ())?;
    // No entry of a projection is as long as the vector.
    let silenced = runs(suite, |options| options.locator_threshold = 1.0)?;
    let rough = runs(suite, |options| options.walks_per_edge = 1)?;

    let retries = |runs| total(runs, |run| run.report.retries);
    let undone = |text, runs| {
        Claim::at_most(text, retries(runs) / total(runs, |run| run.report.phases), RETRY_BOUND)
    };
    suite.check(undone("ablation: retries per phase", &working));
    suite.control(undone("the same, with Locator and Evaluator silenced", &silenced));
    let factor = retries(&silenced) / retries(&working).max(1.0);
    suite.check(Claim::at_least("ablation: silencing multiplies the retries by", factor, 3.0));
    let steps = |runs| total(runs, |run| run.report.steps);
    let factor = steps(&silenced) / steps(&working);
    suite.check(Claim::at_least("ablation: and the steps by", factor, 1.3));
    let entries = total(&working, |run| run.report.steps * run.edges as u64);
    let share = total(&working, |run| run.stats.firewall.released) / entries;
    suite.check(Claim::at_least("ablation: share of edges that are heavy in a step", share, 0.05));

    let rungs = |text, runs: &[Seen]| {
        Claim::at_most(text, largest(runs.iter().map(Seen::mean_rung_error)), RUNG_ERROR)
    };
    suite.check(rungs("ablation: mean error of a rung, over the declared", &working));
    suite.control(rungs("the same, with one walk an edge", &rough));
    Ok(())
}

fn total(runs: &[Seen], count: fn(&Seen) -> u64) -> f64 {
    runs.iter().map(count).sum::<u64>() as f64
}

/// Runs on two families, with the practical options as `adjust` leaves them.
fn runs(suite: &Suite, adjust: fn(&mut Options)) -> Fallible<Vec<Seen>> {
    let mut runs = Vec::new();
    for round in 0..suite.pick(1, 3) {
        for family in [Family::Volume, Family::Road] {
            let seed = suite.seed().child(5).child(round);
            let flow = Flow::generate(family, suite.pick(130, 400), seed)?;
            let parameters = flow.parameters(Parameters::practical_dynamic);
            let mut options = DynamicMaintainer::practical_options(flow.size(), seed);
            adjust(&mut options);
            let maintainer = DynamicMaintainer::new(flow.start.graph(), &parameters, options);
            runs.push(Seen::run(&flow, &parameters, maintainer, DynamicMaintainer::projection)?);
        }
    }
    Ok(runs)
}
