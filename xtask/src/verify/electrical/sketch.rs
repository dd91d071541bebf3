//! The heavy-hitter sketch (Lemma 5.11), on entries planted exactly at the threshold.

use mcf::elec_heavy_hitter::sketch::Sketch;
use mcf::lapsolve::Seed;
use rand::RngExt;
use rand::seq::index::sample;

use crate::verify::stats::{FALSE_ALARM, rate_at_most};
use crate::verify::{Claim, Fallible, Suite, largest};

const LEN: usize = 1_000_000;
const EPSILON: f64 = 0.25;
/// The documented chance of missing an entry.
const MISS_RATE: f64 = 1e-3;

/// A unit vector of `heavy` entries of size `ε`, and `light` equal ones that share the rest.
#[derive(Clone, Copy)]
struct Shape {
    heavy: usize,
    light: usize,
    adjacent: bool,
}

#[derive(Default)]
struct Tally {
    planted: u64,
    missed: u64,
    /// Summed over the planted entries that were found.
    error: f64,
}

pub fn run(suite: &mut Suite) -> Fallible {
    let (seed, trials) = (suite.seed().child(2), suite.pick(12, 600));
    let shapes = [
        ("in diffuse noise", Shape { heavy: 4, light: 20_000, adjacent: false }),
        ("among near misses", Shape { heavy: 4, light: 48, adjacent: false }),
        ("16 side by side", Shape { heavy: 16, light: 0, adjacent: true }),
    ];
    let claim = |name: &str, tally: &Tally| {
        let Tally { planted, missed, .. } = *tally;
        let text = format!("sketch, {name}: {missed} of {planted} missed, rate ≤ 0.001");
        Claim::p_value(text, rate_at_most(missed, planted, MISS_RATE), FALSE_ALARM)
    };
    let mut errors = Vec::new();
    for (label, (name, shape)) in (0..).zip(shapes) {
        let tally = recover(shape, EPSILON, trials, seed.child(label))?;
        suite.check(claim(name, &tally));
        errors.push(tally.error / (tally.planted - tally.missed) as f64);
    }
    suite.control(claim("built for 2ε", &recover(shapes[0].1, 2.0 * EPSILON, 80, seed.child(3))?));
    suite.check(Claim::at_most(
        "sketch: mean error in an entry's size, over ε",
        largest(errors) / EPSILON,
        0.1,
    ));
    let rows = Sketch::new(LEN, EPSILON, seed)?.rows();
    suite.check(Claim::at_most(
        "sketch: rows per entry of the vector",
        rows as f64 / LEN as f64,
        0.003,
    ));
    Ok(())
}

fn recover(shape: Shape, epsilon: f64, trials: u64, seed: Seed) -> Fallible<Tally> {
    let Shape { heavy, light, adjacent } = shape;
    let light_size = ((1.0 - heavy as f64 * EPSILON.powi(2)) / light as f64).sqrt();
    let mut tally = Tally::default();
    for trial in 0..trials {
        let sketch = Sketch::new(LEN, epsilon, seed.child(trial).child(0))?;
        let mut rng = seed.child(trial).child(1).rng();
        let support = if adjacent {
            (0..heavy).collect()
        } else {
            sample(&mut rng, LEN, heavy + light).into_vec()
        };
        let mut measurements = vec![0.0; sketch.rows()];
        for (rank, &index) in support.iter().enumerate() {
            let size = if rank < heavy { EPSILON } else { light_size };
            sketch.add(&mut measurements, index, if rng.random() { size } else { -size })?;
        }
        let hits = sketch.recover(&measurements)?;
        let missed =
            support[..heavy].iter().filter(|&&index| hits.iter().all(|hit| hit.index != index));
        tally.missed += missed.count() as u64;
        tally.planted += heavy as u64;
        let found = hits.iter().filter(|hit| support[..heavy].contains(&hit.index));
        tally.error += found.map(|hit| (hit.estimate.abs() - EPSILON).abs()).sum::<f64>();
    }
    Ok(tally)
}
