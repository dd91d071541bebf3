//! The normal equations of a graph: a Laplacian system, whose solution is an electrical flow.

use super::ends::Ends;
use super::equations::{Breakdown, NormalEquations};
use crate::lapsolve::{Backend, Graph, Norm, Options, Seed, Solver, threads};
use crate::vector::update;

/// Graphs with fewer edges are not worth a second thread.
const MIN_PARALLEL: usize = 16_384;

/// The incidence matrix of a graph: row `e` is +1 at the tail of edge `e` and −1 at its head.
#[derive(Clone, Debug)]
pub struct LaplacianEquations {
    tails: Ends,
    heads: Ends,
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
        let tails = graph.edges().map(|edge| edge.tail.index() as u32).collect();
        let heads = graph.edges().map(|edge| edge.head.index() as u32).collect();
        Self {
            tails: Ends::new(tails, graph.vertex_count()),
            heads: Ends::new(heads, graph.vertex_count()),
            inflow: vec![0.0; graph.vertex_count()],
            seed,
            state: State::Bare(graph),
        }
    }

    fn solver(&mut self) -> Result<&mut Solver, Breakdown> {
        match self.state {
            State::Factored(ref mut solver) => Ok(solver),
            State::Bare(ref graph) => {
                // A few rough solves for each set of weights never pay for an exact factor.
                let options = Options::default().with_backend(Backend::Sampled);
                let options = options.with_norm(Norm::Energy).with_seed(self.seed);
                let solver = Solver::new(graph, options).map_err(Breakdown::new)?;
                self.state = State::Factored(Box::new(solver));
                self.solver()
            }
        }
    }
}

impl NormalEquations for LaplacianEquations {
    fn variable_count(&self) -> usize {
        self.tails.vertices.len()
    }

    fn constraint_count(&self) -> usize {
        self.inflow.len()
    }

    fn apply(&self, y: &[f64], first: usize, out: &mut [f64]) {
        for ((drop, &tail), &head) in
            out.iter_mut().zip(&self.tails.vertices[first..]).zip(&self.heads.vertices[first..])
        {
            *drop = y[tail as usize] - y[head as usize];
        }
    }

    fn apply_transpose(&mut self, x: &[f64], out: &mut [f64]) {
        // Heads first: they are the likelier to be one long task.
        let blocks = self.heads.blocks(&mut self.inflow).chain(self.tails.blocks(out));
        if x.len() < MIN_PARALLEL {
            blocks.for_each(|block| block.add_up(x));
        } else {
            threads::for_each(blocks.collect::<Vec<_>>().into_iter(), |block| block.add_up(x));
        }
        update(out, &self.inflow, |outflow, inflow| *outflow -= inflow);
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
