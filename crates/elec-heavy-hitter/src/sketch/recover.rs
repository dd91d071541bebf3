//! Reading the heavy entries back: a beam search for keys, then greedy peeling.
//!
//! The search sees only magnitudes, since a sign needs the whole key. Peeling uses the signs, and
//! subtracts each entry that it accepts, which uncovers those that the entry had masked.

use std::collections::{BTreeMap, BinaryHeap};

use super::{Hit, Sketch};
use crate::norm::euclidean;

/// An entry is listed from this share of the threshold up, which leaves room for noise.
const LISTED_SHARE: f64 = 0.4;
/// The longest list, times `ε²`.
const LIST: f64 = 4.0;
/// The most searches in one recovery.
const ROUNDS: usize = 3;

/// The high bits of a key, with the evidence that a heavy entry starts with them.
#[derive(Clone, Copy)]
struct Prefix {
    key: u64,
    score: f64,
}

impl Sketch {
    /// An estimate of `‖x‖₂`: every layer gives one.
    pub(super) fn norm(&self, measurements: &[f64]) -> f64 {
        if self.layers.is_empty() {
            return euclidean(measurements);
        }
        median(&mut measurements.chunks(self.buckets).map(euclidean).collect::<Vec<_>>())
    }

    /// The largest of `hits` that may reach `threshold`, in order.
    pub(crate) fn shortlist(&self, mut hits: Vec<Hit>, threshold: f64) -> Vec<Hit> {
        hits.retain(|hit| hit.estimate.abs() > LISTED_SHARE * threshold);
        hits.sort_by(|a, b| b.estimate.abs().total_cmp(&a.estimate.abs()));
        hits.truncate((LIST / self.epsilon.powi(2)) as usize);
        hits
    }

    /// Entries that include all above `threshold`, which must not be far below `ε‖x‖₂`.
    pub(crate) fn decode(&self, measurements: &[f64], threshold: f64) -> Vec<Hit> {
        if self.layers.is_empty() {
            let entries = measurements.iter().enumerate();
            return entries.map(|(index, &estimate)| Hit { index, estimate }).collect();
        }
        let mut residual = measurements.to_vec();
        let mut found = BTreeMap::new();
        for _ in 0..ROUNDS {
            let known = found.len();
            let candidates = self.search(&residual, threshold);
            self.peel(&candidates, LISTED_SHARE * threshold, &mut residual, &mut found);
            if found.len() == known {
                break;
            }
        }
        // With the large entries gone the residual has no outliers, and a mean beats a median.
        let refine = |(key, value): (u64, f64)| Hit {
            index: self.scramble.index(key),
            estimate: value + self.mean_vote(key, &residual),
        };
        found.into_iter().map(refine).collect()
    }

    /// The keys whose buckets are fullest. A bucket counts for no more than the threshold, or the
    /// relatives of one huge entry would crowd out the others.
    fn search(&self, residual: &[f64], threshold: f64) -> Vec<u64> {
        let mut beam = vec![Prefix { key: 0, score: 0.0 }];
        let mut open = self.scramble.bits;
        for (layer, buckets) in self.layers.iter().zip(residual.chunks(self.buckets)) {
            if layer.ignored < open {
                self.prune(&mut beam);
                let children = |Prefix { key, score }| {
                    let endings = 0..1u64 << (open - layer.ignored);
                    endings.map(move |bits| Prefix { key: key | bits << layer.ignored, score })
                };
                beam = beam.into_iter().flat_map(children).collect();
                open = layer.ignored;
            }
            for prefix in &mut beam {
                prefix.score +=
                    buckets[layer.bucket(prefix.key, self.buckets)].abs().min(threshold);
            }
        }
        beam.retain(|prefix| self.scramble.index(prefix.key) < self.len);
        self.prune(&mut beam);
        beam.into_iter().map(|prefix| prefix.key).collect()
    }

    fn prune(&self, beam: &mut Vec<Prefix>) {
        if beam.len() > self.beam {
            beam.select_nth_unstable_by(self.beam, |a, b| b.score.total_cmp(&a.score));
            beam.truncate(self.beam);
        }
    }

    /// Moves candidates above `floor` from `residual` to `found`, strongest first.
    fn peel(&self, keys: &[u64], floor: f64, residual: &mut [f64], found: &mut BTreeMap<u64, f64>) {
        let mut votes = Vec::new();
        // Non-negative floats are ordered as their bits are.
        let mut queue: BinaryHeap<(u64, u64)> = (keys.iter())
            .filter(|&&key| self.mean_vote(key, residual).abs() > floor)
            .map(|&key| (self.agreed_value(key, residual, &mut votes).abs(), key))
            .filter(|&(strength, _)| strength > floor)
            .map(|(strength, key)| (strength.to_bits(), key))
            .collect();
        while let Some((queued, key)) = queue.pop() {
            let value = self.agreed_value(key, residual, &mut votes);
            if value.abs() <= floor {
                continue;
            }
            if value.abs().to_bits() < queued {
                queue.push((value.abs().to_bits(), key));
                continue;
            }
            let value = median(&mut votes);
            self.cells(key).for_each(|(row, sign)| residual[row] -= sign * value);
            *found.entry(key).or_default() += value;
        }
    }

    fn mean_vote(&self, key: u64, residual: &[f64]) -> f64 {
        self.cells(key).map(|(row, sign)| sign * residual[row]).sum::<f64>()
            / self.layers.len() as f64
    }

    /// The smaller of the mean and the median of a key's `votes`, one from each layer. The median
    /// discounts a chance collision; the mean, a relative that shares most of a heavy key's buckets.
    fn agreed_value(&self, key: u64, residual: &[f64], votes: &mut Vec<f64>) -> f64 {
        votes.clear();
        votes.extend(self.cells(key).map(|(row, sign)| sign * residual[row]));
        let mean = votes.iter().sum::<f64>() / votes.len() as f64;
        let median = median(votes);
        if mean.abs() < median.abs() { mean } else { median }
    }
}

fn median(values: &mut [f64]) -> f64 {
    values.sort_unstable_by(f64::total_cmp);
    values[(values.len() - 1) / 2].midpoint(values[values.len() / 2])
}

#[cfg(test)]
mod tests {
    use super::median;

    #[test]
    fn an_even_count_has_its_median_between_the_middle_two() {
        assert_eq!([median(&mut [9.0, 1.0, 2.0]), median(&mut [9.0, 1.0, 4.0, 2.0])], [2.0, 3.0]);
    }
}
