//! The spanning tree of the network simplex.
//!
//! Node 0 is an artificial root. The others are numbered afresh from time to time, in preorder, so
//! that walks over a subtree or up a path run through memory in order. The tree stays strongly
//! feasible: every node can send some flow to the root, which rules out cycling.

use crate::network::{Int, NONE};

pub(super) const ROOT: u32 = 0;

/// A node's place in the tree, and the arc to its parent.
#[derive(Clone, Copy, Default)]
pub(super) struct Link<T> {
    pub parent: u32,
    /// The nodes in the subtree.
    pub size: u32,
    /// The residual capacity towards the parent.
    pub up: T,
    /// The residual capacity from the parent.
    pub down: T,
}

/// A node of the first tree, and the arc to its parent.
pub(super) struct TreeNode<T> {
    pub node: u32,
    /// A node that joined earlier, or `NONE` for the root.
    pub parent: u32,
    /// The column that joins them, or `NONE` for an artificial arc.
    pub column: u32,
    pub up: T,
    pub down: T,
    pub potential: T,
}

pub(super) struct Tree<T> {
    pub links: Vec<Link<T>>,
    /// The column of the arc to each node's parent.
    pub column: Vec<u32>,
    pub potential: Vec<T>,
    /// The tree's number for each node of the instance.
    pub number: Vec<u32>,
    /// A circular list in preorder, and each subtree's last node in it.
    next: Vec<u32>,
    previous: Vec<u32>,
    last: Vec<u32>,
    /// How far the root's potential may stray from 0.
    drift_limit: T,
    pieces: Vec<(u32, u32)>,
    /// Steps along the list that left memory order since the last renumbering.
    pub jumps: usize,
}

impl<T: Int> Tree<T> {
    pub fn new(nodes: &[TreeNode<T>], drift_limit: T) -> Self {
        let n = nodes.len();
        let mut size = vec![1u32; n];
        for entry in nodes.iter().rev().filter(|entry| entry.parent != NONE) {
            size[entry.parent as usize] += size[entry.node as usize];
        }
        let root = Link { parent: NONE, size: n as u32 + 1, ..Link::default() };
        let mut tree = Self {
            links: vec![root; n + 1],
            column: vec![NONE; n + 1],
            potential: vec![T::ZERO; n + 1],
            number: vec![ROOT; n],
            next: Vec::new(),
            previous: Vec::new(),
            last: Vec::new(),
            drift_limit,
            pieces: Vec::new(),
            jumps: 0,
        };
        // The numbers that each node has given out so far, its own included.
        let mut given = vec![1u32; n + 1];
        for &TreeNode { node, parent, column, up, down, potential } in nodes {
            let parent = if parent == NONE { ROOT } else { tree.number[parent as usize] };
            let (number, size) = (parent + given[parent as usize], size[node as usize]);
            given[parent as usize] += size;
            tree.number[node as usize] = number;
            tree.links[number as usize] = Link { parent, size, up, down };
            tree.column[number as usize] = column;
            tree.potential[number as usize] = potential;
        }
        tree.thread_in_order();
        tree
    }

    /// Sets up the list for nodes that are numbered in preorder.
    fn thread_in_order(&mut self) {
        let count = self.links.len() as u32;
        self.next.clear();
        self.next.extend((1..count).chain([ROOT]));
        self.previous.clear();
        self.previous.extend([count - 1].into_iter().chain(0..count - 1));
        self.last.clear();
        self.last.extend(self.links.iter().zip(0..).map(|(link, node)| node + link.size - 1));
        self.jumps = 0;
    }

    /// The nodes, from the root on.
    pub fn preorder(&self) -> impl Iterator<Item = u32> {
        std::iter::successors(Some(ROOT), |&node| Some(self.next[node as usize]))
            .take(self.links.len())
    }

    /// Numbers the nodes in preorder again. Returns the new number for each old one.
    pub fn renumber(&mut self) -> Vec<u32> {
        let count = self.links.len();
        let order: Vec<u32> = self.preorder().collect();
        let mut new = vec![ROOT; count];
        order.iter().zip(0..).for_each(|(&old, number)| new[old as usize] = number);
        let old = || order.iter().map(|&old| old as usize);
        self.links = old().map(|old| self.links[old]).collect();
        self.links[1..].iter_mut().for_each(|link| link.parent = new[link.parent as usize]);
        self.column = old().map(|old| self.column[old]).collect();
        self.potential = old().map(|old| self.potential[old] - self.potential[0]).collect();
        self.number.iter_mut().for_each(|number| *number = new[*number as usize]);
        self.thread_in_order();
        new
    }

