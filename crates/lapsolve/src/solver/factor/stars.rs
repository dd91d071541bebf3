//! Eliminating sixteen vertices at once, one in each lane of a vector.
//!
//! Merging, sorting and drawing are all done by comparing every pair of rows. That is quadratic,
//! but it has no branch and no gather, and stars are small.

use std::hint::select_unpredictable as pick;

use super::edge::{HalfEdge, WeightedEdge};
use super::raw_columns::RawColumns;
use super::sampling::{CLOSE_SHARE, GOLDEN_STEP};
use crate::Seed;

pub(super) const LANES: usize = 16;

/// The most edges in a star, parallel ones counted.
pub(super) const MAX_STAR: usize = 96;

/// Room for the edges that replace a full set of stars.
pub(super) type Joined = [WeightedEdge; LANES * (MAX_STAR + 1)];

type Lanes<T> = [T; LANES];

/// One edge of each star. A weight of zero means none.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Row {
    vertex: Lanes<u32>,
    weight: Lanes<f32>,
}

/// A star in each lane, merged and in order of rising weight.
pub(super) struct Stars {
    rows: [Row; MAX_STAR],
    /// `heavier[i]` is the weight of `rows[i..end]`.
    heavier: [Lanes<f32>; MAX_STAR + 1],
    units: [Lanes<u32>; MAX_STAR],
    /// Only `rows[first..end]` hold edges.
    first: usize,
    end: usize,
}

impl Stars {
    pub(super) fn new() -> Self {
        Self {
            rows: [Row::default(); MAX_STAR],
            heavier: [[0.0; LANES]; MAX_STAR + 1],
            units: [[0; LANES]; MAX_STAR],
            first: 0,
            end: 0,
        }
    }

    /// Takes new stars, whose edges may be parallel and in any order.
    #[inline(always)]
    pub(super) fn load(&mut self, given: &[Lanes<HalfEdge>]) {
        let rows = &mut self.rows[..given.len()];
        for (index, halves) in given.iter().enumerate() {
            let vertex = lanes(|lane| halves[lane].label);
            let mut row = Row { vertex, weight: lanes(|lane| halves[lane].weight) };
            for earlier in &mut rows[..index] {
                row.absorb(earlier);
            }
            rows[index] = row;
        }
        for index in 1..rows.len() {
            let mut row = rows[index];
            for earlier in &mut rows[..index] {
                row.keep_heavier(earlier);
            }
            rows[index] = row;
        }
        (self.first, self.end) = (rows.iter().take_while(|row| row.is_empty()).count(), rows.len());
        let mut total = [0.0; LANES];
        self.heavier[self.end] = total;
        for index in (self.first..self.end).rev() {
            total = lanes(|lane| total[lane] + rows[index].weight[lane]);
            self.heavier[index] = total;
        }
    }

    /// Rounds the running total of the shares, so that they add up to exactly 1 and the factor
    /// conserves current.
    #[inline(always)]
    pub(super) fn write_columns(&mut self, centres: &[u32], raw: &mut RawColumns) {
        // Adding this leaves a small float's nearest integer in its low bits.
        const ROUNDER: f32 = (1 << 23) as f32;
        let (whole, pivots) = (raw.format.whole() as f32, self.heavier[self.first]);
        let divisor = lanes(|lane| pick(pivots[lane] > 0.0, pivots[lane], 1.0));
        let rounded = |weight: &Lanes<f32>| {
            lanes(|lane| (weight[lane] / divisor[lane] * whole + ROUNDER).to_bits())
        };
        let mut left = rounded(&pivots);
        for index in self.first..self.end {
            let after = rounded(&self.heavier[index + 1]);
            self.units[index] = lanes(|lane| left[lane] - after[lane]);
            left = after;
        }
        let (rows, units) = (&self.rows[self.first..self.end], &self.units[self.first..self.end]);
        for (lane, &centre) in centres.iter().enumerate().take(LANES) {
            let entries =
                rows.iter().zip(units).map(|(row, units)| (row.vertex[lane], units[lane]));
            raw.push_column(centre, pivots[lane], entries);
        }
    }

    /// The edges that replace the stars.
    #[inline(always)]
    pub(super) fn sample_cliques<'a>(&self, seed: Seed, out: &'a mut Joined) -> &'a [WeightedEdge] {
        let mut random = lanes(|lane| seed.child(lane as u64).value() as u32);
        let (pivots, mut count) = (&self.heavier[self.first], 0);
        for index in self.first + 1..self.end {
            let from = &self.rows[index - 1];
            random = lanes(|lane| random[lane].wrapping_add(GOLDEN_STEP));
            let mut to = self.draw(index, random);
            if let [next, last] = &self.rows[index..self.end] {
                let is_close = lanes(|lane| next.weight[lane] > CLOSE_SHARE * to.weight[lane]);
                count += from.join(&next.or(&Row::default(), is_close), pivots, &mut out[count..]);
                to = last.or(&to, is_close);
            }
            count += from.join(&to, pivots, &mut out[count..]);
        }
        &out[..count]
    }

    /// A vertex of `rows[first..]`, drawn in proportion to weight, with the weight of them all.
    #[inline(always)]
    fn draw(&self, first: usize, random: Lanes<u32>) -> Row {
        let (mut vertex, weight) = (self.rows[first].vertex, self.heavier[first]);
        let bound = lanes(|lane| (random[lane] >> 8) as f32 / (1 << 24) as f32 * weight[lane]);
        let later = self.rows[first + 1..self.end].iter().zip(&self.heavier[first + 1..]);
        for (row, heavier) in later {
            vertex =
                lanes(|lane| pick(heavier[lane] > bound[lane], row.vertex[lane], vertex[lane]));
        }
        Row { vertex, weight }
    }
}

