//! The record of an elimination: a partial Cholesky factor whose columns each sum to one.

/// For each eliminated vertex in order, its pivot and each later neighbour's share of it.
#[derive(Clone, Debug, Default)]
pub(super) struct Factor {
    columns: Vec<Column>,
    shares: Vec<(u32, f64)>,
}

#[derive(Clone, Debug)]
struct Column {
    vertex: usize,
    pivot: f64,
    shares: std::ops::Range<usize>,
}

impl Factor {
    /// Records a vertex with its `(neighbour, conductance)` star, and returns the pivot.
    pub(super) fn push(&mut self, vertex: u32, star: impl Iterator<Item = (u32, f64)>) -> f64 {
        let start = self.shares.len();
        self.shares.extend(star);
        let pivot: f64 = self.shares[start..].iter().map(|&(_, conductance)| conductance).sum();
        self.shares[start..].iter_mut().for_each(|(_, share)| *share /= pivot);
        let shares = start..self.shares.len();
        self.columns.push(Column { vertex: vertex as usize, pivot, shares });
        pivot
    }

    pub(super) fn entry_count(&self) -> usize {
        self.shares.len()
    }

    /// Hands each eliminated vertex's demand on to its neighbours.
    pub(super) fn substitute_forward(&self, demands: &mut [f64]) {
        for column in &self.columns {
            let demand = demands[column.vertex];
            if demand != 0.0 {
                for &(neighbor, share) in &self.shares[column.shares.clone()] {
                    demands[neighbor as usize] += share * demand;
                }
            }
        }
    }

    pub(super) fn divide_by_pivots(&self, values: &mut [f64]) {
        for &Column { vertex, pivot, .. } in &self.columns {
            values[vertex] = if pivot > 0.0 { values[vertex] / pivot } else { 0.0 };
        }
    }

    /// Adds to each eliminated vertex the weighted mean of its neighbours.
    pub(super) fn substitute_back(&self, potentials: &mut [f64]) {
        for column in self.columns.iter().rev() {
            let shares = self.shares[column.shares.clone()].iter();
            let mean: f64 = shares.map(|&(other, share)| share * potentials[other as usize]).sum();
            potentials[column.vertex] += mean;
        }
    }
}
