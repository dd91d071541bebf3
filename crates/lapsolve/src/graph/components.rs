//! Connected components.

use crate::{UnionFind, VertexId};

/// The connected components of a [`Graph`](crate::Graph), numbered in the order of their lowest vertices.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Components {
    label: Vec<u32>,
    count: usize,
}

impl Components {
    pub(crate) fn new(vertex_count: usize, edges: impl Iterator<Item = [usize; 2]>) -> Self {
        let mut sets = UnionFind::new(vertex_count);
        edges.for_each(|[a, b]| _ = sets.join((a, b)));
        let (label, count) = sets.numbered();
        Self { label, count }
    }

    /// Each vertex's component.
    pub(crate) fn labels(&self) -> impl Iterator<Item = usize> + '_ {
        self.label.iter().map(|&label| label as usize)
    }

    /// The number of components.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The number of the component that holds a vertex.
    ///
    /// # Panics
    /// If the id is out of range, as indexing does.
    #[inline]
    pub fn of(&self, vertex: VertexId) -> usize {
        self.label[vertex.index()] as usize
    }
}
