//! Seeded graphs and flow problems for tests, benchmarks and `xtask`.
//!
//! Everything is plain data and no other crate of the workspace is used, so every tier can test
//! with it. A name, a size and a seed always give the same instance.

pub mod flow;
pub mod graph;
mod lattice;
pub mod tied;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng as Rng;

/// The generator for one `purpose`, so that a seed used twice gives unrelated draws.
fn rng(seed: u64, purpose: Purpose) -> Rng {
    let mut rng = Rng::seed_from_u64(seed);
    rng.set_stream(purpose as u64);
    rng
}

enum Purpose {
    Edges = 1,
    Weights,
    Vector,
    Flow,
}
