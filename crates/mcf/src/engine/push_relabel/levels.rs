//! The nodes of each label: all of them, to find gaps, and the active ones, to pick the highest.

use crate::engine::int::NONE;

pub(super) struct Levels {
    /// Each label's first node, in a doubly linked list.
    first: Vec<u32>,
    links: Vec<[u32; 2]>,
    /// Each label's first active node, in a stack.
    first_active: Vec<u32>,
    next_active: Vec<u32>,
    /// No node has this label or a higher one.
    end: usize,
    active_end: usize,
}

impl Levels {
    pub fn new(node_count: usize) -> Self {
        Self {
            first: vec![NONE; node_count + 1],
            links: vec![[NONE; 2]; node_count],
            first_active: vec![NONE; node_count + 1],
            next_active: vec![NONE; node_count],
            end: 0,
            active_end: 0,
        }
    }

    pub fn clear(&mut self) {
        self.first[..self.end].fill(NONE);
        self.first_active[..self.active_end].fill(NONE);
        (self.end, self.active_end) = (0, 0);
    }

    #[inline]
    pub fn insert(&mut self, node: usize, label: u32) {
        let next = std::mem::replace(&mut self.first[label as usize], node as u32);
        self.links[node] = [NONE, next];
        if next != NONE {
            self.links[next as usize][0] = node as u32;
        }
        self.end = self.end.max(label as usize + 1);
    }

    /// Takes `node` off its level, and tells whether that leaves a gap.
    #[inline]
    pub fn remove(&mut self, node: usize, label: u32) -> bool {
        let [previous, next] = self.links[node];
        match previous {
            NONE => self.first[label as usize] = next,
            _ => self.links[previous as usize][1] = next,
        }
        if next != NONE {
            self.links[next as usize][0] = previous;
        }
        previous == NONE && next == NONE
    }

    /// Empties the levels above `gap`, and visits their nodes.
    pub fn drain_above(&mut self, gap: u32, mut visit: impl FnMut(usize)) {
        for label in gap as usize + 1..self.end {
            let mut node = std::mem::replace(&mut self.first[label], NONE);
            self.first_active[label] = NONE;
            while node != NONE {
                visit(node as usize);
                node = self.links[node as usize][1];
            }
        }
        self.end = gap as usize;
        self.active_end = self.active_end.min(gap as usize + 1);
    }

    #[inline]
    pub fn activate(&mut self, node: usize, label: u32) {
        self.next_active[node] =
            std::mem::replace(&mut self.first_active[label as usize], node as u32);
        self.active_end = self.active_end.max(label as usize + 1);
    }

    #[inline]
    pub fn pop_highest(&mut self) -> Option<usize> {
        while self.active_end > 0 {
            let first = &mut self.first_active[self.active_end - 1];
            if *first != NONE {
                let node = *first as usize;
                *first = self.next_active[node];
                return Some(node);
            }
            self.active_end -= 1;
        }
        None
    }
}
