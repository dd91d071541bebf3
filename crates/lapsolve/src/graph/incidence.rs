//! The edges at each vertex.

use crate::{EdgeId, VertexId};

/// An edge, seen from one of its ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Incidence {
    /// The edge.
    pub edge: EdgeId,
    /// Its other end.
    pub neighbor: VertexId,
}

#[derive(Clone, Debug)]
pub(super) struct IncidenceLists {
    start: Vec<u32>,
    entries: Vec<Incidence>,
}

impl IncidenceLists {
    pub(super) fn new(vertex_count: usize, ends: &[[VertexId; 2]]) -> Self {
        let sides = || {
            ends.iter().enumerate().flat_map(|(index, &[tail, head])| {
                let edge = EdgeId::new(index);
                let sides = [(tail, head), (head, tail)].into_iter();
                let sides = sides.take(if tail == head { 1 } else { 2 });
                sides.map(move |(vertex, neighbor)| (vertex, Incidence { edge, neighbor }))
            })
        };
        let mut start = vec![0; vertex_count + 1];
        sides().for_each(|(vertex, _)| start[vertex.index() + 1] += 1);
        (0..vertex_count).for_each(|vertex| start[vertex + 1] += start[vertex]);

        let blank = Incidence { edge: EdgeId(0), neighbor: VertexId(0) };
        let mut entries = vec![blank; start[vertex_count] as usize];
        let mut next = start.clone();
        sides().for_each(|(vertex, incidence)| {
            entries[next[vertex.index()] as usize] = incidence;
            next[vertex.index()] += 1;
        });
        Self { start, entries }
    }

    #[inline]
    pub(super) fn at(&self, vertex: VertexId) -> &[Incidence] {
        &self.entries[self.start[vertex.index()] as usize..self.start[vertex.index() + 1] as usize]
    }
}
