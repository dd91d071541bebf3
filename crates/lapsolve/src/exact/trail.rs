//! A demand at one or two vertices, which is pushed only through their ancestors.

use super::factor::Factor;
use super::tree::Tree;
use crate::vector::vectorized;

/// Whether the part of a unit current that reaches a pivot may be nothing but rounding, which a weak
/// enough pivot would blow up. If it is real, it adds less than its own size to a resistance, relatively.
/// The last vertex of a component gets all of a current or none.
#[inline(always)]
pub fn is_rounding(part: f64, pivot: f64) -> bool {
    part.abs() < if pivot > 0.0 { 1e-9 } else { 0.5 }
}

/// Demands on the front of one node, on their way to the root.
#[derive(Clone, Debug, Default)]
pub struct Trail {
    /// The node.
    pub node: usize,
    /// The demands.
    pub front: Vec<f64>,
    spare: Vec<f64>,
}

impl Trail {
    /// Starts with `amount` at a position.
    #[inline]
    pub fn start(&mut self, tree: &Tree, position: usize, amount: f64) {
        self.node = tree.node_at(position);
        let node = &tree.nodes()[self.node];
        self.front.clear();
        self.front.resize(node.size(), 0.0);
        self.front[position - node.own().start] = amount;
    }

    /// Starts with a unit current along an edge, between the vertices at two different positions.
    #[inline]
    pub fn start_along(&mut self, tree: &Tree, [a, b]: [usize; 2]) {
        self.start(tree, a.min(b), 1.0);
        let (node, later) = (&tree.nodes()[self.node], a.max(b));
        let beyond = tree.border(node).partition_point(|&at| (at as usize) < later);
        self.front[later.min(node.own().end) - node.own().start + beyond] = -1.0;
    }

    /// Moves what has reached the border on to the parent, if there is one.
    #[inline(always)]
    pub fn climb(&mut self, tree: &Tree) -> bool {
        let node = &tree.nodes()[self.node];
        let Some(parent) = node.parent() else { return false };
        self.spare.clear();
        self.spare.resize(tree.nodes()[parent].size(), 0.0);
        for (&place, &demand) in tree.places(node).iter().zip(&self.front[node.own().len()..]) {
            self.spare[place as usize] = demand;
        }
        std::mem::swap(&mut self.front, &mut self.spare);
        self.node = parent;
        true
    }

    /// Pushes a part of a unit current through the node, and returns the energy that it spends there.
    /// That is infinite if it has nowhere to go.
    #[inline(always)]
    pub fn cross(&mut self, factor: &Factor) -> f64 {
        let node = &factor.tree.nodes()[self.node];
        factor.push(node, &mut self.front);
        let own = self.front.iter().zip(&factor.pivots[node.own()]);
        own.map(|(&part, &pivot)| if is_rounding(part, pivot) { 0.0 } else { part * part / pivot })
            .sum()
    }
}

impl Factor {
    /// The effective resistance between two vertices.
    pub fn resistance(&self, ends: [usize; 2], [low, high]: &mut [Trail; 2]) -> f64 {
        let [a, b] = ends.map(|vertex| self.tree.positions()[vertex] as usize);
        low.start(&self.tree, a, 1.0);
        high.start(&self.tree, b, -1.0);
        vectorized(
            #[inline(always)]
            || {
                let (mut low, mut high, mut energy) = (low, Some(high), 0.0);
                loop {
                    if let Some(high) = high.take_if(|high| high.node == low.node) {
                        low.front
                            .iter_mut()
                            .zip(&high.front)
                            .for_each(|(sum, other)| *sum += other);
                    } else if let Some(high) = high.as_mut().filter(|high| high.node < low.node) {
                        std::mem::swap(&mut low, high);
                    }
                    energy += low.cross(self);
                    if !low.climb(&self.tree) {
                        return energy;
                    }
                }
            },
        )
    }
}
