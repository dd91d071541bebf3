//! One sweep over a list of edges: an independent set is chosen, and its stars are replaced.

use rand::Rng;

use super::edge::{HalfEdge, WeightedEdge};
use super::edge_list::EdgeList;
use super::raw_columns::{RawColumns, SORT_WINDOW};
use super::stars::{LANES, MAX_STAR, Stars};
use crate::Seed;
use crate::threads::{self, Stopped};

use crate::vector::{refill, vectorized};

/// Of two neighbours, the one of higher priority is eliminated. Priorities are odd.
const LOW_PRIORITY: u8 = 1;
/// A vertex of degree 2 or less is eliminated exactly, and its neighbours' degrees do not rise.
const HIGH_PRIORITY: u8 = 3;

#[derive(Clone, Default)]
pub(super) struct Sweep {
    /// Parallel edges count.
    degree: Vec<u32>,
    /// By vertex. Zero between sweeps.
    priority: Vec<u8>,
    chosen: Vec<u32>,
    /// The chosen vertices again, in groups of [`LANES`] whose degrees rise.
    centres: Vec<u32>,
    /// Each group's stars, a star to a lane.
    rows: Vec<[HalfEdge; LANES]>,
    /// By centre: where its next edge goes in the flattened `rows`.
    slot: Vec<u32>,
}

impl Sweep {
    pub(super) fn reset(&mut self, vertex_count: usize, edges: &[WeightedEdge]) {
        refill(&mut self.degree, vertex_count, 0);
        refill(&mut self.priority, vertex_count, 0);
        self.slot.resize(vertex_count, 0);
        count_ends(edges, &mut self.degree);
    }

    #[inline(always)]
    pub(super) fn degree(&self, vertex: u32) -> u32 {
        self.degree[vertex as usize]
    }

    /// A mark for each vertex, set on those that the next sweep will be given.
    pub(super) fn mark(&mut self, vertices: &[u32]) -> &[u8] {
        vertices.iter().for_each(|&vertex| self.priority[vertex as usize] = LOW_PRIORITY);
        &self.priority
    }

    /// Eliminates some of `live` whose degree is at most `limit`, and returns their edges' number.
    /// `edges` must hold all edges of `live`.
    pub(super) fn run(
        &mut self,
        edges: &mut EdgeList,
        live: &mut Vec<u32>,
        limit: u32,
        raw: &mut RawColumns,
        rng: &mut impl Rng,
    ) -> Result<usize, Stopped> {
        threads::poll()?;
        self.choose(edges, live, limit.min(MAX_STAR as u32));
        self.sort_by_degree();
        self.assign_lanes();
        threads::poll()?;
        let taken = self.take_stars(edges);
        threads::poll()?;
        let seed = Seed::new(rng.next_u64());
        vectorized(
            #[inline(always)]
            || self.replace_stars(edges, raw, seed),
        );
        edges.close();
        raw.end_sweep();
        Ok(taken)
    }

    fn choose(&mut self, edges: &EdgeList, live: &mut Vec<u32>, limit: u32) {
        let (degree, priority) = (&self.degree[..], &mut self.priority[..]);
        for &vertex in &*live {
            let degree = degree[vertex as usize];
            priority[vertex as usize] =
                u8::from(degree <= limit) * if degree <= 2 { HIGH_PRIORITY } else { LOW_PRIORITY };
        }
        edges.visit_marked_twice(priority, |priority, [a, b]| {
            let (first, second) = (priority[a as usize], priority[b as usize]);
            let first_wins = u8::from(first >= second).wrapping_neg();
            (priority[a as usize], priority[b as usize]) =
                (first & first_wins, second & !first_wins);
        });
        split_off(live, &mut self.chosen, |vertex| priority[vertex as usize] != 0);
    }

    fn sort_by_degree(&mut self) {
        let degree = |vertex: u32| self.degree[vertex as usize] as usize;
        self.centres.resize(self.chosen.len(), 0);
        for (chosen, centres) in
            self.chosen.chunks(SORT_WINDOW).zip(self.centres.chunks_mut(SORT_WINDOW))
        {
            let (mut next, mut total) = ([0; MAX_STAR + 1], 0);
            chosen.iter().for_each(|&vertex| next[degree(vertex)] += 1);
            next.iter_mut().for_each(|slot| total += std::mem::replace(slot, total));
            for &vertex in chosen {
                centres[next[degree(vertex)]] = vertex;
                next[degree(vertex)] += 1;
            }
        }
    }

    fn assign_lanes(&mut self) {
        let mut rows = 0;
        for group in self.centres.chunks(LANES) {
            for (lane, &vertex) in group.iter().enumerate() {
                self.slot[vertex as usize] = (rows * LANES + lane) as u32;
            }
            rows += height(group, &self.degree);
        }
        refill(&mut self.rows, rows, [HalfEdge::default(); LANES]);
    }

    fn take_stars(&mut self, edges: &mut EdgeList) -> usize {
        let (priority, halves) = (&mut self.priority[..], self.rows.as_flattened_mut());
        let (degree, slot) = (&mut self.degree[..priority.len()], &mut self.slot[..priority.len()]);
        let taken = edges.take(priority, |([a, b], weight)| {
            let centre = std::hint::select_unpredictable(priority[a as usize] != 0, a, b);
            let (label, slot) = (a ^ b ^ centre, &mut slot[centre as usize]);
            halves[*slot as usize] = HalfEdge { label, weight };
            *slot += LANES as u32;
            degree[label as usize] -= 1;
        });
        self.chosen.iter().for_each(|&vertex| priority[vertex as usize] = 0);
        taken
    }

    #[inline(always)]
    fn replace_stars(&mut self, edges: &mut EdgeList, raw: &mut RawColumns, seed: Seed) {
        let (mut stars, mut room) = (Stars::new(), [WeightedEdge::default(); _]);
        let mut rows = &self.rows[..];
        for group in self.centres.chunks(LANES) {
            let own;
            (own, rows) = rows.split_at(height(group, &self.degree));
            stars.load(own);
            stars.write_columns(group, raw);
            let joined = stars.sample_cliques(seed.child(group[0].into()), &mut room);
            count_ends(joined, &mut self.degree);
            edges.put(joined);
        }
    }
}

/// The rows that a group's stars need.
#[inline(always)]
fn height(group: &[u32], degree: &[u32]) -> usize {
    group.last().map_or(0, |&largest| degree[largest as usize] as usize)
}

/// Not inlined: vector instructions would only slow it.
#[inline(never)]
fn count_ends(edges: &[WeightedEdge], degree: &mut [u32]) {
    for &([a, b], _) in edges {
        degree[a as usize] += 1;
        degree[b as usize] += 1;
    }
}

/// Moves the vertices that pass `test` to `passed`, without a branch. Both keep their order.
#[inline(always)]
pub(super) fn split_off(
    vertices: &mut Vec<u32>,
    passed: &mut Vec<u32>,
    test: impl Fn(u32) -> bool,
) {
    passed.resize(vertices.len(), 0);
    let (from, to, mut count) = (&mut vertices[..], &mut passed[..], 0);
    for index in 0..from.len() {
        let vertex = from[index];
        (from[index - count], to[count]) = (vertex, vertex);
        count += usize::from(test(vertex));
    }
    vertices.truncate(vertices.len() - count);
    passed.truncate(count);
}
