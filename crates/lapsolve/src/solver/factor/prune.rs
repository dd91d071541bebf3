//! Leaves out the edges that a path of far heavier ones makes redundant.
//!
//! Late in an interior point method that is most of them, and what is left is nearly a forest,
//! which is cheap to eliminate. A threshold on the weight would not do: light edges may be all that
//! joins two clusters. This is Kruskal's algorithm on classes of weight, with a delay.
//!
//! Very many light edges can together outweigh the path beside them. Conjugate gradients is then
//! slow, and the next factor keeps every edge.

use super::edge::WeightedEdge;
use crate::UnionFind;
use crate::threads::{self, Stopped};

/// A class spans a factor of 4 in weight.
const CLASSES: usize = 128;

/// An edge goes if its ends are joined by edges at least this many classes heavier.
const LAG: usize = 3;

#[derive(Clone, Default)]
pub(super) struct Pruner {
    sorted: Vec<WeightedEdge>,
    joined: UnionFind,
}

impl Pruner {
    /// Fills `kept` with the edges to keep, and tells whether that is fewer than all.
    pub(super) fn prune(
        &mut self,
        vertex_count: usize,
        edges: impl Iterator<Item = WeightedEdge>,
        is_wanted: bool,
        kept: &mut Vec<WeightedEdge>,
    ) -> Result<bool, Stopped> {
        let mut counts = [0; CLASSES];
        kept.clear();
        edges.for_each(|edge| {
            counts[class(&edge)] += 1;
            kept.push(edge);
        });
        threads::poll()?;
        let heaviest = counts.iter().position(|&count| count > 0).unwrap_or(0);
        let candidates: usize = counts.iter().skip(heaviest + LAG).sum();
        if !is_wanted || candidates <= kept.len() / 8 {
            return Ok(false);
        }
        self.sort(kept, &mut counts)?;
        let needed = self.keep_needed(vertex_count, &counts)?;
        self.sorted[..needed].clone_into(kept);
        Ok(needed < self.sorted.len())
    }

    /// Moves the needed edges to the front of `sorted`, and returns their number.
    fn keep_needed(
        &mut self,
        vertex_count: usize,
        ends: &[usize; CLASSES],
    ) -> Result<usize, Stopped> {
        self.joined.reset(vertex_count);
        // Where each class's kept edges start.
        let mut starts = [0; CLASSES + 1];
        let (mut read, mut write) = (0, 0);
        for class in 0..CLASSES {
            if let Some(heavier) = class.checked_sub(LAG) {
                let joining = &self.sorted[starts[heavier]..starts[heavier + 1]];
                threads::polling(joining, |&(ends, _)| self.joined.join_shallow(ends))?;
            }
            for index in std::mem::replace(&mut read, ends[class])..ends[class] {
                let [a, b] = self.sorted[index].0.map(|end| self.joined.find_shallow(end));
                self.sorted[write] = self.sorted[index];
                write += usize::from(a != b);
            }
            starts[class + 1] = write;
        }
        Ok(write)
    }

    /// A counting sort, heaviest first. It turns each class's count into its end.
    fn sort(&mut self, edges: &[WeightedEdge], next: &mut [usize; CLASSES]) -> Result<(), Stopped> {
        let mut total = 0;
        next.iter_mut().for_each(|slot| total += std::mem::replace(slot, total));
        self.sorted.resize(total, WeightedEdge::default());
        threads::polling(edges, |edge| {
            self.sorted[next[class(edge)]] = *edge;
            next[class(edge)] += 1;
        })
    }
}

/// Class 0 is the heaviest.
#[inline(always)]
fn class(&(_, weight): &WeightedEdge) -> usize {
    !(weight.to_bits() >> 24) as usize % CLASSES
}