impl Row {
    #[inline(always)]
    fn is_empty(&self) -> bool {
        self.weight.iter().fold(0, |any, weight| any | weight.to_bits()) == 0
    }

    /// This row in the lanes that are `wanted`, and `other` elsewhere.
    #[inline(always)]
    fn or(&self, other: &Self, wanted: Lanes<bool>) -> Self {
        Self {
            vertex: lanes(|lane| pick(wanted[lane], self.vertex[lane], other.vertex[lane])),
            weight: lanes(|lane| pick(wanted[lane], self.weight[lane], other.weight[lane])),
        }
    }

    /// Takes over the weight of `other` where both lead to the same vertex.
    #[inline(always)]
    fn absorb(&mut self, other: &mut Self) {
        let (own, theirs) = (*self, *other);
        let same = |lane: usize| own.vertex[lane] == theirs.vertex[lane];
        let taken = lanes(|lane| pick(same(lane), theirs.weight[lane], 0.0));
        self.weight = lanes(|lane| own.weight[lane] + taken[lane]);
        other.weight = lanes(|lane| theirs.weight[lane] - taken[lane]);
    }

    /// Swaps with `other` where that is heavier.
    #[inline(always)]
    fn keep_heavier(&mut self, other: &mut Self) {
        let (own, theirs) = (*self, *other);
        *self = theirs.or(&own, lanes(|lane| theirs.weight[lane] > own.weight[lane]));
        // Choosing again would be compiled to a masked store, which is slow without AVX-512.
        let third = |a: u32, b: u32, kept: u32| a.wrapping_add(b).wrapping_sub(kept);
        let bits = |row: &Self, lane: usize| row.weight[lane].to_bits();
        other.vertex =
            lanes(|lane| third(own.vertex[lane], theirs.vertex[lane], self.vertex[lane]));
        other.weight = lanes(|lane| {
            f32::from_bits(third(bits(&own, lane), bits(&theirs, lane), bits(self, lane)))
        });
    }

    /// Writes the edges between two rows' vertices to the front of `out`, and returns how many.
    #[inline(always)]
    fn join(&self, to: &Self, pivots: &Lanes<f32>, out: &mut [WeightedEdge]) -> usize {
        let weight = lanes(|lane| {
            let weight = self.weight[lane] * (to.weight[lane] / pivots[lane]);
            let weight = pick(weight > f32::MIN_POSITIVE, weight, f32::MIN_POSITIVE);
            pick((self.weight[lane] > 0.0) & (to.weight[lane] > 0.0), weight, 0.0)
        });
        let (out, mut count) = (&mut out[..LANES], 0);
        for ((&a, &b), weight) in self.vertex.iter().zip(&to.vertex).zip(weight) {
            out[count] = ([a, b], weight);
            count += usize::from(weight.to_bits() != 0);
        }
        count
    }
}

/// As `array::from_fn`, which is not always inlined, and then is not vectorised.
#[inline(always)]
fn lanes<T: Copy + Default>(value: impl Fn(usize) -> T) -> Lanes<T> {
    let mut all = [T::default(); LANES];
    for (lane, slot) in all.iter_mut().enumerate() {
        *slot = value(lane);
    }
    all
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Lane `k` holds the first `k` edges of one star, so all sizes and the padding are tried.
    #[test]
    fn on_average_each_star_becomes_its_clique() {
        const TRIALS: u64 = 4000;
        const ENDS: usize = 9;
        let half = |index: usize| HalfEdge {
            label: (index * index % 11 % ENDS) as u32,
            weight: 1.0 + (index * 7 % 5) as f32 * index as f32,
        };
        let in_lane = |index: usize, lane: usize| match index < lane {
            true => HalfEdge { label: half(index).label + (lane * ENDS) as u32, ..half(index) },
            false => HalfEdge::default(),
        };
        let given: Vec<_> = (0..LANES).map(|index| lanes(|lane| in_lane(index, lane))).collect();
        let (mut stars, mut room) = (Stars::new(), [WeightedEdge::default(); _]);
        stars.load(&given);
        let mut mean = [[[0.0; ENDS]; ENDS]; LANES];
        for trial in 0..TRIALS {
            for &([a, b], weight) in stars.sample_cliques(Seed::new(trial), &mut room) {
                let (low, high) = (a.min(b) as usize, a.max(b) as usize);
                assert!(low != high && low / ENDS == high / ENDS);
                mean[low / ENDS][low % ENDS][high % ENDS] += f64::from(weight) / TRIALS as f64;
            }
        }
        for (lane, mean) in mean.iter().enumerate().skip(1) {
            let mut star = [0.0; ENDS];
            (0..lane).map(half).for_each(|h| star[h.label as usize] += f64::from(h.weight));
            let pivot: f64 = star.iter().sum();
            for (a, b) in (0..ENDS).flat_map(|a| (a + 1..ENDS).map(move |b| (a, b))) {
                let exact = star[a] * star[b] / pivot;
                // A draw is at most the lighter weight, which bounds the variance.
                let deviation = (exact * star[a].min(star[b]) / TRIALS as f64).sqrt();
                assert!((mean[a][b] - exact).abs() <= 4.0 * deviation, "lane {lane}: {a}, {b}");
            }
        }
    }
}
