//! Highest-label push-relabel, from any number of excesses to any number of deficits.
//!
//! A node's label is a lower bound on its distance to a deficit in the residual graph. Excess moves
//! one label down at a time. A breadth-first search makes the labels exact now and then, and a
//! label that no node has cuts off everything above it. O(n²√m).
//!
//! Goldberg and Tarjan, "A new approach to the maximum-flow problem"; Cherkassky and Goldberg, "On
//! implementing the push-relabel method for the maximum flow problem".

mod levels;
mod residual;

use levels::Levels;
use residual::Residual;

use super::instance::Graph;
use super::int::{Int, NONE};
use super::monitor::{Monitor, Stopped};

/// The label of a node that can reach no deficit.
const CUT_OFF: u32 = NONE;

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
        residual: Residual::new(graph, arcs, flow),
        excess,
        label: vec![CUT_OFF; n],
        current: vec![0; n],
        levels: Levels::new(n),
        queue: Vec::with_capacity(n),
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
    queue: Vec<u32>,
    relabels: u64,
}

impl<T: Int> PushRelabel<'_, T> {
    fn run(&mut self, monitor: &mut Monitor) -> Result<(), Stopped> {
        let mut next_search = 0;
        loop {
            if self.relabels >= next_search {
                let reached = self.relabel_all(monitor)?;
                next_search = self.relabels + (reached + self.label.len() / 16) as u64 + 1;
            }
            let Some(node) = self.levels.pop_highest() else { return Ok(()) };
            monitor.spend(self.discharge(node))?;
        }
    }

    /// Makes every label exact, and counts the nodes that can still reach a deficit.
    fn relabel_all(&mut self, monitor: &mut Monitor) -> Result<usize, Stopped> {
        let Self { residual, excess, label, current, levels, queue, .. } = self;
        levels.clear();
        label.fill(CUT_OFF);
        queue.clear();
        queue.extend((0..label.len() as u32).filter(|&node| excess[node as usize] < T::ZERO));
        queue.iter().for_each(|&node| label[node as usize] = 0);
        let mut done = 0;
        while let Some(&node) = queue.get(done) {
            let node = node as usize;
            let (range, level) = (residual.range(node), label[node]);
            done += 1;
            current[node] = range.start as u32;
            levels.insert(node, level);
            if excess[node] > T::ZERO {
                levels.activate(node, level);
            }
            monitor.spend(range.len())?;
            for slot in &residual.slots[range] {
                let from = slot.to as usize;
                if label[from] == CUT_OFF && residual.slots[slot.twin as usize].room > T::ZERO {
                    label[from] = level + 1;
                    queue.push(slot.to);
                }
            }
        }
        Ok(done)
    }

    /// Pushes and relabels until `node` has no excess or is cut off. Returns the work done.
    fn discharge(&mut self, node: usize) -> usize {
        let range = self.residual.range(node);
        let mut work = 1;
        loop {
            let below = self.label[node].wrapping_sub(1);
            let first = if self.label[node] == 0 { range.end } else { self.current[node] as usize };
            for index in first..range.end {
                let slot = self.residual.slots[index];
                let to = slot.to as usize;
                if slot.room > T::ZERO && self.label[to] == below {
                    let amount = slot.room.min(self.excess[node]);
                    self.residual.push(index, amount);
                    if self.excess[to] <= T::ZERO && self.excess[to] + amount > T::ZERO {
                        self.levels.activate(to, below);
                    }
                    self.excess[to] += amount;
                    self.excess[node] -= amount;
                    if self.excess[node] == T::ZERO {
                        self.current[node] = index as u32;
                        return work + index - first;
                    }
                }
            }
            work += 2 * range.len();
            if !self.relabel(node) {
                return work;
            }
        }
    }

    /// Lifts `node` just above its lowest residual neighbour. Returns false if it is cut off.
    fn relabel(&mut self, node: usize) -> bool {
        self.relabels += 1;
        let old = std::mem::replace(&mut self.label[node], CUT_OFF);
        if self.levels.remove(node, old) {
            self.levels.drain_above(old, |node| self.label[node] = CUT_OFF);
            return false;
        }
        let range = self.residual.range(node);
        let mut lowest = u64::MAX;
        for (slot, index) in self.residual.slots[range.clone()].iter().zip(range) {
            let label = if slot.room > T::ZERO { self.label[slot.to as usize] } else { CUT_OFF };
            lowest = lowest.min(u64::from(label) << 32 | index as u64);
        }
        let (lowest, index) = ((lowest >> 32) as u32, lowest as u32);
        if lowest as usize >= self.label.len() - 1 {
            return false;
        }
        self.label[node] = lowest + 1;
        self.current[node] = index;
        self.levels.insert(node, lowest + 1);
        true
    }
}
