//! Chooses the entering column: the best of the next block, and of the runners-up from before.

use super::columns::Column;
use crate::engine::int::Int;
use crate::engine::knob;

pub(super) struct Pricing<T> {
    cursor: usize,
    candidates: Vec<(T, u32)>,
    scale: f64,
    keep: usize,
    block: usize,
    /// Columns looked at.
    pub work: usize,
}

impl<T: Int> Pricing<T> {
    pub fn new() -> Self {
        Self {
            cursor: 0,
            candidates: Vec::new(),
            scale: knob("BLOCK", 0.3),
            keep: knob("KEEP", 16.0) as usize,
            block: 0,
            work: 0,
        }
    }

    pub fn resize(&mut self, column_count: usize) {
        self.block = (((column_count as f64).sqrt() * self.scale) as usize).max(10);
    }

    /// A column of negative reduced cost, if there is one.
    pub fn select(&mut self, columns: &[Column<T>], potential: &[T]) -> Option<usize> {
        self.candidates.retain_mut(|(price, column)| {
            *price = columns[*column as usize].reduced_cost(potential);
            *price < T::ZERO
        });
        let mut scanned = 0;
        while scanned < columns.len() {
            let end = (self.cursor + self.block).min(columns.len());
            let mut count = self.candidates.len();
            self.candidates.resize(count + end - self.cursor, (T::ZERO, 0));
            for (column, index) in columns[self.cursor..end].iter().zip(self.cursor as u32..) {
                let price = column.reduced_cost(potential);
                self.candidates[count] = (price, index);
                count += usize::from(price < T::ZERO);
            }
            self.candidates.truncate(count);
            scanned += end - self.cursor;
            self.cursor = if end == columns.len() { 0 } else { end };
            if count > 0 {
                break;
            }
        }
        self.work += scanned;
        if self.candidates.len() > self.keep {
            self.candidates.select_nth_unstable(self.keep);
            self.candidates.truncate(self.keep);
        }
        self.candidates.iter().min().map(|&(_, column)| column as usize)
    }
}
