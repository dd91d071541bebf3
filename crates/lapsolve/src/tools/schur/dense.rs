//! Exact elimination in a dense triangle, for the end, when most pairs are joined anyway.

use super::factor::Factor;

/// Pivots applied together, so that a row is fetched from memory once for all of them.
const BLOCK: usize = 32;

/// The conductances among `vertices`: `rows[i][j]` joins vertices `i` and `i + 1 + j`.
pub(super) struct Triangle {
    vertices: Vec<u32>,
    rows: Vec<Vec<f64>>,
}

impl Triangle {
    pub(super) fn new(vertices: Vec<u32>) -> Self {
        let rows = (0..vertices.len()).rev().map(|later| vec![0.0; later]).collect();
        Self { vertices, rows }
    }

    /// Sets the conductance between two different positions.
    pub(super) fn set(&mut self, a: usize, b: usize, conductance: f64) {
        self.rows[a.min(b)][a.abs_diff(b) - 1] = conductance;
    }

    /// Eliminates the first `count` vertices.
    pub(super) fn eliminate(&mut self, count: usize, factor: &mut Factor) {
        for first in (0..count).step_by(BLOCK) {
            let mut pivots = Vec::with_capacity(BLOCK);
            for at in first..self.rows.len() {
                let (done, rest) = self.rows.split_at_mut(at);
                for (source, &pivot) in (first..).zip(&pivots) {
                    absorb(&mut rest[0], &done[source][at - source - 1..], pivot);
                }
                if at < count.min(first + BLOCK) {
                    pivots.push(factor.push(self.vertices[at], self.star(at)));
                }
            }
        }
    }

    /// The edges among the vertices from position `first` on.
    pub(super) fn edges(&self, first: usize) -> impl Iterator<Item = (u32, u32, f64)> {
        (first..self.rows.len()).flat_map(move |at| {
            self.star(at).map(move |(other, conductance)| (self.vertices[at], other, conductance))
        })
    }

    fn star(&self, at: usize) -> impl Iterator<Item = (u32, f64)> {
        let later = self.vertices[at + 1..].iter().copied().zip(self.rows[at].iter().copied());
        later.filter(|&(_, conductance)| conductance > 0.0)
    }
}

/// Adds to a vertex's row its part of a clique. `star` starts at that vertex's own entry.
fn absorb(row: &mut [f64], star: &[f64], pivot: f64) {
    if star[0] > 0.0 {
        let share = star[0] / pivot;
        row.iter_mut().zip(&star[1..]).for_each(|(entry, other)| *entry += share * other);
    }
}
