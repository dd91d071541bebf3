//! One phase of cost scaling.
//!
//! Saturating the arcs of negative reduced cost leaves excesses. They move along short paths of
//! admissible arcs, those with room and a negative reduced cost. A node with none has its
//! potential raised by at least ε. The admissible arcs never form a cycle.

use std::collections::VecDeque;

use super::abort::{Abort, ceiling};
use super::global_update::{Buckets, global_update};
use super::residual::{ResidualArc, ResidualGraph};
use crate::network::{Halt, Instance, Int, Monitor, State};

/// The most arcs in a path.
const PATH_LENGTH: usize = 4;
/// A global update follows this many relabels for each node.
const RELABELS_PER_UPDATE: usize = 2;
/// An ε that may rise doubles after this many global updates.
const UPDATES_PER_DOUBLING: usize = 4;

pub(super) struct Refine<T> {
    residual: ResidualGraph<T>,
    potential: Vec<T>,
    excess: Vec<T>,
    /// No arc of a node before this one is admissible.
    current: Vec<u32>,
    pub epsilon: T,
    active: VecDeque<u32>,
    /// The arcs of the path being grown, each after the node that it leaves.
    path: Vec<(usize, usize)>,
    relabels: usize,
}

impl<T: Int> Refine<T> {
    /// Borrows the potentials of `state` until [`Self::store`].
    pub fn new(
        instance: &Instance<T>,
        state: &mut State<T>,
        mut residual: ResidualGraph<T>,
        epsilon: T,
    ) -> Self {
        let (nodes, excess) = (0..instance.graph.node_count, std::mem::take(&mut residual.excess));
        Self {
            potential: std::mem::take(&mut state.potential),
            current: nodes.clone().map(|node| residual.range(node).start as u32).collect(),
            active: nodes.filter(|&node| excess[node] > T::ZERO).map(|node| node as u32).collect(),
            residual,
            excess,
            epsilon,
            path: Vec::new(),
            relabels: 0,
        }
    }

    /// Returns the number of arcs whose flow the phase has changed.
    pub fn store(self, state: &mut State<T>) -> usize {
        state.potential = self.potential;
        self.residual.store(&mut state.flow)
    }

    /// Moves every excess to a deficit. If that takes long, the potentials were further off than ε
    /// suggests, and ε rises towards `loosest`.
    pub fn run(&mut self, loosest: T, monitor: &mut Monitor) -> Result<(), Abort> {
        let period = RELABELS_PER_UPDATE * self.excess.len();
        let (mut buckets, mut updates) = (Buckets::new(self.excess.len()), 0);
        while let Some(node) = self.active.pop_front() {
            while self.excess[node as usize] > T::ZERO {
                if self.relabels >= period {
                    (self.relabels, updates) = (0, updates + 1);
                    if updates % UPDATES_PER_DOUBLING == 0 {
                        self.epsilon = (self.epsilon + self.epsilon).min(loosest);
                    }
                    let Self { residual, excess, potential, current, epsilon, .. } = self;
                    global_update(residual, excess, potential, *epsilon, &mut buckets, monitor)?;
                    residual.rewind(current);
                }
                let work = self.find_path(node as usize)?;
                self.augment();
                monitor.spend(work)?;
            }
        }
        Ok(())
    }

    /// Grows an admissible path from `origin`, backing up from each node that it has to relabel.
    /// Returns the work done.
    fn find_path(&mut self, origin: usize) -> Result<usize, Abort> {
        self.path.clear();
        let (mut node, mut work) = (origin, 0);
        loop {
            let range = self.residual.range(node);
            work += range.len();
            let (first, here) = (self.current[node] as usize, self.potential[node]);
            let level = |arc: &ResidualArc<T>| {
                let level = arc.cost + self.potential[arc.to as usize];
                std::hint::select_unpredictable(arc.room > T::ZERO, level, T::INFINITY)
            };
            let mut lowest = T::INFINITY;
            let found = self.residual.arcs[first..range.end].iter().position(|arc| {
                lowest = lowest.min(level(arc));
                lowest < here
            });
            if let Some(offset) = found {
                work -= range.len() - offset - 1;
                self.current[node] = (first + offset) as u32;
                self.path.push((node, first + offset));
                node = self.residual.arcs[first + offset].to as usize;
                if self.path.len() == PATH_LENGTH || self.excess[node] < T::ZERO {
                    return Ok(work);
                }
                continue;
            }
            lowest = self.residual.arcs[range.start..first].iter().map(level).fold(lowest, T::min);
            // The way back counts too: it keeps a dead end from rising without limit.
            let entry = self.path.pop();
            if let Some((from, arc)) = entry {
                lowest = lowest.min(self.potential[from] - self.residual.arcs[arc].cost);
            }
            if lowest == T::INFINITY {
                return Err(Abort::Halt(Halt::Infeasible));
            } else if lowest > ceiling() {
                return Err(Abort::Overflow);
            }
            self.potential[node] = lowest + self.epsilon;
            self.current[node] = range.start as u32;
            self.relabels += 1;
            match entry {
                Some((from, _)) => node = from,
                None => return Ok(work),
            }
        }
    }

    /// Pushes as much as it can over each arc of the path in turn.
    fn augment(&mut self) {
        // Whether the node that is pushed from has just gained an excess.
        let mut fresh = false;
        let mut end = 0;
        for &(from, index) in &self.path {
            let amount = self.residual.push(index, self.excess[from]);
            end = self.residual.arcs[index].to;
            self.excess[from] -= amount;
            if fresh && self.excess[from] > T::ZERO {
                self.active.push_back(from as u32);
            }
            let excess = &mut self.excess[end as usize];
            fresh = *excess <= T::ZERO && *excess + amount > T::ZERO;
            *excess += amount;
        }
        if fresh {
            self.active.push_back(end);
        }
    }
}
