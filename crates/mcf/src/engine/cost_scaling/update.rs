//! The global update of cost scaling: raises every potential at once, so that each excess has an
//! admissible path to a deficit. It is Dijkstra's algorithm from the deficits, in steps of ε.

use super::refine::{Interrupt, Refine, ceiling};
use crate::engine::instance::Halt;
use crate::engine::int::{Int, NONE};
use crate::engine::monitor::Monitor;

/// Dial's priority queue. A node whose rank falls is entered again, and its old entry skipped.
pub(super) struct Buckets {
    rank: Vec<u32>,
    first: Vec<u32>,
    /// A node, and the next entry of its bucket.
    entries: Vec<(u32, u32)>,
}

impl Buckets {
    pub fn new(node_count: usize) -> Self {
        Self { rank: vec![NONE; node_count], first: Vec::new(), entries: Vec::new() }
    }

    fn clear(&mut self) {
        self.rank.fill(NONE);
        self.first.clear();
        self.entries.clear();
    }

    #[inline]
    fn insert(&mut self, node: u32, rank: u32) {
        if self.first.len() <= rank as usize {
            self.first.resize(rank as usize + 1, NONE);
        }
        self.rank[node as usize] = rank;
        let next = std::mem::replace(&mut self.first[rank as usize], self.entries.len() as u32);
        self.entries.push((node, next));
    }

    /// The next node of the lowest rank, which is at least `rank` and is left there.
    #[inline]
    fn pop(&mut self, rank: &mut u32) -> Option<usize> {
        loop {
            let first = self.first.get_mut(*rank as usize)?;
            if *first == NONE {
                *rank += 1;
                continue;
            }
            let node;
            (node, *first) = self.entries[*first as usize];
            if self.rank[node as usize] == *rank {
                return Some(node as usize);
            }
        }
    }
}

impl<T: Int> Refine<T> {
    pub fn update_potentials(
        &mut self,
        buckets: &mut Buckets,
        monitor: &mut Monitor,
    ) -> Result<(), Interrupt> {
        let n = self.excess.len();
        // Capping the distances keeps the potentials valid and the buckets few.
        let top_rank = 2 * n as u32;
        buckets.clear();
        (0..n as u32)
            .filter(|&node| self.excess[node as usize] < T::ZERO)
            .for_each(|node| buckets.insert(node, 0));
        let mut unreached = self.excess.iter().filter(|&&excess| excess > T::ZERO).count();
        let mut rank = 0;
        while unreached > 0 {
            let node = buckets.pop(&mut rank).ok_or(Interrupt::Halt(Halt::Infeasible))?;
            unreached -= usize::from(self.excess[node] > T::ZERO);
            monitor.spend(self.residual.range(node).len())?;
            for slot in &self.residual.slots[self.residual.range(node)] {
                let known = buckets.rank[slot.to as usize];
                if (slot.back > T::ZERO) & (known > rank) {
                    let reduced_cost =
                        self.potential[node] - self.potential[slot.to as usize] - slot.cost;
                    let steps = (reduced_cost + self.epsilon) / self.epsilon;
                    let reached =
                        rank + steps.min(T::narrow((top_rank - rank).into())).wide() as u32;
                    if reached < known {
                        buckets.insert(slot.to, reached);
                    }
                }
            }
        }
        let highest = self.potential.iter().copied().max().unwrap_or(T::ZERO);
        if (ceiling::<T>() - highest) / self.epsilon < T::narrow(rank.into()) {
            return Err(Interrupt::Ceiling);
        }
        for node in 0..n {
            self.potential[node] += self.epsilon * T::narrow(buckets.rank[node].min(rank).into());
            self.current[node] = self.residual.range(node).start as u32;
        }
        Ok(())
    }
}
