//! Whole runs of the `IncrementalMaintainer`, with the constants and options that `dynamic` ships with.

use instances::flow::Family;
use mcf::dp_firewall::electrical::Options;
use mcf::robust_ipm::robust::{IncrementalMaintainer, Parameters};

use super::flows::Flow;
use super::shadow::Seen;
use crate::verify::{Claim, Fallible, Suite};

/// The share of the audits in which the sampled rung may exceed its declared error.
const EXCESS_RATE: f64 = 0.03;

pub(super) fn run(suite: &mut Suite) -> Fallible {
    let flow = Flow::generate(Family::Road, suite.pick(3_000, 12_000), suite.seed().child(7))?;
    let working = shadow(&flow, |_| ())?;
    check_sparsity(suite, &working);

    let excess = |text, of: &Seen| Claim::at_most(text, of.excess_rate(), EXCESS_RATE);
    suite
        .check(excess("shipped: share of audits with the rung above its declared error", &working));
    let rough = shadow(&flow, |options| options.walks_per_edge = 1)?;
    suite.control(excess("the same, with one walk an edge", &rough));

    let factor = shadow(&flow, silence)?.mean_error() / working.mean_error();
    let text = "shipped: silencing multiplies the error of a refresh by";
    suite.check(Claim::at_least(text, factor, 4.0));
    // On smaller networks hardly an arc moves fast enough to spoil a phase.
    suite.pick(None, Some(30_000)).map_or(Ok(()), |arcs| check_dependence(suite, arcs))
}

/// No entry of a projection is as long as the vector.
fn silence(options: &mut Options) {
    // The Evaluator is then seldom asked, and its walks would only take time.
    (options.locator_threshold, options.walks_per_edge) = (1.0, 1);
}

fn shipped(flow: &Flow, adjust: fn(&mut Options)) -> (Parameters, IncrementalMaintainer) {
    let parameters = flow.parameters(Parameters::practical_incremental);
    let mut options = IncrementalMaintainer::practical_options(flow.start.graph(), flow.seed);
    adjust(&mut options);
    (parameters, IncrementalMaintainer::new(flow.start.graph(), &parameters, options))
}

fn shadow(flow: &Flow, adjust: fn(&mut Options)) -> Fallible<Seen> {
    let (parameters, maintainer) = shipped(flow, adjust);
    Seen::run(flow, &parameters, maintainer, IncrementalMaintainer::projection)
}

fn check_sparsity(suite: &mut Suite, Seen { edges, stats, changes, .. }: &Seen) {
    let (m, exact) = (*edges as f64, stats.firewall.rung_calls.last().copied().unwrap_or(0));
    let wide = changes.iter().filter(|&&changes| changes as f64 > m / 100.0).count();
    let of_steps = |count: f64| count / changes.len() as f64;
    let rows = [
        ("share of vertices that are terminals", stats.terminal_share, 0.25),
        ("rows of the sketch for each edge", stats.sketch_rows as f64 / m, suite.pick(0.4, 0.1)),
        ("share of steps that change over 1% of the edges", of_steps(wide as f64), 0.02),
        ("calls of the exact rung for each step", of_steps(exact as f64), 0.15),
    ];
    for (text, measured, bound) in rows {
        suite.check(Claim::at_most(format!("shipped: {text}"), measured, bound));
    }
    let text = "shipped: edges recovered from the sketch";
    suite.check(Claim::at_least(text, stats.recovered_edges as f64, 10.0));
}

/// Without the Locator, phases end off the path and must be undone.
fn check_dependence(suite: &mut Suite, arcs: usize) -> Fallible {
    let (mut retries, mut steps) = ([0.0; 2], [0.0; 2]);
    for family in [Family::Road, Family::Image] {
        let flow = Flow::generate(family, arcs, suite.seed().child(8))?;
        for (run, adjust) in [|_: &mut Options| (), silence].into_iter().enumerate() {
            let (parameters, mut maintainer) = shipped(&flow, adjust);
            let report = flow.converge(&parameters, &mut maintainer)?;
            retries[run] += report.retries as f64;
            steps[run] += report.steps as f64;
        }
    }
    suite.check(Claim::at_most("shipped: phases undone in two larger runs", retries[0], 1.0));
    suite.control(Claim::at_most("the same, with the Locator silenced", retries[1], 1.0));
    let text = "shipped: silencing multiplies their steps by";
    suite.check(Claim::at_least(text, steps[1] / steps[0], 1.05));
    Ok(())
}
