//! The graph solution maintainer (the paper's Theorem 7.5), asked only about what a step changes.
//!
//! One solve at the start of a phase splits `v` into `p = Pv` and `r = v − p`, the rates at which
//! `s` and `x` drift. When `w` becomes `w′` and `v` becomes `v′`, the vector `√(w′/w)·p` is still an
//! electrical flow and `√(w/w′)·r` is still a circulation. So
//!
//! ```text
//! P′v′ = √(w′/w)·p + P′u,   where   u = v′ − √(w′/w)·p − √(w/w′)·r,
//! ```
//!
//! and the *increment* `u` is zero on every edge that has not changed. The Locator and the
//! Evaluators, behind the firewall, find the large entries of `P′u`, and these correct the rates. As
//! `u` is sparse, a coarse threshold finds them, and the sketch is small. That threshold is relative
//! to `‖u‖₂`, so changes would hide each other: a step takes them one at a time, unless they are many.

use std::collections::BTreeMap;

use super::estimate::Estimate;
use super::increments::Increments;
use super::rough_copy::check_lengths;
use super::step::{Change, Maintainer, Refresh, Step};
use crate::Error;
use crate::dp_firewall::OnViolation;
use crate::dp_firewall::electrical::{Options, Projection};
use crate::error::check_length;
use crate::lapsolve::{EdgeId, Graph, Seed};
use crate::robust::{Parameters, Point, Projector};

/// A coordinate's first refresh in a phase makes its ends terminals, so it waits this many times
/// [`Parameters::refresh_at`]: further than most coordinates move in a whole phase.
const FIRST_REFRESH: f64 = 3.0;

/// The most increments that a step's changes are split into.
const QUERIES_PER_STEP: usize = 8;

/// Follows the iterate of a flow problem by one solve a phase, and the heavy entries of the change
/// that each step makes to the projection. Its memory is linear.
///
/// A rate errs by at most `εΣ‖u‖₂`, where `ε` is the firewall's relative ℓ∞ bound and the sum is over
/// the increments `u` of the phase so far. Refreshes lag by [`Parameters::refresh_at`] as in a
/// [`DynamicMaintainer`](super::DynamicMaintainer), but a coordinate's first by three times that.
#[derive(Clone, Debug)]
pub struct IncrementalMaintainer {
    refresh_at: f64,
    estimate: Option<Estimate>,
    /// `v`, until the first step of a phase has projected it.
    unprojected: Option<Vec<f64>>,
    increments: Increments,
}

impl IncrementalMaintainer {
    /// A maintainer for flows on the arcs of `graph`, whose conductances are ignored. It awaits
    /// [`initialize`](Maintainer::initialize).
    pub fn new(graph: &Graph, parameters: &Parameters, options: Options) -> Self {
        let increments = Increments::new(graph, options);
        Self { refresh_at: parameters.refresh_at, estimate: None, unprojected: None, increments }
    }

    /// Measured options that go with [`Parameters::practical_incremental`].
    pub fn practical_options(graph: &Graph, seed: Seed) -> Options {
        let mut options = Options::default();
        options.locator_threshold = 0.3;
        options.evaluator_error = 0.014;
        options.sampled_rungs = 1;
        options.walks_per_edge = 48;
        options.locator_walks_per_edge = Some(4);
        // About a sixth of the vertices start as terminals.
        let density = graph.edge_count().max(graph.vertex_count()).max(1) as f64
            / graph.vertex_count().max(1) as f64;
        options.terminal_share = 0.09 / density;
        options.firewall.escalation = 0.6;
        options.firewall.failure_probability = 1e-3;
        options.firewall.on_violation = OnViolation::Count;
        options.firewall.seed = seed;
        options
    }

    /// The structures behind the firewall, with their counts. `None` until a step has changed
    /// something. They hold the latest increment, scaled to length 1.
    pub fn projection(&self) -> Option<&Projection> {
        self.increments.projection()
    }
}

/// Rescales one coordinate's rates for its new weight, as if `P′u` were zero. Returns its entry of `u`.
fn absorb(estimate: &mut Estimate, change: &Change) -> (EdgeId, f64) {
    let Change { index, weight, direction } = *change;
    let growth = (weight / estimate.weights[index]).sqrt();
    let [primal, slack] = estimate.rate(index);
    estimate.change(index, weight, [direction - growth * slack, growth * slack]);
    (EdgeId::new(index), direction - growth * slack - primal / growth)
}

impl Maintainer for IncrementalMaintainer {
    fn initialize(
        &mut self,
        point: &Point,
        weights: &[f64],
        direction: &[f64],
    ) -> Result<(), Error> {
        check_lengths(point, weights, direction)?;
        self.increments.restart(weights)?;
        self.estimate = Some(Estimate::new(point, weights, self.refresh_at));
        self.unprojected = Some(direction.to_vec());
        Ok(())
    }

    fn start_phase(&mut self, point: &Point) -> Result<Vec<Refresh>, Error> {
        let estimate = self.estimate.as_mut().ok_or(Error::Uninitialized)?;
        check_length("variables", point.primal.len(), estimate.weights.len())?;
        // The two rates of a coordinate sum to its entry of `v`.
        let entries = (0..point.primal.len()).map(|index| estimate.rate(index).iter().sum());
        self.unprojected.get_or_insert_with(|| entries.collect());
        Ok(estimate.restart(point))
    }

    fn step(&mut self, step: &Step, projector: &mut Projector) -> Result<Vec<Refresh>, Error> {
        let estimate = self.estimate.as_mut().ok_or(Error::Uninitialized)?;
        step.check(estimate.weights.len())?;
        if let Some(direction) = &self.unprojected {
            let projected = projector.project(&estimate.weights, direction)?;
            let rates = direction.iter().zip(projected).map(|(v, p)| [v - p, p]);
            estimate.set_rates(rates, FIRST_REFRESH * self.refresh_at);
            self.unprojected = None;
        }
        let latest: BTreeMap<_, _> =
            step.changes.iter().map(|change| (change.index, change)).collect();
        let changes: Vec<_> = latest.into_values().collect();
        for part in changes.chunks(changes.len().div_ceil(QUERIES_PER_STEP).max(1)) {
            let increment: Vec<_> = part.iter().map(|change| absorb(estimate, change)).collect();
            for (index, projected) in self.increments.project(&estimate.weights, &increment)? {
                let ([primal, slack], weight) = (estimate.rate(index), estimate.weights[index]);
                estimate.change(index, weight, [primal - projected, slack + projected]);
            }
        }
        Ok(estimate.advance(step.size))
    }
}
