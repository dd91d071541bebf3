//! The matrix `ΓBᵀ = QW^½BL⁺Bᵀ`: how the sketch responds to a unit of current along each edge.
//!
//! Each of its `N` rows takes one Laplacian solve. It is dense, and by far the largest thing in a
//! Locator, so it is kept in 16 bits an entry. Storing the drop over each edge, not the potentials
//! `Γ`, is what allows that: potentials would cancel when the conductances span many decades.

use crate::epoch::best_effort;
use crate::lapsolve::{Edge, EdgeId, Graph, Solver, threads};
use crate::sketch::Sketch;
use crate::{Error, Interrupt};

/// Rows in a block, which with its scale fills one cache line.
const WIDTH: usize = 28;
/// The rounding of an entry, relative to the largest in its block.
pub(crate) const ROUNDING: f64 = 1.0 / i16::MAX as f64;

/// `WIDTH` consecutive rows of one column.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
struct Block {
    scale: f64,
    steps: [i16; WIDTH],
}

impl Block {
    fn new(values: [f64; WIDTH]) -> Self {
        let scale = ROUNDING * values.iter().fold(0.0, |largest: f64, x| largest.max(x.abs()));
        // A block of zeros gives NaN here, which the cast turns back into zero.
        let inverse = scale.recip();
        Self { scale, steps: values.map(|x| (x * inverse + 0.5f64.copysign(x)) as i16) }
    }
}

#[derive(Debug)]
pub(crate) struct Responses {
    /// For each band of `WIDTH` rows, a block for each edge.
    bands: Vec<Vec<Block>>,
}

impl Responses {
    pub fn bytes(graph: &Graph, sketch: &Sketch) -> u64 {
        let blocks = sketch.rows().div_ceil(WIDTH) as u64 * graph.edge_count() as u64;
        blocks.saturating_mul(size_of::<Block>() as u64)
    }

    pub fn new(
        graph: &Graph,
        sketch: &Sketch,
        mut solver: Solver,
        interrupt: &Interrupt,
    ) -> Result<Self, Error> {
        interrupt.during(|| {
            // A solver adapts to what it has seen, and the first band tells it whether an exact factor
            // pays. A copy for each later band keeps threads from mattering.
            let first = solve_band(graph, sketch, &mut solver, 0)?;
            let band = |row| solve_band(graph, sketch, &mut solver.clone(), row);
            let rest = threads::map((WIDTH..sketch.rows().max(WIDTH)).step_by(WIDTH), band);
            Ok(Self { bands: [Ok(first)].into_iter().chain(rest).collect::<Result<_, Error>>()? })
        })
    }

    /// Adds the response to these currents to `measurements`.
    pub fn accumulate(&self, pushes: &[(EdgeId, f64)], measurements: &mut [f64]) {
        for (band, rows) in self.bands.iter().zip(measurements.chunks_mut(WIDTH)) {
            let mut sums = [0.0; WIDTH];
            for &(edge, push) in pushes {
                let Block { scale, steps } = &band[edge.index()];
                for (sum, &step) in sums.iter_mut().zip(steps) {
                    *sum += push * scale * f64::from(step);
                }
            }
            rows.iter_mut().zip(sums).for_each(|(row, sum)| *row += sum);
        }
    }
}

/// The `WIDTH` rows from `first` on.
fn solve_band(
    graph: &Graph,
    sketch: &Sketch,
    solver: &mut Solver,
    first: usize,
) -> Result<Vec<Block>, Error> {
    threads::poll().map_err(|_| Error::Interrupted)?;
    let rows = first..sketch.rows().min(first + WIDTH);
    let mut vectors = vec![vec![0.0; graph.vertex_count()]; WIDTH];
    for (index, edge) in graph.edges().enumerate().filter(|(_, edge)| edge.tail != edge.head) {
        for (row, sign) in sketch.column_within(index, rows.clone()) {
            let current = sign * edge.conductance.sqrt();
            vectors[row - first][edge.tail.index()] += current;
            vectors[row - first][edge.head.index()] -= current;
        }
    }
    let demands = &mut vectors[..rows.len()];
    let solutions = solver.solve_many(demands).or_else(|_| {
        // A batch ends at the first solve that meets the limit of `f64`.
        demands.iter().map(|demand| best_effort(solver.solve(demand))).collect()
    })?;
    demands.iter_mut().zip(solutions).for_each(|(row, solution)| *row = solution.potentials);
    let drops = |Edge { tail, head, .. }| {
        std::array::from_fn(|row| vectors[row][tail.index()] - vectors[row][head.index()])
    };
    Ok(graph.edges().map(|edge| Block::new(drops(edge))).collect())
}
