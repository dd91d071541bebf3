//! The part of a network that is still in doubt: what is left when the roomy arcs are contracted.

use std::borrow::Cow;

use crate::model::ExactNetwork;
use robust_ipm::lapsolve::UnionFind;

pub(super) struct Contraction<'a> {
    pub node_count: usize,
    pub tail: Cow<'a, [u32]>,
    pub head: Cow<'a, [u32]>,
    /// `None` while the contracted graph is the whole network.
    origin: Option<Origin>,
}

struct Origin {
    /// The contracted graph's node for each of the network's.
    node: Vec<u32>,
    /// The network's arc for each of the contracted graph's.
    arc: Vec<u32>,
    /// The network's arcs that have been contracted. They are a forest.
    contracted: Vec<u32>,
}

impl<'a> Contraction<'a> {
    pub fn whole(network: &'a ExactNetwork) -> Self {
        let [tail, head] = network.ends.lists();
        Self { node_count: network.node_count, tail, head, origin: None }
    }

    pub fn is_whole(&self) -> bool {
        self.origin.is_none()
    }

    pub fn arc_count(&self) -> usize {
        self.tail.len()
    }

    #[inline]
    pub fn ends(&self, index: usize) -> (usize, usize) {
        (self.tail[index] as usize, self.head[index] as usize)
    }

    /// The network's arc at this index of the contracted graph.
    #[inline(always)]
    pub fn arc(&self, index: usize) -> usize {
        self.origin.as_ref().map_or(index, |origin| origin.arc[index] as usize)
    }

    /// The network's arcs, in the contracted graph's order.
    pub fn arcs(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.arc_count()).map(|index| self.arc(index))
    }

    /// The contracted graph's node that holds this node of the network.
    #[inline]
    pub fn node(&self, node: usize) -> usize {
        self.origin.as_ref().map_or(node, |origin| origin.node[node] as usize)
    }

    /// The network's nodes, ascending, within these ascending nodes of the contracted graph.
    pub fn expand(&self, nodes: Vec<u32>) -> Vec<u32> {
        let Some(origin) = &self.origin else { return nodes };
        let mut inside = vec![false; self.node_count];
        nodes.into_iter().for_each(|node| inside[node as usize] = true);
        (0..)
            .zip(&origin.node)
            .filter(|&(_, &node)| inside[node as usize])
            .map(|(node, _)| node)
            .collect()
    }

    /// Contracts the arcs at these indices, and drops the arcs that become loops. Returns the new
    /// number of each old node.
    pub fn contract(&mut self, indices: impl Iterator<Item = usize>) -> Vec<u32> {
        let mut sets = UnionFind::new(self.node_count);
        let joining = indices.filter(|&index| sets.join(self.ends(index)));
        let joining: Vec<_> = joining.map(|index| self.arc(index) as u32).collect();
        let (new, count) = sets.numbered();
        let (mut tail, mut head, mut arc) = (Vec::new(), Vec::new(), Vec::new());
        for (index, (&from, &to)) in self.tail.iter().zip(&*self.head).enumerate() {
            if new[from as usize] != new[to as usize] {
                tail.push(new[from as usize]);
                head.push(new[to as usize]);
                arc.push(self.arc(index) as u32);
            }
        }
        let (node, contracted) = match self.origin.take() {
            Some(old) => (
                old.node.iter().map(|&node| new[node as usize]).collect(),
                [old.contracted, joining].concat(),
            ),
            None => (new.clone(), joining),
        };
        let origin = Some(Origin { node, arc, contracted });
        *self = Self { node_count: count, tail: tail.into(), head: head.into(), origin };
        new
    }

    /// The network's arcs that have been contracted.
    pub fn into_contracted(self) -> Vec<u32> {
        self.origin.map_or(Vec::new(), |origin| origin.contracted)
    }
}
