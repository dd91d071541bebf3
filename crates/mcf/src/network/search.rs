//! Breadth-first search over chosen arcs.

use super::adjacency::Adjacency;

/// The arcs by which a search first reaches each node, in that order.
pub(crate) struct SearchTree<E> {
    arcs: Vec<u32>,
    ends: E,
}

impl<E: Fn(usize) -> (usize, usize)> SearchTree<E> {
    /// Follows each of `arcs` from the first of its `ends` to the second.
    pub fn new(
        node_count: usize,
        root: usize,
        arcs: impl Iterator<Item = usize> + Clone,
        ends: E,
    ) -> Self {
        let leaving = Adjacency::new(node_count, arcs.map(|arc| (ends(arc).0 as u32, arc as u32)));
        Self { arcs: leaving.search(root, |&arc| ends(arc as usize).1), ends }
    }

    /// The nodes reached, without the root.
    pub fn nodes(&self) -> impl Iterator<Item = usize> {
        self.arcs.iter().map(|&arc| (self.ends)(arc as usize).1)
    }

    /// A path of the fewest arcs from the root to another node, if there is one.
    pub fn path_to(&self, mut node: usize) -> Option<Vec<u32>> {
        let mut path = Vec::new();
        for &arc in self.arcs.iter().rev() {
            let (parent, child) = (self.ends)(arc as usize);
            if child == node {
                path.push(arc);
                node = parent;
            }
        }
        path.reverse();
        (!path.is_empty()).then_some(path)
    }
}
