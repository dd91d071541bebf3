//! Loops over vectors, laid out for vector instructions.

use crate::threads;

/// Entries of a vector that one task handles.
pub(crate) const CHUNK: usize = 16_384;

/// Independent partial sums: the compiler may not reorder one sum, but can vectorise eight.
const LANES: usize = 8;

/// Compiles `kernel`, which must be inlined, for the widest vector instructions of this processor.
#[inline(always)]
pub fn vectorized<T>(kernel: impl FnOnce() -> T) -> T {
    pulp::Arch::new().dispatch(kernel)
}

/// Folds the values in eight lanes, and then the lanes. Zero must be neutral to `merge`.
#[inline(always)]
fn fold_lanes(values: &[f64], map: impl Fn(f64) -> f64, merge: impl Fn(f64, f64) -> f64) -> f64 {
    let (groups, rest) = values.as_chunks::<LANES>();
    let mut lanes = [0.0; LANES];
    for group in groups {
        lanes = std::array::from_fn(|lane| merge(lanes[lane], map(group[lane])));
    }
    lanes.into_iter().chain(rest.iter().map(|&value| map(value))).fold(0.0, merge)
}

#[inline(always)]
pub(crate) fn lane_sum(values: &[f64]) -> f64 {
    if values.len() < LANES {
        values.iter().sum()
    } else {
        fold_lanes(values, |value| value, |a, b| a + b)
    }
}

pub(crate) fn sum(values: &[f64]) -> f64 {
    threads::sum(values.chunks(CHUNK), |chunk| fold_lanes(chunk, |value| value, |a, b| a + b))
}

pub(crate) fn squared_norm(values: &[f64]) -> f64 {
    fold_lanes(values, |value| value * value, |a, b| a + b)
}

/// The largest magnitude. NaN counts as infinite.
#[inline(always)]
pub(crate) fn max_norm(values: &[f64]) -> f64 {
    let magnitude = |value: f64| if value.abs() <= f64::MAX { value.abs() } else { f64::INFINITY };
    fold_lanes(values, magnitude, |a, b| if b > a { b } else { a })
}

/// The largest magnitude, on threads. NaN counts as infinite.
pub fn magnitude(values: &[f64]) -> f64 {
    if values.len() <= CHUNK {
        return max_norm(values);
    }
    max_norm(&threads::map(values.chunks(CHUNK), max_norm))
}

/// Calls `each` with every entry of `to` and the matching one of `from`, on threads.
pub(crate) fn update<T: Sync>(to: &mut [f64], from: &[T], each: impl Fn(&mut f64, &T) + Sync) {
    threads::for_each(to.chunks_mut(CHUNK).zip(from.chunks(CHUNK)), |(to, from)| {
        to.iter_mut().zip(from).for_each(|(to, from)| each(to, from));
    });
}

pub(crate) fn set_to_zero(values: &mut [f64]) {
    threads::for_each(values.chunks_mut(CHUNK), |chunk| chunk.fill(0.0));
}

/// The extremes of some values. NaN counts as infinite.
#[derive(Clone, Copy)]
pub(crate) struct Range {
    pub(crate) least: f64,
    pub(crate) most: f64,
}

pub(crate) fn range(values: &[f64]) -> Range {
    let of_chunk = |chunk: &[f64]| {
        vectorized(
            #[inline(always)]
            || {
                // Adding zero turns −0 into 0; then all negative floats have negative bits.
                let least = chunk.iter().map(|value| (value + 0.0).to_bits() as i64).min();
                let least = least.map_or(f64::INFINITY, |bits| f64::from_bits(bits as u64));
                Range { least, most: max_norm(chunk) }
            },
        )
    };
    if values.len() <= CHUNK {
        return of_chunk(values);
    }
    let join = |a: Range, b: Range| Range { least: a.least.min(b.least), most: a.most.max(b.most) };
    threads::map(values.chunks(CHUNK), of_chunk).into_iter().fold(of_chunk(&[]), join)
}

/// The power of two that brings `magnitude` near 1, so that scaling by it loses no digit.
pub fn normalizer(magnitude: f64) -> f64 {
    if magnitude == 0.0 {
        return 1.0;
    }
    let exponent = (magnitude.to_bits() >> 52).clamp(1, 2045);
    f64::from_bits((2046 - exponent) << 52)
}

/// Makes `vector` hold `len` copies of `value`, in the same memory.
pub(crate) fn refill<T: Clone>(vector: &mut Vec<T>, len: usize, value: T) {
    vector.clear();
    vector.resize(len, value);
}