    /// Cuts the arc above the last node of `stem`, a path upwards, and hangs that subtree by the
    /// first node of `stem` instead, with `link` and `column`. The sizes outside the subtree are
    /// left to the caller.
    pub fn rehang(&mut self, stem: &[u32], mut link: Link<T>, mut column: u32) {
        let (bottom, top) = (stem[0], stem[stem.len() - 1]);
        self.cut_into_pieces(stem);
        let (before, old_end) = (self.previous[top as usize], self.last[top as usize]);
        self.join(before, self.next[old_end as usize]);
        self.replace_last(self.links[top as usize].parent, old_end, before);

        let (mut end, after) = (link.parent, self.next[link.parent as usize]);
        for piece in 0..self.pieces.len() {
            let (first, last) = self.pieces[piece];
            self.join(end, first);
            end = last;
        }
        self.join(end, after);
        self.replace_last(link.parent, link.parent, end);

        let total = self.links[top as usize].size;
        link.size = total;
        for &node in stem {
            let old = std::mem::replace(&mut self.links[node as usize], link);
            link = Link { parent: node, size: total - old.size, up: old.down, down: old.up };
            column = std::mem::replace(&mut self.column[node as usize], column);
            self.last[node as usize] = end;
        }
        debug_assert_eq!(self.links[bottom as usize].size, total);
    }

    /// Lists the runs of the old preorder that make up the new one: each node of the stem, with
    /// what lies before and after the subtree of the stem's node below it.
    fn cut_into_pieces(&mut self, stem: &[u32]) {
        self.pieces.clear();
        self.pieces.push((stem[0], self.last[stem[0] as usize]));
        for pair in stem.windows(2) {
            let (child, node) = (pair[0] as usize, pair[1] as usize);
            self.pieces.push((pair[1], self.previous[child]));
            if self.last[node] != self.last[child] {
                self.pieces.push((self.next[self.last[child] as usize], self.last[node]));
            }
        }
    }

    #[inline]
    fn join(&mut self, first: u32, second: u32) {
        self.next[first as usize] = second;
        self.previous[second as usize] = first;
    }

    /// Makes the subtrees of `node` and its ancestors that end at `old` end at `new`.
    fn replace_last(&mut self, mut node: u32, old: u32, new: u32) {
        while node != NONE && self.last[node as usize] == old {
            self.last[node as usize] = new;
            node = self.links[node as usize].parent;
        }
    }

    /// Raises the potentials under `top` by `shift` against the rest, by moving the smaller side.
    /// Returns the number of nodes moved.
    pub fn shift_potentials(&mut self, top: u32, shift: T) -> usize {
        let inside = self.links[top as usize].size as usize;
        let outside = self.links.len() - inside;
        let (first, count, shift) =
            if outside < inside && (self.potential[0] - shift).abs() <= self.drift_limit {
                (self.next[self.last[top as usize] as usize], outside, -shift)
            } else {
                (top, inside, shift)
            };
        let (mut node, mut left) = (first as usize, count);
        while left > 0 {
            let run = self.shift_run(node, left, shift);
            (node, left) = (self.next[node + run - 1] as usize, left - run);
            self.jumps += 1;
        }
        self.jumps -= 1;
        count
    }

    /// Shifts at most `limit` nodes from `first` on, while the list follows memory order. Returns
    /// their number. Testing for the next number, where a load would do, lets the processor run
    /// ahead.
    #[inline]
    fn shift_run(&mut self, first: usize, limit: usize, shift: T) -> usize {
        const LANES: usize = 8;
        let end = (first + limit).min(self.next.len());
        let (next, potential) = (&self.next[first..end], &mut self.potential[first..end]);
        let mut done = 0;
        if next[0] as usize == first + 1 {
            for (next, potential) in
                next.as_chunks::<LANES>().0.iter().zip(potential.as_chunks_mut::<LANES>().0)
            {
                let expected = (first + done + 1) as u32;
                if next
                    .iter()
                    .zip(0..)
                    .fold(0, |off, (&next, lane)| off | (next ^ (expected + lane)))
                    != 0
                {
                    break;
                }
                potential.iter_mut().for_each(|potential| *potential += shift);
                done += LANES;
            }
        }
        for (&next, potential) in next[done..].iter().zip(&mut potential[done..]) {
            *potential += shift;
            done += 1;
            if next as usize != first + done {
                break;
            }
        }
        done
    }
}
