//! Harmonic extension by solves, in memory nearly linear in the graph.
//!
//! With terminals `C` and the rest `F`, `H = [−L_FF⁻¹ L_FC; I]`. `L_FF` is the Laplacian of the
//! graph on `F`, grounded through the edges that lead to `C`.

use super::common::terminal_positions;
use crate::error::check_vector;
use crate::{Circuit, CircuitSolver, Error, Graph, Options, VertexId};

/// The operator `H` that extends potentials on the terminals to the whole graph, so that no
/// current enters or leaves anywhere else. Set up once, applied to many vectors.
///
/// Each product costs one solve. [`SchurComplement`](super::SchurComplement) offers the same
/// products by substitution, where exact elimination is affordable.
#[derive(Clone, Debug)]
pub struct HarmonicExtension {
    vertex_count: usize,
    solver: CircuitSolver,
}

impl HarmonicExtension {
    /// Prepares the extension from these distinct terminals.
    pub fn new(graph: &Graph, terminals: &[VertexId], options: Options) -> Result<Self, Error> {
        terminal_positions(graph, terminals)?;
        Ok(Self {
            vertex_count: graph.vertex_count(),
            solver: Circuit::from(graph).solver(terminals, options)?,
        })
    }

    /// `Hx`: the potential of every vertex, from those of the terminals in their given order.
    /// A component without a terminal gets zeros.
    pub fn extend(&mut self, potentials: &[f64]) -> Result<Vec<f64>, Error> {
        Ok(self.solver.solve(&vec![0.0; self.vertex_count], potentials)?.potentials)
    }

    /// `Hᵀd`: moves each vertex's demand to the terminals, split as a random walk from there
    /// would first hit them. The demands of a component without a terminal are dropped.
    pub fn project(&mut self, demands: &[f64]) -> Result<Vec<f64>, Error> {
        check_vector("demands", demands, self.vertex_count)?;
        let kept = |(vertex, &demand)| if self.solver.is_floating(vertex) { 0.0 } else { demand };
        self.solver.drain(&Vec::from_iter(demands.iter().enumerate().map(kept)))
    }
}
