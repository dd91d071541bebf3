//! The two forests: growth and augmentation.
//!
//! Each step is written for both forests at once. `SOURCE` says which is meant, and an amount
//! *towards* a forest's sign is an excess for the source forest and a deficit for the sink forest.

use std::collections::BinaryHeap;
use std::mem::take;
use std::ops::Range;

use robust_ipm::lapsolve::pages;

use crate::network::residual::{self, ResidualArc};
use crate::network::{Int, Interrupted, Monitor, NONE};

/// The parent of a root, an orphan or a free node.
pub(super) const ROOT: u32 = NONE;

/// Consecutive nodes from `first` on, and their arcs. Arcs that leave the block are ignored.
pub(super) struct Block<'a, T> {
    pub first: usize,
    pub start: &'a [u32],
    pub arcs: &'a mut [ResidualArc<T>],
    pub excess: &'a mut [T],
}

#[derive(Clone, Copy)]
pub(super) struct Node {
    /// Positive in the source forest, negative in the sink forest, and 0 if the node is free.
    pub label: i32,
    pub parent: u32,
    /// Its arc to its parent.
    pub arc: u32,
}

/// The last level of a forest, whose nodes have yet to be scanned.
#[derive(Default)]
pub(super) struct Frontier {
    pub depth: i32,
    /// Some may have left the level since.
    pub nodes: Vec<u32>,
}

pub(super) struct Forests<'a, T> {
    pub block: Block<'a, T>,
    pub first_arc: usize,
    pub nodes: Vec<Node>,
    /// The sink forest's, then the source forest's.
    pub frontiers: [Frontier; 2],
    pub orphans: Vec<u32>,
    /// Nodes that hold an amount of the other forest's sign, by their depth.
    pub carriers: BinaryHeap<(i32, u32)>,
    pub work: usize,
}

/// From a label to a depth, or from an excess to an amount of the forest's sign, and back.
#[inline(always)]
pub(super) fn signed<const SOURCE: bool, N: std::ops::Neg<Output = N>>(value: N) -> N {
    if SOURCE { value } else { -value }
}

/// Whether an arc from a node could lead to its child, or else to its parent.
#[inline(always)]
pub(super) fn leads<T: Int>(arc: &ResidualArc<T>, outwards: bool) -> bool {
    if outwards { arc.room > T::ZERO } else { arc.reverse_has_room() }
}

impl<'a, T: Int> Forests<'a, T> {
    pub fn new(block: Block<'a, T>) -> Self {
        let label = |&excess: &T| excess.cmp(&T::ZERO) as i32;
        let nodes =
            block.excess.iter().map(|excess| Node { label: label(excess), parent: ROOT, arc: 0 });
        let nodes = pages::collect(nodes);
        let frontiers = [-1, 1].map(|label| {
            let roots = (0..nodes.len() as u32).filter(|&node| nodes[node as usize].label == label);
            Frontier { depth: 1, nodes: roots.collect() }
        });
        let (first_arc, orphans, carriers) =
            (block.start[0] as usize, Vec::new(), BinaryHeap::new());
        Self { block, first_arc, nodes, frontiers, orphans, carriers, work: 0 }
    }

    /// Grows the forests until one of them is closed.
    pub fn run(&mut self, monitor: &mut Monitor) -> Result<(), Interrupted> {
        while self.frontiers.iter().all(|frontier| !frontier.nodes.is_empty()) {
            match self.frontiers[1].depth <= self.frontiers[0].depth {
                true => self.grow::<true>(monitor)?,
                false => self.grow::<false>(monitor)?,
            }
        }
        Ok(())
    }

    /// Marks the nodes that an excess can reach, once no bridge is left.
    pub fn source_side(mut self, monitor: &mut Monitor) -> Result<Vec<bool>, Interrupted> {
        while !self.frontiers[1].nodes.is_empty() {
            self.grow::<true>(monitor)?;
        }
        Ok(self.nodes.iter().map(|node| node.label > 0).collect())
    }

    #[inline(always)]
    pub fn range(&self, node: usize) -> Range<usize> {
        let [start, end] =
            [node, node + 1].map(|at| self.block.start[at] as usize - self.first_arc);
        start..end
    }

    /// The head of an arc, which is out of range if it lies outside the block.
    #[inline(always)]
    pub fn head(&self, arc: &ResidualArc<T>) -> usize {
        (arc.to as usize).wrapping_sub(self.block.first)
    }

