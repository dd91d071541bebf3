//! The Gaussian calculations: how much noise hides a given error, and how to sample the remainder.
//!
//! Write `p` and `q` for the densities of `N(v, σ²I)` and `N(u, σ²I)`. When `u` is near `v`,
//! `e^−α q ≤ p` almost everywhere, so `p` is the mixture of `q`, with weight `e^−α`, and a remainder
//! proportional to `p − e^−α q`. Only the remainder needs `v`.
//!
//! Source: Algorithm 6 (Basic Simulation Algorithm) of the paper.

use rand::{Rng, RngExt};
use rand_distr::StandardNormal;

/// The largest `μ = ‖u − v‖/σ` at which the mixture is within `delta` of `p` in total variation.
///
/// Under `q` the log-ratio `ℓ = ln(q/p)` is `N(μ²/2, μ²)`. The mixture's excess over `p` is at most
/// `E[(ℓ − α)₊]`, which for `t = α/μ − μ/2 ≥ 0` is at most `μφ(t)/(1 + t²)`, with `φ` the normal
/// density. That grows with `μ`, so bisection inverts it.
pub(crate) fn hidden_shift(alpha: f64, delta: f64) -> f64 {
    let excess = |mu: f64| {
        let t = alpha / mu - mu / 2.0;
        mu * (-t * t / 2.0).exp() / (std::f64::consts::TAU.sqrt() * (1.0 + t * t))
    };
    let (mut low, mut high) = (0.0, (2.0 * alpha).sqrt());
    for _ in 0..64 {
        let middle = f64::midpoint(low, high);
        if excess(middle) <= delta { low = middle } else { high = middle }
    }
    low
}

/// The number of deviations that none of `count` normal variables exceeds, but with chance `delta`.
pub(crate) fn largest_deviation(count: usize, delta: f64) -> f64 {
    // P(|Z| > t) ≤ exp(−t²/2).
    (2.0 * (count.max(1) as f64 / delta).ln()).sqrt()
}

/// A sample of `N(centre, σ²I)`.
pub(crate) fn perturb(centre: &[f64], sigma: f64, rng: &mut impl Rng) -> Vec<f64> {
    centre.iter().map(|value| value + sigma * rng.sample::<f64, _>(StandardNormal)).collect()
}

/// A sample of the density proportional to `(p − e^−α q)₊`, with `v = fine` and `u = coarse`.
///
/// By rejection from `p`. The log-ratio depends only on the noise along `u − v`, so a trial draws
/// that one number. It succeeds with probability at least `1 − e^−α`, however far `u` is from `v`.
pub(crate) fn remainder(
    fine: &[f64],
    coarse: &[f64],
    alpha: f64,
    sigma: f64,
    rng: &mut impl Rng,
) -> Vec<f64> {
    let gap = distance(fine, coarse);
    let mu = gap / sigma;
    if !mu.is_normal() {
        // The densities coincide, or do not overlap: either way the remainder is `p`.
        return perturb(fine, sigma, rng);
    }
    let along = loop {
        let along: f64 = rng.sample(StandardNormal);
        let log_ratio = mu * (along - mu / 2.0);
        if rng.random::<f64>() < -(log_ratio - alpha).exp_m1() {
            break along;
        }
    };
    let direction: Vec<f64> = coarse.iter().zip(fine).map(|(u, v)| (u - v) / gap).collect();
    let noise: Vec<f64> = fine.iter().map(|_| rng.sample(StandardNormal)).collect();
    let shift = along - noise.iter().zip(&direction).map(|(x, d)| x * d).sum::<f64>();
    (fine.iter().zip(noise).zip(direction)).map(|((v, x), d)| v + sigma * (x + shift * d)).collect()
}

/// `‖a − b‖₂`, without overflow or underflow in the squares.
pub(crate) fn distance(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).fold(0.0, |norm, (a, b)| norm.hypot(a - b))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `∫(e^−α q − p)₊`, by the midpoint rule.
    fn true_excess(alpha: f64, mu: f64) -> f64 {
        let density = |x: f64| (-x * x / 2.0).exp() / std::f64::consts::TAU.sqrt();
        let points = (-12_000..12_000).map(|i| (f64::from(i) + 0.5) / 1e3);
        points.map(|x| ((-alpha).exp() * density(x - mu) - density(x)).max(0.0) / 1e3).sum()
    }

    #[test]
    fn the_hidden_shift_is_safe_and_nearly_the_largest() {
        for alpha in [0.001, 0.03, 0.5, 2.0] {
            for delta in [1e-4, 1e-6, 1e-12] {
                let mu = hidden_shift(alpha, delta);
                assert!(true_excess(alpha, mu) <= delta, "{alpha} {delta}");
                // The bound is tightest far out in the tail, and for a small `α`.
                let more = if delta < 1e-9 && alpha < 1.0 { 1.03 } else { 1.5 };
                assert!(true_excess(alpha, more * mu) > delta, "{alpha} {delta}");
            }
        }
    }
}
