//! A spanning forest of a contracted graph, along which flows and potentials follow in one sweep each.

use super::contraction::Contraction;
use super::iterate::Iterate;
use crate::network::leaves::{Branch, leaves_first};
use crate::number::Exact;
use robust_ipm::lapsolve::UnionFind;

/// Each branch comes after those below it.
pub(super) struct Forest(Vec<Branch>);

impl Forest {
    /// Takes each of the arcs at these indices that closes no cycle.
    pub fn spanning(graph: &Contraction, indices: impl IntoIterator<Item = u32>) -> Self {
        let mut sets = UnionFind::new(graph.node_count);
        let forest: Vec<_> =
            indices.into_iter().filter(|&index| sets.join(graph.ends(index as usize))).collect();
        Self(leaves_first(graph.node_count, &forest, |index| graph.ends(index)))
    }

    /// Keeps the arcs whose index passes `test`.
    pub fn retain(&mut self, test: impl Fn(usize) -> bool) {
        self.0.retain(|branch| test(branch.arc as usize));
    }

    /// Sends each excess towards its root, as far as the bounds allow.
    pub fn route(&self, graph: &Contraction, iterate: &mut Iterate, excess: &mut [Exact]) {
        for &Branch { node, arc: index } in &self.0 {
            let (left, arc) = (&excess[node as usize], graph.arc(index as usize));
            if !left.is_zero() {
                let ((tail, head), flow) = (graph.ends(index as usize), iterate.flow(arc));
                let wanted = if node as usize == tail { flow + left } else { flow - left };
                let change = iterate.move_towards(arc, wanted);
                excess[tail] -= &change;
                excess[head] += &change;
            }
        }
    }

    /// What to add to each node's potential to give every arc of the forest reduced cost 0.
    pub fn levelling(&self, graph: &Contraction, iterate: &Iterate) -> Vec<Exact> {
        let mut shift = vec![Exact::ZERO; graph.node_count];
        for &Branch { node, arc: index } in self.0.iter().rev() {
            let (tail, head) = graph.ends(index as usize);
            let reduced_cost = iterate.reduced_cost(graph.arc(index as usize));
            shift[node as usize] = if node as usize == tail {
                &shift[head] + &reduced_cost
            } else {
                &shift[tail] - &reduced_cost
            };
        }
        shift
    }
}

/// Balances the nodes inside each node of a contracted graph, over the contracted arcs.
pub(super) fn balance_within(graph: Contraction, iterate: &mut Iterate, mut excess: Vec<Exact>) {
    let whole = Contraction::whole(iterate.network);
    Forest::spanning(&whole, graph.into_contracted()).route(&whole, iterate, &mut excess);
}
