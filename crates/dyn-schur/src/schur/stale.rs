//! A factor of an earlier Schur complement `S₀`, as a preconditioner for the current one, `S`.
//!
//! Eliminating the terminals `N` that were added since turns `S` back into `S₀`, but for sampling
//! noise and the updates. So `H S₀⁺ Hᵀ + S_NN⁻¹` is close to `S⁺`, where `H` is the harmonic
//! extension into `N`. It needs only the edges at `N`.

use rustc_hash::FxHashMap;

use super::Potentials;
use crate::Error;
use crate::lapsolve::tools::SchurComplement;
use crate::lapsolve::{self, EdgeId, Graph, Norm, Seed, Solver, Stop, VertexId};
use crate::sparsifier::Link;

/// Below this many edges, factoring again is as quick as working around an old factor.
const MIN_EDGES: usize = 2000;
/// The least share of its factored conductance that an edge may fall to.
const MIN_SHRINKAGE: f64 = 1.0 / 16.0;

#[derive(Clone, Debug)]
pub(super) struct StaleFactor {
    solver: Solver,
    edge_count: usize,
    /// By factored terminal.
    component: Vec<usize>,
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
            factored: FxHashMap::default(),
            shrinkage: 1.0,
        })
    }

    pub(super) fn note_update(&mut self, edge: EdgeId, old: f64, new: f64) {
        if new != old {
            let factored = *self.factored.entry(edge).or_insert(old);
            self.shrinkage = if factored > 0.0 { self.shrinkage.min(new / factored) } else { 0.0 };
        }
    }

    /// `S ⪰ shrinkage · S₀`: the factor can understate an error's energy by no more than this.
    pub(super) fn shrinkage(&self) -> f64 {
        self.shrinkage
    }

    pub(super) fn is_current(&self, terminal_count: usize) -> bool {
        self.factored.is_empty() && terminal_count == self.component.len()
    }

    /// Each solve eliminates `N` anew, so `√m` additions balance that against one factorisation.
    pub(super) fn is_usable(&self, terminal_count: usize) -> bool {
        let added = terminal_count - self.component.len();
        self.edge_count >= MIN_EDGES
            && self.shrinkage >= MIN_SHRINKAGE
            && added <= self.edge_count.isqrt() / 4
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

pub(super) struct Preconditioner<'a> {
    solver: &'a mut Solver,
    /// The graph of the edges at `N`, with `N` eliminated. Its vertices are `N`, then `border`.
    patch: SchurComplement,
    border: Vec<usize>,
    /// By current terminal.
    component: Vec<usize>,
}

impl<'a> Preconditioner<'a> {
    pub(super) fn new(
        factor: &'a mut StaleFactor,
        parts: &[&[Link]],
        terminal_count: usize,
    ) -> Result<Self, Error> {
        let old = factor.component.len();
        let added = terminal_count - old;
        let (mut border, mut places) = (Vec::new(), FxHashMap::default());
        let mut local = |end: u32| {
            (end as usize).checked_sub(old).unwrap_or_else(|| {
                *places.entry(end).or_insert_with(|| {
                    border.push(end as usize);
                    added + border.len() - 1
                })
            })
        };
        let links = parts.iter().copied().flatten();
        let links = links.filter(|link| link.ends[0].max(link.ends[1]) as usize >= old);
        let edges: Vec<_> =
            links.map(|link| (local(link.ends[0]), local(link.ends[1]), link.conductance)).collect();
        let kept: Vec<_> = (added..added + border.len()).map(VertexId::new).collect();
        let patch = SchurComplement::exact(&Graph::from_edges(added + kept.len(), edges)?, &kept)?;

        // A label is constant on its component, so its harmonic extension is that constant.
        let labels: Vec<f64> = border.iter().map(|&at| factor.component[at] as f64).collect();
        let mut component = factor.component.clone();
        component.extend(patch.extend(&labels)?[..added].iter().map(|label| label.round() as usize));
        Ok(Self { solver: &mut factor.solver, patch, border, component })
    }

    pub(super) fn apply(&mut self, residual: &[f64]) -> Result<Vec<f64>, Error> {
        let (old, added) = residual.split_at(self.solver.vertex_count());
        let mut local = added.to_vec();
        local.resize(added.len() + self.border.len(), 0.0);
        let mut moved = old.to_vec();
        self.border.iter().zip(self.patch.project(&local)?).for_each(|(&at, d)| moved[at] += d);

        let mut result = vec![0.0; residual.len()];
        self.solver.set_tolerance(1e9)?;
        self.solver.approximate(&moved, &mut result[..old.len()])?;

        let on_border: Vec<f64> = self.border.iter().map(|&at| result[at]).collect();
        let parts = self.patch.extend(&on_border)?.into_iter().zip(self.patch.solve_interior(&local)?);
        result[old.len()..].iter_mut().zip(parts).for_each(|(x, (outer, inner))| *x = outer + inner);
        Ok(result)
    }

    /// Shifts a vector to mean zero on each component, and returns the share of its norm removed.
    pub(super) fn center(&self, values: &mut [f64]) -> f64 {
        let mut totals = vec![(0.0, 0.0); self.component.iter().max().map_or(0, |last| last + 1)];
        for (&part, value) in self.component.iter().zip(&*values) {
            totals[part] = (totals[part].0 + value, totals[part].1 + 1.0);
        }
        let removed: f64 = totals.iter().map(|(sum, size)| sum * sum / size).sum();
        let whole: f64 = values.iter().map(|value| value * value).sum();
        for (&part, value) in self.component.iter().zip(values) {
            *value -= totals[part].0 / totals[part].1;
        }
        if removed > 0.0 { (removed / whole).sqrt() } else { 0.0 }
    }
}
