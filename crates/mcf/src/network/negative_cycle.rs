//! Finds a negative cycle by Bellman-Ford with Tarjan's subtree disassembly.
//!
//! The shortest path tree is kept as a list in preorder. When a node's distance falls, its subtree
//! is taken out of the tree and the queue; meeting the improving node in there closes a negative
//! cycle. O(nm) at worst, and near linear in practice.
//!
//! Cherkassky and Goldberg, "Negative-cycle detection algorithms".

use std::collections::VecDeque;
use std::ops::Add;

use super::adjacency::Adjacency;
use super::int::NONE;
use super::monitor::{Interrupted, Monitor};

/// One direction of an arc.
#[derive(Clone, Copy, Default)]
pub(crate) struct Step<C> {
    pub arc: u32,
    pub to: u32,
    pub cost: C,
}

/// The arcs of a negative cycle, in order, if there is one.
pub(crate) fn find<C: Clone + Default + Ord + Add<Output = C>>(
    steps: &Adjacency<Step<C>>,
    monitor: &mut Monitor,
) -> Result<Option<Vec<u32>>, Interrupted> {
    let n = steps.node_count();
    let mut tree = PathTree::star(n);
    let mut distance = vec![C::default(); n];
    let mut queue: VecDeque<usize> = (0..n).collect();
    let mut queued = vec![true; n];
    while let Some(from) = queue.pop_front() {
        queued[from] = false;
        if tree.depth[from] == NONE {
            continue;
        }
        monitor.spend(1 + steps.of(from).len())?;
        for step in steps.of(from) {
            let (to, reached) = (step.to as usize, distance[from].clone() + step.cost.clone());
            if reached >= distance[to] {
                continue;
            }
            if tree.remove_subtree(to, from) {
                return Ok(Some(tree.cycle(from, step)));
            }
            distance[to] = reached;
            tree.attach(to, from, step.arc);
            if !std::mem::replace(&mut queued[to], true) {
                queue.push_back(to);
            }
        }
    }
    Ok(None)
}

/// A tree under an extra root, in a circular preorder list. Nodes outside it have depth `NONE`.
struct PathTree {
    next: Vec<usize>,
    previous: Vec<usize>,
    depth: Vec<u32>,
    /// The parent, and the arc from it.
    parent: Vec<(usize, u32)>,
}

impl PathTree {
    fn star(n: usize) -> Self {
        Self {
            next: (1..=n).chain([0]).collect(),
            previous: [n].into_iter().chain(0..n).collect(),
            depth: (0..=n).map(|node| u32::from(node < n)).collect(),
            parent: vec![(n, NONE); n],
        }
    }

    /// Takes out `top` and all below it, and tells whether `wanted` was among them.
    fn remove_subtree(&mut self, top: usize, wanted: usize) -> bool {
        let depth = std::mem::replace(&mut self.depth[top], NONE);
        if depth == NONE {
            return false;
        }
        let mut node = self.next[top];
        while self.depth[node] > depth {
            self.depth[node] = NONE;
            node = self.next[node];
        }
        self.link(self.previous[top], node);
        self.depth[wanted] == NONE
    }

    fn attach(&mut self, node: usize, parent: usize, arc: u32) {
        self.parent[node] = (parent, arc);
        self.depth[node] = self.depth[parent] + 1;
        self.link(node, self.next[parent]);
        self.link(parent, node);
    }

    fn link(&mut self, first: usize, second: usize) {
        self.next[first] = second;
        self.previous[second] = first;
    }

    /// The cycle that `closing` makes by leading from `node` to one of its ancestors.
    fn cycle<C>(&self, mut node: usize, closing: &Step<C>) -> Vec<u32> {
        let mut arcs = vec![closing.arc];
        while node != closing.to as usize {
            let (parent, arc) = self.parent[node];
            arcs.push(arc);
            node = parent;
        }
        arcs.reverse();
        arcs
    }
}
