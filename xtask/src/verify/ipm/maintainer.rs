//! The dynamic maintainer where it is not degenerate (Theorem 7.5).
//!
//! As with the paper's constants, the potential is so sharp that a few coordinates dominate each
//! step. Then few edges change, and most vertices never become terminals.

use instances::flow::Family;
use mcf::dp_firewall::OnViolation;
use mcf::dp_firewall::electrical::{Options, Stats};
use mcf::robust_ipm::Error;
use mcf::robust_ipm::robust::{
    DynamicMaintainer, ExactMaintainer, Maintainer, Parameters, Point, Projector, Refresh,
    SchurApproximator, SchurSettings, Step,
};

use super::flows::Flow;
use crate::verify::stats::rate_at_most;
use crate::verify::{Claim, Fallible, Suite, largest};

pub(super) fn run(suite: &mut Suite) -> Fallible {
    let flow = Flow::generate(Family::Volume, suite.pick(4_400, 10_000), suite.seed().child(4))?;
    let from = flow.midway()?;
    let parameters = flow.sharp_parameters(&from);
    let watch = |options: &Options, phases: u64| -> Fallible<Shadowed> {
        let mut shadowed = Shadowed::new(&flow, &parameters, options.clone());
        let mut approximator = SchurApproximator::new(flow.start.graph(), SchurSettings::default());
        let parts = (&mut shadowed as _, &mut approximator as _);
        flow.follow(Some(from.clone()), &parameters, parts, |at| at.report.phases < phases)?;
        Ok(shadowed)
    };
    let mut options = Options::default();
    (options.locator_threshold, options.evaluator_error) = (0.025, 2e-4);
    (options.terminal_share, options.walks_per_edge) = (0.01, 128);
    options.change_budget = 0.25;
    options.firewall.failure_probability = 1e-4;
    options.firewall.on_violation = OnViolation::Count;
    options.firewall.seed = flow.seed;

    let seen = watch(&options, 3)?;
    let projection = seen.dynamic.projection().ok_or("the maintainer never started")?;
    check_sparsity(suite, &seen, &projection.stats(), &options);
    for rung in 0..options.sampled_rungs {
        let error = largest(seen.rung_errors.iter().map(|errors| errors[rung]));
        let text = format!("dynamic: error of rung {rung} (not zero), over the declared");
        suite.check(Claim::between(text, error, 1e-4, 1.0));
    }
    let bound = projection.calibration().error_bound;
    let text = "dynamic: ℓ∞ error of (x̄, s̄), over its guarantee";
    suite.check(Claim::at_most(text, seen.error(bound), 1.0));
    // No entry of a projection is as long as the vector, and these walks are never asked.
    (options.locator_threshold, options.walks_per_edge) = (1.0, 1);
    let error = watch(&options, 2)?.error(bound);
    suite.control(Claim::at_most("the same, with no heavy edge reported", error, 1.0));
    Ok(())
}

/// The structures work on a small part of the graph, and something comes out of them.
fn check_sparsity(suite: &mut Suite, seen: &Shadowed, stats: &Stats, options: &Options) {
    let steps = seen.steps.len() as u64;
    let per_step = |total: f64| total / steps as f64;
    let text = "dynamic: share of vertices that are terminals";
    suite.check(Claim::at_most(text, stats.terminal_share, 0.5));

    let exact = per_step(stats.firewall.rung_calls[options.sampled_rungs] as f64);
    let alpha = options.firewall.escalation / f64::from(1 << (options.sampled_rungs - 1));
    let false_alarm = rate_at_most(steps / 2 + 1, steps, 1.0 - (-alpha).exp());
    let text = "dynamic: share of steps that need the exact rung";
    suite.check(Claim::at_most(text, exact, 0.5).false_alarm(false_alarm));

    let heavy = per_step(stats.firewall.released as f64);
    suite.check(Claim::at_least("dynamic: heavy edges in a step", heavy, 0.5));
    let changed = per_step(seen.steps.iter().map(|step| step.refreshed).sum());
    let text = format!("dynamic: coordinates that a step changes, of {}", seen.rough.len());
    suite.check(Claim::at_most(text, changed, 50.0));
    let builds = stats.builds as f64 / (1 + options.sampled_rungs) as f64;
    suite.check(Claim::at_most(
        format!("dynamic: builds of a structure in {steps} steps"),
        builds,
        3.0,
    ));
}

