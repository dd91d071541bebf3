//! Effective resistances: `R(s, t) = ‖W^½ B L⁺(χ_s − χ_t)‖²`.
//!
//! An exact factor gives those of all edges at once. Without one, the norm is sketched by `O(ε⁻² log m)` random
//! rows (Spielman and Srivastava). Each row is one solve, added to the totals and forgotten.

use rand::RngExt;

use super::common::{
    Resistances, check_epsilon, drop_along, exact_factor, potentials, weighted_demands,
};
use super::pairs::between_pairs;
use crate::{Backend, Error, Graph, Norm, Options, Seed, Solver, VertexId, threads};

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
    Ok(between_pairs(graph, &[[source, sink]], options)?.values[0])
}

/// The effective resistance between the ends of every edge, all within a factor `1 ± epsilon`
/// with probability 0.999. An edge of zero conductance between two components gets infinity.
///
/// They are exact where an exact factor is the cheaper way. Otherwise it takes about
/// `4 ln(2000 m) / ε²` solves, or `m` if that is fewer, in memory linear in the graph.
/// [`Circuit::edge_resistances`](crate::Circuit::edge_resistances) says which, and lets you choose.
pub fn edge_resistances(graph: &Graph, epsilon: f64, seed: Seed) -> Result<Vec<f64>, Error> {
    Ok(along_edges(graph, epsilon, Options::default().with_seed(seed))?.values)
}

pub(crate) fn along_edges(
    graph: &Graph,
    epsilon: f64,
    options: Options,
) -> Result<Resistances, Error> {
    check_epsilon(epsilon)?;
    // A χ² tail bound for each edge, with a twentieth of ε left to the solver.
    let sketch_error = 0.95 * epsilon;
    let events = 2.0 * graph.edge_count().max(1) as f64 / FAILURE_PROBABILITY;
    let rows = 2.0 * events.ln() / (sketch_error - sketch_error.ln_1p()).max(f64::MIN_POSITIVE);
    let rows = (rows.ceil() as usize).min(graph.edge_count());
    // A negative conductance has no root to sketch with.
    let is_signed = graph.conductances().iter().any(|&conductance| conductance < 0.0);
    let backend = if is_signed { Backend::Exact } else { options.backend };
    let (mut values, backend) = match exact_factor(graph, backend, rows)? {
        Some((factor, scale)) => (
            factor.edge_resistances(graph.edge_count())?.iter().map(|r| scale * r).collect(),
            Backend::Exact,
        ),
        None => {
            (sketch_resistances(graph, rows, epsilon / 1000.0, options.seed)?, Backend::Sampled)
        }
    };
    let components = graph.components();
    for (value, edge) in values.iter_mut().zip(graph.edges()) {
        if components.of(edge.tail) != components.of(edge.head) {
            *value = f64::INFINITY;
        }
    }
    Ok(Resistances { values, backend })
}

/// Resistances within components, from a sketch of `rows` rows, each solved to `tolerance`.
pub(super) fn sketch_resistances(
    graph: &Graph,
    rows: usize,
    tolerance: f64,
    seed: Seed,
) -> Result<Vec<f64>, Error> {
    let rows = rows.min(graph.edge_count());
    let options = Options::default().with_norm(Norm::Energy).with_tolerance(tolerance);
    let solver = Solver::new(graph, options.with_seed(seed).with_backend(Backend::Sampled))?;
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
    // No edge's ends are further apart than the edge itself is long.
    let resistance = |(index, conductance): (usize, &f64)| {
        lanes.iter().map(|sums| sums[index]).sum::<f64>().min(conductance.abs().recip())
    };
    Ok(graph.conductances().iter().enumerate().map(resistance).collect())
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
