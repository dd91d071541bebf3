//! What the tools share: checks of their arguments, currents on edges, and solves.

use std::sync::Arc;

use crate::exact::{Factor, Limits, Refusal, Tree, magnitude, normalizer};
use crate::{Backend, Edge, Error, Graph, Norm, Options, Seed, Solver, Stop, VertexId};

/// In a table of positions: the vertex has none.
pub(super) const ABSENT: u32 = u32::MAX;

pub(super) fn check_epsilon(value: f64) -> Result<(), Error> {
    if value > 0.0 && value < 1.0 {
        return Ok(());
    }
    Err(Error::BadParameter { name: "epsilon", value, expected: "above 0 and below 1" })
}

/// Each vertex's position among the terminals, or [`ABSENT`].
pub(super) fn terminal_positions(graph: &Graph, terminals: &[VertexId]) -> Result<Vec<u32>, Error> {
    let mut position = vec![ABSENT; graph.vertex_count()];
    for (index, &terminal) in terminals.iter().enumerate() {
        graph.check_vertex(terminal)?;
        if position[terminal.index()] != ABSENT {
            let (value, expected) = (terminal.index() as f64, "listed only once");
            return Err(Error::BadValue { name: "terminals", index, value, expected });
        }
        position[terminal.index()] = index as u32;
    }
    Ok(position)
}

/// Whether current can flow through an edge.
pub(super) fn conducts(edge: &Edge) -> bool {
    edge.conductance > 0.0 && edge.tail != edge.head
}

/// The fall in potential from an edge's tail to its head.
pub(super) fn drop_along(edge: &Edge, potentials: &[f64]) -> f64 {
    potentials[edge.tail.index()] - potentials[edge.head.index()]
}

/// `BᵀW^½ q`, where `entry` gives `q` edge by edge. For white noise `q`, the potentials of these
/// demands favour no direction in the energy norm.
pub(super) fn weighted_demands(graph: &Graph, mut entry: impl FnMut(usize) -> f64) -> Vec<f64> {
    let mut demands = vec![0.0; graph.vertex_count()];
    for (index, edge) in graph.edges().enumerate().filter(|(_, edge)| conducts(edge)) {
        let current = edge.conductance.sqrt() * entry(index);
        demands[edge.tail.index()] += current;
        demands[edge.head.index()] -= current;
    }
    demands
}

/// A solver that measures its error in the energy norm, as every spectral guarantee does.
pub(super) fn energy_solver(graph: &Graph, tolerance: f64, seed: Seed) -> Result<Solver, Error> {
    let options = Options::default().with_norm(Norm::Energy);
    Solver::new(graph, options.with_tolerance(tolerance).with_seed(seed))
}

/// Solves to the tolerance, or to the limit of `f64` if that comes first.
pub(super) fn potentials(solver: &mut Solver, demands: &[f64]) -> Result<Vec<f64>, Error> {
    match solver.solve(demands) {
        Ok(solution) => Ok(solution.potentials),
        Err(Error::Unconverged(best)) if best.report.stop == Stop::Precision => Ok(best.potentials),
        Err(error) => Err(error),
    }
}

/// Effective resistances, and how they were found.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Resistances {
    /// One for each pair or edge, in order.
    pub values: Vec<f64>,
    /// Whether they come from an exact factor or a sampled one.
    pub backend: Backend,
}

/// An exact factor, if the back end calls for it or it is cheaper than so many solves. It is that of
/// the conductances times the scale that comes with it.
pub(super) fn exact_factor(
    graph: &Graph,
    backend: Backend,
    solves: usize,
) -> Result<Option<(Factor, f64)>, Error> {
    let size = graph.vertex_count() + graph.edge_count();
    let mut limits = Limits::of(backend, size);
    match backend {
        Backend::Exact => {}
        // A solve takes as long as a thousand multiplications for each vertex and edge.
        Backend::Auto if solves >= 3 || size <= 2000 => {
            limits.operations = limits.operations.min(1e3 * (solves * size) as f64 + 1e6);
            limits.steps = limits.steps.min(30.0 * (solves * size) as f64 + 1e6);
        }
        _ => return Ok(None),
    }
    let tree = match Tree::of_graph(graph, &limits) {
        Err(Refusal::Steps | Refusal::Fill) if backend == Backend::Auto => return Ok(None),
        tree => Arc::new(tree?),
    };
    let scale = normalizer(magnitude(graph.conductances()));
    Ok(Some((Factor::new(tree, graph.conductances(), scale)?, scale)))
}
