//! The Schur complements that are worth keeping.

use crate::lapsolve::exact::{Tree, Triangle};
use crate::lapsolve::pages;

/// A complement is kept if it spares a search this many times its size, and a little more. All of
/// them together are then smaller than the factor.
const SAVING: usize = 2;
const LEAST_SAVING: usize = 256;

#[derive(Clone, Debug, Default)]
pub(super) struct Complements {
    /// Each node's range of `entries`, which is `None` if it has none.
    ranges: Vec<Option<(usize, usize)>>,
    entries: Vec<f64>,
}

impl Complements {
    pub fn new(tree: &Tree) -> Self {
        // The entries that a search reads below a node, if it stops at every complement.
        let (mut below, mut end) = (vec![0; tree.nodes().len()], 0);
        let mut ranges = Vec::with_capacity(below.len());
        for (index, node) in tree.nodes().iter().enumerate() {
            let size = Triangle(node.border().len()).entry_count();
            let opened = below[index] + node.panel().len() + tree.slots(node).len();
            let is_kept = opened >= SAVING * size + LEAST_SAVING;
            ranges.push(is_kept.then_some((end, end + size)));
            end += if is_kept { size } else { 0 };
            if let Some(parent) = node.parent() {
                below[parent] += if is_kept { size } else { opened };
            }
        }
        Self { ranges, entries: pages::zeros(end) }
    }

    #[inline]
    pub fn get(&self, node: usize) -> Option<&[f64]> {
        self.ranges.get(node)?.map(|(start, end)| &self.entries[start..end])
    }

    #[inline]
    pub fn get_mut(&mut self, node: usize) -> Option<&mut [f64]> {
        self.ranges.get(node)?.map(|(start, end)| &mut self.entries[start..end])
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.ranges[..]) + size_of_val(&self.entries[..])
    }
}
