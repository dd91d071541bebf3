//! New parents for the orphans.
//!
//! An orphan that has to move down makes orphans of its children. One at a time, a large subtree
//! would sink a level or two for each pass over it, so it is taken out and grown again instead.

use std::collections::VecDeque;

use super::forests::{Forests, Node, ROOT, leads, signed};
use crate::network::Int;

/// The orphans of one augmentation that are adopted one at a time.
const ONE_BY_ONE: usize = 2000;
/// The parent of a node that has been taken out. Its `arc` holds the depth that it had.
const LOST: u32 = ROOT - 1;

/// A depth that an orphan can have, and its arc to the parent that gives it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Offer {
    depth: u32,
    arc: u32,
}

impl<T: Int> Forests<'_, T> {
    #[inline(always)]
    pub fn adopt_orphans<const SOURCE: bool>(&mut self) {
        let (mut next, mut lost) = (0, Vec::new());
        while let Some(node) = self.orphans.get(next).map(|&node| node as usize) {
            let (depth, offer) = (self.depth::<SOURCE>(node), self.best_offer::<SOURCE>(node));
            if offer.depth > depth {
                self.orphan_children(node);
            }
            if offer.depth > depth && next >= ONE_BY_ONE {
                self.nodes[node] = Node { label: 0, parent: LOST, arc: depth };
                lost.push(node as u32);
            } else if offer.depth <= self.last_depth::<SOURCE>() {
                self.attach::<SOURCE>(node, depth, offer);
            } else {
                self.release::<SOURCE>(node);
            }
            next += 1;
        }
        self.orphans.clear();
        if !lost.is_empty() {
            self.regrow::<SOURCE>(lost);
        }
    }

    /// Attaches the lost nodes by a breadth-first search from the rest of the forest.
    #[inline(never)]
    fn regrow<const SOURCE: bool>(&mut self, lost: Vec<u32>) {
        let last = self.last_depth::<SOURCE>();
        let offers = lost.iter().map(|&node| (self.best_offer::<SOURCE>(node as usize), node));
        let mut offers: Vec<_> = offers.filter(|(offer, _)| offer.depth <= last).collect();
        offers.sort_unstable_by_key(|(offer, _)| offer.depth);
        let (mut offers, mut queue) = (offers.into_iter().peekable(), VecDeque::new());
        loop {
            let next_depth = queue.front().map_or(u32::MAX, |&node| self.depth::<SOURCE>(node) + 1);
            if let Some((offer, node)) = offers.next_if(|(offer, _)| offer.depth <= next_depth) {
                queue.extend(self.find::<SOURCE>(node as usize, offer));
            } else if let Some(parent) = queue.pop_front() {
                self.work += self.range(parent).len();
                for index in self.range(parent) {
                    let (arc, depth) = (&self.block.arcs[index], next_depth);
                    if leads(arc, SOURCE) {
                        let offer =
                            Offer { depth, arc: arc.reverse().wrapping_sub(self.first_arc) as u32 };
                        queue.extend(self.find::<SOURCE>(self.head(arc), offer));
                    }
                }
            } else {
                break;
            }
        }
        for node in lost.into_iter().map(|node| node as usize) {
            if self.nodes[node].parent == LOST {
                self.release::<SOURCE>(node);
            }
        }
    }

    /// Attaches `node` if it is lost, and returns it if it can have children.
    #[inline(always)]
    fn find<const SOURCE: bool>(&mut self, node: usize, offer: Offer) -> Option<usize> {
        let old_depth = self.nodes.get(node).filter(|node| node.parent == LOST)?.arc;
        self.attach::<SOURCE>(node, old_depth, offer);
        (self.depth::<SOURCE>(node) < self.last_depth::<SOURCE>()).then_some(node)
    }

    #[inline(always)]
    fn depth<const SOURCE: bool>(&self, node: usize) -> u32 {
        signed::<SOURCE, _>(self.nodes[node].label) as u32
    }

    #[inline(always)]
    fn last_depth<const SOURCE: bool>(&self) -> u32 {
        self.frontiers[usize::from(SOURCE)].depth as u32
    }

    /// It is deeper than any forest if no neighbour can be a parent.
    #[inline(always)]
    fn best_offer<const SOURCE: bool>(&mut self, node: usize) -> Offer {
        let (range, mut best) = (self.range(node), u64::MAX);
        self.work += range.len();
        for (arc, index) in self.block.arcs[range.clone()].iter().zip(range) {
            let label = self.nodes.get(self.head(arc)).map_or(0, |head| head.label);
            // As an unsigned number, this is large for a node outside the forest.
            let level = (signed::<SOURCE, _>(label) - 1) as u32;
            let key = level | u32::from(!leads(arc, !SOURCE)) << 31;
            best = best.min(u64::from(key) << 32 | index as u64);
        }
        Offer { depth: ((best >> 32) as u32).saturating_add(2), arc: best as u32 }
    }

    #[inline(always)]
    fn orphan_children(&mut self, node: usize) {
        for index in self.range(node) {
            let head = self.head(&self.block.arcs[index]);
            if self.nodes.get(head).is_some_and(|head| head.parent == node as u32) {
                self.orphan(head);
            }
        }
    }

    /// A node never moves up, or it could leave the last level without a scan.
    #[inline(always)]
    fn attach<const SOURCE: bool>(&mut self, node: usize, old_depth: u32, offer: Offer) {
        let depth = offer.depth.max(old_depth);
        if depth > old_depth && depth == self.last_depth::<SOURCE>() {
            self.frontiers[usize::from(SOURCE)].nodes.push(node as u32);
        }
        let parent = self.head(&self.block.arcs[offer.arc as usize]) as u32;
        self.nodes[node] =
            Node { label: signed::<SOURCE, _>(depth as i32), parent, arc: offer.arc };
        if self.block.excess[node] != T::ZERO {
            self.carriers.push((depth as i32, node as u32));
        }
    }

    /// Frees a node or, if it holds an amount, makes it a root of the other forest.
    #[inline(always)]
    fn release<const SOURCE: bool>(&mut self, node: usize) {
        self.nodes[node] = Node { label: 0, parent: ROOT, arc: 0 };
        if self.block.excess[node] != T::ZERO {
            let other = &mut self.frontiers[usize::from(!SOURCE)];
            self.nodes[node].label = -signed::<SOURCE, _>(other.depth);
            other.nodes.push(node as u32);
        }
    }
}
