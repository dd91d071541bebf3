//! Adjacency lists, in compressed rows.

use std::convert::Infallible;
use std::ops::Range;

use robust_ipm::lapsolve::pages;

use super::monitor::{Interrupted, Monitor};

/// For each node, its items in the order given.
pub(crate) struct Adjacency<I> {
    start: Vec<u32>,
    pub items: Vec<I>,
}

impl<I: Clone + Default> Adjacency<I> {
    /// Sorts `(node, item)` pairs by counting.
    pub fn new(node_count: usize, pairs: impl Iterator<Item = (u32, I)> + Clone) -> Self {
        let Ok(groups) = Self::sort(node_count, pairs, || Ok::<(), Infallible>(()));
        groups
    }

    /// As [`Self::new`], for so many pairs that a stop must not wait for them.
    pub fn watched(
        node_count: usize,
        pairs: impl Iterator<Item = (u32, I)> + Clone,
        monitor: &mut Monitor,
    ) -> Result<Self, Interrupted> {
        const BATCH: usize = 1 << 12;
        let mut count = 0;
        Self::sort(
            node_count,
            pairs,
            #[inline(always)]
            || {
                count += 1;
                if count % BATCH == 0 { monitor.spend(BATCH) } else { Ok(()) }
            },
        )
    }

    fn sort<E>(
        node_count: usize,
        pairs: impl Iterator<Item = (u32, I)> + Clone,
        mut tick: impl FnMut() -> Result<(), E>,
    ) -> Result<Self, E> {
        let mut start = pages::zeros::<u32>(node_count + 2);
        for (node, _) in pairs.clone() {
            start[node as usize + 2] += 1;
        }
        for node in 2..start.len() {
            start[node] += start[node - 1];
        }
        let mut items = pages::zeros(start[node_count + 1] as usize);
        for (node, item) in pairs {
            let next = &mut start[node as usize + 1];
            items[*next as usize] = item;
            *next += 1;
            tick()?;
        }
        start.pop();
        Ok(Self { start, items })
    }

    /// From where each node's items begin, and then their number.
    pub fn from_parts(start: Vec<u32>, items: Vec<I>) -> Self {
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

    /// The items by which a breadth-first search from `root` first reaches each other node, in
    /// that order.
    pub fn search(&self, root: usize, leads_to: impl Fn(&I) -> usize) -> Vec<I> {
        let (mut seen, mut tree) = (vec![false; self.node_count()], Vec::<I>::new());
        seen[root] = true;
        let (mut next, mut done) = (Some(root), 0);
        while let Some(node) = next {
            let fresh = |item: &&I| !std::mem::replace(&mut seen[leads_to(item)], true);
            tree.extend(self.of(node).iter().filter(fresh).cloned());
            (next, done) = (tree.get(done).map(&leads_to), done + 1);
        }
        tree
    }
}
