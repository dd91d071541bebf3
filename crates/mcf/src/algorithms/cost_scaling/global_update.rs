//! The global update of cost scaling: raises every potential at once, so that each excess has an
//! admissible path to a deficit. It is Dijkstra's algorithm from the deficits, in steps of ε.

use super::abort::{Abort, ceiling};
use super::residual::ResidualGraph;
use crate::network::{Halt, Int, Monitor, NONE};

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

pub(super) fn global_update<T: Int>(
    residual: &ResidualGraph<T>,
    excess: &[T],
    potential: &mut [T],
    epsilon: T,
    buckets: &mut Buckets,
    monitor: &mut Monitor,
) -> Result<(), Abort> {
    let n = excess.len();
    // Capping the distances keeps the potentials valid and the buckets few.
    let top_rank = 2 * n as u32;
    buckets.clear();
    (0..n as u32)
        .filter(|&node| excess[node as usize] < T::ZERO)
        .for_each(|node| buckets.insert(node, 0));
    let mut unreached = excess.iter().filter(|&&excess| excess > T::ZERO).count();
    let mut rank = 0;
    while unreached > 0 {
        let node = buckets.pop(&mut rank).ok_or(Abort::Halt(Halt::Infeasible))?;
        unreached -= usize::from(excess[node] > T::ZERO);
        monitor.spend(residual.range(node).len())?;
        for arc in &residual.arcs[residual.range(node)] {
            let known = buckets.rank[arc.to as usize];
            if (arc.back > T::ZERO) & (known > rank) {
                let reduced_cost = potential[node] - potential[arc.to as usize] - arc.cost;
                let steps = (reduced_cost + epsilon) / epsilon;
                let reached = rank + steps.min(T::narrow((top_rank - rank).into())).wide() as u32;
                if reached < known {
                    buckets.insert(arc.to, reached);
                }
            }
        }
    }
    let highest = potential.iter().copied().max().unwrap_or(T::ZERO);
    if (ceiling::<T>() - highest) / epsilon < T::narrow(rank.into()) {
        return Err(Abort::Overflow);
    }
    for (potential, &reached) in potential.iter_mut().zip(&buckets.rank) {
        *potential += epsilon * T::narrow(reached.min(rank).into());
    }
    Ok(())
}
