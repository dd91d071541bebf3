//! The electrical potentials on the terminals, from one build to the next.
//!
//! At the build the conductances are `w`, the demands are `b`, and `d = L(w)⁺b` is solved once.
//! Afterwards only *marked* edges `Z` change, whose ends are terminals: their conductances become
//! `w̄`, and they push an extra current `c`, so that the demands are `b + Bᵀc`. The paper's estimate
//! of the potentials is `φ̃ = S̃⁺(S̃₀d + Bᵀc)`, where `S̃` and `S̃₀` are `SC()` and `InitialSC()`.
//! Those two differ only on `Z`, so
//!
//! ```text
//! φ̃ = d + δ,   where   S̃δ = Bᵀ(c − (W̄ − W)Bd),
//! ```
//!
//! and the paper's second potential `ψ̃ = S̃₀⁺S̃₀d` is `d` itself. If `S̃` is within `1 ± η` of the
//! true Schur complement, the error in `φ̃` is about `η‖δ‖`: it grows with the change, from zero.
//!
//! A change costs two terminal additions, and the first query after it one solve with `S̃`.
//!
//! Source: Algorithm 4 (Dynamic Potential) of the paper.

use dyn_schur::DynamicSchur;
use rustc_hash::FxHashMap;

use crate::lapsolve::{self, Backend, Edge, EdgeId, Graph, Norm, Solution, Solver, Stop, VertexId};
use crate::mark::Mark;
use crate::norm::euclidean;
use crate::{Error, Options, Stats};

/// The factor by which a conductance may move between builds. Beyond it `d` and `δ` cancel.
const DRIFT: f64 = 1e8;
/// Walks per edge, times `ε²`. There is no factor `ln n`, as a query needs `S̃` to be accurate on one
/// vector, not on all.
const WALKS: f64 = 2.0;
/// The accuracy of `d`. Weakening an edge amplifies its error by up to `√DRIFT`.
const BASE_TOLERANCE: f64 = 1e-9;
/// The accuracy of `δ`, as a share of `ε`.
const SHIFT_TOLERANCE: f64 = 0.04;
/// The accuracy of an effective resistance that only sets a scale.
const RESISTANCE_TOLERANCE: f64 = 0.25;

#[derive(Clone, Debug)]
pub(crate) struct Epoch {
    /// The graph at the build.
    base: Graph,
    /// `d`.
    potentials: Vec<f64>,
    schur: DynamicSchur,
    marked: Vec<Mark>,
    position: FxHashMap<EdgeId, usize>,
    mark_limit: usize,
    tolerance: f64,
    changed: bool,
    /// `δ` by terminal, unless something has happened since it was solved.
    shift: Option<Vec<f64>>,
    /// The norm of the demands that `S̃` could not route, because it has fallen apart.
    stranded: f64,
}

impl Epoch {
    /// Solves for `d` and samples the walks. Also returns the solver, factored for `graph`.
    pub fn new(
        graph: &Graph,
        demands: &[f64],
        options: &Options,
        stats: &mut Stats,
    ) -> Result<(Self, Solver), Error> {
        options.interrupt.poll()?;
        let schur = options
            .interrupt
            .during(|| Ok(DynamicSchur::new(graph, &[], schur_options(options))?))?;
        let accuracy = lapsolve::Options::default().with_norm(Norm::Energy);
        let accuracy = accuracy.with_tolerance(BASE_TOLERANCE).with_seed(options.seed.child(1));
        let mut solver = Solver::new(graph, accuracy)?;
        let potentials = best_effort(solver.solve(demands))?.potentials;
        stats.backend = Backend::Sampled;
        stats.builds += 1;
        stats.graph_solves += 1;
        stats.walk_steps += schur.work().walk_steps;
        stats.counter_rises += schur.work().counter_rises;
        stats.expanders += schur.work().expanders;
        stats.terminals = schur.terminals().len();
        stats.bytes = schur.memory_bytes() as u64;
        let epoch = Self {
            base: graph.clone(),
            potentials,
            schur,
            marked: Vec::new(),
            position: FxHashMap::default(),
            mark_limit: options.mark_limit(graph.edge_count()),
            tolerance: SHIFT_TOLERANCE * options.epsilon,
            changed: false,
            shift: None,
            stranded: 0.0,
        };
        Ok((epoch, solver))
    }

