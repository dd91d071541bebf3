//! Oblivious sequences of updates, and the exact answers along them.

use std::collections::VecDeque;

use instances::graph::EdgeList;
use mcf::lapsolve::{self, EdgeId, Graph, Norm, Seed, Solver, Stop};
use rand::RngExt;

use crate::verify::Fallible;

/// A graph and a vector that change, step by step, in ways that matter.
///
/// The vector is a faint background and a spike that jumps from edge to edge, so each step changes
/// it by about its whole norm. Conductances move by up to three decades at a time, half of them
/// next to the spike.
pub struct Scenario {
    pub graph: Graph,
    pub vector: Vec<f64>,
    seed: Seed,
    steps: u64,
    spikes: VecDeque<EdgeId>,
}

/// One update.
#[derive(Clone, Copy)]
pub enum Change {
    Value(EdgeId, f64),
    Conductance(EdgeId, f64),
}

/// Passes a step's changes to a Potential, an Evaluator or a Locator.
macro_rules! follow {
    ($structure:expr, $changes:expr) => {
        for &change in $changes {
            match change {
                Change::Value(edge, value) => $structure.set_value(edge, value)?,
                Change::Conductance(edge, value) => $structure.set_conductance(edge, value)?,
            }
        }
    };
}

pub(super) use follow;

impl Scenario {
    pub fn new(list: EdgeList, seed: Seed) -> Fallible<Self> {
        let graph = Graph::from_edges(list.vertex_count, list.edges)?;
        let (m, mut rng) = (graph.edge_count(), seed.rng());
        let mut vector: Vec<f64> =
            (0..m).map(|_| rng.random_range(-0.7..0.7) / (m as f64).sqrt()).collect();
        vector[0] = 1.0;
        Ok(Self { graph, vector, seed, steps: 0, spikes: [EdgeId::new(0)].into() })
    }

    /// Moves the spike and rescales one conductance.
    pub fn step(&mut self) -> Fallible<[Change; 3]> {
        self.steps += 1;
        let mut rng = self.seed.child(self.steps).rng();
        let [old, new] = [self.spikes[0], EdgeId::new(rng.random_range(0..self.vector.len()))];
        self.spikes.push_front(new);
        self.spikes.truncate(8);
        // The other half go to recent spikes, so that some edges change again and again.
        let around = self.graph.incident(self.graph.edge(new).tail);
        let edge = match rng.random() {
            true => around[rng.random_range(0..around.len())].edge,
            false => self.spikes[rng.random_range(0..self.spikes.len())],
        };
        let factor = 10f64.powf(rng.random_range(-3.0..3.0));
        let conductance = (self.graph.edge(edge).conductance * factor).clamp(1e-7, 1e7);
        let height = if rng.random() { 1.0 } else { -1.0 };
        self.vector[old.index()] = 0.0;
        self.vector[new.index()] = height;
        self.graph.set_conductance(edge, conductance)?;
        Ok([
            Change::Value(old, 0.0),
            Change::Conductance(edge, conductance),
            Change::Value(new, height),
        ])
    }

    /// The edges that share an end with the spike: where the projection has just changed most.
    pub fn near_spike(&self) -> Vec<EdgeId> {
        let spike = self.graph.edge(self.spikes[0]);
        let around = [spike.tail, spike.head].map(|end| self.graph.incident(end).iter().take(4));
        let mut edges: Vec<EdgeId> =
            around.into_iter().flatten().map(|incidence| incidence.edge).collect();
        edges.sort_unstable();
        edges.dedup();
        edges
    }
}

/// `L⁺b`, to eight digits in the energy norm.
pub fn exact_potentials(graph: &Graph, demands: &[f64]) -> Fallible<Vec<f64>> {
    let options = lapsolve::Options::default().with_norm(Norm::Energy).with_tolerance(1e-8);
    match Solver::new(graph, options)?.solve(demands) {
        Err(lapsolve::Error::Unconverged(best)) if best.report.stop == Stop::Precision => {
            Ok(best.potentials)
        }
        outcome => Ok(outcome?.potentials),
    }
}

/// `BᵀW^½v`.
pub fn demands(graph: &Graph, vector: &[f64]) -> Vec<f64> {
    let mut demands = vec![0.0; graph.vertex_count()];
    for (edge, value) in graph.edges().zip(vector) {
        demands[edge.tail.index()] += edge.conductance.sqrt() * value;
        demands[edge.head.index()] -= edge.conductance.sqrt() * value;
    }
    demands
}

/// `W^½Bx`.
pub fn amplitudes(graph: &Graph, x: &[f64]) -> Vec<f64> {
    graph
        .edges()
        .map(|edge| edge.conductance.sqrt() * (x[edge.tail.index()] - x[edge.head.index()]))
        .collect()
}

/// `Pv`, by a solve on the whole graph.
pub fn exact_projection(graph: &Graph, vector: &[f64]) -> Fallible<Vec<f64>> {
    Ok(amplitudes(graph, &exact_potentials(graph, &demands(graph, vector))?))
}

/// The graph as the dense references take it.
pub fn edge_list(graph: &Graph) -> Vec<(usize, usize, f64)> {
    graph.edges().map(|edge| (edge.tail.index(), edge.head.index(), edge.conductance)).collect()
}
