//! Chooses the entering column: the best of the next block, and of the runners-up from before.
//!
//! A longer block finds better columns. It is sized so that pricing takes about as long as the
//! pivots do.

use super::columns::Columns;
use crate::network::{Int, NONE};

/// How many of the best columns are kept from one pivot to the next.
const KEPT: usize = 6;

pub(super) struct Pricing<T> {
    cursor: usize,
    /// Reduced costs and their columns, the most negative first, padded with zeros.
    best: [(T, u32); KEPT],
    /// A running mean of the work of a pivot.
    pivot_work: f32,
}

impl<T: Int> Pricing<T> {
    pub fn new() -> Self {
        Self { cursor: 0, best: [(T::ZERO, NONE); KEPT], pivot_work: 0.0 }
    }

    pub fn note_pivot(&mut self, work: usize) {
        self.pivot_work += (work as f32 - self.pivot_work) / 64.0;
    }

    /// A column of negative reduced cost, if there is one, and the number of columns looked at.
    pub fn select(&mut self, columns: &Columns<T>, potential: &[T]) -> (Option<usize>, usize) {
        let (basic, columns) = (columns.basic, &columns.list[..]);
        let earlier = std::mem::replace(&mut self.best, [(T::ZERO, NONE); KEPT]);
        for &(_, index) in earlier.iter().take_while(|&&(_, index)| index != NONE) {
            self.offer(columns[index as usize].reduced_cost(potential), index);
        }
        let block = self.block(columns.len() - basic, potential.len());
        let mut scanned = 0;
        while scanned < columns.len() - basic && (scanned == 0 || self.best[0].1 == NONE) {
            let first = self.cursor.max(basic);
            let end = (first + block).min(columns.len());
            for (column, index) in columns[first..end].iter().zip(first as u32..) {
                self.offer(column.reduced_cost(potential), index);
            }
            scanned += end - first;
            self.cursor = if end == columns.len() { 0 } else { end };
        }
        (Some(self.best[0].1).filter(|&index| index != NONE).map(|index| index as usize), scanned)
    }

    /// Beyond some tens of columns for each node, a longer block finds no better ones.
    fn block(&self, columns: usize, nodes: usize) -> usize {
        8 + (0.5 * (columns.min(32 * nodes) as f32).sqrt() + 0.3 * self.pivot_work) as usize
    }

    #[inline]
    fn offer(&mut self, price: T, index: u32) {
        if price < self.best[KEPT - 1].0 {
            // Insertion without branches: each place takes the middle one of three.
            for place in (1..KEPT).rev() {
                let (above, here) = (self.best[place - 1], self.best[place]);
                let kept = std::hint::select_unpredictable(price < here.0, (price, index), here);
                self.best[place] = std::hint::select_unpredictable(price < above.0, above, kept);
            }
            self.best[0] = std::hint::select_unpredictable(
                price < self.best[0].0,
                (price, index),
                self.best[0],
            );
        }
    }
}