    /// Gives an edge a new conductance and push. Returns `false`, and must then be discarded, if
    /// that is more than one epoch can take.
    pub fn absorb(&mut self, edge: EdgeId, conductance: f64, push: f64) -> bool {
        if !self.has_room_for(&[edge]) {
            return false;
        }
        // If the Schur complement refuses, so will the next build, which reports why.
        let Ok(at) = self.mark(edge) else { return false };
        let Mark { ends, initial, mut reference, .. } = self.marked[at];
        if conductance > 0.0 {
            if reference == 0.0 {
                reference = self.bypass(ends);
            }
            if !(initial / DRIFT..=reference * DRIFT).contains(&conductance) {
                return false;
            }
        }
        self.marked[at] = Mark { reference, conductance, push, ..self.marked[at] };
        self.changed = true;
        self.shift = None;
        self.schur.update(edge, conductance).is_ok()
    }

    pub fn is_marked(&self, edge: EdgeId) -> bool {
        self.position.contains_key(&edge)
    }

    /// Whether the budget allows these edges to be marked too.
    fn has_room_for(&self, edges: &[EdgeId]) -> bool {
        let new = edges.iter().filter(|&&edge| !self.is_marked(edge)).count();
        self.marked.len() + new <= self.mark_limit
    }

    /// Whether [`amplitudes`](Self::amplitudes) of these edges stays within the budget.
    pub fn can_evaluate(&self, edges: &[EdgeId]) -> bool {
        !self.changed || self.has_room_for(edges)
    }

    /// The entries of the projection on these edges (Theorem 5.9).
    pub fn amplitudes(&mut self, edges: &[EdgeId], stats: &mut Stats) -> Result<Vec<f64>, Error> {
        if !self.changed {
            return Ok(edges.iter().map(|&edge| self.initial_amplitude(edge)).collect());
        }
        let positions: Vec<usize> =
            edges.iter().map(|&edge| self.mark(edge)).collect::<Result<_, _>>()?;
        let marked = self.solve(stats)?;
        Ok(positions.into_iter().map(|at| marked[at].amplitude()).collect())
    }

    /// `φ̃`.
    pub fn terminal_potentials(
        &mut self,
        stats: &mut Stats,
    ) -> Result<Vec<(VertexId, f64)>, Error> {
        self.solve(stats)?;
        let terminals = self.schur.terminals().iter().zip(self.shift.iter().flatten());
        Ok(terminals
            .map(|(&vertex, shift)| (vertex, self.potentials[vertex.index()] + shift))
            .collect())
    }

    /// `W^½Bd`: an entry of the projection at the build.
    pub fn initial_amplitude(&self, edge: EdgeId) -> f64 {
        let edge = self.base.edge(edge);
        edge.conductance.sqrt() * self.initial_drop(edge)
    }

    /// The norm of the demands that the last solve found no path for.
    pub fn stranded(&self) -> f64 {
        self.stranded
    }

