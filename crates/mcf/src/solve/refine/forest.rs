//! A spanning forest of a kernel, along which flows and potentials follow in one sweep each.

use super::iterate::Iterate;
use super::kernel::Kernel;
use crate::engine::leaves::{Branch, leaves_first};
use crate::number::Exact;
use crate::union_find::UnionFind;

/// Each branch comes after those below it.
pub(super) struct Forest(Vec<Branch>);

impl Forest {
    /// Takes each of the arcs at these indices that closes no cycle.
    pub fn spanning(kernel: &Kernel, indices: impl IntoIterator<Item = u32>) -> Self {
        let mut sets = UnionFind::new(kernel.node_count);
        let forest: Vec<_> =
            indices.into_iter().filter(|&index| sets.join(kernel.ends(index as usize))).collect();
        Self(leaves_first(kernel.node_count, &forest, |index| kernel.ends(index)))
    }

    /// Keeps the arcs whose index passes `test`.
    pub fn retain(&mut self, test: impl Fn(usize) -> bool) {
        self.0.retain(|branch| test(branch.arc as usize));
    }

    /// Sends each excess towards its root, as far as the bounds allow.
    pub fn route(&self, kernel: &Kernel, iterate: &mut Iterate, excess: &mut [Exact]) {
        for &Branch { node, arc: index } in &self.0 {
            let (left, arc) = (&excess[node as usize], kernel.arc(index as usize));
            if !left.is_zero() {
                let ((tail, head), flow) = (kernel.ends(index as usize), iterate.flow(arc));
                let wanted = if node as usize == tail { flow + left } else { flow - left };
                let change = iterate.move_towards(arc, wanted);
                excess[tail] -= &change;
                excess[head] += &change;
            }
        }
    }

    /// What to add to each node's potential to give every arc of the forest reduced cost 0.
    pub fn levelling(&self, kernel: &Kernel, iterate: &Iterate) -> Vec<Exact> {
        let mut shift = vec![Exact::ZERO; kernel.node_count];
        for &Branch { node, arc: index } in self.0.iter().rev() {
            let (tail, head) = kernel.ends(index as usize);
            let reduced_cost = iterate.reduced_cost(kernel.arc(index as usize));
            shift[node as usize] = if node as usize == tail {
                &shift[head] + &reduced_cost
            } else {
                &shift[tail] - &reduced_cost
            };
        }
        shift
    }
}
