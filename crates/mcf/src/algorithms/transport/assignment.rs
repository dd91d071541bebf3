//! Assignment by shortest augmenting paths on the matrix itself, a row at a time.
//!
//! With columns to spare most rows find a free one at once, so a solve is little more than a pass.

use super::passes::{least, least_sum};
use crate::network::{Interrupted, Monitor, NONE};
use crate::vector::positions;

/// A matching of the first rows of a matrix that is no taller than wide.
pub(super) struct Matching<'a> {
    cost: &'a [f64],
    /// The potentials of the rows so far, and of the columns. A free column's is 0.
    pub level: Vec<f64>,
    pub price: Vec<f64>,
    pub row_of: Vec<u32>,
    column_of: Vec<u32>,
    /// During a search: each column's distance and the row that gave it. A column that has been
    /// scanned is in `scanned`, and has an infinite distance and `open_price`.
    distance: Vec<f64>,
    via: Vec<u64>,
    open_price: Vec<f64>,
    scanned: Vec<(usize, f64)>,
}

impl<'a> Matching<'a> {
    pub fn new(cost: &'a [f64], columns: usize) -> Self {
        let rows = cost.len() / columns;
        Self {
            cost,
            level: Vec::with_capacity(rows),
            price: vec![0.0; columns],
            row_of: vec![NONE; columns],
            column_of: vec![NONE; rows],
            distance: vec![0.0; columns],
            via: vec![0; columns],
            open_price: vec![0.0; columns],
            scanned: Vec::new(),
        }
    }

    /// Matches each row in turn. Tells whether all can be.
    #[inline(always)]
    pub fn complete(&mut self, monitor: &mut Monitor) -> Result<bool, Interrupted> {
        for (row, cost) in self.cost.chunks_exact(self.price.len()).enumerate() {
            monitor.count(1);
            monitor.spend(cost.len() / 4)?;
            match self.nearest(cost, &self.price) {
                None => return Ok(false),
                Some((column, level)) if self.row_of[column] == NONE => {
                    (self.row_of[column], self.column_of[row]) = (row as u32, column as u32);
                    self.level.push(level);
                }
                Some(_) if self.augment_from(row, monitor)? => {}
                Some(_) => return Ok(false),
            }
        }
        Ok(true)
    }

    /// The column of the least finite `a + b`, a free one if there is a tie, and that sum.
    #[inline(always)]
    fn nearest(&self, a: &[f64], b: &[f64]) -> Option<(usize, f64)> {
        let (sum, mut best) = (least_sum(a, b), None);
        positions(
            a,
            b,
            |a, b| a + b == sum,
            |column| {
                if best.is_none_or(|best: usize| self.row_of[best] != NONE) {
                    best = Some(column);
                }
            },
        );
        best.filter(|_| sum.is_finite()).map(|column| (column, sum))
    }

    /// Dijkstra's algorithm from a new row to the nearest free column, if there is one.
    #[inline(always)]
    fn augment_from(&mut self, start: usize, monitor: &mut Monitor) -> Result<bool, Interrupted> {
        let columns = self.price.len();
        self.distance.fill(f64::INFINITY);
        self.open_price.copy_from_slice(&self.price);
        self.level.push(0.0);
        let (mut row, mut radius) = (start, 0.0);
        let mut column = loop {
            monitor.spend(8 + columns / 2)?;
            let (cost, base) = (&self.cost[row * columns..][..columns], radius - self.level[row]);
            relax(cost, &self.open_price, base, row as u64, &mut self.distance, &mut self.via);
            let Some((column, distance)) = self.nearest_open() else { return Ok(false) };
            radius = distance;
            if self.row_of[column] == NONE {
                break column;
            }
            self.scanned.push((column, radius));
            (self.distance[column], self.open_price[column]) = (f64::INFINITY, f64::INFINITY);
            row = self.row_of[column] as usize;
        };
        self.level[start] = radius;
        for (column, distance) in self.scanned.drain(..) {
            self.price[column] += radius - distance;
            self.level[self.row_of[column] as usize] += radius - distance;
        }
        while column != NONE as usize {
            let row = self.via[column] as usize;
            self.row_of[column] = row as u32;
            column = std::mem::replace(&mut self.column_of[row], column as u32) as usize;
        }
        Ok(true)
    }

    #[inline(always)]
    fn nearest_open(&self) -> Option<(usize, f64)> {
        self.nearest(&self.distance, &self.distance)
            .map(|(column, _)| (column, self.distance[column]))
    }
}

/// Offers each column the distance `base + cost + price` through `row`.
#[inline(always)]
fn relax(cost: &[f64], price: &[f64], base: f64, row: u64, distance: &mut [f64], via: &mut [u64]) {
    for (((cost, price), distance), via) in cost.iter().zip(price).zip(distance).zip(via) {
        let offer = base + cost + price;
        let keep = u64::from(offer < *distance).wrapping_sub(1);
        *via = *via & keep | row & !keep;
        *distance = least(offer, *distance);
    }
}
