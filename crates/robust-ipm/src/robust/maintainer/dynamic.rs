//! The graph solution maintainer (the paper's Theorem 7.5).
//!
//! A step adds `W^½(hv − hPv)` to the [`Estimate`] `x̂` and `W^−½hPv` to `ŝ`, both as sparse vectors:
//! the large entries of `Pv` come from the Locator and the Evaluators behind the firewall, and `hv`
//! is summed lazily.
//!
//! The structures' errors are relative to the norm of their vector, and they rebuild whenever that
//! halves, as `‖v‖` does many times in a phase. But a step only needs accuracy relative to
//! `α/|h| = ‖cosh(λγ)‖ = √(‖v‖² + m)`. So their graph has one more edge, the *ballast*: a loop, which
//! projects to zero, with a fixed value of order `√m`.

use super::estimate::Estimate;
use super::rough_copy::check_lengths;
use super::step::{Maintainer, Refresh, Step};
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
///
/// With practical constants the entries of `Pv` are all of a size, so nearly every vertex becomes a
/// terminal and the Locator takes memory in `m²`. Beyond some 10,000 arcs, use an
/// [`IncrementalMaintainer`](super::IncrementalMaintainer).
#[derive(Clone, Debug)]
pub struct DynamicMaintainer {
    /// The arcs, with the first `w` as conductances.
    graph: Graph,
    options: Options,
    refresh_at: f64,
    projection: Option<Projection>,
    estimate: Option<Estimate>,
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
            estimate: None,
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
        let estimate = self.estimate.insert(Estimate::new(point, weights, self.refresh_at));
        estimate.set_rates(direction.iter().map(|&v| [v, 0.0]), self.refresh_at);
        self.build(direction)
    }

    fn start_phase(&mut self, point: &Point) -> Result<Vec<Refresh>, Error> {
        let estimate = self.estimate.as_mut().ok_or(Error::Uninitialized)?;
        check_length("variables", point.primal.len(), self.graph.edge_count())?;
        let rates: Vec<_> = (0..point.primal.len()).map(|index| estimate.rate(index)).collect();
        estimate.set_rates(rates.into_iter(), self.refresh_at);
        Ok(estimate.restart(point))
    }

    fn step(&mut self, step: &Step, _: &mut Projector) -> Result<Vec<Refresh>, Error> {
        let (Some(projection), Some(estimate)) = (&mut self.projection, &mut self.estimate) else {
            return Err(Error::Uninitialized);
        };
        step.check(self.graph.edge_count())?;
        for change in &step.changes {
            let edge = EdgeId::new(change.index);
            projection.update_conductances(&[(edge, change.weight)])?;
            projection.update_vector(&[(edge, change.direction)])?;
            estimate.change(change.index, change.weight, [change.direction, 0.0]);
        }
        let ballast = EdgeId::new(self.graph.edge_count());
        for (edge, projected) in
            projection.query()?.into_iter().filter(|&(edge, _)| edge != ballast)
        {
            let moved = step.size * projected;
            estimate.record(edge.index(), [-moved, moved]);
        }
        Ok(estimate.advance(step.size))
    }
}
