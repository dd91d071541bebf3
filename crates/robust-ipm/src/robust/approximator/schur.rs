//! The graph solution approximator (the paper's Theorem 7.7).
//!
//! Let `S` be the edges whose `w` or `v` changed in the phase, `C` hold their ends, and `F` be the
//! other vertices. All steps share `L_FF`, the harmonic extension `H`, the Schur complement `SC` of
//! the edges outside `S`, and those edges' demands `b = BᵀW^½v`. So the potentials of the steps sum to
//!
//! ```text
//! z = H Σᵢ hᵢ (SC + Lᵢ(S))⁺ (Hᵀb + bᵢ(S))  +  (Σᵢ hᵢ) L_FF⁻¹ b
//! ```
//!
//! Each step with changes costs a solve on `C` alone. The whole graph sees one elimination, and one
//! solve that restores `Bᵀx = d`. The slacks move by `Bz`, so they stay feasible however rough `z` is.

use super::phase::{Approximator, Phase};
use crate::Error;
use crate::error::check_length;
use crate::lapsolve::tools::{SchurComplement, SchurOptions};
use crate::lapsolve::{self, Edge, EdgeId, Graph, Norm, Seed, Solver, VertexId};
use crate::robust::{Change, Point, Projector};

/// How a [`SchurApproximator`] reduces the unchanged edges.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default))]
#[non_exhaustive]
pub struct SchurSettings {
    /// The elimination is exact if there are at most this many vertices to eliminate, and sampled
    /// otherwise. Default: 2,000.
    pub exact_up_to: usize,
    /// `δ`: the spectral accuracy of a sampled elimination. Default: 0.1.
    pub accuracy: f64,
    /// A vertex with more neighbours than this is kept rather than eliminated. Default: 48.
    pub max_degree: usize,
    /// The relative accuracy of the solves on the kept vertices. Default: 10⁻⁴.
    pub tolerance: f64,
    /// Decides the sampling.
    pub seed: Seed,
}

impl Default for SchurSettings {
    fn default() -> Self {
        let seed = Seed::default();
        Self { exact_up_to: 2_000, accuracy: 0.1, max_degree: 48, tolerance: 1e-4, seed }
    }
}

/// Sums the steps of a phase of a flow problem on a Schur complement, then restores feasibility.
#[derive(Clone, Debug)]
pub struct SchurApproximator {
    graph: Graph,
    settings: SchurSettings,
    phases: u64,
    solves: u64,
}

impl SchurApproximator {
    /// An approximator for flows on the arcs of `graph`, whose conductances are ignored.
    pub fn new(graph: &Graph, settings: SchurSettings) -> Self {
        Self { graph: graph.clone(), settings, phases: 0, solves: 0 }
    }

    /// The solves on Schur complements so far. Those on the whole graph go through the projector.
    pub fn solves(&self) -> u64 {
        self.solves
    }

    /// The Schur complement of the unchanged edges, onto at least the ends of the `changed` ones.
    fn reduce(&self, changed: &[usize], seed: Seed) -> Result<SchurComplement, Error> {
        let mut unchanged = self.graph.clone();
        let mut terminals = Vec::new();
        for edge in changed.iter().copied().map(EdgeId::new) {
            let Edge { tail, head, .. } = self.graph.edge(edge);
            terminals.extend([tail, head]);
            unchanged.set_conductance(edge, 0.0)?;
        }
        terminals.sort_unstable();
        terminals.dedup();
        let mut options = SchurOptions::default().with_max_degree(self.settings.max_degree);
        if self.graph.vertex_count() - terminals.len() > self.settings.exact_up_to {
            options = options.with_sampling(self.settings.accuracy, seed);
        }
        Ok(SchurComplement::new(&unchanged, &terminals, options)?)
    }
}

