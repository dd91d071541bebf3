//! Effective resistances: `R(s, t) = ‖W^½ B L⁺(χ_s − χ_t)‖²`.
//!
//! One pair takes one solve. For all edges at once the norm is sketched by `O(ε⁻² log m)` random
//! rows (Spielman and Srivastava). Each row is one solve, added to the totals and forgotten.

use rand::RngExt;

use super::common::{check_epsilon, drop_along, energy_solver, potentials, weighted_demands};
use crate::{Error, Graph, Options, Seed, Solver, VertexId, threads};

/// The chance that some edge's estimate misses its bound.
const FAILURE_PROBABILITY: f64 = 1e-3;
/// The rows are dealt to this many tasks whatever the thread count, which fixes the order of sums.
const LANES: usize = 4;

/// The effective resistance between two vertices: infinite if no path joins them.
///
/// The relative error is the square of the solve's error in the energy norm.
pub fn effective_resistance(
    graph: &Graph,
    source: VertexId,
    sink: VertexId,
    options: Options,
) -> Result<f64, Error> {
    graph.check_vertex(source)?;
    graph.check_vertex(sink)?;
    let components = graph.components();
    if components.of(source) != components.of(sink) {
        return Ok(f64::INFINITY);
    }
    let mut demands = vec![0.0; graph.vertex_count()];
    demands[source.index()] += 1.0;
    demands[sink.index()] -= 1.0;
    let x = potentials(&mut Solver::new(graph, options)?, &demands)?;
    // `2dᵀx − xᵀLx` is stationary at the solution, so the first-order error cancels.
    Ok(2.0 * (x[source.index()] - x[sink.index()]) - graph.energy(&x)?)
}

/// The effective resistance between the ends of every edge, all within a factor `1 ± epsilon`
/// with probability 0.999, in memory linear in the graph.
///
/// It takes about `4 ln(2000 m) / ε²` solves, or `m` if that is fewer, and then no sketch is
/// needed. An edge of zero conductance between two components gets infinity.
pub fn edge_resistances(graph: &Graph, epsilon: f64, seed: Seed) -> Result<Vec<f64>, Error> {
    check_epsilon(epsilon)?;
    // A χ² tail bound for each edge, with a twentieth of ε left to the solver.
    let sketch_error = 0.95 * epsilon;
    let events = 2.0 * graph.edge_count().max(1) as f64 / FAILURE_PROBABILITY;
    let rows = 2.0 * events.ln() / (sketch_error - sketch_error.ln_1p()).max(f64::MIN_POSITIVE);
    sketch_resistances(graph, rows.ceil() as usize, epsilon / 1000.0, seed)
}

/// Resistances from a sketch of `rows` rows, each solved to `tolerance`.
pub(super) fn sketch_resistances(
    graph: &Graph,
    rows: usize,
    tolerance: f64,
    seed: Seed,
) -> Result<Vec<f64>, Error> {
    let rows = rows.min(graph.edge_count());
    let solver = energy_solver(graph, tolerance, seed)?;
    let lane = |first: usize| {
        let mut solver = solver.clone();
        let mut sums = vec![0.0; graph.edge_count()];
        for row in (first..rows).step_by(LANES) {
            let x = potentials(&mut solver, &row_demands(graph, row, rows, seed))?;
            for (sum, edge) in sums.iter_mut().zip(graph.edges()) {
                *sum += drop_along(&edge, &x).powi(2);
            }
        }
        Ok(sums)
    };
    let lanes: Vec<_> = threads::map(0..LANES, lane).into_iter().collect::<Result<_, Error>>()?;

    let components = graph.components();
    let resistances = graph.edges().enumerate().map(|(index, edge)| {
        if components.of(edge.tail) != components.of(edge.head) {
            return f64::INFINITY;
        }
        // No edge's ends are further apart than the edge itself is long.
        lanes.iter().map(|sums| sums[index]).sum::<f64>().min(edge.conductance.abs().recip())
    });
    Ok(resistances.collect())
}

/// `BᵀW^½ q` for one row `q` of the sketch, which is the identity if it has a row for each edge.
fn row_demands(graph: &Graph, row: usize, rows: usize, seed: Seed) -> Vec<f64> {
    if rows == graph.edge_count() {
        return weighted_demands(graph, |edge| f64::from(edge == row));
    }
    let mut rng = seed.child(row as u64).rng();
    let size = (rows as f64).sqrt().recip();
    weighted_demands(graph, |_| if rng.random() { size } else { -size })
}
