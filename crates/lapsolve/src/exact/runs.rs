//! The order of work in a whole sweep.
//!
//! A small node's loops end at random, and the mispredicted branches cost more than its entries. So
//! consecutive small nodes are one loop over a list of their entries.

use std::ops::Range;

use super::tree::{Node, Tree};

const FEW_ENTRIES: usize = 60;

/// A dense node first copies its front, which does not pay for few columns or few entries.
fn is_small(node: &Node) -> bool {
    node.own().len() == 1 || node.panel().len() <= FEW_ENTRIES
}

#[derive(Clone, Debug)]
pub(super) enum Run {
    /// Small nodes: their positions, their shares, and for each share its vertex and the later one.
    Listed { own: Range<usize>, shares: Range<usize>, ends: Vec<[u32; 2]> },
    /// One node.
    Dense(usize),
}

pub(super) fn runs(tree: &Tree) -> Vec<Run> {
    let (mut runs, mut index) = (Vec::new(), 0);
    for nodes in tree.nodes().chunk_by(|a, b| is_small(a) && is_small(b)) {
        let (first, last) = (&nodes[0], &nodes[nodes.len() - 1]);
        let shares = first.panel().start..last.panel().end;
        runs.push(if !is_small(first) {
            Run::Dense(index)
        } else {
            let mut ends = Vec::with_capacity(shares.len());
            for node in nodes {
                for vertex in node.own().map(|at| at as u32) {
                    ends.extend((vertex + 1..node.own().end as u32).map(|later| [vertex, later]));
                    ends.extend(tree.border(node).iter().map(|&later| [vertex, later]));
                }
            }
            Run::Listed { own: first.own().start..last.own().end, shares, ends }
        });
        index += nodes.len();
    }
    runs
}
