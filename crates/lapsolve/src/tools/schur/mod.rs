//! Schur complements (Kron reduction): `SC(L, C) = L_CC − L_CF L_FF⁻¹ L_FC`.
//!
//! The vertices of `F` are eliminated one at a time, least degree first. Each one's star becomes
//! a clique, whole or sampled. A pivot is the sum of the conductances at its vertex, never a
//! difference, so every result keeps its relative accuracy however far apart the weights are.

mod clique;
mod dense;
mod eliminate;
mod factor;
mod options;

use super::common::{ABSENT, check_epsilon, terminal_positions};
use super::sparsify::sparsify;
use crate::error::check_vector;
use crate::{Error, Graph, VertexId};
use eliminate::Elimination;
use factor::Factor;
pub use options::SchurOptions;

/// The share of ε left for sparsifying what a sampled elimination returns.
const SPARSIFIER_SHARE: f64 = 0.6;

/// A smaller network that behaves like the graph at the vertices it keeps, and the maps between
/// the two.
///
/// With `H` for [`extend`](Self::extend), `L⁺ = H SC⁺ Hᵀ + L_FF⁻¹` on demands that sum to zero,
/// up to a constant on each component. After sampling, all three parts belong to one Laplacian
/// that is within `1 ± ε` of `L`.
#[derive(Clone, Debug)]
pub struct SchurComplement {
    graph: Graph,
    kept: Vec<VertexId>,
    position: Vec<u32>,
    factor: Factor,
}

impl SchurComplement {
    /// The exact Schur complement onto these distinct terminals.
    pub fn exact(graph: &Graph, terminals: &[VertexId]) -> Result<Self, Error> {
        Self::new(graph, terminals, SchurOptions::default())
    }

    /// The Schur complement onto these distinct terminals: exact or sampled, complete or stopped
    /// early.
    ///
    /// # Errors
    /// Beside bad arguments, [`Error::BadParameter`] if the elimination fills in past 2²⁷ entries
    /// (some 4 GB). Sampling and [`SchurOptions::max_degree`] both avoid that.
    pub fn new(
        graph: &Graph,
        terminals: &[VertexId],
        options: SchurOptions,
    ) -> Result<Self, Error> {
        options.epsilon.map_or(Ok(()), check_epsilon)?;
        let mut position = terminal_positions(graph, terminals)?;
        let mut elimination = Elimination::new(graph, &position, options);
        elimination.run()?;

        let mut kept = terminals.to_vec();
        for vertex in elimination.spared() {
            position[vertex.index()] = kept.len() as u32;
            kept.push(vertex);
        }
        let (edges, factor) = elimination.finish(&position);
        let mut graph = Graph::from_edges(kept.len(), edges)?;
        if let Some(epsilon) = options.epsilon {
            graph = sparsify(&graph, SPARSIFIER_SHARE * epsilon, options.seed.child(1))?;
        }
        Ok(Self { graph, kept, position, factor })
    }

    /// The reduced network. Its vertex `i` is `kept()[i]`, and it has no parallel edges.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The reduced network alone.
    pub fn into_graph(self) -> Graph {
        self.graph
    }

    /// The terminals in their given order, then any vertices that
    /// [`max_degree`](SchurOptions::max_degree) spared.
    pub fn kept(&self) -> &[VertexId] {
        &self.kept
    }

    /// The vertex of the reduced network that stands for a vertex of the original, if it was kept.
    pub fn position(&self, vertex: VertexId) -> Option<VertexId> {
        self.position.get(vertex.index()).filter(|&&at| at != ABSENT).map(|&at| VertexId(at))
    }

    /// The harmonic extension `Hx`: the potential of every vertex, from those of the kept ones.
    /// A component with no kept vertex gets zeros.
    pub fn extend(&self, potentials: &[f64]) -> Result<Vec<f64>, Error> {
        check_vector("potentials", potentials, self.kept.len())?;
        let mut extended = vec![0.0; self.position.len()];
        self.kept.iter().zip(potentials).for_each(|(vertex, &x)| extended[vertex.index()] = x);
        self.factor.substitute_back(&mut extended);
        Ok(extended)
    }

    /// `Hᵀd`: moves each vertex's demand to the kept vertices, split as a random walk from there
    /// would first hit them. The demands of a component with no kept vertex are dropped.
    pub fn project(&self, demands: &[f64]) -> Result<Vec<f64>, Error> {
        let pushed = self.pushed(demands)?;
        Ok(self.kept.iter().map(|vertex| pushed[vertex.index()]).collect())
    }

    /// `L_FF⁻¹d`: the potential of every vertex under these demands, with the kept vertices held
    /// at zero. In a component with no kept vertex, the last one eliminated is held at zero.
    pub fn solve_interior(&self, demands: &[f64]) -> Result<Vec<f64>, Error> {
        let mut potentials = self.pushed(demands)?;
        self.kept.iter().for_each(|vertex| potentials[vertex.index()] = 0.0);
        self.factor.divide_by_pivots(&mut potentials);
        self.factor.substitute_back(&mut potentials);
        Ok(potentials)
    }

    fn pushed(&self, demands: &[f64]) -> Result<Vec<f64>, Error> {
        check_vector("demands", demands, self.position.len())?;
        let mut pushed = demands.to_vec();
        self.factor.substitute_forward(&mut pushed);
        Ok(pushed)
    }
}
