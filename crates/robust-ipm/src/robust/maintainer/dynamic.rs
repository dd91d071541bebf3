//! The graph solution maintainer (the paper's Theorem 7.5).
//!
//! It keeps estimates `(x̂, ŝ)` (Definition 8.1).
//! A step adds `W^½(hv − hPv)` to `x̂` and `W^−½hPv` to
//! `ŝ`, both as sparse vectors: the large entries of `Pv` come from the Locator and the Evaluators
//! behind the firewall, and `hv` from [`Drift`]. [`Windows`] says when `(x̄, s̄)` copies them. No
//! step passes over all edges.
//!
//! The structures' errors are relative to the norm of their vector, and they rebuild whenever that
//! halves, as `‖v‖` does many times in a phase. But a step only needs accuracy relative to
//! `α/|h| = ‖cosh(λγ)‖ = √(‖v‖² + m)`. So their graph has one more edge, the *ballast*: a loop, which
//! projects to zero, with a fixed value of order `√m`.

use super::drift::Drift;
use super::rough_copy::{RoughCopy, check_lengths};
use super::step::{Maintainer, Refresh, Step};
use super::windows::{Movement, Windows};
use crate::Error;
use crate::dp_firewall::OnViolation;
use crate::dp_firewall::electrical::{Options, Projection};
use crate::error::check_length;
use crate::lapsolve::{EdgeId, Graph, Seed};
use crate::robust::{Parameters, Point, Projector};

/// The ballast, in units of `√m`. With the practical constants, the norm then seldom halves.
const BALLAST: f64 = 2.0;

/// The finest accuracy that the firewall accepts.
const FINEST: f64 = 1e-6;

/// Follows the iterate of a flow problem through the heavy entries of each step alone.
///
/// After `j` steps of a phase, and as long as the weights change little, `(x̄, s̄)` is within
/// `(log₂ j + 3)·τ + 2jαε` of `(x, s)` in the local norm. Here `τ` is [`Parameters::refresh_at`]
/// and `ε` is the firewall's relative ℓ∞ bound.
#[derive(Clone, Debug)]
pub struct DynamicMaintainer {
    /// The arcs, with `w` as conductances.
    graph: Graph,
    options: Options,
    refresh_at: f64,
    projection: Option<Projection>,
    /// `(x̂, ŝ)`.
    estimate: RoughCopy,
    rough: RoughCopy,
    drift: Drift,
    windows: Windows,
}

impl DynamicMaintainer {
    /// A maintainer for flows on the arcs of `graph`, whose conductances are ignored. It awaits
    /// [`initialize`](Maintainer::initialize).
    pub fn new(graph: &Graph, parameters: &Parameters, options: Options) -> Self {
        Self {
            graph: graph.clone(),
            options,
            refresh_at: parameters.refresh_at,
            projection: None,
            estimate: RoughCopy::default(),
            rough: RoughCopy::default(),
            drift: Drift::default(),
            windows: Windows::new(parameters.refresh_at),
        }
    }

    /// Measured options that go with [`Parameters::practical_dynamic`].
    pub fn practical_options(variables: usize, seed: Seed) -> Options {
        let typical_entry = 1.0 / (variables.max(16) as f64).sqrt();
        let mut options = Options::default();
        // What the Locator leaves out adds up over a phase, to `kα·ε`.
        options.locator_threshold = (0.0125 * typical_entry).max(FINEST);
        options.evaluator_error = (0.00025 * typical_entry).max(FINEST);
        options.terminal_share = 0.2;
        options.change_budget = 1.0;
        options.walks_per_edge = 32;
        options.firewall.failure_probability = 1e-3;
        options.firewall.on_violation = OnViolation::Count;
        options.firewall.seed = seed;
        options
    }

    /// The structures behind the firewall, with their counts. `None` until initialized.
    pub fn projection(&self) -> Option<&Projection> {
        self.projection.as_ref()
    }

