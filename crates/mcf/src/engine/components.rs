//! Connected components by union-find, with path halving.

pub(super) struct Components {
    leader: Vec<u32>,
}

impl Components {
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

    /// Joins the components of two nodes, and tells whether they were apart.
    #[inline]
    pub fn join(&mut self, (first, second): (usize, usize)) -> bool {
        let (first, second) = (self.find(first), self.find(second));
        self.leader[first.max(second)] = first.min(second) as u32;
        first != second
    }
}
