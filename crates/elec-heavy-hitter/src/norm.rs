//! Euclidean norms that neither overflow nor drift.

/// `‖values‖₂`, scaled so that the squares stay in range.
pub(crate) fn euclidean(values: &[f64]) -> f64 {
    let largest = values.iter().fold(0.0, |largest: f64, value| largest.max(value.abs()));
    if largest == 0.0 {
        return 0.0;
    }
    largest * values.iter().map(|value| (value / largest).powi(2)).sum::<f64>().sqrt()
}

/// A vector that knows its norm.
///
/// The norms of its halves, quarters and so on are kept in a tree. A running sum of squares would
/// be cheaper, but is left with nothing but rounding error when a dominant entry shrinks.
#[derive(Clone, Debug)]
pub(crate) struct NormedVector {
    /// Node `i` has children `2i` and `2i + 1`; the second half holds the entries themselves.
    tree: Vec<f64>,
}

impl NormedVector {
    pub fn new(values: &[f64]) -> Self {
        let mut tree = [&vec![0.0; values.len()], values].concat();
        for node in (1..values.len()).rev() {
            tree[node] = tree[2 * node].hypot(tree[2 * node + 1]);
        }
        Self { tree }
    }

    pub fn values(&self) -> &[f64] {
        &self.tree[self.tree.len() / 2..]
    }

    pub fn norm(&self) -> f64 {
        self.tree.get(1).map_or(0.0, |root| root.abs())
    }

    pub fn set(&mut self, index: usize, value: f64) {
        let mut node = self.tree.len() / 2 + index;
        self.tree[node] = value;
        while node > 1 {
            node /= 2;
            self.tree[node] = self.tree[2 * node].hypot(self.tree[2 * node + 1]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_norm_survives_a_dominant_entry() {
        let mut vector = NormedVector::new(&[3.0, 0.0, -4.0]);
        vector.set(1, 1e200);
        assert_eq!(vector.norm(), 1e200);
        vector.set(1, 0.0);
        assert_eq!(vector.norm(), 5.0);
        assert_eq!(NormedVector::new(&[-2.0]).norm(), 2.0);
        assert_eq!(NormedVector::new(&[]).norm(), 0.0);
    }
}
