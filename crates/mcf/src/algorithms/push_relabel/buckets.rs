//! The nodes of each label: all of them, to find gaps, and the active ones, to pick the next.
//!
//! Active nodes are taken highest first, in waves. One that turns up far above the front of the
//! wave waits for the next. Otherwise a large flow that sheds single units would have each of them
//! chase it down all the levels, alone.

use crate::network::NONE;

/// A node at most this far above the front joins the current wave.
const WAVE_SLACK: usize = 16;

pub(super) struct Buckets {
    /// Each label's first node, in a doubly linked list.
    first: Vec<u32>,
    links: Vec<[u32; 2]>,
    /// Each label's first active node, in a stack.
    first_active: Vec<u32>,
    next_active: Vec<u32>,
    /// No node has this label or a higher one.
    end: usize,
    /// The labels of the active nodes of this wave, and of those that wait for the next.
    wave: Span,
    waiting: Span,
}

/// A range of labels that can grow.
#[derive(Clone, Copy)]
struct Span {
    start: usize,
    end: usize,
}

impl Span {
    const EMPTY: Self = Self { start: usize::MAX, end: 0 };

    #[inline]
    fn cover(&mut self, other: Self) {
        *self = Self { start: self.start.min(other.start), end: self.end.max(other.end) };
    }
}

impl Buckets {
    pub fn new(node_count: usize) -> Self {
        Self {
            first: vec![NONE; node_count + 2],
            links: vec![[NONE; 2]; node_count],
            first_active: vec![NONE; node_count + 2],
            next_active: vec![NONE; node_count],
            end: 0,
            wave: Span::EMPTY,
            waiting: Span::EMPTY,
        }
    }

    pub fn end(&self) -> u32 {
        self.end as u32
    }

    pub fn nodes(&self, label: u32) -> impl Iterator<Item = usize> {
        let present = |node: u32| (node != NONE).then_some(node as usize);
        std::iter::successors(present(self.first[label as usize]), move |&node| {
            present(self.links[node][1])
        })
    }

    /// Whether some node above `label` may be active.
    pub fn active_above(&self, label: u32) -> bool {
        self.wave.end.max(self.waiting.end) > label as usize + 1
    }

    pub fn clear(&mut self, label: u32) {
        self.first[label as usize] = NONE;
        self.first_active[label as usize] = NONE;
    }

    /// Empties the levels from `label` up.
    pub fn truncate(&mut self, label: u32) {
        (label..self.end()).for_each(|label| self.clear(label));
        self.end = self.end.min(label as usize);
        self.wave.end = self.wave.end.min(self.end);
        self.waiting.end = self.waiting.end.min(self.end);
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

    #[inline]
    pub fn activate(&mut self, node: usize, label: u32) {
        self.next_active[node] =
            std::mem::replace(&mut self.first_active[label as usize], node as u32);
        let label = label as usize;
        let span =
            if label < self.wave.end + WAVE_SLACK { &mut self.wave } else { &mut self.waiting };
        span.cover(Span { start: label, end: label + 1 });
    }

    /// Lets the waiting nodes join the wave.
    pub fn restart_wave(&mut self) {
        self.wave.cover(std::mem::replace(&mut self.waiting, Span::EMPTY));
    }

    /// The highest active node of this wave, or else of the next.
    #[inline]
    pub fn pop(&mut self) -> Option<usize> {
        loop {
            while self.wave.start < self.wave.end {
                let first = &mut self.first_active[self.wave.end - 1];
                if *first != NONE {
                    let node = *first as usize;
                    *first = self.next_active[node];
                    return Some(node);
                }
                self.wave.end -= 1;
            }
            self.wave = std::mem::replace(&mut self.waiting, Span::EMPTY);
            if self.wave.end == 0 {
                return None;
            }
        }
    }
}
