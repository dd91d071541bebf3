//! A spanning forest of a kernel, along which flows and potentials follow in one sweep each.

use super::iterate::Iterate;
use super::kernel::Kernel;
use crate::number::Exact;
use crate::union_find::UnionFind;

/// A node, and the kernel's arc to its parent.
#[derive(Clone, Copy)]
struct Branch {
    node: u32,
    index: u32,
}

/// Each branch comes after those below it.
pub(super) struct Forest(Vec<Branch>);

impl Forest {
    /// Takes each of the arcs at these indices that closes no cycle.
    pub fn spanning(kernel: &Kernel, indices: impl IntoIterator<Item = u32>) -> Self {
        // A node's degree, and the XOR of its arcs, which is the last one once the others are gone.
        let mut incident = vec![(0_u32, 0_u32); kernel.node_count];
        let mut sets = UnionFind::new(kernel.node_count);
        for index in indices.into_iter().filter(|&index| sets.join(kernel.ends(index as usize))) {
            for node in <[usize; 2]>::from(kernel.ends(index as usize)) {
                incident[node] = (incident[node].0 + 1, incident[node].1 ^ index);
            }
        }
        let mut branches = Vec::with_capacity(kernel.node_count);
        for first in 0..kernel.node_count {
            let mut leaf = first;
            while let (1, index) = incident[leaf] {
                branches.push(Branch { node: leaf as u32, index });
                incident[leaf].0 = 0;
                let (tail, head) = kernel.ends(index as usize);
                leaf = tail + head - leaf;
                incident[leaf] = (incident[leaf].0 - 1, incident[leaf].1 ^ index);
            }
        }
        Self(branches)
    }

    /// Keeps the arcs whose index passes `test`.
    pub fn retain(&mut self, test: impl Fn(usize) -> bool) {
        self.0.retain(|branch| test(branch.index as usize));
    }

    /// Sends each excess towards its root, as far as the bounds allow.
    pub fn route(&self, kernel: &Kernel, iterate: &mut Iterate, excess: &mut [Exact]) {
        for &Branch { node, index } in &self.0 {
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
        for &Branch { node, index } in self.0.iter().rev() {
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
