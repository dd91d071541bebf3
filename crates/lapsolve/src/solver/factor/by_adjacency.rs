//! Elimination of one vertex at a time, on adjacency lists.
//!
//! It takes any star, and edges that are split into copies. It also ends the work that
//! [`by_edge_list`](super::by_edge_list) begins, where the graph has become dense or tiny.

use rand::Rng;

use super::adjacency::Adjacency;
use super::edge::{HalfEdge, WeightedEdge};
use super::raw_columns::RawColumns;
use super::sampling::{CLOSE_SHARE, GOLDEN_STEP};
use crate::threads::{self, Stopped};
use crate::vector::{refill, vectorized};

/// Stars up to this size are sorted and searched by counting, on vector instructions.
const SMALL: usize = 32;

/// Vertices that a sweep looks at between two polls.
const POLL_VERTICES: usize = 2048;

#[derive(Clone, Default)]
pub(super) struct AdjacencyEliminator {
    graph: Adjacency,
    /// The last sweep that eliminated a neighbour of each vertex.
    touched: Vec<u32>,
    star: Vec<HalfEdge>,
    sorted: Vec<HalfEdge>,
    /// `heavier[i]` is the weight of `sorted[i..]`.
    heavier: Vec<f32>,
}

impl AdjacencyEliminator {
    /// Starts again with these edges, each split into `2^shift` copies.
    pub(super) fn reset(
        &mut self,
        vertex_count: usize,
        shift: u32,
        edges: &[WeightedEdge],
    ) -> Result<(), Stopped> {
        refill(&mut self.touched, vertex_count, 0);
        self.graph.reset(vertex_count, shift, edges)
    }

    /// Eliminates vertices of `live` until at most `keep` are left.
    pub(super) fn eliminate(
        &mut self,
        live: &mut Vec<u32>,
        keep: usize,
        raw: &mut RawColumns,
        rng: &mut impl Rng,
    ) -> Result<(), Stopped> {
        let mut sweep = 0;
        while live.len() > keep {
            sweep += 1;
            vectorized(
                #[inline(always)]
                || self.sweep(sweep, live, raw, rng),
            )?;
            raw.end_sweep();
        }
        Ok(())
    }

    #[inline(always)]
    fn sweep(
        &mut self,
        sweep: u32,
        live: &mut Vec<u32>,
        raw: &mut RawColumns,
        rng: &mut impl Rng,
    ) -> Result<(), Stopped> {
        let total: u64 = live.iter().map(|&v| u64::from(self.graph.degree(v))).sum();
        let threshold = (3 * total / (2 * live.len() as u64)) as u32;
        let mut kept = 0;
        for index in 0..live.len() {
            if index % POLL_VERTICES == 0 {
                threads::poll()?;
            }
            let vertex = live[index];
            if (self.touched[vertex as usize] != sweep) & (self.graph.degree(vertex) <= threshold) {
                self.eliminate_vertex(vertex, sweep, raw, rng.next_u32());
            } else {
                live[kept] = vertex;
                kept += 1;
            }
        }
        live.truncate(kept);
        Ok(())
    }

    #[inline(always)]
    fn eliminate_vertex(&mut self, vertex: u32, sweep: u32, raw: &mut RawColumns, random: u32) {
        let degree = self.graph.remove(vertex, &mut self.star);
        if self.sorted.len() < degree + SMALL {
            self.sorted.resize(degree + SMALL, HalfEdge::default());
            self.heavier.resize(degree + SMALL + 1, 0.0);
        }
        sort_by_weight(&self.star[..degree], &mut self.sorted[..degree]);
        let mut pivot = 0.0;
        for (&half, heavier) in self.sorted[..degree].iter().zip(&mut self.heavier).rev() {
            pivot += half.weight;
            *heavier = pivot;
            self.touched[self.graph.vertex(half) as usize] = sweep;
            self.graph.forget(half);
        }
        self.write_column(vertex, degree, pivot, raw);
        self.sample_clique(degree, pivot, random);
    }

