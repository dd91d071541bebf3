//! A factor of an earlier Schur complement `S₀`, and a record of how far the current one has moved.
//!
//! Most edges of a sampled Schur complement stem from a few long walks, and weigh next to nothing.
//! A large one is factored without them. That makes `S₀` smaller than the truth, so errors measured
//! through the factor err on the safe side.

use rustc_hash::FxHashMap;

use super::potentials::Potentials;
use crate::Error;
use crate::lapsolve::{self, EdgeId, Graph, Norm, Seed, Solver, Stop, VertexId};
use crate::sparsifier::{Changes, Link};

/// Below this many edges, factoring again is as quick as working around an old factor.
const MIN_EDGES: usize = 2000;
/// The least share of its factored conductance that an edge may fall to.
const MIN_SHRINKAGE: f64 = 1.0 / 16.0;
/// An edge is light at a vertex that has one this much heavier.
const LIGHT: f64 = 1.0 / 32.0;
/// Below this many edges, thinning saves less than it costs.
const MIN_THINNED_EDGES: usize = 10_000;

#[derive(Clone, Debug)]
pub(super) struct StaleFactor {
    pub(super) solver: Solver,
    edge_count: usize,
    is_thinned: bool,
    /// By factored terminal.
    pub(super) component: Vec<usize>,
    /// The samples that end at a terminal added since.
    pub(super) at_new_terminals: Changes,
    /// The factored conductance of each edge that has changed since.
    factored: FxHashMap<EdgeId, f64>,
    /// The least ratio of a new conductance to its factored one; 0 if components may have changed.
    shrinkage: f64,
}

impl StaleFactor {
    pub(super) fn new(graph: &Graph, seed: Seed) -> Result<Self, Error> {
        let options = lapsolve::Options::default().with_norm(Norm::Energy).with_seed(seed);
        let components = graph.components();
        Ok(Self {
            solver: Solver::new(graph, options)?,
            edge_count: graph.edge_count(),
            component: graph.vertices().map(|vertex| components.of(vertex)).collect(),
            is_thinned: false,
            at_new_terminals: Changes::default(),
            factored: FxHashMap::default(),
            shrinkage: 1.0,
        })
    }

    /// Factors a graph without the edges that are light at both ends, unless they join its
    /// components. `None` if the graph is small.
    pub(super) fn thinned(
        parts: &[&[Link]],
        size: usize,
        seed: Seed,
    ) -> Result<Option<Self>, Error> {
        if parts.iter().map(|links| links.len()).sum::<usize>() < MIN_THINNED_EDGES {
            return Ok(None);
        }
        let edges = || {
            let links = parts.iter().copied().flatten();
            links.map(|&Link { ends: [a, b], conductance }| (a as usize, b as usize, conductance))
        };
        let mut floor = vec![0.0; size];
        edges().filter(|(a, b, _)| a != b).for_each(|(a, b, conductance)| {
            [a, b]
                .into_iter()
                .for_each(|end| floor[end] = f64::max(floor[end], LIGHT * conductance));
        });
        let is_heavy =
            |&(a, b, conductance): &(usize, usize, f64)| conductance > floor[a].min(floor[b]);
        let mut graph = Graph::from_edges(size, edges().filter(is_heavy))?;
        let components = graph.components();
        if components.count() > 1 {
            let part = |vertex: usize| components.of(VertexId::new(vertex));
            let is_needed =
                |edge: &(usize, usize, f64)| is_heavy(edge) || part(edge.0) != part(edge.1);
            graph = Graph::from_edges(size, edges().filter(is_needed))?;
        }
        Ok(Some(Self { is_thinned: true, ..Self::new(&graph, seed)? }))
    }

    pub(super) fn note_changes(&mut self, changes: &Changes) {
        self.at_new_terminals.absorb_from(self.component.len(), changes);
    }

    pub(super) fn note_update(&mut self, edge: EdgeId, old: f64, new: f64) {
        if new != old {
            let factored = *self.factored.entry(edge).or_insert(old);
            self.shrinkage = if factored > 0.0 { self.shrinkage.min(new / factored) } else { 0.0 };
        }
    }

    /// The edges that have weakened since, each with its loss over the `shrinkage` `σ`.
    ///
    /// The factor understates the energy of an error by at most that of `z = S₀⁺r` on these edges.
    /// That is Woodbury's identity, since their losses are at most `(1 − σ)S₀`.
    pub(super) fn losses<'a>(&'a self, now: &'a Graph) -> impl Iterator<Item = (EdgeId, f64)> {
        let loss = |(&edge, factored): (&EdgeId, &f64)| {
            (edge, (factored - now.edge(edge).conductance) / self.shrinkage)
        };
        self.factored.iter().map(loss).filter(|&(_, loss)| loss > 0.0)
    }

    pub(super) fn is_current(&self, terminal_count: usize) -> bool {
        !self.is_thinned && self.factored.is_empty() && terminal_count == self.component.len()
    }

    /// Each solve eliminates `N` anew, so `√m` additions balance that against one factorisation.
    pub(super) fn is_usable(&self, terminal_count: usize) -> bool {
        let added = terminal_count - self.component.len();
        self.is_current(terminal_count)
            || self.edge_count >= MIN_EDGES
                && self.shrinkage >= MIN_SHRINKAGE
                && added <= self.edge_count.isqrt()
    }

    /// Solves with `S₀` itself.
    pub(super) fn solve(&mut self, currents: &[f64], tolerance: f64) -> Result<Potentials, Error> {
        self.solver.set_tolerance(tolerance)?;
        let solution = match self.solver.solve(currents) {
            Err(lapsolve::Error::Unconverged(best)) if best.report.stop == Stop::Precision => *best,
            other => other?,
        };
        let lapsolve::Report { imbalance, iterations, .. } = solution.report;
        Ok(Potentials { values: solution.potentials, imbalance, iterations })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn thinning_drops_light_edges_but_no_bridge() -> Result<(), Error> {
        // Two heavy paths with light chords, and one light edge between them.
        let link = |a, b, conductance| Link { ends: [a, b], conductance };
        let side = |first| {
            (first..first + 3_000).flat_map(|v| [link(v, v + 1, 1.0), link(v, v + 2, 1e-3)])
        };
        let ends = [link(3_000, 3_001, 1.0), link(6_002, 6_003, 1.0), link(5, 4_000, 1e-3)];
        let links: Vec<_> = side(0).chain(side(3_002)).chain(ends).collect();
        let factor = StaleFactor::thinned(&[&links], 6_004, Seed::new(1))?.expect("it is large");
        assert_eq!((factor.edge_count, factor.component.iter().max()), (6_003, Some(&0)));
        Ok(())
    }
}