impl Approximator for SchurApproximator {
    fn approximate(&mut self, phase: &Phase, projector: &mut Projector) -> Result<Point, Error> {
        check_length("constraints", phase.start.multipliers.len(), self.graph.vertex_count())?;
        self.graph.set_conductances(&phase.weights)?;
        let seed = self.settings.seed.child(self.phases);
        self.phases += 1;

        let changed = changed_edges(phase);
        let schur = self.reduce(&changed, seed.child(0))?;
        // `W^½v` on the unchanged edges.
        let mut pushes: Vec<f64> =
            phase.weights.iter().zip(&phase.direction).map(|(w, v)| w.sqrt() * v).collect();
        changed.iter().for_each(|&edge| pushes[edge] = 0.0);
        let mut demands = vec![0.0; self.graph.vertex_count()];
        self.graph.edges().zip(&pushes).for_each(|(edge, &push)| send(&mut demands, edge, push));

        let options = lapsolve::Options::default().with_norm(Norm::Energy);
        let options = options.with_tolerance(self.settings.tolerance).with_seed(seed.child(1));
        let mut core = Core::new(&self.graph, &schur, &changed, phase, &demands, options)?;
        // Steps that change nothing go the way of the one before them.
        for steps in phase.steps.chunk_by(|_, next| next.changes.is_empty()) {
            core.advance(&steps[0].changes, steps.iter().map(|step| step.size).sum())?;
            self.solves += 1;
        }

        let total_size: f64 = phase.steps.iter().map(|step| step.size).sum();
        let mut z = schur.extend(&core.potentials)?;
        z.iter_mut().zip(schur.solve_interior(&demands)?).for_each(|(z, f)| *z += total_size * f);
        let drops: Vec<f64> = self.graph.edges().map(|edge| drop_along(edge, &z)).collect();

        let mut point = phase.start.clone();
        point.shift_dual(&z, &drops);
        for (edge, x) in point.primal.iter_mut().enumerate() {
            *x += total_size * pushes[edge] - phase.weights[edge] * drops[edge];
        }
        let mut weights = phase.weights.clone();
        for (place, &edge) in changed.iter().enumerate() {
            point.primal[edge] = phase.start.primal[edge] + core.flows[place];
            weights[edge] = core.network.conductances()[place];
        }
        projector.restore(&mut point, &weights)?;
        Ok(point)
    }
}

/// The steps of a phase, as the kept vertices see them.
struct Core<'a> {
    /// `S`, in order.
    changed: &'a [usize],
    /// The edges of `S`, then those of `SC`.
    network: Graph,
    solver: Solver,
    /// `v` on `S`.
    direction: Vec<f64>,
    /// `Hᵀb`.
    fixed_demands: Vec<f64>,
    /// The sum over the steps so far of their potentials, times their sizes.
    potentials: Vec<f64>,
    /// The change in `x` on `S`.
    flows: Vec<f64>,
}

impl<'a> Core<'a> {
    fn new(
        graph: &Graph,
        schur: &SchurComplement,
        changed: &'a [usize],
        phase: &Phase,
        demands: &[f64],
        options: lapsolve::Options,
    ) -> Result<Self, Error> {
        let kept = |end: VertexId| schur.position(end).expect("ends of S are terminals").index();
        let own = changed.iter().map(|&edge| graph.edge(EdgeId::new(edge)));
        let own = own.map(|edge| (kept(edge.tail), kept(edge.head), edge.conductance));
        let rest = schur.graph().edges().map(|e| (e.tail.index(), e.head.index(), e.conductance));
        let network = Graph::from_edges(schur.kept().len(), own.chain(rest))?;
        Ok(Self {
            changed,
            solver: Solver::new(&network, options)?,
            direction: changed.iter().map(|&edge| phase.direction[edge]).collect(),
            fixed_demands: schur.project(demands)?,
            potentials: vec![0.0; network.vertex_count()],
            flows: vec![0.0; changed.len()],
            network,
        })
    }

    /// Applies `changes`, and takes a step of this size.
    fn advance(&mut self, changes: &[Change], size: f64) -> Result<(), Error> {
        for change in changes {
            let place = self.changed.partition_point(|&edge| edge < change.index);
            self.network.set_conductance(EdgeId::new(place), change.weight)?;
            self.direction[place] = change.direction;
        }
        if !changes.is_empty() {
            self.solver.set_conductances(self.network.conductances())?;
        }
        let edges = self.network.edges().zip(&self.direction);
        let pushes = edges.map(|(edge, v)| (edge, edge.conductance.sqrt() * v));
        let (mut demands, mut potentials) =
            (self.fixed_demands.clone(), vec![0.0; self.potentials.len()]);
        pushes.clone().for_each(|(edge, push)| send(&mut demands, edge, push));
        self.solver.approximate(&demands, &mut potentials)?;
        for ((edge, push), flow) in pushes.zip(&mut self.flows) {
            *flow += size * (push - edge.conductance * drop_along(edge, &potentials));
        }
        self.potentials.iter_mut().zip(&potentials).for_each(|(sum, z)| *sum += size * z);
        Ok(())
    }
}

fn changed_edges(phase: &Phase) -> Vec<usize> {
    let changes = phase.steps.iter().flat_map(|step| &step.changes);
    let mut edges: Vec<usize> = changes.map(|change| change.index).collect();
    edges.sort_unstable();
    edges.dedup();
    edges
}

/// Adds the demands that a flow on one edge meets.
fn send(demands: &mut [f64], edge: Edge, flow: f64) {
    demands[edge.tail.index()] += flow;
    demands[edge.head.index()] -= flow;
}

fn drop_along(edge: Edge, potentials: &[f64]) -> f64 {
    potentials[edge.tail.index()] - potentials[edge.head.index()]
}
