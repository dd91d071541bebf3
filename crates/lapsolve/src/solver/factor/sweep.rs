//! One sweep over a list of edges: an independent set is chosen, and its stars are replaced.

use rand::Rng;

use super::Link;
use super::adjacency::{Half, refill};
use super::draft::{Draft, TILE};
use super::edges::Edges;
use super::stars::{LANES, MAX_STAR, Stars};
use crate::Seed;
use crate::solver::lanes::vectorized;

/// A vertex's bid to be eliminated. The higher of two neighbours' bids wins. Bids are odd.
const BID: u8 = 1;
/// A vertex of degree 2 or less is eliminated exactly, and its neighbours' degrees do not rise.
const HIGH_BID: u8 = 3;

#[derive(Clone, Default)]
pub(super) struct Sweep {
    /// Parallel edges count.
    degree: Vec<u32>,
    /// By vertex. Zero between sweeps.
    bids: Vec<u8>,
    chosen: Vec<u32>,
    /// The chosen vertices again, in groups of [`LANES`] whose degrees rise.
    centres: Vec<u32>,
    /// Each group's stars, a star to a lane.
    rows: Vec<[Half; LANES]>,
    /// By centre: where its next edge goes in the flattened `rows`.
    slot: Vec<u32>,
}

impl Sweep {
    pub(super) fn reset(&mut self, vertex_count: usize, edges: &[Link]) {
        refill(&mut self.degree, vertex_count, 0);
        refill(&mut self.bids, vertex_count, 0);
        self.slot.resize(vertex_count, 0);
        count_ends(edges, &mut self.degree);
    }

    #[inline(always)]
    pub(super) fn degree(&self, vertex: u32) -> u32 {
        self.degree[vertex as usize]
    }

    /// A mark for each vertex, set on those that the next sweep will be given.
    pub(super) fn mark(&mut self, vertices: &[u32]) -> &[u8] {
        vertices.iter().for_each(|&vertex| self.bids[vertex as usize] = BID);
        &self.bids
    }

    /// Eliminates some of `live` whose degree is at most `limit`, and returns their edges' number.
    /// `edges` must hold all edges of `live`.
    pub(super) fn run(
        &mut self,
        edges: &mut Edges,
        live: &mut Vec<u32>,
        limit: u32,
        draft: &mut Draft,
        rng: &mut impl Rng,
    ) -> usize {
        self.choose(edges, live, limit.min(MAX_STAR as u32));
        self.sort_by_degree();
        self.assign_lanes();
        let taken = self.take_stars(edges);
        let seed = Seed::new(rng.next_u64());
        vectorized(
            #[inline(always)]
            || self.replace_stars(edges, draft, seed),
        );
        edges.close();
        draft.end_sweep();
        taken
    }

    fn choose(&mut self, edges: &Edges, live: &mut Vec<u32>, limit: u32) {
        let (degree, bids) = (&self.degree[..], &mut self.bids[..]);
        for &vertex in &*live {
            let degree = degree[vertex as usize];
            bids[vertex as usize] =
                u8::from(degree <= limit) * if degree <= 2 { HIGH_BID } else { BID };
        }
        edges.visit_marked_twice(bids, |bids, [a, b]| {
            let (first, second) = (bids[a as usize], bids[b as usize]);
            let first_wins = u8::from(first >= second).wrapping_neg();
            (bids[a as usize], bids[b as usize]) = (first & first_wins, second & !first_wins);
        });
        split_off(live, &mut self.chosen, |vertex| bids[vertex as usize] != 0);
    }

    fn sort_by_degree(&mut self) {
        let degree = |vertex: u32| self.degree[vertex as usize] as usize;
        self.centres.resize(self.chosen.len(), 0);
        for (chosen, centres) in self.chosen.chunks(TILE).zip(self.centres.chunks_mut(TILE)) {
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
        refill(&mut self.rows, rows, [Half::default(); LANES]);
    }

    fn take_stars(&mut self, edges: &mut Edges) -> usize {
        let (bids, halves) = (&mut self.bids[..], self.rows.as_flattened_mut());
        let (degree, slot) = (&mut self.degree[..bids.len()], &mut self.slot[..bids.len()]);
        let taken = edges.take(bids, |([a, b], weight)| {
            let centre = std::hint::select_unpredictable(bids[a as usize] != 0, a, b);
            let (label, slot) = (a ^ b ^ centre, &mut slot[centre as usize]);
            halves[*slot as usize] = Half { label, weight };
            *slot += LANES as u32;
            degree[label as usize] -= 1;
        });
        self.chosen.iter().for_each(|&vertex| bids[vertex as usize] = 0);
        taken
    }

    #[inline(always)]
    fn replace_stars(&mut self, edges: &mut Edges, draft: &mut Draft, seed: Seed) {
        let (mut stars, mut room) = (Stars::new(), [Link::default(); _]);
        let mut rows = &self.rows[..];
        for group in self.centres.chunks(LANES) {
            let own;
            (own, rows) = rows.split_at(height(group, &self.degree));
            stars.load(own);
            stars.write_columns(group, draft);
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
fn count_ends(edges: &[Link], degree: &mut [u32]) {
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
