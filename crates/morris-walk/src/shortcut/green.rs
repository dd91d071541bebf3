//! Rows of `A⁻¹`, for a Laplacian with leaks on its diagonal.
//!
//! In a trap the leaks are far below the rounding error of the diagonal. So the diagonal is never
//! formed: each pivot is summed from its row's edges and leak (Grassmann, Taksar and Heyman), and
//! nothing is ever subtracted.

use lapsolve::tools::SchurComplement;
use lapsolve::{Graph, VertexId};

use crate::Error;

/// Up to this size the factor is a dense square that is reused without allocating.
const DENSE_LIMIT: usize = 64;
/// The most numbers kept in rows that were solved for already.
const CACHE_LIMIT: usize = 1 << 20;
const UNSOLVED: usize = usize::MAX;

#[derive(Clone, Debug, Default)]
pub(super) struct Green {
    edges: Vec<(usize, usize, f64)>,
    leaks: Vec<f64>,
    /// Row `i` holds its pivot at `i`, and after it each later vertex's share of the pivot.
    dense: Vec<f64>,
    /// The leaks as elimination moves them on.
    moved_leaks: Vec<f64>,
    sparse: Option<SchurComplement>,
    /// Solved rows, and where each vertex's starts.
    rows: Vec<f64>,
    row_start: Vec<usize>,
}

impl Green {
    pub(super) fn reset(&mut self, size: usize) {
        self.edges.clear();
        self.leaks.resize(size, 0.0);
        self.forget_rows();
    }

    /// Adds an edge, with `low < high`.
    #[inline]
    pub(super) fn join(&mut self, low: usize, high: usize, conductance: f64) {
        self.edges.push((low, high, conductance));
    }

    pub(super) fn set_leak(&mut self, vertex: usize, leak: f64) {
        self.leaks[vertex] = leak;
    }

    pub(super) fn factor(&mut self) -> Result<(), Error> {
        let size = self.leaks.len();
        self.sparse = None;
        if size <= DENSE_LIMIT {
            self.factor_densely();
            return Ok(());
        }
        let leaks = self.leaks.iter().enumerate().map(|(vertex, &leak)| (vertex, size, leak));
        let graph = Graph::from_edges(size + 1, self.edges.iter().copied().chain(leaks))?;
        self.sparse = Some(SchurComplement::exact(&graph, &[VertexId::new(size)])?);
        Ok(())
    }

    /// Running sums of the chances that a walk from `start` leaks out at each vertex.
    #[inline]
    pub(super) fn absorption(&mut self, start: usize) -> Result<&[f64], Error> {
        if self.row_start[start] == UNSOLVED {
            self.solve_row(start)?;
        }
        Ok(&self.rows[self.row_start[start]..][..self.leaks.len()])
    }

    fn solve_row(&mut self, start: usize) -> Result<(), Error> {
        if self.rows.len() > CACHE_LIMIT {
            self.forget_rows();
        }
        let offset = self.rows.len();
        // One entry more than the row needs: the sparse factor has the sink as a vertex.
        self.rows.resize(offset + self.leaks.len() + 1, 0.0);
        let row = &mut self.rows[offset..];
        row[start] = 1.0;
        match &self.sparse {
            Some(factor) => row.copy_from_slice(&factor.solve_interior(row)?),
            None => substitute(&self.dense, &mut row[..self.leaks.len()], start),
        }
        let mut sum = 0.0;
        for (entry, leak) in row.iter_mut().zip(&self.leaks) {
            sum += *entry * leak;
            *entry = sum;
        }
        self.row_start[start] = offset;
        Ok(())
    }

    fn forget_rows(&mut self) {
        self.rows.clear();
        self.row_start.clear();
        self.row_start.resize(self.leaks.len(), UNSOLVED);
    }

    fn factor_densely(&mut self) {
        let size = self.leaks.len();
        self.dense.clear();
        self.dense.resize(size * size, 0.0);
        self.edges.iter().for_each(|&(low, high, weight)| self.dense[low * size + high] += weight);
        self.moved_leaks.clone_from(&self.leaks);
        for at in 0..size {
            let (row, later_rows) = self.dense[at * size..].split_at_mut(size);
            let leak = self.moved_leaks[at];
            row[at] = leak + row[at + 1..].iter().sum::<f64>();
            for (other, other_row) in (at + 1..).zip(later_rows.chunks_exact_mut(size)) {
                if row[other] > 0.0 {
                    let share = row[other] / row[at];
                    let pairs = other_row[other + 1..].iter_mut().zip(&row[other + 1..]);
                    pairs.for_each(|(entry, weight)| *entry += share * weight);
                    self.moved_leaks[other] += share * leak;
                    row[other] = share;
                }
            }
        }
    }
}

/// Overwrites `x`, which is zero before position `first`, with `A⁻¹x`.
fn substitute(factor: &[f64], x: &mut [f64], first: usize) {
    let rows = factor.chunks_exact(x.len()).enumerate();
    for (at, row) in rows.clone().skip(first) {
        let value = x[at];
        x[at + 1..].iter_mut().zip(&row[at + 1..]).for_each(|(x, share)| *x += share * value);
        x[at] = value / row[at];
    }
    for (at, row) in rows.rev() {
        x[at] += x[at + 1..].iter().zip(&row[at + 1..]).map(|(x, share)| x * share).sum::<f64>();
    }
}
