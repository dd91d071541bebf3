//! A maintainer with an exact one that takes the same steps, and audits of its sampled rungs.

use mcf::dp_firewall::electrical::{Projection, Stats};
use mcf::robust_ipm::Error;
use mcf::robust_ipm::robust::{
    ExactMaintainer, Maintainer, Parameters, Point, Projector, Refresh, Report, Step,
};

use super::flows::Flow;
use crate::verify::Fallible;

/// What a whole run showed.
#[derive(Default)]
pub(super) struct Seen {
    pub edges: usize,
    pub report: Report,
    pub stats: Stats,
    /// The number of changes in each step.
    pub changes: Vec<usize>,
    /// The distance of each refresh from `(x, s)`, in the local norm.
    errors: Vec<f64>,
    /// Each sampled rung's error over the declared one, after some of the steps: an audit is slow.
    rung_errors: Vec<f64>,
}

impl Seen {
    /// Runs `maintainer` to the end. `structures` are those behind its firewall.
    pub fn run<M: Maintainer>(
        flow: &Flow,
        parameters: &Parameters,
        maintainer: M,
        structures: fn(&M) -> Option<&Projection>,
    ) -> Fallible<Self> {
        let (exact, seen) = (ExactMaintainer::new(parameters), Self::default());
        let mut both = Shadowed { maintainer, structures, exact, weights: Vec::new(), seen };
        let report = flow.converge(parameters, &mut both)?;
        let stats = structures(&both.maintainer).ok_or("no step changed an edge")?.stats();
        Ok(Self { edges: flow.size(), report, stats, ..both.seen })
    }

    /// The mean distance of a refresh from `(x, s)`.
    pub fn mean_error(&self) -> f64 {
        mean(&self.errors)
    }

    /// The mean error of a sampled rung, over the declared one.
    pub fn mean_rung_error(&self) -> f64 {
        mean(&self.rung_errors)
    }

    /// The share of the audits that found a rung above its declared error.
    pub fn excess_rate(&self) -> f64 {
        let above = self.rung_errors.iter().filter(|&&error| error > 1.0).count();
        above as f64 / self.rung_errors.len() as f64
    }
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

struct Shadowed<M> {
    maintainer: M,
    structures: fn(&M) -> Option<&Projection>,
    exact: ExactMaintainer,
    weights: Vec<f64>,
    seen: Seen,
}

impl<M: Maintainer> Maintainer for Shadowed<M> {
    fn initialize(&mut self, point: &Point, w: &[f64], v: &[f64]) -> Result<(), Error> {
        self.weights = w.to_vec();
        self.exact.initialize(point, w, v)?;
        self.maintainer.initialize(point, w, v)
    }

    fn start_phase(&mut self, point: &Point) -> Result<Vec<Refresh>, Error> {
        self.exact.start_phase(point)?;
        self.maintainer.start_phase(point)
    }

    fn step(&mut self, step: &Step, projector: &mut Projector) -> Result<Vec<Refresh>, Error> {
        let Seen { changes, errors, rung_errors, .. } = &mut self.seen;
        step.changes.iter().for_each(|change| self.weights[change.index] = change.weight);
        changes.push(step.changes.len());
        self.exact.step(step, projector)?;
        let refreshes = self.maintainer.step(step, projector)?;
        let truth = self.exact.point().ok_or(Error::Uninitialized)?;
        errors.extend(refreshes.iter().map(|&Refresh { index, primal, slack }| {
            let root = self.weights[index].sqrt();
            ((primal - truth.primal()[index]) / root).hypot((slack - truth.slack()[index]) * root)
        }));
        let is_due = !step.changes.is_empty() && changes.len().is_multiple_of(2);
        if let Some(projection) = (self.structures)(&self.maintainer).filter(|_| is_due) {
            let audits = projection.audit()?;
            rung_errors.extend(audits.iter().map(|rung| rung.measured / rung.declared));
        }
        Ok(refreshes)
    }
}