    #[inline(always)]
    pub fn reverse(&self, index: usize) -> usize {
        self.block.arcs[index].reverse() - self.first_arc
    }

    /// Adds a level to a forest.
    fn grow<const SOURCE: bool>(&mut self, monitor: &mut Monitor) -> Result<(), Interrupted> {
        let frontier = &mut self.frontiers[usize::from(SOURCE)];
        let label = signed::<SOURCE, _>(frontier.depth);
        frontier.depth += 1;
        for node in take(&mut frontier.nodes) {
            if self.nodes[node as usize].label == label {
                monitor.count(self.scan::<SOURCE>(node as usize, label));
                monitor.spend(take(&mut self.work))?;
            }
        }
        Ok(())
    }

    /// Takes in the free neighbours of `node`, and fills its bridges. Returns their number.
    #[inline(always)]
    fn scan<const SOURCE: bool>(&mut self, node: usize, label: i32) -> u64 {
        let (mut range, mut bridges) = (self.range(node), 0);
        self.work += range.len();
        while !range.is_empty() {
            let (index, arc) = (range.start, &self.block.arcs[range.start]);
            let head = self.head(arc);
            let depth = self.nodes.get(head).map_or(1, |head| signed::<SOURCE, _>(head.label));
            if (depth > 0) | !leads(arc, SOURCE) {
                range.start += 1;
            } else if depth == 0 {
                let label = label + signed::<SOURCE, _>(1);
                self.nodes[head] =
                    Node { label, parent: node as u32, arc: self.reverse(index) as u32 };
                self.frontiers[usize::from(SOURCE)].nodes.push(head as u32);
                range.start += 1;
            } else {
                match SOURCE {
                    true => self.augment(node, index, head),
                    false => self.augment(head, self.reverse(index), node),
                }
                bridges += 1;
                if self.nodes[node].label != label {
                    break;
                }
            }
        }
        bridges
    }

    /// Pushes flow over a bridge, and on to the roots as far as it gets.
    #[inline(never)]
    fn augment(&mut self, tail: usize, bridge: usize, head: usize) {
        // More than either root wants would mostly have to come back.
        let wanted = self.root_excess(tail).max(-self.root_excess(head));
        let amount = wanted.min(self.block.arcs[bridge].room);
        residual::push(self.block.arcs, self.first_arc, bridge, amount);
        self.block.excess[head] += amount;
        self.drain::<false>(head);
        self.block.excess[tail] -= amount;
        self.drain::<true>(tail);
    }

    #[inline(always)]
    fn root_excess(&mut self, mut node: usize) -> T {
        while self.nodes[node].parent != ROOT {
            node = self.nodes[node].parent as usize;
        }
        self.block.excess[node]
    }

    /// Passes what `node` has been left with to the roots of its forest.
    #[inline(always)]
    fn drain<const SOURCE: bool>(&mut self, mut node: usize) {
        loop {
            self.climb::<SOURCE>(node);
            self.adopt_orphans::<SOURCE>();
            node = loop {
                let Some((depth, node)) = self.carriers.pop() else { return };
                if signed::<SOURCE, _>(self.nodes[node as usize].label) == depth
                    && self.block.excess[node as usize] != T::ZERO
                {
                    break node as usize;
                }
            };
        }
    }

    #[inline(always)]
    pub fn orphan(&mut self, node: usize) {
        self.nodes[node].parent = ROOT;
        self.orphans.push(node as u32);
    }

    /// Moves the amount at `node` up its tree. What a full arc holds back stays with its orphan.
    #[inline(always)]
    fn climb<const SOURCE: bool>(&mut self, mut node: usize) {
        loop {
            let Node { parent, arc, .. } = self.nodes[node];
            let amount = -signed::<SOURCE, _>(self.block.excess[node]);
            if parent == ROOT {
                if amount >= T::ZERO {
                    self.orphan(node);
                }
                return;
            }
            let index = if SOURCE { self.reverse(arc as usize) } else { arc as usize };
            let room = self.block.arcs[index].room;
            let moved = amount.min(room);
            residual::push(self.block.arcs, self.first_arc, index, moved);
            self.block.excess[node] += signed::<SOURCE, _>(moved);
            self.block.excess[parent as usize] -= signed::<SOURCE, _>(moved);
            if moved == room {
                self.orphan(node);
            }
            self.work += 1;
            node = parent as usize;
        }
    }
}
