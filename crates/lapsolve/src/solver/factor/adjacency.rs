//! The graph that elimination rewrites.
//!
//! Each vertex has a list of half-edges in one arena. Nothing is deleted or merged when it
//! happens: a list is cleaned when it is read, which is when it is full or its vertex goes.
//!
//! An edge that is split into `2^shift` copies gives each a *colour*, kept in the low bits of the
//! far end's label. Only copies of one colour merge, so each colour gets a sample of its own.

use super::edge::{HalfEdge, WeightedEdge};
use crate::threads::{self, Stopped};
use crate::vector::refill;

#[derive(Clone, Copy, Default)]
struct List {
    start: usize,
    len: u32,
    capacity: u32,
}

#[derive(Clone, Default)]
pub(super) struct Adjacency {
    shift: u32,
    lists: Vec<List>,
    arena: Vec<HalfEdge>,
    /// An upper bound on each vertex's live, merged half-edges.
    degree: Vec<u32>,
    /// By label: zero between reads, and infinite for ever once the vertex is eliminated.
    merged: Vec<f32>,
    scratch: Vec<HalfEdge>,
}

impl Adjacency {
    /// Starts again with these edges, each split into `2^shift` copies. Weights are positive.
    pub(super) fn reset(
        &mut self,
        vertex_count: usize,
        shift: u32,
        edges: &[WeightedEdge],
    ) -> Result<(), Stopped> {
        self.shift = shift;
        refill(&mut self.merged, vertex_count << shift, 0.0);
        refill(&mut self.degree, vertex_count, 0);
        threads::polling(edges, |&([a, b], _)| {
            self.degree[a as usize] += 1 << shift;
            self.degree[b as usize] += 1 << shift;
        })?;
        let mut end = 0;
        self.lists.clear();
        self.lists.extend(self.degree.iter().map(|&degree| {
            let capacity = degree.saturating_mul(3);
            end += capacity as usize;
            List { start: end - capacity as usize, len: 0, capacity }
        }));
        self.resize_arena(end)?;
        let share = 1.0 / (1 << shift) as f32;
        for colour in 0..1 << shift {
            threads::polling(edges, |&([a, b], weight)| {
                self.append(a, HalfEdge { label: b << shift | colour, weight: weight * share });
                self.append(b, HalfEdge { label: a << shift | colour, weight: weight * share });
            })?;
        }
        Ok(())
    }

    /// In steps: touching gigabytes for the first time is slow.
    fn resize_arena(&mut self, len: usize) -> Result<(), Stopped> {
        self.arena.truncate(len);
        self.arena.reserve(len - self.arena.len());
        while self.arena.len() < len {
            threads::poll()?;
            self.arena.resize(len.min(self.arena.len() + threads::POLL_ITEMS), HalfEdge::default());
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn degree(&self, vertex: u32) -> u32 {
        self.degree[vertex as usize]
    }

    /// The far end of a half-edge.
    #[inline(always)]
    pub(super) fn vertex(&self, half: HalfEdge) -> u32 {
        half.label >> self.shift
    }

    /// Takes a vertex out. Its merged half-edges go to the front of `star`; returns how many.
    #[inline(always)]
    pub(super) fn remove(&mut self, vertex: u32, star: &mut Vec<HalfEdge>) -> usize {
        let count = self.read(vertex, u32::MAX, star);
        for colour in 0..1 << self.shift {
            self.merged[(vertex << self.shift | colour) as usize] = f32::INFINITY;
        }
        count
    }

    /// Notes that the edge behind a half-edge from [`remove`](Self::remove) is gone.
    #[inline(always)]
    pub(super) fn forget(&mut self, half: HalfEdge) {
        self.degree[(half.label >> self.shift) as usize] -= 1;
    }

    /// Joins the far ends of two half-edges, in the colour of the first.
    #[inline(always)]
    pub(super) fn join(&mut self, from: HalfEdge, to: HalfEdge, weight: f32) {
        let (a, b) = (self.vertex(from), self.vertex(to));
        if a != b {
            let colour = from.label - (a << self.shift);
            self.push(a, HalfEdge { label: b << self.shift | colour, weight });
            self.push(b, HalfEdge { label: from.label, weight });
        }
    }

    /// The edges of a vertex, with all colours merged, at the front of `star`; returns how many.
    pub(super) fn neighbors(&mut self, vertex: u32, star: &mut Vec<HalfEdge>) -> usize {
        self.read(vertex, u32::MAX << self.shift, star)
    }

    /// Merges a list without branching: dead and repeated labels are written, then written over.
    #[inline(always)]
    fn read(&mut self, vertex: u32, mask: u32, star: &mut Vec<HalfEdge>) -> usize {
        let List { start, len, .. } = self.lists[vertex as usize];
        if star.len() < len as usize {
            star.resize(len as usize, HalfEdge::default());
        }
        let mut count = 0;
        for half in &self.arena[start..start + len as usize] {
            let total = &mut self.merged[(half.label & mask) as usize];
            star[count].label = half.label & mask;
            count += usize::from(total.to_bits() == 0);
            *total += half.weight;
        }
        for half in &mut star[..count] {
            half.weight = std::mem::take(&mut self.merged[half.label as usize]);
        }
        count
    }

    #[inline(always)]
    fn push(&mut self, vertex: u32, half: HalfEdge) {
        let List { len, capacity, .. } = self.lists[vertex as usize];
        if len == capacity {
            self.make_room(vertex);
        }
        self.append(vertex, half);
        self.degree[vertex as usize] += 1;
    }

    #[inline(always)]
    fn append(&mut self, vertex: u32, half: HalfEdge) {
        let list = &mut self.lists[vertex as usize];
        self.arena[list.start + list.len as usize] = half;
        list.len += 1;
    }

    /// Cleans a full list, and moves it to a larger place if it is still half full.
    #[inline(never)]
    fn make_room(&mut self, vertex: u32) {
        let mut clean = std::mem::take(&mut self.scratch);
        let count = self.read(vertex, u32::MAX, &mut clean);
        let list = &mut self.lists[vertex as usize];
        list.len = count as u32;
        if list.len > list.capacity / 2 {
            (list.start, list.capacity) = (self.arena.len(), list.len.saturating_mul(4));
            self.arena.resize(list.start + list.capacity as usize, HalfEdge::default());
        }
        self.arena[list.start..][..count].copy_from_slice(&clean[..count]);
        self.degree[vertex as usize] = list.len;
        self.scratch = clean;
    }
}
