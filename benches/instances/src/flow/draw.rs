//! The random ingredients that the families share.

use std::f64::consts::PI;

use rand::RngExt;
use rand::seq::SliceRandom;
use rand_distr::{Binomial, StandardNormal};

use super::Arc;
use crate::Rng;

/// Every pair, and then every pair reversed.
pub fn both_ways(
    pairs: impl Iterator<Item = (usize, usize)> + Clone,
) -> impl Iterator<Item = (usize, usize)> + Clone {
    pairs.clone().chain(pairs.map(|(u, v)| (v, u)))
}

pub fn permutation(rng: &mut Rng, n: usize) -> Vec<usize> {
    let mut order: Vec<_> = (0..n).collect();
    order.shuffle(rng);
    order
}

/// Points of the unit square.
pub fn points(rng: &mut Rng, n: usize) -> Vec<[f64; 2]> {
    (0..n).map(|_| [rng.random(), rng.random()]).collect()
}

/// A multinomial split of `total` in proportion to positive `weights`.
pub fn masses(rng: &mut Rng, weights: &[f64], total: usize) -> Vec<i64> {
    let mut weight_up_to = weights.to_vec();
    (1..weights.len()).for_each(|i| weight_up_to[i] += weight_up_to[i - 1]);
    let mut masses = vec![0; weights.len()];
    let mut left = total as u64;
    for i in (0..weights.len()).rev() {
        let law = Binomial::new(left, weights[i] / weight_up_to[i]).expect("positive weights");
        let mass = rng.sample(law);
        masses[i] = mass as i64;
        left -= mass;
    }
    masses
}

/// `k` positive amounts of uneven size that average 1000.
pub fn shipments(rng: &mut Rng, k: usize) -> Vec<i64> {
    let weights: Vec<f64> = (0..k).map(|_| 1.0 - rng.random::<f64>()).collect();
    masses(rng, &weights, 999 * k).iter().map(|mass| mass + 1).collect()
}

/// The supplies met by filling each arc to the given share of its capacity, so feasible ones.
pub fn supply_of(n: usize, arcs: &[Arc], mut share: impl FnMut(&Arc) -> f64) -> Vec<i64> {
    let mut supply = vec![0; n];
    for arc in arcs {
        let flow = (arc.capacity as f64 * share(arc)) as i64;
        supply[arc.tail as usize] += flow;
        supply[arc.head as usize] -= flow;
    }
    supply
}

/// A stand-in for an image: white noise on a cube under a Gaussian blur of deviation
/// `side / detail` with mirrored borders, scaled to mean 0 and deviation 1.
///
/// That blur is diagonal in the cosine basis, where white noise is white too and all but the
/// lowest `2 · detail` frequencies are damped below 10⁻⁸. Only those are drawn.
pub fn clouds(rng: &mut Rng, side: usize, dimension: u32, detail: usize) -> Vec<f64> {
    let wave = |k: usize| -> Vec<f64> {
        let gain = (-0.5 * (PI * k as f64 / detail as f64).powi(2)).exp();
        let scale = if k == 0 { gain } else { gain * 2f64.sqrt() };
        (0..side).map(|x| scale * (PI * k as f64 * (x as f64 + 0.5) / side as f64).cos()).collect()
    };
    let waves: Vec<_> = (0..side.min(2 * detail)).map(wave).collect();
    let mut field: Vec<f64> =
        rng.sample_iter(StandardNormal).take(waves.len().pow(dimension)).collect();
    for _ in 0..dimension {
        field = synthesize_first_axis(&field, &waves);
    }
    let mean = field.iter().sum::<f64>() / field.len() as f64;
    let deviation = root_mean_square(field.iter().map(|value| value - mean));
    field.iter().map(|value| (value - mean) / deviation).collect()
}

/// Turns the first axis from frequencies into positions, and makes it the last.
fn synthesize_first_axis(field: &[f64], waves: &[Vec<f64>]) -> Vec<f64> {
    let (lines, side) = (field.len() / waves.len(), waves[0].len());
    let mut result = vec![0.0; lines * side];
    for (i, line) in result.chunks_mut(side).enumerate() {
        for (k, wave) in waves.iter().enumerate() {
            let amplitude = field[k * lines + i];
            line.iter_mut().zip(wave).for_each(|(value, wave)| *value += amplitude * wave);
        }
    }
    result
}

pub fn root_mean_square(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    (values.map(|value| value * value).sum::<f64>() / count).sqrt()
}
