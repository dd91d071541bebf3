//! Harmonic extension by iterative solves, in memory linear in the graph.
//!
//! With terminals `C` and the rest `F`, `H = [−L_FF⁻¹ L_FC; I]`. `L_FF` is the Laplacian of the
//! graph on `F`, grounded through the edges that lead to `C`.

use super::common::{ABSENT, conducts, terminal_positions};
use crate::error::check_vector;
use crate::{Error, Graph, Options, Solver, VertexId};

/// The operator `H` that extends potentials on the terminals to the whole graph, so that no
/// current enters or leaves anywhere else. Set up once, applied to many vectors.
///
/// Each product costs one solve. [`SchurComplement`](super::SchurComplement) offers the same
/// products by substitution, where exact elimination is affordable.
#[derive(Clone, Debug)]
pub struct HarmonicExtension {
    terminals: Vec<VertexId>,
    /// The other vertices that a terminal can reach, in the solver's order.
    interior: Vec<VertexId>,
    border: Vec<BorderEdge>,
    vertex_count: usize,
    solver: Solver,
}

/// An entry of `−L_FC`.
#[derive(Clone, Copy, Debug)]
struct BorderEdge {
    interior: usize,
    terminal: usize,
    conductance: f64,
}

impl HarmonicExtension {
    /// Prepares the extension from these distinct terminals.
    pub fn new(graph: &Graph, terminals: &[VertexId], options: Options) -> Result<Self, Error> {
        let position = terminal_positions(graph, terminals)?;
        let components = graph.components();
        let mut reached = vec![false; components.count()];
        terminals.iter().for_each(|&terminal| reached[components.of(terminal)] = true);
        let is_interior =
            |v: &VertexId| position[v.index()] == ABSENT && reached[components.of(*v)];
        let interior: Vec<_> = graph.vertices().filter(is_interior).collect();
        let row = terminal_positions(graph, &interior)?;

        let (mut inner, mut border) = (Vec::new(), Vec::new());
        let mut ground = vec![0.0; interior.len()];
        for edge in graph.edges().filter(conducts) {
            let (tail, head, conductance) =
                (edge.tail.index(), edge.head.index(), edge.conductance);
            if row[tail] != ABSENT && row[head] != ABSENT {
                inner.push((row[tail] as usize, row[head] as usize, conductance));
            } else if row[tail] != ABSENT || row[head] != ABSENT {
                let interior = row[tail].min(row[head]) as usize;
                let terminal = position[tail].min(position[head]) as usize;
                ground[interior] += conductance;
                border.push(BorderEdge { interior, terminal, conductance });
            }
        }
        let solver =
            Solver::grounded(&Graph::from_edges(interior.len(), inner)?, &ground, options)?;
        let (terminals, vertex_count) = (terminals.to_vec(), graph.vertex_count());
        Ok(Self { terminals, interior, border, vertex_count, solver })
    }

    /// `Hx`: the potential of every vertex, from those of the terminals in their given order.
    /// A component without a terminal gets zeros.
    pub fn extend(&mut self, potentials: &[f64]) -> Result<Vec<f64>, Error> {
        check_vector("potentials", potentials, self.terminals.len())?;
        let mut inflow = vec![0.0; self.interior.len()];
        for edge in &self.border {
            inflow[edge.interior] += edge.conductance * potentials[edge.terminal];
        }
        let inner = self.solver.solve(&inflow)?.potentials;
        let mut extended = vec![0.0; self.vertex_count];
        let known = self.terminals.iter().zip(potentials).chain(self.interior.iter().zip(&inner));
        known.for_each(|(vertex, &potential)| extended[vertex.index()] = potential);
        Ok(extended)
    }

    /// `Hᵀd`: moves each vertex's demand to the terminals, split as a random walk from there
    /// would first hit them. The demands of a component without a terminal are dropped.
    pub fn project(&mut self, demands: &[f64]) -> Result<Vec<f64>, Error> {
        check_vector("demands", demands, self.vertex_count)?;
        let on = |set: &[VertexId]| set.iter().map(|v| demands[v.index()]).collect::<Vec<_>>();
        let inner = self.solver.solve(&on(&self.interior))?.potentials;
        let mut projected = on(&self.terminals);
        for edge in &self.border {
            projected[edge.terminal] += edge.conductance * inner[edge.interior];
        }
        Ok(projected)
    }
}
