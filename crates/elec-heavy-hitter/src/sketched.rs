//! The sketch of the projection, from one build to the next.
//!
//! In the notation of [`epoch`](crate::epoch), the projection is `W̄^½B(d + Hδ)`, with `H` the
//! harmonic extension. The paper replaces `H` by `L(w)⁺S̃₀`, so that with `Γ = QW^½BL(w)⁺` the
//! sketch of the unmarked edges is
//!
//! ```text
//! QW^½Bd + ΓS̃₀δ − Q(W^½Bφ̃ on Z).
//! ```
//!
//! The first term is fixed. In the second `S̃₀δ = Bᵀg` for a current `g` on `Z` alone, so beyond the
//! solve for `δ` a query costs at most `N|Z|`, and it pays only for the entries of `g` that have moved
//! since the last one. Marked edges are read off directly, which keeps them from adding noise to the
//! sketch.
//!
//! Source: Algorithm 5 (Dynamic Locator) of the paper.

use std::sync::Arc;

use crate::copies::{RANGE, Structure};
use crate::epoch::Epoch;
use crate::lapsolve::{EdgeId, Graph};
use crate::mark::Mark;
use crate::norm::euclidean;
use crate::responses::{ROUNDING, Responses};
use crate::sketch::{Hit, Sketch};
use crate::{Error, Options, Stats};

/// The accuracy of the solves for `Γ`, as a share of `ε`.
const RESPONSE_TOLERANCE: f64 = 0.04;
/// The share of the threshold that the errors in `Γ` may take up.
const RESPONSE_SLACK: f64 = 0.25;
/// The share of the threshold by which the sketched vector may lag behind `g`, in norm.
const LAG: f64 = 0.05;
/// The multiple of the threshold that may pass through the measurements before rounding shows.
const TRAFFIC: f64 = 1e10;

#[derive(Clone, Debug)]
pub(crate) struct Sketched {
    epoch: Epoch,
    sketch: Sketch,
    /// `ΓBᵀ`. It never changes, so clones share it.
    responses: Arc<Responses>,
    tolerance: f64,
    /// `QW^½Bd`.
    initial: Vec<f64>,
    /// `‖W^½Bd‖₂`.
    pub initial_norm: f64,
    running: Running,
}

/// The measurements for a recent `g`.
#[derive(Clone, Debug)]
struct Running {
    /// `QW^½Bd + ΓBᵀg`.
    measurements: Vec<f64>,
    /// That `g`, by mark.
    pushes: Vec<f64>,
    /// The sum of the sizes of all changes to `measurements`.
    traffic: f64,
}

impl Running {
    fn new(initial: &[f64]) -> Self {
        Self { measurements: initial.to_vec(), pushes: Vec::new(), traffic: 0.0 }
    }

    /// Catches up to within `lag`. A current `g` along an edge moves the projection by at most
    /// `g/√w`, and such moves add up in squares, since a projection lengthens no vector.
    fn follow(&mut self, marked: &[Mark], responses: &Responses, lag: f64) {
        self.pushes.resize(marked.len(), 0.0);
        let negligible = lag / (marked.len() as f64).sqrt();
        let mut changes = Vec::new();
        for (mark, push) in marked.iter().zip(&mut self.pushes) {
            let change = mark.equivalent_push() - *push;
            let size = change.abs() / mark.reference.sqrt();
            if size > negligible {
                changes.push((mark.edge, change));
                *push = mark.equivalent_push();
                self.traffic += size;
            }
        }
        responses.accumulate(&changes, &mut self.measurements);
    }
}

impl Structure for Sketched {
    // `Γ` is too large to keep twice. A copy stays accurate however much the vector grows, so the
    // one for the lowest range serves all those above.
    const COPIES: usize = 1;

    fn build(
        graph: &Graph,
        demands: &[f64],
        options: &Options,
        stats: &mut Stats,
    ) -> Result<Self, Error> {
        let sketch = Sketch::new(graph.edge_count(), options.epsilon, options.seed.child(2))?;
        let needed = Responses::bytes(graph, &sketch);
        if needed > options.memory_budget {
            return Err(Error::OverBudget { needed, budget: options.memory_budget });
        }
        let (epoch, mut solver) = Epoch::new(graph, demands, options, stats)?;
        let tolerance = RESPONSE_TOLERANCE * options.epsilon;
        solver.set_tolerance(tolerance)?;
        let responses = Arc::new(Responses::new(graph, &sketch, solver, &options.interrupt)?);
        stats.graph_solves += sketch.rows() as u64;
        stats.sketch_rows = sketch.rows();
        stats.bytes += needed;
        let edges = (0..graph.edge_count()).map(EdgeId::new);
        let amplitudes: Vec<f64> = edges.map(|edge| epoch.initial_amplitude(edge)).collect();
        let (initial, initial_norm) = (sketch.apply(&amplitudes)?, euclidean(&amplitudes));
        let running = Running::new(&initial);
        Ok(Self { epoch, sketch, responses, tolerance, initial, initial_norm, running })
    }

