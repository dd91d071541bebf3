//! Statistical tests. Each returns a p-value for [`Claim::p_value`](super::Claim::p_value), which
//! is NaN if the sample holds a NaN or is too small to tell anything.

use statrs::distribution::{Binomial, ChiSquared, ContinuousCDF, DiscreteCDF, Normal};
use statrs::statistics::Statistics;

use super::{largest, smallest};

/// The usual level of one test. A suite of a hundred then fails on one seed in 10⁴.
pub const FALSE_ALARM: f64 = 1e-6;

/// Cells that expect fewer draws are pooled, as the far tail of χ² fits them badly.
const LEAST_EXPECTED: f64 = 20.0;

/// The distribution function of the standard normal.
pub fn normal_cdf(z: f64) -> f64 {
    if z.is_nan() { z } else { Normal::standard().cdf(z) }
}

/// Two-sided z-test that a large sample has mean `expected`.
pub fn mean_is(sample: &[f64], expected: f64) -> f64 {
    z_test(sample.mean() - expected, variance_of_mean(sample))
}

/// Two-sided z-test that two large independent samples have the same mean.
pub fn same_mean(a: &[f64], b: &[f64]) -> f64 {
    z_test(a.mean() - b.mean(), variance_of_mean(a) + variance_of_mean(b))
}

fn variance_of_mean(sample: &[f64]) -> f64 {
    sample.variance() / sample.len() as f64
}

fn z_test(difference: f64, variance: f64) -> f64 {
    2.0 * normal_cdf(-difference.abs() / variance.sqrt())
}

/// Exact one-sided test that an event seen `hits` times in `trials` has probability at most `rate`.
pub fn rate_at_most(hits: u64, trials: u64, rate: f64) -> f64 {
    match Binomial::new(rate, trials) {
        Ok(law) if trials > 0 => hits.checked_sub(1).map_or(1.0, |fewer| law.sf(fewer)),
        _ => f64::NAN,
    }
}

/// Pearson's test that `counts` were drawn with the given `probabilities`.
pub fn chi_square(counts: &[u64], probabilities: &[f64]) -> f64 {
    assert_eq!(counts.len(), probabilities.len(), "one probability per count");
    let total = counts.iter().sum::<u64>() as f64;
    if counts.iter().zip(probabilities).any(|(&count, &p)| count > 0 && p == 0.0) {
        return 0.0;
    }
    let cells = counts.iter().zip(probabilities).map(|(&count, p)| [count as f64, p * total]);
    let cells = pool(cells, |[_, expected]| expected);
    let statistic = cells.iter().map(|[seen, expected]| (seen - expected).powi(2) / expected).sum();
    chi_square_tail(statistic, cells.len())
}

/// Pearson's test that two histograms over the same cells come from one distribution.
pub fn same_histogram(a: &[u64], b: &[u64]) -> f64 {
    assert_eq!(a.len(), b.len(), "histograms over the same cells");
    let [in_a, in_b] = [a, b].map(|counts| counts.iter().sum::<u64>() as f64);
    let cells = a.iter().zip(b).map(|(&a, &b)| [a as f64, b as f64]);
    let cells = pool(cells, |[a, b]| (a + b) * in_a.min(in_b) / (in_a + in_b));
    let term = |[a, b]: &[f64; 2]| (a * in_b - b * in_a).powi(2) / (in_a * in_b * (a + b));
    chi_square_tail(cells.iter().map(term).sum(), cells.len())
}

/// Merges neighbouring cells until each expects [`LEAST_EXPECTED`] draws.
fn pool(
    cells: impl Iterator<Item = [f64; 2]>,
    expected: impl Fn([f64; 2]) -> f64,
) -> Vec<[f64; 2]> {
    let add = |a: [f64; 2], b: [f64; 2]| [a[0] + b[0], a[1] + b[1]];
    let (mut pooled, mut open) = (Vec::new(), [0.0; 2]);
    for cell in cells {
        open = add(open, cell);
        if expected(open) >= LEAST_EXPECTED {
            pooled.push(std::mem::take(&mut open));
        }
    }
    if let Some(last) = pooled.last_mut() {
        *last = add(*last, open);
    }
    pooled
}

