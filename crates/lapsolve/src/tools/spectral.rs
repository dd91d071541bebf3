//! How far two Laplacians are apart: the extreme values of `xᵀAx / xᵀLx`.
//!
//! Lanczos iteration on `L⁺A`, which is symmetric in the inner product `xᵀLy`. Products are summed
//! edge by edge from potential differences, so light edges are not lost beside heavy ones. Each
//! step costs one solve, and only three vectors are kept.

use rand::RngExt;
use rand_distr::StandardNormal;

use super::common::{conducts, drop_along, energy_solver, potentials, weighted_demands};
use super::tridiagonal::eigenvalue;
use crate::{Components, Error, Graph, Seed, VertexId};

const MAX_STEPS: usize = 200;
/// The extremes are looked at once in this many steps.
const STRIDE: usize = 20;
/// The iteration ends once a stride moves each extreme by less than this share of itself.
const DEFAULT_PRECISION: f64 = 1e-4;

/// The tightest `lower` and `upper` with `lower·L ⪯ A ⪯ upper·L`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct SpectralRange {
    /// The least generalised eigenvalue: 0 if `A` separates vertices that `L` joins.
    pub lower: f64,
    /// The greatest one: infinite if `A` joins vertices that `L` separates.
    pub upper: f64,
}

impl SpectralRange {
    /// The least `ε` with `(1 − ε)L ⪯ A ⪯ (1 + ε)L`.
    pub fn error(&self) -> f64 {
        (1.0 - self.lower).max(self.upper - 1.0)
    }
}

/// Compares the Laplacian `A` of `graph` with the Laplacian `L` of `reference`, on the same
/// vertices.
///
/// Both ends are approached from inside, and are typically right to three digits or more.
pub fn spectral_range(
    graph: &Graph,
    reference: &Graph,
    seed: Seed,
) -> Result<SpectralRange, Error> {
    measure_range(graph, reference, DEFAULT_PRECISION, seed)
}

/// [`spectral_range`], to a relative `precision`.
pub(super) fn measure_range(
    graph: &Graph,
    reference: &Graph,
    precision: f64,
    seed: Seed,
) -> Result<SpectralRange, Error> {
    if graph.vertex_count() != reference.vertex_count() {
        let (name, value) = ("the graph's vertex count", graph.vertex_count() as f64);
        return Err(Error::BadParameter { name, value, expected: "that of the reference" });
    }
    Ok(match (bridges(graph, reference), bridges(reference, graph)) {
        (true, true) => SpectralRange { lower: 0.0, upper: f64::INFINITY },
        (true, false) => SpectralRange {
            lower: lanczos(reference, graph, precision, seed)?.upper.recip(),
            upper: f64::INFINITY,
        },
        (false, true) => {
            SpectralRange { lower: 0.0, ..lanczos(graph, reference, precision, seed)? }
        }
        (false, false) => {
            let range = lanczos(graph, reference, precision, seed)?;
            if range.lower >= 0.01 * range.upper {
                return Ok(range);
            }
            // Lanczos resolves the small end only to a share of the large one: swap the ends.
            SpectralRange {
                lower: lanczos(reference, graph, precision, seed)?.upper.recip(),
                ..range
            }
        }
    })
}

/// Whether an edge of `graph` joins two components of `other`.
fn bridges(graph: &Graph, other: &Graph) -> bool {
    let parts = other.components();
    graph.edges().filter(conducts).any(|edge| parts.of(edge.tail) != parts.of(edge.head))
}

fn lanczos(
    graph: &Graph,
    reference: &Graph,
    precision: f64,
    seed: Seed,
) -> Result<SpectralRange, Error> {
    let tolerance = precision * precision;
    let mut solver = energy_solver(reference, tolerance, seed.child(0))?;
    let mut rng = seed.child(1).rng();
    let noise = weighted_demands(reference, |_| rng.sample(StandardNormal));
    let mut next = potentials(&mut solver, &noise)?;
    let mut norm = reference.energy(&next)?.sqrt();
    let mut range = SpectralRange { lower: 1.0, upper: 1.0 };
    if norm == 0.0 {
        return Ok(range);
    }
    let components = reference.components();
    let mut previous = vec![0.0; next.len()];
    let (mut diagonal, mut off_diagonal) = (Vec::new(), Vec::new());
    for step in 1..=MAX_STEPS {
        let current: Vec<f64> = next.iter().map(|entry| entry / norm).collect();
        next = potentials(&mut solver, &graph.apply_laplacian(&current)?)?;
        for known in [&previous, &current] {
            let overlap = inner_product(reference, &next, known);
            next.iter_mut().zip(known).for_each(|(entry, known)| *entry -= overlap * known);
        }
        // The recurrence amplifies constants, which the inner product cannot see.
        center(&mut next, &components);
        diagonal.push(graph.energy(&current)?);
        norm = reference.energy(&next)?.sqrt();
        // A new direction this short is only the solver's error.
        let exhausted = norm <= 10.0 * tolerance * diagonal[step - 1];
        if exhausted || step % STRIDE == 0 {
            let before = std::mem::replace(&mut range, extremes(&diagonal, &off_diagonal));
            let settled = |old: f64, new: f64| (old - new).abs() <= precision * new;
            if exhausted || settled(before.lower, range.lower) && settled(before.upper, range.upper)
            {
                break;
            }
        }
        off_diagonal.push(norm);
        previous = current;
    }
    Ok(range)
}

fn center(x: &mut [f64], components: &Components) {
    let part = |vertex: usize| components.of(VertexId::new(vertex));
    let mut totals = vec![(0.0, 0.0); components.count()];
    for (vertex, entry) in x.iter().enumerate() {
        totals[part(vertex)].0 += entry;
        totals[part(vertex)].1 += 1.0;
    }
    for (vertex, entry) in x.iter_mut().enumerate() {
        let (sum, size) = totals[part(vertex)];
        *entry -= sum / size;
    }
}

/// `xᵀLy`.
fn inner_product(graph: &Graph, x: &[f64], y: &[f64]) -> f64 {
    graph.edges().map(|edge| edge.conductance * drop_along(&edge, x) * drop_along(&edge, y)).sum()
}

/// The extreme eigenvalues of a symmetric tridiagonal matrix.
fn extremes(diagonal: &[f64], off_diagonal: &[f64]) -> SpectralRange {
    let nth = |rank| eigenvalue(diagonal, off_diagonal, rank);
    SpectralRange { lower: nth(0).max(0.0), upper: nth(diagonal.len() - 1) }
}