    fn absorb(&mut self, edge: EdgeId, conductance: f64, push: f64) -> bool {
        self.epoch.absorb(edge, conductance, push)
    }

    fn range(&self) -> [f64; 2] {
        [RANGE.recip(), f64::INFINITY]
    }
}

impl Sketched {
    pub fn epoch(&mut self) -> &mut Epoch {
        &mut self.epoch
    }

    /// Whether `Γ` is accurate enough for this threshold.
    ///
    /// Its errors are multiplied by `g`. That is about as large as the change in the projection,
    /// unless an edge with no good way round it has lost most of its conductance.
    pub fn resolves(&mut self, threshold: f64, stats: &mut Stats) -> Result<bool, Error> {
        let (mut energy, mut squares) = (0.0, 0.0);
        for mark in self.epoch.solve(stats)?.iter().filter(|mark| mark.equivalent_push() != 0.0) {
            let push = mark.equivalent_push() / threshold;
            energy += push * (mark.extra_drop / threshold);
            squares += push * push / mark.reference;
        }
        Ok(self.tolerance * energy.abs().sqrt() + ROUNDING * squares.sqrt() <= RESPONSE_SLACK)
    }

    /// The edges whose entry may reach `threshold`, largest first.
    pub fn locate(&mut self, threshold: f64, stats: &mut Stats) -> Result<Vec<EdgeId>, Error> {
        let marked = self.epoch.solve(stats)?;
        if self.running.traffic > TRAFFIC * threshold {
            self.running = Running::new(&self.initial);
        }
        self.running.follow(marked, &self.responses, LAG * threshold);
        let mut measurements = self.running.measurements.clone();
        for mark in marked {
            let own = mark.initial.sqrt() * mark.drop();
            self.sketch.accumulate(&mut measurements, mark.edge.index(), -own);
        }
        let direct = |mark: &Mark| Hit { index: mark.edge.index(), estimate: mark.amplitude() };
        let mut hits: Vec<Hit> = marked.iter().map(direct).collect();
        let decoded = self.sketch.decode(&measurements, threshold).into_iter();
        hits.extend(decoded.filter(|hit| !self.epoch.is_marked(EdgeId::new(hit.index))));
        let hits = self.sketch.shortlist(hits, threshold);
        let edges: Vec<EdgeId> = hits.iter().map(|hit| EdgeId::new(hit.index)).collect();
        stats.recovered_edges +=
            edges.iter().filter(|&&edge| !self.epoch.is_marked(edge)).count() as u64;
        Ok(edges)
    }
}

#[cfg(test)]
mod tests {
    use instances::graph::expander;

    use super::*;
    use crate::lapsolve::{self, Solver};

    /// An exact factor of an expander does not pay, so these solves stop at their tolerance.
    #[test]
    fn the_responses_are_as_accurate_as_they_are_taken_to_be() -> Result<(), Error> {
        let list = expander(5_000, 2, 1);
        let graph = Graph::from_edges(list.vertex_count, list.edges)?;
        let mut demands = vec![0.0; graph.vertex_count()];
        let options = Options::default().with_epsilon(0.5);
        let built = Sketched::build(&graph, &demands, &options, &mut Stats::default())?;

        let (id, edge) = (EdgeId::new(7), graph.edge(EdgeId::new(7)));
        (demands[edge.tail.index()], demands[edge.head.index()]) = (1.0, -1.0);
        let x = Solver::new(&graph, lapsolve::Options::default())?.solve(&demands)?.potentials;
        let amplitude =
            |e: lapsolve::Edge| e.conductance.sqrt() * (x[e.tail.index()] - x[e.head.index()]);
        let mut error = built.sketch.apply(&graph.edges().map(amplitude).collect::<Vec<_>>())?;
        let size = euclidean(&error);
        built.responses.accumulate(&[(id, -1.0)], &mut error);
        assert!(euclidean(&error) <= built.tolerance * size, "{}", euclidean(&error) / size);
        Ok(())
    }

    #[test]
    fn the_measurements_lag_by_no_more_than_they_may() -> Result<(), Error> {
        let graph = Graph::from_edges(17, (0..16).map(|v| (v, v + 1, 1.0)))?;
        let mut stats = Stats::default();
        let mut built = Sketched::build(&graph, &[0.0; 17], &Options::default(), &mut stats)?;
        // Sixteen equal pushes, of norm 0.8 and then 1.2, against a lag of 1.
        for (push, followed) in [(0.2, 0.0), (0.3, 0.3)] {
            assert!((0..16).all(|edge| built.absorb(EdgeId::new(edge), 1.0, push)));
            built.running.follow(built.epoch.solve(&mut stats)?, &built.responses, 1.0);
            assert!(built.running.measurements.iter().all(|row| (row - followed).abs() < 1e-3));
        }
        Ok(())
    }
}
