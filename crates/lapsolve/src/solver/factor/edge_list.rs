//! A list of edges from which some are taken, and into whose holes as many or fewer are put.
//!
//! Edges that are near in the graph so stay near in the list, and those that stay are only read.
//! Edges are picked by *marks* on the vertices: a vertex is marked if its byte is odd.

use super::edge::WeightedEdge;

/// Edges are tested in batches, without a branch: the outcome is as good as random.
const BATCH: usize = u64::BITS as usize;

#[derive(Clone, Default)]
pub(super) struct EdgeList {
    pub(super) list: Vec<WeightedEdge>,
    /// The places of the edges that were taken, rising. The first `filled` have been used again.
    holes: Vec<u32>,
    filled: usize,
}

impl EdgeList {
    /// Calls `each` with the edges whose ends are both marked. It may clear marks as it goes.
    #[inline(always)]
    pub(super) fn visit_marked_twice(
        &self,
        marks: &mut [u8],
        mut each: impl FnMut(&mut [u8], [u32; 2]),
    ) {
        for batch in self.list.chunks(BATCH) {
            for index in select(batch, marks, |a, b| a & b) {
                each(marks, batch[index].0);
            }
        }
    }

    /// Takes out the edges that have a marked end, and returns how many.
    #[inline(always)]
    pub(super) fn take(&mut self, marks: &[u8], mut each: impl FnMut(WeightedEdge)) -> usize {
        for (batch, first) in self.list.chunks(BATCH).zip((0..).step_by(BATCH)) {
            for index in select(batch, marks, |a, b| a | b) {
                self.holes.push(first + index as u32);
                each(batch[index]);
            }
        }
        self.holes.len()
    }

    /// Fills the next holes.
    #[inline(always)]
    pub(super) fn put(&mut self, edges: &[WeightedEdge]) {
        let list = &mut self.list[..];
        for (&hole, &edge) in self.holes[self.filled..][..edges.len()].iter().zip(edges) {
            list[hole as usize] = edge;
        }
        self.filled += edges.len();
    }

    /// Closes the holes that are left.
    pub(super) fn close(&mut self) {
        let (open, len) = (&self.holes[self.filled..], self.list.len());
        for (closed, &hole) in open.iter().enumerate() {
            let next = open.get(closed + 1).map_or(len, |&next| next as usize);
            self.list.copy_within(hole as usize + 1..next, hole as usize - closed);
        }
        self.list.truncate(len - open.len());
        self.holes.clear();
        self.filled = 0;
    }
}

/// The places in a batch of the edges whose ends' marks `combine` to an odd number.
#[inline(always)]
fn select<F: Fn(u8, u8) -> u8>(
    batch: &[WeightedEdge],
    marks: &[u8],
    combine: F,
) -> impl Iterator<Item = usize> + use<F> {
    let bit =
        |&([a, b], _): &WeightedEdge| u64::from(combine(marks[a as usize], marks[b as usize]) & 1);
    let mut found = batch.iter().rev().fold(0, |found, edge| 2 * found + bit(edge));
    std::iter::from_fn(move || {
        let place = (found != 0).then_some(found.trailing_zeros() as usize);
        found &= found.wrapping_sub(1);
        place
    })
}
