//! Whole runs with the constants and options that `dynamic` ships with, beside an exact maintainer.

use instances::flow::Family;
use mcf::dp_firewall::electrical::{Options, Stats};
use mcf::robust_ipm::Error;
use mcf::robust_ipm::robust::{
    ExactMaintainer, IncrementalMaintainer, Maintainer, Parameters, Point, Projector, Refresh,
    SchurApproximator, SchurSettings, Status, Step,
};

use super::flows::Flow;
use crate::verify::{Claim, Fallible, Suite};

/// The share of the audits in which the sampled rung may exceed its declared error.
const EXCESS_RATE: f64 = 0.03;

pub(super) fn run(suite: &mut Suite) -> Fallible {
    let flow = Flow::generate(Family::Road, suite.pick(1_500, 12_000), suite.seed().child(7))?;
    let shipped = IncrementalMaintainer::practical_options(flow.start.graph(), flow.seed);
    let (working, stats) = Shadowed::run(&flow, shipped.clone())?;
    check_sparsity(suite, &flow, &working, &stats);

    let excess = |text, of: &Shadowed| {
        let above = of.rung_errors.iter().filter(|&&error| error > 1.0).count();
        Claim::at_most(text, above as f64 / of.rung_errors.len() as f64, EXCESS_RATE)
    };
    suite
        .check(excess("shipped: share of audits with the rung above its declared error", &working));
    let mut options = shipped;
    options.walks_per_edge = 1;
    suite.control(excess(
        "the same, with one walk an edge",
        &Shadowed::run(&flow, options.clone())?.0,
    ));

    // No entry of a projection is as long as the vector.
    options.locator_threshold = 1.0;
    let factor = Shadowed::run(&flow, options)?.0.mean_error() / working.mean_error();
    suite.check(Claim::at_least(
        "shipped: silencing multiplies the error of a refresh by",
        factor,
        1.2,
    ));
    Ok(())
}

fn check_sparsity(suite: &mut Suite, flow: &Flow, seen: &Shadowed, stats: &Stats) {
    let (m, exact) = (flow.size() as f64, stats.firewall.rung_calls.last().copied().unwrap_or(0));
    let wide = seen.changes.iter().filter(|&&changes| changes as f64 > m / 100.0).count();
    let of_steps = |count: f64| count / seen.changes.len() as f64;
    let rows = [
        ("share of vertices that are terminals", stats.terminal_share, 0.25),
        ("rows of the sketch for each edge", stats.sketch_rows as f64 / m, suite.pick(0.7, 0.1)),
        ("share of steps that change over 1% of the edges", of_steps(wide as f64), 0.02),
        ("share of steps that need the exact rung", of_steps(exact as f64), 0.15),
    ];
    for (text, measured, bound) in rows {
        suite.check(Claim::at_most(format!("shipped: {text}"), measured, bound));
    }
    let text = "shipped: edges recovered from the sketch";
    suite.check(Claim::at_least(text, stats.recovered_edges as f64, 10.0));
}

/// The incremental maintainer, with an exact one that takes the same steps.
struct Shadowed {
    incremental: IncrementalMaintainer,
    exact: ExactMaintainer,
    weights: Vec<f64>,
    /// The number of changes in each step.
    changes: Vec<usize>,
    /// The distance of each refresh from `(x, s)`, in the local norm.
    errors: Vec<f64>,
    /// The sampled rung's error over the declared one, after some of the steps: an audit is slow.
    rung_errors: Vec<f64>,
}

impl Shadowed {
    fn run(flow: &Flow, options: Options) -> Fallible<(Self, Stats)> {
        let (graph, parameters) =
            (flow.start.graph(), flow.parameters(Parameters::practical_incremental));
        let mut this = Self {
            incremental: IncrementalMaintainer::new(graph, &parameters, options),
            exact: ExactMaintainer::new(&parameters),
            weights: Vec::new(),
            changes: Vec::new(),
            errors: Vec::new(),
            rung_errors: Vec::new(),
        };
        let mut approximator = SchurApproximator::new(graph, SchurSettings::default());
        let outcome = flow.follow(None, &parameters, (&mut this, &mut approximator), |_| true)?;
        if outcome.status != Status::Converged {
            return Err("a run with the constants of dynamic did not converge".into());
        }
        let stats = this.incremental.projection().ok_or("no step changed an edge")?.stats();
        Ok((this, stats))
    }

    fn mean_error(&self) -> f64 {
        self.errors.iter().sum::<f64>() / self.errors.len() as f64
    }
}

impl Maintainer for Shadowed {
    fn initialize(&mut self, point: &Point, w: &[f64], v: &[f64]) -> Result<(), Error> {
        self.weights = w.to_vec();
        self.exact.initialize(point, w, v)?;
        self.incremental.initialize(point, w, v)
    }

    fn start_phase(&mut self, point: &Point) -> Result<Vec<Refresh>, Error> {
        self.exact.start_phase(point)?;
        self.incremental.start_phase(point)
    }

    fn step(&mut self, step: &Step, projector: &mut Projector) -> Result<Vec<Refresh>, Error> {
        step.changes.iter().for_each(|change| self.weights[change.index] = change.weight);
        self.changes.push(step.changes.len());
        self.exact.step(step, projector)?;
        let refreshes = self.incremental.step(step, projector)?;
        let truth = self.exact.point().ok_or(Error::Uninitialized)?;
        self.errors.extend(refreshes.iter().map(|&Refresh { index, primal, slack }| {
            let root = self.weights[index].sqrt();
            ((primal - truth.primal()[index]) / root).hypot((slack - truth.slack()[index]) * root)
        }));
        let is_due = !step.changes.is_empty() && self.changes.len().is_multiple_of(2);
        if let Some(projection) = self.incremental.projection().filter(|_| is_due) {
            self.rung_errors
                .extend(projection.audit()?.iter().map(|rung| rung.measured / rung.declared));
        }
        Ok(refreshes)
    }
}
