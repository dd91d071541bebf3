//! The electrical structures as oracles of the unit-scale vector `Pv/‖v‖₂`.
//!
//! Their errors are relative to `‖v‖₂`. That norm depends on the caller's inputs alone, so dividing
//! by it reveals nothing, and lets one calibration serve every query.

use crate::lapsolve::{self, EdgeId, Graph, Norm, Seed, Solver, Stop};
use crate::{Evaluator, Locator, OracleError};

/// The accuracy of the exact rung, far below any noise that the firewall adds.
const EXACT_TOLERANCE: f64 = 1e-9;

pub(super) struct Sketched<'a> {
    pub locator: &'a mut elec_heavy_hitter::Locator,
    pub threshold: f64,
}

impl Locator for Sketched<'_> {
    fn threshold(&self) -> f64 {
        self.threshold
    }

    fn locate(&mut self) -> Result<Vec<usize>, OracleError> {
        Ok(self.locator.locate()?.into_iter().map(EdgeId::index).collect())
    }
}

/// A rung that answers from random walks.
#[derive(Clone, Debug)]
pub(super) struct Sampled {
    pub evaluator: elec_heavy_hitter::Evaluator,
    pub declared: f64,
}

impl Evaluator for Sampled {
    fn error_bound(&self) -> f64 {
        self.declared
    }

    fn evaluate(&mut self, indices: &[usize]) -> Result<Vec<f64>, OracleError> {
        let edges: Vec<EdgeId> = indices.iter().copied().map(EdgeId::new).collect();
        let estimates = self.evaluator.query(&edges)?;
        Ok(estimates.into_iter().map(|value| value / self.evaluator.norm()).collect())
    }
}

/// The last rung: a solve on the whole graph, whose answer depends on no hidden sample.
#[derive(Clone, Debug)]
pub(super) struct Exact {
    pub graph: Graph,
    pub vector: Vec<f64>,
    pub seed: Seed,
    pub solves: u64,
}

impl Evaluator for Exact {
    fn error_bound(&self) -> f64 {
        0.0
    }

    fn evaluate(&mut self, indices: &[usize]) -> Result<Vec<f64>, OracleError> {
        let norm = self.vector.iter().fold(0.0, |norm: f64, &value| norm.hypot(value));
        let mut demands = vec![0.0; self.graph.vertex_count()];
        for (edge, value) in self.graph.edges().zip(&self.vector) {
            if edge.tail != edge.head {
                let current = edge.conductance.sqrt() * (value / norm);
                demands[edge.tail.index()] += current;
                demands[edge.head.index()] -= current;
            }
        }
        let options = lapsolve::Options::default().with_norm(Norm::Energy);
        let options =
            options.with_tolerance(EXACT_TOLERANCE).with_seed(self.seed.child(self.solves));
        self.solves += 1;
        let potentials = match Solver::new(&self.graph, options)?.solve(&demands) {
            Err(lapsolve::Error::Unconverged(best)) if best.report.stop == Stop::Precision => *best,
            outcome => outcome?,
        }
        .potentials;
        let edges = indices.iter().map(|&index| self.graph.edge(EdgeId::new(index)));
        let drop =
            |edge: &lapsolve::Edge| potentials[edge.tail.index()] - potentials[edge.head.index()];
        Ok(edges.map(|edge| edge.conductance.sqrt() * drop(&edge)).collect())
    }
}