/// What one step showed.
struct Observation {
    /// The distance from `(x̄, s̄)` to `(x, s)`.
    error: f64,
    /// The share of the guarantee that comes from lazy refreshes.
    laziness: f64,
    /// `Σ|h|‖v‖` over the phase so far.
    length: f64,
    refreshed: f64,
}

/// The dynamic maintainer, with an exact one that takes the same steps.
struct Shadowed {
    dynamic: DynamicMaintainer,
    exact: ExactMaintainer,
    refresh_at: f64,
    rough: Vec<(f64, f64)>,
    weights: Vec<f64>,
    /// The steps of this phase, and their length.
    phase: (u32, f64),
    steps: Vec<Observation>,
    /// Each rung's error over the declared one, at every fourth step: an audit is slow.
    rung_errors: Vec<Vec<f64>>,
}

impl Shadowed {
    fn new(flow: &Flow, parameters: &Parameters, options: Options) -> Self {
        Self {
            dynamic: DynamicMaintainer::new(flow.start.graph(), parameters, options),
            exact: ExactMaintainer::new(parameters),
            refresh_at: parameters.refresh_at,
            rough: Vec::new(),
            weights: Vec::new(),
            phase: (0, 0.0),
            steps: Vec::new(),
            rung_errors: Vec::new(),
        }
    }

    /// The worst error, over the guarantee that a firewall with this ℓ∞ bound gives.
    fn error(&self, bound: f64) -> f64 {
        largest(self.steps.iter().map(|step| step.error / (step.laziness + bound * step.length)))
    }

    fn note(&mut self, refreshes: Vec<Refresh>) -> Vec<Refresh> {
        refreshes.iter().for_each(|new| self.rough[new.index] = (new.primal, new.slack));
        refreshes
    }

    fn distance(&self) -> f64 {
        let errors = self.exact.point().into_iter().flat_map(|truth| {
            self.rough.iter().zip(&self.weights).enumerate().flat_map(|(i, ((x, s), w))| {
                [(x - truth.primal()[i]) / w.sqrt(), (s - truth.slack()[i]) * w.sqrt()]
            })
        });
        largest(errors.map(f64::abs))
    }
}

impl Maintainer for Shadowed {
    fn initialize(&mut self, point: &Point, w: &[f64], v: &[f64]) -> Result<(), Error> {
        self.rough = point.primal().iter().copied().zip(point.slack().iter().copied()).collect();
        (self.weights, self.phase) = (w.to_vec(), (0, 0.0));
        self.exact.initialize(point, w, v)?;
        self.dynamic.initialize(point, w, v)
    }

    fn start_phase(&mut self, point: &Point) -> Result<Vec<Refresh>, Error> {
        self.phase = (0, 0.0);
        self.exact.start_phase(point)?;
        self.dynamic.start_phase(point).map(|refreshes| self.note(refreshes))
    }

    fn step(&mut self, step: &Step, projector: &mut Projector) -> Result<Vec<Refresh>, Error> {
        step.changes.iter().for_each(|change| self.weights[change.index] = change.weight);
        self.exact.step(step, projector)?;
        let refreshes = self.dynamic.step(step, projector).map(|list| self.note(list))?;
        let projection = self.dynamic.projection().ok_or(Error::Uninitialized)?;
        self.phase = (self.phase.0 + 1, self.phase.1 + step.size.abs() * projection.norm());
        if self.phase.0.is_multiple_of(4) {
            let audits = projection.audit()?;
            self.rung_errors
                .push(audits.iter().map(|rung| rung.measured / rung.declared).collect());
        }
        self.steps.push(Observation {
            error: self.distance(),
            laziness: f64::from(self.phase.0.ilog2() + 3) * self.refresh_at,
            length: self.phase.1,
            refreshed: refreshes.len() as f64,
        });
        Ok(refreshes)
    }
}
