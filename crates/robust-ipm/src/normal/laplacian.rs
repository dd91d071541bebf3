//! The normal equations of a graph: a Laplacian system, whose solution is an electrical flow.

use super::equations::{Breakdown, NormalEquations};
use crate::lapsolve::{Graph, Norm, Options, Seed, Solver, threads};

/// Graphs with fewer edges are not worth a second thread.
const MIN_PARALLEL: usize = 16_384;

/// The incidence matrix of a graph: row `e` is +1 at the tail of edge `e` and −1 at its head.
#[derive(Clone, Debug)]
pub struct LaplacianEquations {
    tails: Vec<u32>,
    heads: Vec<u32>,
    inflow: Vec<f64>,
    seed: Seed,
    state: State,
}

#[derive(Clone, Debug)]
enum State {
    /// No weights yet, so no factor.
    Bare(Graph),
    Factored(Box<Solver>),
}

impl LaplacianEquations {
    /// The equations of this graph, with its conductances as the first weights. The seed decides
    /// the sampling in the factor.
    pub fn new(graph: Graph, seed: Seed) -> Self {
        Self {
            tails: graph.edges().map(|edge| edge.tail.index() as u32).collect(),
            heads: graph.edges().map(|edge| edge.head.index() as u32).collect(),
            inflow: vec![0.0; graph.vertex_count()],
            seed,
            state: State::Bare(graph),
        }
    }

    fn solver(&mut self) -> Result<&mut Solver, Breakdown> {
        match self.state {
            State::Factored(ref mut solver) => Ok(solver),
            State::Bare(ref graph) => {
                let options = Options::default().with_norm(Norm::Energy).with_seed(self.seed);
                let solver = Solver::new(graph, options).map_err(Breakdown::new)?;
                self.state = State::Factored(Box::new(solver));
                self.solver()
            }
        }
    }
}

impl NormalEquations for LaplacianEquations {
    fn variable_count(&self) -> usize {
        self.tails.len()
    }

    fn constraint_count(&self) -> usize {
        self.inflow.len()
    }

    fn apply(&self, y: &[f64], first: usize, out: &mut [f64]) {
        for ((drop, &tail), &head) in
            out.iter_mut().zip(&self.tails[first..]).zip(&self.heads[first..])
        {
            *drop = y[tail as usize] - y[head as usize];
        }
    }

    fn apply_transpose(&mut self, x: &[f64], out: &mut [f64]) {
        let total_at = |ends: &[u32], totals: &mut [f64]| {
            totals.fill(0.0);
            ends.iter().zip(x).for_each(|(&end, flow)| totals[end as usize] += flow);
        };
        if x.len() < MIN_PARALLEL {
            total_at(&self.tails, out);
            total_at(&self.heads, &mut self.inflow);
        } else {
            threads::join(
                || total_at(&self.tails, out),
                || total_at(&self.heads, &mut self.inflow),
            );
        }
        out.iter_mut().zip(&self.inflow).for_each(|(outflow, inflow)| *outflow -= inflow);
    }

    fn set_weights(&mut self, weights: &[f64]) -> Result<(), Breakdown> {
        match &mut self.state {
            State::Bare(graph) => graph.set_conductances(weights).map_err(Breakdown::new)?,
            State::Factored(solver) => solver.set_conductances(weights).map_err(Breakdown::new)?,
        }
        self.solver().map(drop)
    }

    fn solve(&mut self, rhs: &[f64], y: &mut [f64], tolerance: f64) -> Result<usize, Breakdown> {
        let solver = self.solver()?;
        solver
            .set_tolerance(tolerance)
            .and_then(|()| solver.approximate(rhs, y))
            .map_err(Breakdown::new)
    }
}
