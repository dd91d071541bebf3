//! An exact factor under changing conductances. Internal to the stack: nothing here is promised to
//! other users.
//!
//! - **Problem.** Keep the factor of [`lapsolve::exact`], and the Schur complements of some of its
//!   subtrees on their borders, while one conductance at a time changes.
//! - **Notation.** A change by `σ` adds `σzzᵀ`, where `z` is a unit current along the edge, pushed as
//!   far as the elimination has come. Only the edge's ancestors in the tree see it.
//! - **Invariant.** Each column carries an estimate of its error, which stays below 10⁻¹¹. Where a
//!   change would break that, the subtree is eliminated again, without subtracting.
//! - **Cost.** The entries on one path to the root: about `n` on a planar graph.
//! - **Source.** Gill, Golub, Murray and Saunders, "Methods for modifying matrix factorizations";
//!   Goranci, Henzinger and Peng, "Dynamic effective resistances and approximate Schur complement on
//!   separable graphs".

mod complements;
mod rank_one;

use std::ops::Range;
use std::sync::Arc;

use complements::Complements;
use rank_one::{ROUNDING, RankOne};

use crate::lapsolve::exact::{
    Factor, Limits, Refusal, Trail, Tree, magnitude, normalizer, vectorized,
};
use crate::lapsolve::{self, Backend, EdgeId, Graph};

/// The factor by which a conductance may differ from the largest at the build.
const RANGE: f64 = 1e140;

/// What a [`DynamicFactor`] keeps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keep {
    /// The factor alone.
    Factor,
    /// Also the Schur complements that are much smaller than their subtrees.
    Complements,
}

/// The factor of a graph's Laplacian times [`scale`](Self::scale).
#[derive(Clone, Debug)]
pub struct DynamicFactor {
    factor: Factor,
    complements: Complements,
    scale: f64,
    /// The square of the error of each column.
    errors: Vec<f64>,
    trails: [Trail; 2],
}

impl DynamicFactor {
    /// `None` if the back end is not exact, or is to be chosen and the graph fills in too much.
    pub fn new(
        graph: &Graph,
        backend: Backend,
        keep: Keep,
        bytes: u64,
    ) -> Result<Option<Self>, lapsolve::Error> {
        if !matches!(backend, Backend::Auto | Backend::Exact) {
            return Ok(None);
        }
        let bytes = if keep == Keep::Complements { bytes / 2 } else { bytes };
        let limits =
            Limits::of(backend, graph.vertex_count() + graph.edge_count()).within_bytes(bytes);
        let tree = match Tree::of_graph(graph, &limits) {
            Err(Refusal::Steps | Refusal::Fill) if backend == Backend::Auto => return Ok(None),
            tree => Arc::new(tree?),
        };
        let nodes = 0..tree.nodes().len();
        let mut this = Self {
            complements: if keep == Keep::Complements {
                Complements::new(&tree)
            } else {
                Complements::default()
            },
            factor: Factor::unfilled(tree),
            scale: normalizer(magnitude(graph.conductances())),
            errors: vec![0.0; graph.vertex_count()],
            trails: Default::default(),
        };
        this.eliminate(graph, nodes)?;
        Ok(Some(this))
    }

    /// The factor.
    pub fn factor(&self) -> &Factor {
        &self.factor
    }

    /// A power of two.
    pub fn scale(&self) -> f64 {
        self.scale
    }

    /// The conductances of a subtree's Schur complement on its border, if they are kept.
    #[inline]
    pub fn complement(&self, node: usize) -> Option<&[f64]> {
        self.complements.get(node)
    }

    /// The bytes that it holds.
    pub fn bytes(&self) -> usize {
        self.factor.bytes() + self.complements.bytes() + size_of_val(&self.errors[..])
    }

    /// The effective resistance between two vertices.
    pub fn resistance(&mut self, ends: [usize; 2]) -> f64 {
        self.scale * self.factor.resistance(ends, &mut self.trails)
    }