    /// Brings `δ` up to date, and returns the marked edges.
    pub fn solve(&mut self, stats: &mut Stats) -> Result<&[Mark], Error> {
        stats.terminals = self.schur.terminals().len();
        if self.shift.is_some() {
            return Ok(&self.marked);
        }
        let mut demands = vec![0.0; stats.terminals];
        for mark in self.marked.iter().filter(|mark| mark.ends[0] != mark.ends[1]) {
            demands[mark.ends[0]] += mark.disturbance();
            demands[mark.ends[1]] -= mark.disturbance();
        }
        let size = euclidean(&demands);
        let (shift, imbalance) = if size == 0.0 {
            (demands, 0.0)
        } else {
            // At unit size, the solver's energies neither overflow nor vanish.
            demands.iter_mut().for_each(|demand| *demand /= size);
            stats.schur_solves += 1;
            // On an edge that has grown `k`-fold, `δ` undoes most of `d`: it has `√k` times the norm
            // of the answer, and its error counts `√k` times more in the equivalent push.
            let solution = self.schur.solve(&demands, self.tolerance / self.growth())?;
            (solution.values.iter().map(|value| size * value).collect(), solution.imbalance)
        };
        for mark in &mut self.marked {
            mark.extra_drop = shift[mark.ends[0]] - shift[mark.ends[1]];
        }
        self.stranded = imbalance * size;
        self.shift = Some(shift);
        Ok(&self.marked)
    }

    /// The greatest factor by which an edge outweighs what joined its ends at the build.
    fn growth(&self) -> f64 {
        self.marked.iter().map(|mark| mark.conductance / mark.reference).fold(1.0, f64::max)
    }

    /// About the least effective conductance that two terminals can have had at the build. Zero if
    /// no path joins them now.
    fn bypass(&mut self, [tail, head]: [usize; 2]) -> f64 {
        let mut currents = vec![0.0; self.schur.terminals().len()];
        currents[tail] += 1.0;
        currents[head] -= 1.0;
        match self.schur.solve(&currents, RESISTANCE_TOLERANCE) {
            Ok(flow) if flow.imbalance < BASE_TOLERANCE => {
                (self.growth() * (flow.values[tail] - flow.values[head])).recip()
            }
            _ => 0.0,
        }
    }

    /// The paper's `Mark`, but an edge that is marked already keeps its conductance.
    fn mark(&mut self, id: EdgeId) -> Result<usize, Error> {
        if let Some(&at) = self.position.get(&id) {
            return Ok(at);
        }
        let edge = self.base.edge(id);
        let ends = [self.schur.add_terminal(edge.tail)?, self.schur.add_terminal(edge.head)?];
        self.schur.update(id, edge.conductance)?;
        self.shift = None;
        self.position.insert(id, self.marked.len());
        self.marked.push(Mark {
            edge: id,
            ends,
            initial: edge.conductance,
            reference: edge.conductance,
            conductance: edge.conductance,
            push: 0.0,
            initial_drop: self.initial_drop(edge),
            extra_drop: 0.0,
        });
        Ok(self.marked.len() - 1)
    }

    fn initial_drop(&self, edge: Edge) -> f64 {
        self.potentials[edge.tail.index()] - self.potentials[edge.head.index()]
    }
}

fn schur_options(options: &Options) -> dyn_schur::Options {
    let walks = (WALKS / options.epsilon.powi(2)).ceil() as usize;
    dyn_schur::Options::new(options.epsilon.min(0.5))
        .with_walks_per_edge(options.walks_per_edge.unwrap_or(walks))
        .with_beta(options.terminal_share)
        .with_memory_budget(options.memory_budget)
        .with_seed(options.seed.child(0))
}

/// Accepts a solve that stopped at the limit of `f64`, as those with extreme weights do.
pub(crate) fn best_effort(outcome: Result<Solution, lapsolve::Error>) -> Result<Solution, Error> {
    match outcome {
        Err(lapsolve::Error::Unconverged(best)) if best.report.stop == Stop::Precision => Ok(*best),
        other => Ok(other?),
    }
}

#[cfg(test)]
mod tests {
    use instances::graph::expander;

    use super::*;

    #[test]
    fn a_solve_that_ran_out_of_steps_is_no_best_effort() -> Result<(), Error> {
        let (list, mut options) = (expander(2_000, 3, 1), lapsolve::Options::default());
        options.max_iterations = 1;
        let graph = Graph::from_edges(list.vertex_count, list.edges.iter().copied())?;
        let mut solver = Solver::new(&graph, options.with_backend(Backend::Sampled))?;
        assert!(best_effort(solver.solve(&list.right_hand_side(1))).is_err());
        Ok(())
    }
}
