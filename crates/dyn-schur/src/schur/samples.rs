//! The edges between terminals that the walks stand for.
//!
//! A sample is a function of its two endpoints alone, so deleting one takes out exactly what was put in.

use crate::lapsolve::{Edge, EdgeId, Graph};
use crate::sparsifier::Changes;
use crate::walks::{Endpoint, Timestamp, Walks};

#[derive(Clone, Copy)]
pub(super) struct Samples<'a> {
    pub(super) graph: &'a Graph,
    pub(super) walks: &'a Walks,
    pub(super) terminal_index: &'a [u32],
}

impl Samples<'_> {
    /// Inserts all the samples of an edge.
    pub(super) fn of_edge(self, id: EdgeId, changes: &mut Changes) {
        match self.walks.bundles.at_ends(id) {
            [None, None] => self.of_terminal_edge(self.graph.edge(id), 1, changes),
            _ => (0..self.walks.per_bundle).for_each(|round| self.one(id, round, 1, changes)),
        }
    }

    /// Inserts or deletes the samples of an edge between terminals, which are all alike.
    pub(super) fn of_terminal_edge(self, edge: Edge, sign: i8, changes: &mut Changes) {
        if edge.conductance > 0.0 {
            let ends = [edge.tail, edge.head].map(|end| self.terminal_index[end.index()]);
            let copies = self.walks.per_bundle as i64 * i64::from(sign);
            changes.add(ends, self.conductance(edge, [Timestamp::default(); 2]), copies);
        }
    }

    /// Inserts or deletes the samples that use a walk, and returns their number.
    #[inline]
    pub(super) fn of_walk(self, walk: usize, sign: i8, changes: &mut Changes) -> u64 {
        let edges = self.walks.bundles.edges(walk / self.walks.per_bundle);
        edges.iter().for_each(|&id| self.one(id, walk % self.walks.per_bundle, sign, changes));
        edges.len() as u64
    }

    #[inline]
    fn one(self, id: EdgeId, round: usize, sign: i8, changes: &mut Changes) {
        let (edge, bundles) = (self.graph.edge(id), self.walks.bundles.at_ends(id));
        let endpoints =
            [(edge.tail, bundles[0]), (edge.head, bundles[1])].map(|(end, bundle)| match bundle {
                Some(bundle) => self.walks.endpoints[bundle * self.walks.per_bundle + round],
                None => Endpoint { terminal: end.index() as u32, stamp: Timestamp::default() },
            });
        let ends = endpoints.map(|endpoint| self.terminal_index[endpoint.terminal as usize]);
        changes.add(
            ends,
            self.conductance(edge, endpoints.map(|endpoint| endpoint.stamp)),
            sign.into(),
        );
    }

    /// `1 / (ρ Σr)`, written so that an edge between terminals needs no resistance of its own.
    #[inline]
    fn conductance(self, edge: Edge, [tail, head]: [Timestamp; 2]) -> f64 {
        let stretch = 1.0 + edge.conductance * (tail.length() + head.length());
        edge.conductance / (stretch * self.walks.per_bundle as f64)
    }
}
