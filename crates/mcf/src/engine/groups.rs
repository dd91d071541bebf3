//! Items grouped by node, in compressed rows.

use std::ops::Range;

/// For each node, its items in the order given.
pub(super) struct Groups<I> {
    start: Vec<u32>,
    pub items: Vec<I>,
}

impl<I: Copy + Default> Groups<I> {
    /// Sorts `(node, item)` pairs by counting.
    pub fn new(node_count: usize, pairs: impl Iterator<Item = (u32, I)> + Clone) -> Self {
        let mut start = vec![0u32; node_count + 2];
        pairs.clone().for_each(|(node, _)| start[node as usize + 2] += 1);
        for node in 2..start.len() {
            start[node] += start[node - 1];
        }
        let mut items = vec![I::default(); start[node_count + 1] as usize];
        pairs.for_each(|(node, item)| {
            let next = &mut start[node as usize + 1];
            items[*next as usize] = item;
            *next += 1;
        });
        start.pop();
        Self { start, items }
    }

    pub fn node_count(&self) -> usize {
        self.start.len() - 1
    }

    /// Where the items of `node` lie in `items`.
    #[inline]
    pub fn range(&self, node: usize) -> Range<usize> {
        self.start[node] as usize..self.start[node + 1] as usize
    }

    #[inline]
    pub fn of(&self, node: usize) -> &[I] {
        &self.items[self.range(node)]
    }
}
