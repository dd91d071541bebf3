//! A factor of an earlier Schur complement `S₀`, as a preconditioner for the current one, `S`.
//!
//! Eliminating the terminals `N` that were added since turns `S` back into `S₀`, but for sampling
//! noise and the updates. So `H S₀⁺ Hᵀ + S_NN⁻¹` is close to `S⁺`, where `H` is the harmonic
//! extension into `N`. It needs only the edges at `N`.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::products::dot;
use super::stale::StaleFactor;
use crate::Error;
use crate::lapsolve::tools::SchurComplement;
use crate::lapsolve::{Graph, Solver, VertexId};
use crate::sparsifier::Link;

/// An edge is light at a new terminal that has one this much heavier.
const LIGHT: f64 = 1.0 / 8.0;

pub(super) struct Preconditioner<'a> {
    solver: &'a mut Solver,
    /// The graph of the edges at `N`, with `N` eliminated. Its vertices are `N`, then `border`.
    patch: SchurComplement,
    border: Vec<usize>,
    /// The current terminals, in stretches that lie in one component, each with its label.
    runs: Vec<(usize, Range<usize>)>,
}

impl<'a> Preconditioner<'a> {
    pub(super) fn new(
        factor: &'a mut StaleFactor,
        updated: &[Link],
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
        let links = heavy_links_at_new_terminals(factor, updated, added).into_iter();
        let edges: Vec<_> = links
            .map(|link| (local(link.ends[0]), local(link.ends[1]), link.conductance))
            .collect();
        let kept: Vec<_> = (added..added + border.len()).map(VertexId::new).collect();
        let patch = SchurComplement::exact(&Graph::from_edges(added + kept.len(), edges)?, &kept)?;

        // A label is constant on its component, so its harmonic extension is that constant.
        let labels: Vec<f64> = border.iter().map(|&at| factor.component[at] as f64).collect();
        let new_labels = patch.extend(&labels)?.into_iter().take(added).map(|x| x.round() as usize);
        let mut runs: Vec<(usize, Range<usize>)> = Vec::new();
        for (at, part) in factor.component.iter().copied().chain(new_labels).enumerate() {
            match runs.last_mut() {
                Some((last, range)) if *last == part => range.end = at + 1,
                _ => runs.push((part, at..at + 1)),
            }
        }
        Ok(Self { solver: &mut factor.solver, patch, border, runs })
    }

    pub(super) fn apply(&mut self, residual: &[f64]) -> Result<Vec<f64>, Error> {
        let (old, added) = residual.split_at(self.solver.vertex_count());
        let mut local = added.to_vec();
        local.resize(added.len() + self.border.len(), 0.0);
        let mut moved = old.to_vec();
        self.border.iter().zip(self.patch.project(&local)?).for_each(|(&at, d)| moved[at] += d);

        let mut result = vec![0.0; residual.len()];
        self.solver.precondition(&moved, &mut result[..old.len()])?;

        let on_border: Vec<f64> = self.border.iter().map(|&at| result[at]).collect();
        let parts =
            self.patch.extend(&on_border)?.into_iter().zip(self.patch.solve_interior(&local)?);
        result[old.len()..]
            .iter_mut()
            .zip(parts)
            .for_each(|(x, (outer, inner))| *x = outer + inner);
        Ok(result)
    }

    /// Shifts a vector to mean zero on each component, and returns the share of its norm removed.
    pub(super) fn center(&self, values: &mut [f64]) -> f64 {
        let whole = dot(values, values);
        let mut totals = vec![(0.0, 0.0); self.runs.iter().map(|run| run.0 + 1).max().unwrap_or(0)];
        for (part, range) in &self.runs {
            totals[*part].0 += values[range.clone()].iter().sum::<f64>();
            totals[*part].1 += range.len() as f64;
        }
        for (part, range) in &self.runs {
            let mean = totals[*part].0 / totals[*part].1;
            values[range.clone()].iter_mut().for_each(|value| *value -= mean);
        }
        let removed: f64 = totals.iter().map(|(sum, size)| sum * sum / size).sum();
        if removed > 0.0 { (removed / whole).sqrt() } else { 0.0 }
    }
}

/// The edges at `N`, without those that are light beside another at each of their ends in `N`:
/// elimination takes time quadratic in the degree.
fn heavy_links_at_new_terminals(factor: &StaleFactor, updated: &[Link], added: usize) -> Vec<Link> {
    let old = factor.component.len();
    let new_ends =
        |link: &Link| link.ends.into_iter().filter_map(|end| (end as usize).checked_sub(old));
    let mut links: Vec<Link> =
        factor.at_new_terminals.insertions().chain(updated.iter().copied()).collect();
    // Only edges to old terminals set the scale, so a group of new ones is never cut off.
    let mut heaviest = vec![0.0; added];
    for link in links.iter().filter(|link| new_ends(link).count() == 1) {
        new_ends(link).for_each(|at| heaviest[at] = link.conductance.max(heaviest[at]));
    }
    links.retain(|link| new_ends(link).any(|at| link.conductance > LIGHT * heaviest[at]));
    links
}
