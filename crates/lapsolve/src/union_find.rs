//! Union-find with path halving, for the whole stack. Internal to it, and not promised to others.

/// Disjoint sets of nodes. A leader is never above its followers.
#[derive(Clone, Debug, Default)]
pub struct UnionFind {
    leader: Vec<u32>,
}

impl UnionFind {
    /// Each node in a set of its own.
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

    /// Starts again with each node alone, in the same memory.
    pub(crate) fn reset(&mut self, node_count: usize) {
        self.leader.clear();
        self.leader.extend(0..node_count as u32);
    }

    /// [`find`](Self::find) for nodes that are asked about again and again. Two steps are then
    /// nearly always enough, and taking them blindly saves a mispredicted branch.
    #[inline(always)]
    pub(crate) fn find_shallow(&mut self, node: u32) -> u32 {
        let above = self.leader[self.leader[node as usize] as usize];
        let leader = self.find(above as usize) as u32;
        self.leader[node as usize] = leader;
        leader
    }

    /// [`join`](Self::join) by way of [`find_shallow`](Self::find_shallow).
    #[inline(always)]
    pub(crate) fn join_shallow(&mut self, ends: [u32; 2]) {
        let [a, b] = ends.map(|end| self.find_shallow(end));
        self.leader[a.max(b) as usize] = a.min(b);
    }
}