    /// Follows the change of an edge from its `old` conductance to that in `graph`. Returns the nodes
    /// that were eliminated again. After `None` it is out of date, and must be built anew.
    pub fn update(&mut self, graph: &Graph, edge: EdgeId, old: f64) -> Option<Range<usize>> {
        let edge = graph.edge(edge);
        let new = self.scale * edge.conductance;
        if edge.conductance != 0.0 && !(RANGE.recip()..RANGE).contains(&new) {
            return None;
        }
        let tree = Arc::clone(self.factor.tree());
        let ends = [edge.tail, edge.head].map(|end| tree.positions()[end.index()] as usize);
        let (change, mut redone) = (new - self.scale * old, 0..0);
        if ends[0] == ends[1] || change == 0.0 {
            return Some(redone);
        }
        self.trails[0].start_along(&tree, ends);
        let mut term = RankOne::new(change, 0.0);
        while let Some(node) = self.apply(&tree, &mut term, change < 0.0) {
            let top = worthwhile_top(&tree, node);
            redone = tree.subtree(top);
            self.eliminate(graph, redone.clone()).ok()?;
            if change > 0.0 {
                break;
            }
            // Taking a fall back out of the new factor would be a rise, in which nothing cancels.
            term = RankOne::new(
                change / (1.0 - change * self.energy_up_to(&tree, ends, top)),
                ROUNDING,
            );
            if !self.trails[0].climb(&tree) {
                break;
            }
        }
        Some(redone)
    }

    /// Adds the term to the rest of the trail, and returns the highest node that has lost too many
    /// digits. A fall gets no further than the first.
    fn apply(&mut self, tree: &Tree, term: &mut RankOne, is_fall: bool) -> Option<usize> {
        let Self { factor, complements, errors, trails: [trail, _], .. } = self;
        let mut spoilt = None;
        vectorized(
            #[inline(always)]
            || loop {
                let (node, pivots, shares) = factor.node_mut(trail.node);
                if !term.add_to_node(&mut trail.front, pivots, shares, &mut errors[node.own()]) {
                    spoilt = Some(trail.node);
                }
                if let Some(complement) = complements.get_mut(trail.node) {
                    term.add_to_complement(&trail.front[node.own().len()..], complement);
                }
                if (is_fall && spoilt.is_some()) || term.is_spent() || !trail.climb(tree) {
                    return spoilt;
                }
            },
        )
    }

    /// Pushes a unit current along an edge through the nodes up to `top`, and returns its energy there.
    fn energy_up_to(&mut self, tree: &Tree, ends: [usize; 2], top: usize) -> f64 {
        let trail = &mut self.trails[0];
        trail.start_along(tree, ends);
        let mut energy = trail.cross(&self.factor);
        while trail.node != top && trail.climb(tree) {
            energy += trail.cross(&self.factor);
        }
        energy
    }

    fn eliminate(&mut self, graph: &Graph, nodes: Range<usize>) -> Result<(), lapsolve::Error> {
        for node in &self.factor.tree().nodes()[nodes.clone()] {
            self.errors[node.own()].fill(ROUNDING);
        }
        let mut keep = |node, complement: &[f64]| {
            self.complements
                .get_mut(node)
                .into_iter()
                .for_each(|kept| kept.copy_from_slice(complement));
        };
        self.factor.compute(nodes, graph.conductances(), self.scale, &[], &mut keep)
    }
}

/// The highest ancestor with at most twice the node's subtree. Its ancestors tend to fail one after
/// another, and so the work grows geometrically.
fn worthwhile_top(tree: &Tree, node: usize) -> usize {
    let most = 2 * tree.subtree(node).len();
    let ancestors = std::iter::successors(Some(node), |&node| tree.nodes()[node].parent());
    ancestors.take_while(|&above| tree.subtree(above).len() <= most).last().unwrap_or(node)
}
