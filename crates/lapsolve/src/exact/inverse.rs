//! The effective resistance of every edge, by selected inversion (Takahashi, Fagan and Chin).
//!
//! From the root down, a vertex's resistances to the later ones of its front follow from theirs:
//! `R(j, i) = 1/d(j) + Σ p(k) R(k, i) − ½ Σ p(k) p(l) R(k, l)`. Unlike entries of the inverse, these do
//! not cancel when the conductances span many decades.

use super::factor::Factor;
use super::front::{Triangle, add_scaled, dot};
use super::tree::Node;
use crate::threads::{self, Stopped};
use crate::vector::vectorized;

impl Factor {
    /// By edge. The number means nothing for one whose ends no path joins.
    pub(crate) fn edge_resistances(&self, edge_count: usize) -> Result<Vec<f64>, Stopped> {
        let (tree, mut found) = (&self.tree, vec![0.0; edge_count]);
        // The resistances within the borders of the nodes that are yet to come, the next one's last.
        let (mut stack, mut front, mut children) = (Vec::new(), Vec::new(), Vec::new());
        for (index, node) in tree.nodes().iter().enumerate().rev() {
            let shape = Triangle(node.size());
            front.clear();
            front.resize(node.panel().len(), 0.0);
            front.extend(stack.drain(stack.len() - Triangle(node.border().len()).entry_count()..));
            self.extend_resistances(node, &mut front)?;
            for slot in tree.slots(node) {
                found[slot.edge as usize] =
                    front[shape.at(slot.ends[0] as usize, slot.ends[1] as usize)];
            }
            children.extend(tree.children(index));
            for places in children.drain(..).rev().map(|child| tree.places(&tree.nodes()[child])) {
                for (vertex, &a) in places.iter().enumerate() {
                    stack.extend(
                        places[vertex + 1..]
                            .iter()
                            .map(|&b| front[shape.at(a as usize, b as usize)]),
                    );
                }
            }
        }
        Ok(found)
    }

    /// Fills in the columns of a node's own vertices.
    fn extend_resistances(&self, node: &Node, front: &mut [f64]) -> Result<(), Stopped> {
        let (shape, panel) = (Triangle(node.size()), &self.shares[node.panel()]);
        for (vertex, &pivot) in
            self.pivots[node.own()].iter().enumerate().rev().filter(|(_, d)| **d > 0.0)
        {
            let (own, rest) = (shape.column(vertex), Triangle(shape.0 - vertex - 1));
            if rest.0 > 64 {
                threads::poll()?;
            }
            let (shares, (means, later)) =
                (&panel[own.clone()], front[own.start..].split_at_mut(rest.0));
            vectorized(
                #[inline(always)]
                || {
                    for other in 0..rest.0 {
                        let resistances = &later[rest.column(other)];
                        means[other] += dot(resistances, &shares[other + 1..]);
                        add_scaled(&mut means[other + 1..], shares[other], resistances);
                    }
                },
            );
            let offset = pivot.recip() - 0.5 * dot(shares, means);
            means.iter_mut().for_each(|mean| *mean += offset);
        }
        Ok(())
    }
}
