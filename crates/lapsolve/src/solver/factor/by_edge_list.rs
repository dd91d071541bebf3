//! Elimination on a bare list of edges, for as long as stars are small.
//!
//! A sweep reads the list twice: once to choose an independent set, and once to take out its
//! stars. No adjacency lists are kept up, so memory is mostly read in order.
//!
//! The denser the graph, the smaller an independent set, and the more edges a sweep reads in vain.
//! So a *round* in a dense graph draws some candidates, and sweeps over their edges alone.

use rand::Rng;

use super::edge_list::EdgeList;
use super::raw_columns::RawColumns;
use super::sweep::{Sweep, split_off};
use crate::Seed;
use crate::threads::Stopped;

/// Fewer vertices than this leave the lanes empty.
const MIN_LIVE: usize = 64;

/// Only the largest stars wait. A limit at the mean would leave some vertices behind for many
/// sweeps, which can triple the steps of conjugate gradients.
const DEGREE_LIMIT: f64 = 1.25;

/// The mean degree above which sweeps come in rounds.
const DENSE: f64 = 20.0;

/// The mean number of a candidate's neighbours that are candidates too.
const CANDIDATE_DEGREE: f64 = 8.0;
const SWEEPS_PER_ROUND: usize = 3;

/// Once this many edges are read for each that is taken, adjacency lists are quicker.
const MAX_WASTE: usize = 32;

#[derive(Clone, Default)]
pub(super) struct EdgeListEliminator {
    pub(super) edges: EdgeList,
    sweep: Sweep,
    candidates: Vec<u32>,
    /// The edges of the candidates.
    near: EdgeList,
}

impl EdgeListEliminator {
    /// Eliminates vertices of `live` until `keep` are left, or until that no longer pays.
    pub(super) fn eliminate(
        &mut self,
        vertex_count: usize,
        live: &mut Vec<u32>,
        keep: usize,
        raw: &mut RawColumns,
        rng: &mut impl Rng,
    ) -> Result<(), Stopped> {
        self.sweep.reset(vertex_count, &self.edges.list);
        while live.len() > keep.max(MIN_LIVE) {
            let (read, before) = (self.edges.list.len(), live.len());
            let total: u64 = live.iter().map(|&vertex| u64::from(self.sweep.degree(vertex))).sum();
            let mean = total as f64 / before as f64;
            let limit = (DEGREE_LIMIT * mean) as u32;
            let taken = if mean <= DENSE {
                self.sweep.run(&mut self.edges, live, limit, raw, rng)?
            } else {
                let live_neighbors = mean * total as f64 / (2 * read) as f64;
                self.round(live, CANDIDATE_DEGREE / live_neighbors, limit, raw, rng)?
            };
            if MAX_WASTE * (taken + before - live.len()) <= read {
                break;
            }
        }
        Ok(())
    }

    /// Sweeps over about a `share` of `live`, and returns the number of edges taken.
    fn round(
        &mut self,
        live: &mut Vec<u32>,
        share: f64,
        limit: u32,
        raw: &mut RawColumns,
        rng: &mut impl Rng,
    ) -> Result<usize, Stopped> {
        let Self { edges, sweep, candidates, near } = self;
        let (bound, lot) = ((share * u64::MAX as f64) as u64, Seed::new(rng.next_u64()));
        let is_drawn = |vertex: u32| lot.child(vertex.into()).value() <= bound;
        split_off(live, candidates, |vertex| is_drawn(vertex) & (sweep.degree(vertex) <= limit));
        near.list.clear();
        edges.take(sweep.mark(candidates), |edge| near.list.push(edge));
        let sweeps = (0..SWEEPS_PER_ROUND).map(|_| sweep.run(near, candidates, limit, raw, rng));
        let taken = sweeps.sum::<Result<_, _>>()?;
        edges.put(&near.list);
        edges.close();
        live.append(candidates);
        // Two rising runs, which a stable sort merges in linear time.
        live.sort();
        Ok(taken)
    }
}
