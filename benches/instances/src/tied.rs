//! An electrical network that has heavy edges at every size.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::graph::{EdgeList, disjoint_union, grid};

/// The number of tie lines.
const TIES: usize = 16;
/// The conductance of a tie line; the grids' edges have 1.
const TIE_CONDUCTANCE: f64 = 0.01;
/// One update in so many is to a tie line.
const TIE_PERIOD: usize = 4;

/// Two square grids, one generating and one consuming, joined by 16 weak tie lines.
///
/// Each tie starts a little below a sixteenth of the energy, and rises above that as others weaken.
#[derive(Clone, Debug)]
pub struct TiedGrids {
    /// The network. The ties are its last edges.
    pub graph: EdgeList,
    /// The current that enters at each vertex.
    pub demands: Vec<f64>,
}

impl TiedGrids {
    /// The network with about this many edges.
    pub fn new(edges: usize) -> Self {
        let side = (edges / 4).isqrt().max(TIES);
        let half = side * side;
        let mut graph = disjoint_union(&[grid(&[side, side]), grid(&[side, side])]);
        let columns = (0..TIES).map(|tie| (2 * tie + 1) * side / (2 * TIES));
        graph
            .edges
            .extend(columns.map(|column| (half - side + column, half + column, TIE_CONDUCTANCE)));
        let demands =
            (0..2 * half).map(|vertex| if vertex < half { 1.0 } else { -1.0 } / half as f64);
        Self { graph, demands: demands.collect() }
    }

    /// Endless `(edge, conductance)` updates. A random edge takes between a quarter and four times
    /// its first conductance; or one of every other tie fails, weakens or recovers. The remaining
    /// ties are never touched.
    pub fn updates(&self, seed: u64) -> impl Iterator<Item = (usize, f64)> + use<> {
        let (first_tie, mut rng) = (self.graph.edges.len() - TIES, ChaCha8Rng::seed_from_u64(seed));
        (0..).map(move |step| {
            if step % TIE_PERIOD == 0 {
                let strength = [0.0, 0.0, 0.1, 1.0][rng.random_range(0..4)];
                (first_tie + 2 * rng.random_range(0..TIES / 2), strength * TIE_CONDUCTANCE)
            } else {
                (rng.random_range(0..first_tie), 4f64.powf(rng.random_range(-1.0..1.0)))
            }
        })
    }
}
