//! Connected components by union-find, with path halving.

/// Disjoint sets of nodes.
pub(crate) struct UnionFind {
    leader: Vec<u32>,
}

impl UnionFind {
    pub fn new(node_count: usize) -> Self {
        Self { leader: (0..node_count as u32).collect() }
    }

    /// The lowest node in the component of `node`.
    #[inline]
    pub fn find(&mut self, mut node: usize) -> usize {
        while self.leader[node] as usize != node {
            self.leader[node] = self.leader[self.leader[node] as usize];
            node = self.leader[node] as usize;
        }
        node
    }

    /// Each node's component, numbered from 0 in the order of their lowest nodes, and their count.
    pub fn numbered(mut self) -> (Vec<u32>, usize) {
        let mut count = 0;
        for node in 0..self.leader.len() {
            // A leader is lower than its followers, so it has its number already.
            let leader = self.leader[node] as usize;
            self.leader[node] = if leader == node { count } else { self.leader[leader] };
            count += u32::from(leader == node);
        }
        (self.leader, count as usize)
    }

    /// Marks the nodes of the largest component.
    pub fn largest(mut self) -> Vec<bool> {
        let mut size = vec![0u32; self.leader.len()];
        for node in 0..size.len() {
            let leader = self.find(node);
            self.leader[node] = leader as u32;
            size[leader] += 1;
        }
        let largest = size.iter().zip(0u32..).max().map(|(_, leader)| leader);
        self.leader.iter().map(|&leader| Some(leader) == largest).collect()
    }

    /// Whether two nodes are in one component by a glance. They may be so even if not.
    #[inline]
    pub fn are_siblings(&self, (first, second): (usize, usize)) -> bool {
        self.leader[first] == self.leader[second]
    }

    /// Joins the components of two nodes, and tells whether they were apart.
    #[inline]
    pub fn join(&mut self, (first, second): (usize, usize)) -> bool {
        let (first, second) = (self.find(first), self.find(second));
        self.leader[first.max(second)] = first.min(second) as u32;
        first != second
    }
}
