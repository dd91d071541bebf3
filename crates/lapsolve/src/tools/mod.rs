//! Schur complements, electrical flows, effective resistances and sparsifiers of a fixed graph.
//!
//! | Question | Tool |
//! |---|---|
//! | Which small network behaves the same at these terminals? | [`SchurComplement`] |
//! | Which potentials follow from those on the terminals? | [`HarmonicExtension`] |
//! | How does this current spread? | [`electrical_flow`] |
//! | How far apart are two vertices, or the ends of each edge? | [`effective_resistance`], [`edge_resistances`] |
//! | Which few edges behave like all of them? | [`sparsify`] |
//! | How alike are two graphs? | [`spectral_range`] |
//!
//! ```
//! use lapsolve::tools::{SchurComplement, effective_resistance};
//! use lapsolve::{Graph, Options, VertexId};
//!
//! // Two resistors of 1/2 ohm in series are one of 1 ohm.
//! let path = Graph::from_edges(3, [(0, 1, 2.0), (1, 2, 2.0)])?;
//! let ends = [VertexId::new(0), VertexId::new(2)];
//! let schur = SchurComplement::exact(&path, &ends)?;
//! assert_eq!(schur.graph().conductances(), [1.0]);
//! assert_eq!(schur.extend(&[0.0, 6.0])?, [0.0, 3.0, 6.0]);
//!
//! let resistance = effective_resistance(&path, ends[0], ends[1], Options::default())?;
//! assert!((resistance - 1.0).abs() < 1e-9);
//! # Ok::<(), lapsolve::Error>(())
//! ```

mod flow;
mod harmonic;
mod resistance;
mod schur;
mod sparsify;
mod spectral;
mod tridiagonal;

pub use flow::{ElectricalFlow, electrical_flow};
pub use harmonic::HarmonicExtension;
pub use resistance::{edge_resistances, effective_resistance};
pub use schur::{SchurComplement, SchurOptions};
pub use sparsify::sparsify;
pub use spectral::{SpectralRange, spectral_range};

use crate::{Edge, Error, Graph, Norm, Options, Seed, Solver, Stop, VertexId};

/// In a table of positions: the vertex has none.
const ABSENT: u32 = u32::MAX;

fn check_epsilon(value: f64) -> Result<(), Error> {
    if value > 0.0 && value < 1.0 {
        return Ok(());
    }
    Err(Error::BadParameter { name: "epsilon", value, expected: "above 0 and below 1" })
}

/// Each vertex's position among the terminals, or [`ABSENT`].
fn terminal_positions(graph: &Graph, terminals: &[VertexId]) -> Result<Vec<u32>, Error> {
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
fn conducts(edge: &Edge) -> bool {
    edge.conductance > 0.0 && edge.tail != edge.head
}

/// The fall in potential from an edge's tail to its head.
fn drop_along(edge: &Edge, potentials: &[f64]) -> f64 {
    potentials[edge.tail.index()] - potentials[edge.head.index()]
}

/// `BᵀW^½ q`, where `entry` gives `q` edge by edge. For white noise `q`, the potentials of these
/// demands favour no direction in the energy norm.
fn weighted_demands(graph: &Graph, mut entry: impl FnMut(usize) -> f64) -> Vec<f64> {
    let mut demands = vec![0.0; graph.vertex_count()];
    for (index, edge) in graph.edges().enumerate().filter(|(_, edge)| conducts(edge)) {
        let current = edge.conductance.sqrt() * entry(index);
        demands[edge.tail.index()] += current;
        demands[edge.head.index()] -= current;
    }
    demands
}

/// A solver that measures its error in the energy norm, as every spectral guarantee does.
fn energy_solver(graph: &Graph, tolerance: f64, seed: Seed) -> Result<Solver, Error> {
    let options = Options::default().with_norm(Norm::Energy);
    Solver::new(graph, options.with_tolerance(tolerance).with_seed(seed))
}

/// Solves to the tolerance, or to the limit of `f64` if that comes first.
fn potentials(solver: &mut Solver, demands: &[f64]) -> Result<Vec<f64>, Error> {
    match solver.solve(demands) {
        Ok(solution) => Ok(solution.potentials),
        Err(Error::Unconverged(best)) if best.report.stop == Stop::Precision => Ok(best.potentials),
        Err(error) => Err(error),
    }
}
