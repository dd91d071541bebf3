//! The numbers of a factor, computed front by front.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::front::{Front, Triangle};
use super::runs::Run;
use super::tree::{Node, Tree};
use crate::vector::vectorized;
use crate::{Error, pages, threads};

/// Negative conductances cancel. A pivot below this share of its vertex's conductances is then zero.
const CANCELLATION: f64 = 1e-13;
/// Entries of fronts between two polls.
const POLL_ENTRIES: usize = 1 << 16;

/// The pivots and shares of a Laplacian, by position.
#[derive(Clone, Debug)]
pub struct Factor {
    pub(super) tree: Arc<Tree>,
    pub(super) shares: Vec<f64>,
    pub(super) pivots: Vec<f64>,
    /// Made by the first whole sweep.
    pub(super) runs: OnceLock<Vec<Run>>,
}

impl Factor {
    /// Room for the numbers, which [`compute`](Self::compute) fills.
    pub fn unfilled(tree: Arc<Tree>) -> Self {
        Self {
            shares: pages::zeros(tree.entry_count()),
            pivots: vec![0.0; tree.positions().len()],
            tree,
            runs: OnceLock::new(),
        }
    }

    /// Factors the Laplacian with these conductances, which may be negative if it is semidefinite.
    pub(crate) fn new(tree: Arc<Tree>, weights: &[f64], scale: f64) -> Result<Self, Error> {
        let floor = if weights.iter().any(|&weight| weight < 0.0) {
            floors(&tree, weights, scale)
        } else {
            Vec::new()
        };
        let mut factor = Self::unfilled(tree);
        factor.compute(0..factor.tree.nodes().len(), weights, scale, &floor, &mut |_, _| {})?;
        Ok(factor)
    }

    /// Computes the nodes of whole subtrees from the conductances, times `scale`. `keep` sees each
    /// one's Schur complement on its border.
    pub fn compute(
        &mut self,
        nodes: Range<usize>,
        weights: &[f64],
        scale: f64,
        floor: &[f64],
        keep: &mut dyn FnMut(usize, &[f64]),
    ) -> Result<(), Error> {
        let Self { tree, shares, pivots, .. } = self;
        let (mut front, mut complements, mut unpolled) = (Front::default(), Vec::new(), 0);
        vectorized(
            #[inline(always)]
            || {
                for index in nodes {
                    let node = &tree.nodes()[index];
                    assemble(tree, index, weights, scale, &mut complements, &mut front.entries);
                    let floor = floor.get(node.own()).unwrap_or_default();
                    let eliminated =
                        front.eliminate(Triangle(node.size()), &mut pivots[node.own()], floor);
                    eliminated.map_err(|_| Error::Indefinite)?;
                    let (panel, complement) = front.entries.split_at(node.panel().len());
                    shares[node.panel()].copy_from_slice(panel);
                    complements.extend_from_slice(complement);
                    keep(index, complement);
                    unpolled += front.entries.len() + 1;
                    if unpolled > POLL_ENTRIES {
                        unpolled = threads::poll().map(|()| 0)?;
                    }
                }
                Ok(())
            },
        )
    }

    /// Its structure.
    #[inline]
    pub fn tree(&self) -> &Arc<Tree> {
        &self.tree
    }

    /// The pivots, by position.
    #[inline]
    pub fn pivots(&self) -> &[f64] {
        &self.pivots
    }

    /// A node, its pivots, and their shares as the first columns of its front.
    #[inline]
    pub fn node_mut(&mut self, index: usize) -> (&Node, &mut [f64], &mut [f64]) {
        let node = &self.tree.nodes()[index];
        (node, &mut self.pivots[node.own()], &mut self.shares[node.panel()])
    }

    /// The bytes that it holds, with its tree.
    pub fn bytes(&self) -> usize {
        8 * (self.shares.len() + self.pivots.len()) + self.tree.bytes()
    }
}

/// Fills a node's front from its edges, and from its children's complements, which end the stack.
#[inline(always)]
fn assemble(
    tree: &Tree,
    index: usize,
    weights: &[f64],
    scale: f64,
    stack: &mut Vec<f64>,
    front: &mut Vec<f64>,
) {
    let node = &tree.nodes()[index];
    let shape = Triangle(node.size());
    front.clear();
    front.resize(shape.entry_count(), 0.0);
    for slot in tree.slots(node) {
        front[shape.at(slot.ends[0] as usize, slot.ends[1] as usize)] +=
            scale * weights[slot.edge as usize];
    }
    for child in tree.children(index) {
        let places = tree.places(&tree.nodes()[child]);
        let start = stack.len() - Triangle(places.len()).entry_count();
        for (vertex, &place) in places.iter().enumerate() {
            let from = &stack[start..][Triangle(places.len()).column(vertex)];
            let to = &mut front[shape.column(place as usize)];
            for (&row, weight) in places[vertex + 1..].iter().zip(from) {
                to[(row - place - 1) as usize] += weight;
            }
        }
        stack.truncate(start);
    }
}

fn floors(tree: &Tree, weights: &[f64], scale: f64) -> Vec<f64> {
    let mut floor = vec![0.0; tree.positions().len()];
    for node in tree.nodes() {
        for slot in tree.slots(node) {
            for place in slot.ends.map(|place| place as usize) {
                let at = node
                    .own()
                    .nth(place)
                    .unwrap_or_else(|| tree.border(node)[place - node.own().len()] as usize);
                floor[at] += CANCELLATION * scale * weights[slot.edge as usize].abs();
            }
        }
    }
    floor
}