    /// Rounds the running total of the shares, so that they add up to exactly 1 and the factor
    /// conserves current.
    #[inline(always)]
    fn write_column(&mut self, vertex: u32, degree: usize, pivot: f32, raw: &mut RawColumns) {
        let whole = raw.format.whole();
        let (units_per_weight, mut left) = (f64::from(whole) / f64::from(pivot), whole);
        self.heavier[degree] = 0.0;
        let entry = |(&half, &heavier): (&HalfEdge, &f32)| {
            let after = (f64::from(heavier) * units_per_weight + 0.5) as u32;
            (self.graph.vertex(half), std::mem::replace(&mut left, after) - after)
        };
        raw.push_column(
            vertex,
            pivot,
            self.sorted[..degree].iter().zip(&self.heavier[1..]).map(entry),
        );
    }

    #[inline(always)]
    fn sample_clique(&mut self, degree: usize, pivot: f32, mut random: u32) {
        for index in 1..degree {
            let (from, later) = (self.sorted[index - 1], self.heavier[index]);
            let weight = |share: f32| (from.weight * (share / pivot)).max(f32::MIN_POSITIVE);
            if index + 2 == degree && self.sorted[index].weight > CLOSE_SHARE * later {
                for &to in &self.sorted[index..degree] {
                    self.graph.join(from, to, weight(to.weight));
                }
                continue;
            }
            random = random.wrapping_add(GOLDEN_STEP);
            let draw = (random >> 8) as f32 / (1 << 24) as f32 * later;
            let partner = index + count_above(&self.heavier[index + 1..], degree - index - 1, draw);
            self.graph.join(from, self.sorted[partner], weight(later));
        }
    }

    /// Each edge that is left among `survivors` and the ground, once, from its lower end.
    pub(super) fn for_each_left(&mut self, survivors: &[u32], mut each: impl FnMut([u32; 2], f32)) {
        for &vertex in survivors {
            let degree = self.graph.neighbors(vertex, &mut self.star);
            for &half in &self.star[..degree] {
                if self.graph.vertex(half) > vertex {
                    each([vertex, self.graph.vertex(half)], half.weight);
                }
            }
        }
    }
}

#[inline(always)]
fn sort_by_weight(star: &[HalfEdge], sorted: &mut [HalfEdge]) {
    match star.len() {
        0..=8 => sort_by_counting::<8>(star, sorted),
        9..=SMALL => sort_by_counting::<SMALL>(star, sorted),
        _ => {
            sorted.copy_from_slice(star);
            sorted.sort_unstable_by_key(|half| {
                u64::from(half.weight.to_bits()) << 32 | u64::from(half.label)
            });
        }
    }
}

/// Positive floats order as their bits do. The position replaces the last bits and breaks ties.
#[inline(always)]
fn sort_by_counting<const N: usize>(star: &[HalfEdge], sorted: &mut [HalfEdge]) {
    let key = |index: usize, half: &HalfEdge| {
        (half.weight.to_bits() & !(N as u32 - 1) | index as u32) as i32
    };
    let mut keys = [0; N];
    let mut ranks = [0_u32; N];
    let lanes: [i32; N] = std::array::from_fn(|lane| lane as i32);
    for (index, half) in star.iter().enumerate() {
        let own = key(index, half);
        keys =
            std::array::from_fn(|lane| if lanes[lane] == index as i32 { own } else { keys[lane] });
    }
    for (index, half) in star.iter().enumerate() {
        let other = key(index, half);
        ranks = std::array::from_fn(|lane| ranks[lane] + u32::from(other < keys[lane]));
    }
    for (&half, rank) in star.iter().zip(ranks) {
        sorted[rank as usize] = half;
    }
}

/// How many of the first `len` values, which fall, are above `bound`.
#[inline(always)]
fn count_above(values: &[f32], len: usize, bound: f32) -> usize {
    const WINDOW: usize = 16;
    match values.first_chunk::<WINDOW>() {
        Some(window) if len <= WINDOW => {
            let above = |lane: usize| u32::from((lane < len) & (window[lane] > bound));
            (0..WINDOW).map(above).sum::<u32>() as usize
        }
        _ => values[..len].partition_point(|&value| value > bound),
    }
}