    /// Builds the structures anew, for the current weights and with the ballast.
    fn build(&mut self, direction: &[f64]) -> Result<(), Error> {
        let arcs = self.graph.edges().map(|e| (e.tail.index(), e.head.index(), e.conductance));
        let graph = Graph::from_edges(self.graph.vertex_count(), arcs.chain([(0, 0, 1.0)]))?;
        let vector = [direction, &[BALLAST * (direction.len() as f64).sqrt()]].concat();
        match &mut self.projection {
            Some(projection) => projection.reset(graph.conductances(), &vector)?,
            none => *none = Some(Projection::new(&graph, &vector, self.options.clone())?),
        }
        Ok(())
    }

    /// Passes new weights and directions on to every structure.
    fn take_changes(&mut self, step: &Step) -> Result<(), Error> {
        let projection = self.projection.as_mut().ok_or(Error::Uninitialized)?;
        step.check(self.graph.edge_count())?;
        let changes = || step.changes.iter().map(|change| (EdgeId::new(change.index), change));
        let weights: Vec<_> = changes().map(|(edge, change)| (edge, change.weight)).collect();
        let direction: Vec<_> = changes().map(|(edge, change)| (edge, change.direction)).collect();
        projection.update_conductances(&weights)?;
        projection.update_vector(&direction)?;
        for (edge, change) in changes() {
            // Drift from before the change goes at the old weight.
            let drift = self.drift.set_rate(change.index, change.direction);
            if drift != 0.0 {
                self.record(change.index, [drift, 0.0]);
            }
            self.graph.set_conductance(edge, change.weight)?;
        }
        Ok(())
    }

    fn record(&mut self, index: usize, movement: Movement) {
        self.add(index, movement);
        self.windows.record(index, movement);
    }

    /// Moves one coordinate of `(x̂, ŝ)`.
    fn add(&mut self, index: usize, [primal, slack]: Movement) {
        let root = self.graph.conductances()[index].sqrt();
        self.estimate.primal[index] += primal * root;
        self.estimate.slack[index] += slack / root;
    }

    fn refresh(&mut self, index: usize) -> Refresh {
        let drift = self.drift.release(index);
        self.add(index, [drift, 0.0]);
        self.rough.set(index, self.estimate.primal[index], self.estimate.slack[index])
    }
}

impl Maintainer for DynamicMaintainer {
    fn initialize(
        &mut self,
        point: &Point,
        weights: &[f64],
        direction: &[f64],
    ) -> Result<(), Error> {
        check_lengths(point, weights, direction)?;
        self.graph.set_conductances(weights)?;
        self.estimate = RoughCopy::of(point);
        self.rough = RoughCopy::of(point);
        self.drift = Drift::new(direction, self.refresh_at);
        self.windows = Windows::new(self.refresh_at);
        self.build(direction)
    }

    fn start_phase(&mut self, point: &Point) -> Result<Vec<Refresh>, Error> {
        self.projection.as_ref().ok_or(Error::Uninitialized)?;
        check_length("variables", point.primal.len(), self.graph.edge_count())?;
        self.estimate = RoughCopy::of(point);
        self.drift.restart();
        self.windows = Windows::new(self.refresh_at);
        Ok(self.rough.catch_up(point, self.graph.conductances(), self.refresh_at))
    }

    fn step(&mut self, step: &Step, _: &mut Projector) -> Result<Vec<Refresh>, Error> {
        self.take_changes(step)?;
        let heavy = self.projection.as_mut().ok_or(Error::Uninitialized)?.query()?;
        let ballast = EdgeId::new(self.graph.edge_count());
        for (edge, projected) in heavy.into_iter().filter(|&(edge, _)| edge != ballast) {
            let moved = step.size * projected;
            self.record(edge.index(), [-moved, moved]);
        }
        for (index, drift) in self.drift.advance(step.size) {
            self.record(index, [drift, 0.0]);
        }
        Ok(self.windows.close().into_iter().map(|index| self.refresh(index)).collect())
    }
}