fn chi_square_tail(statistic: f64, cells: usize) -> f64 {
    match ChiSquared::new(cells as f64 - 1.0) {
        Ok(law) if !statistic.is_nan() => law.sf(statistic),
        _ => f64::NAN,
    }
}

/// Kolmogorov-Smirnov test that `sample` follows the continuous distribution function `cdf`.
pub fn follows(sample: &[f64], cdf: impl Fn(f64) -> f64) -> f64 {
    let Some(sample) = sorted(sample) else { return f64::NAN };
    let n = sample.len() as f64;
    let gaps = sample.iter().enumerate().map(|(i, &x)| (cdf(x) - (i as f64 + 0.5) / n).abs());
    kolmogorov_tail(largest(gaps) + 0.5 / n, n)
}

/// Kolmogorov-Smirnov test that two samples follow one distribution. Ties make it conservative.
pub fn same_distribution(a: &[f64], b: &[f64]) -> f64 {
    let (Some(a), Some(b)) = (sorted(a), sorted(b)) else { return f64::NAN };
    let share =
        |sample: &[f64], x| sample.partition_point(|&y| y <= x) as f64 / sample.len() as f64;
    let distance = largest(a.iter().chain(&b).map(|&x| (share(&a, x) - share(&b, x)).abs()));
    kolmogorov_tail(distance, 1.0 / (1.0 / a.len() as f64 + 1.0 / b.len() as f64))
}

fn sorted(sample: &[f64]) -> Option<Vec<f64>> {
    let mut sample = sample.to_vec();
    sample.sort_by(f64::total_cmp);
    (!sample.iter().any(|x| x.is_nan())).then_some(sample)
}

/// The Dvoretzky-Kiefer-Wolfowitz bound, which is tight in the far tail where these tests reject.
fn kolmogorov_tail(distance: f64, size: f64) -> f64 {
    smallest([1.0, 2.0 * (-2.0 * size * distance * distance).exp()])
}

#[cfg(test)]
mod tests {
    use mcf::lapsolve::Seed;
    use rand::RngExt;

    use super::*;

    /// Every test's p-value on a sample of `Uᵖ`, where the hypothesis is `p = 1`.
    fn p_values(seed: u64, power: f64) -> [f64; 7] {
        let mut rng = Seed::new(seed).rng();
        let a: Vec<f64> = (0..1000).map(|_| rng.random::<f64>().powf(power)).collect();
        let b: Vec<f64> = (0..700).map(|_| rng.random()).collect();
        let [in_a, in_b] = [&a, &b].map(|sample| {
            let mut counts = [0; 100];
            sample.iter().for_each(|x| counts[(x * 100.0) as usize] += 1);
            counts
        });
        [
            mean_is(&a, 0.5),
            same_mean(&a, &b),
            rate_at_most(in_a[..50].iter().sum(), 1000, 0.5),
            chi_square(&in_a, &[0.01; 100]),
            same_histogram(&in_a, &in_b),
            follows(&a, |x| x),
            same_distribution(&a, &b),
        ]
    }

    #[test]
    fn each_test_rejects_the_truth_at_its_level() {
        let runs: Vec<_> = (0..600).map(|seed| p_values(seed, 1.0)).collect();
        for test in 0..7 {
            let rejections = runs.iter().filter(|p| p[test] < 0.1).count();
            assert!((30..=90).contains(&rejections), "test {test}: {rejections} of 600");
        }
    }

    #[test]
    fn each_test_rejects_a_wrong_distribution() {
        let p = p_values(0, 2.0);
        assert!(p.iter().all(|&p| p < FALSE_ALARM), "{p:?}");
    }

    #[test]
    fn nan_and_empty_samples_give_nan() {
        for bad in [&[][..], &[0.1, f64::NAN, 0.7]] {
            assert!(mean_is(bad, 0.5).is_nan() && follows(bad, |x| x).is_nan());
            assert!(same_distribution(bad, &[0.2, 0.4]).is_nan());
        }
        assert!(chi_square(&[0, 0], &[0.5, 0.5]).is_nan());
        assert!(chi_square(&[50, 50, 0], &[0.5, 0.5, f64::NAN]).is_nan());
    }
}
