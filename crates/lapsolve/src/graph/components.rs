//! Connected components.

use super::VertexId;

/// The connected components of a [`Graph`](crate::Graph), numbered in the order of their lowest vertices.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Components {
    label: Vec<u32>,
    count: usize,
}

impl Components {
    pub(crate) fn new(vertex_count: usize, edges: impl Iterator<Item = [usize; 2]>) -> Self {
        // Union-find in which a parent is never above its child.
        let mut label: Vec<u32> = (0..vertex_count as u32).collect();
        edges.for_each(|ends| {
            let [a, b] = ends.map(|end| find(&mut label, end as u32));
            label[a.max(b) as usize] = a.min(b);
        });
        let mut count = 0;
        for vertex in 0..label.len() {
            let parent = label[vertex] as usize;
            label[vertex] = if parent == vertex { count } else { label[parent] };
            count += u32::from(parent == vertex);
        }
        Self { label, count: count as usize }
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

fn find(parent: &mut [u32], mut vertex: u32) -> u32 {
    while parent[vertex as usize] != vertex {
        parent[vertex as usize] = parent[parent[vertex as usize] as usize];
        vertex = parent[vertex as usize];
    }
    vertex
}
