//! Highest-label push-relabel, from any number of excesses to any number of deficits.
//!
//! A node's label is a lower bound on its distance to a deficit in the residual graph. Excess moves
//! one label down at a time. A breadth-first search makes the labels exact now and then, and a
//! label that no node has cuts off everything above it.
//!
//! Goldberg and Tarjan, "A new approach to the maximum-flow problem"; Cherkassky and Goldberg, "On
//! implementing the push-relabel method for the maximum flow problem".

mod levels;
mod residual;
mod search;

use levels::Levels;
use residual::{Residual, Slot};

use super::instance::Graph;
use super::int::{Int, NONE};
use super::monitor::{Monitor, Stopped};

/// The label of a node that can reach no deficit.
const CUT_OFF: u32 = NONE;

/// The most slots in a path.
const PATH_LENGTH: usize = 4;
/// Between two searches, pushes and relabels get this many times the work of the last search.
const WORK_PER_SEARCH: u64 = 3;

/// What [`route`] did.
pub(super) struct Routed {
    pub relabels: u64,
    /// The nodes that the remaining excess can reach. None of them has a deficit.
    pub stranded: Vec<bool>,
}

/// Moves as much excess to the deficits as `arcs` can carry. Even when stopped, it leaves `flow`
/// and `excess` in step.
pub(super) fn route<T: Int>(
    graph: &Graph<T>,
    arcs: &[u32],
    flow: &mut [T],
    excess: &mut [T],
    monitor: &mut Monitor,
) -> Result<Routed, Stopped> {
    let n = graph.node_count;
    let mut solver = PushRelabel {
        residual: Residual::new(graph, arcs, flow, monitor)?,
        excess,
        label: vec![0; n],
        current: vec![0; n],
        levels: Levels::new(n),
        exact_below: 0,
        path: Vec::new(),
        relabels: 0,
    };
    let outcome = solver.run(monitor);
    let PushRelabel { residual, excess, relabels, .. } = solver;
    let routed = outcome.map(|()| Routed { relabels, stranded: residual.reach(excess) });
    residual.store(graph, arcs, flow);
    routed
}

struct PushRelabel<'a, T> {
    residual: Residual<T>,
    excess: &'a mut [T],
    label: Vec<u32>,
    /// No slot of a node before this one leads a label down.
    current: Vec<u32>,
    levels: Levels,
    /// The labels below this one are known to be exact.
    exact_below: u32,
    /// The slots of the path being grown, each with the node that it leaves.
    path: Vec<(usize, usize)>,
    relabels: u64,
}

impl<T: Int> PushRelabel<'_, T> {
    fn run(&mut self, monitor: &mut Monitor) -> Result<(), Stopped> {
        for node in 0..self.label.len() {
            match self.residual.range(node).is_empty() {
                true => self.label[node] = CUT_OFF,
                false => self.levels.insert(node, 0),
            }
        }
        let mut next_search = 0;
        loop {
            if monitor.work() >= next_search {
                let before = monitor.work();
                self.search(monitor)?;
                next_search = monitor.work() + WORK_PER_SEARCH * (monitor.work() - before) + 64;
            }
            let Some(node) = self.levels.pop() else { return Ok(()) };
            let work = self.grow_path(node);
            self.augment();
            if self.excess[node] > T::ZERO && self.label[node] != CUT_OFF {
                self.levels.activate(node, self.label[node]);
            }
            monitor.spend(work)?;
        }
    }

    /// Grows a short path down the labels from `origin`, backing up from each node that it has to
    /// relabel. Returns the work done.
    #[inline]
    fn grow_path(&mut self, origin: usize) -> usize {
        self.path.clear();
        let (mut node, mut work) = (origin, 0);
        loop {
            let (first, end) = (self.current[node] as usize, self.residual.range(node).end);
            let label = self.label[node];
            let descends =
                |slot: &Slot<T>| (slot.room > T::ZERO) & (self.label[slot.to as usize] < label);
            if let Some(offset) = self.residual.slots[first..end].iter().position(descends) {
                work += offset + 1;
                self.current[node] = (first + offset) as u32;
                self.path.push((node, first + offset));
                node = self.residual.slots[first + offset].to as usize;
                if self.path.len() == PATH_LENGTH || self.excess[node] != T::ZERO {
                    return work;
                }
            } else {
                work += self.residual.range(node).len();
                self.relabel(node);
                if self.label[origin] == CUT_OFF {
                    self.path.clear();
                    return work;
                }
                node = self.path.pop().map_or(origin, |(from, _)| from);
            }
        }
    }

    /// Pushes as much as it can over each slot of the path in turn.
    #[inline]
    fn augment(&mut self) {
        let (Some(&(origin, _)), Some(&(_, last))) = (self.path.first(), self.path.last()) else {
            return;
        };
        let mut amount = T::ZERO;
        for &(from, index) in &self.path {
            let available = self.excess[from] + amount;
            amount = available.min(self.residual.slots[index].room);
            self.residual.push(index, amount);
            self.excess[from] = available - amount;
            if available > amount && from != origin {
                self.levels.activate(from, self.label[from]);
            }
        }
        let end = self.residual.slots[last].to as usize;
        if self.excess[end] <= T::ZERO && self.excess[end] + amount > T::ZERO {
            self.levels.activate(end, self.label[end]);
        }
        self.excess[end] += amount;
        self.exact_below = self.exact_below.min(self.label[end] + 1);
    }

    /// Lifts `node` just above its lowest residual neighbour, or cuts it off.
    fn relabel(&mut self, node: usize) {
        self.relabels += 1;
        let old = std::mem::replace(&mut self.label[node], CUT_OFF);
        self.exact_below = self.exact_below.min(old);
        if self.levels.remove(node, old) {
            return self.cut_off_above(old);
        }
        let range = self.residual.range(node);
        let mut lowest = u64::MAX;
        for (slot, index) in self.residual.slots[range.clone()].iter().zip(range) {
            let label = std::hint::select_unpredictable(
                slot.room > T::ZERO,
                self.label[slot.to as usize],
                CUT_OFF,
            );
            lowest = lowest.min(u64::from(label) << 32 | index as u64);
        }
        let (lowest, index) = ((lowest >> 32) as u32, lowest as u32);
        if (lowest as usize) < self.label.len() - 1 {
            self.label[node] = lowest + 1;
            self.current[node] = index;
            self.levels.insert(node, lowest + 1);
        }
    }
}
