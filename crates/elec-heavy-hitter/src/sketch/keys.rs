//! The hash functions behind the sketch.

use crate::lapsolve::Seed;

/// A random affine bijection of the numbers below `2^bits`.
///
/// Two indices share a prefix of `p` bits with probability at most `2/2ᵖ` (multiply-shift hashing),
/// however close they are.
#[derive(Clone, Debug)]
pub(super) struct Scramble {
    pub bits: u32,
    multiplier: u64,
    inverse: u64,
    offset: u64,
}

impl Scramble {
    pub fn new(bits: u32, seed: Seed) -> Self {
        let multiplier = seed.child(0).value() | 1;
        // Newton's iteration modulo 2⁶⁴: the start is right to 3 bits, and each step doubles that.
        let inverse = (0..5).fold(multiplier, |x: u64, _| {
            x.wrapping_mul(2u64.wrapping_sub(multiplier.wrapping_mul(x)))
        });
        Self { bits, multiplier, inverse, offset: seed.child(1).value() }
    }

    pub fn key(&self, index: usize) -> u64 {
        (index as u64).wrapping_mul(self.multiplier).wrapping_add(self.offset) & self.mask()
    }

    pub fn index(&self, key: u64) -> usize {
        (key.wrapping_sub(self.offset).wrapping_mul(self.inverse) & self.mask()) as usize
    }

    fn mask(&self) -> u64 {
        (1 << self.bits) - 1
    }
}

/// One CountSketch. The bucket depends on a prefix of the key, the sign on all of it.
#[derive(Clone, Debug)]
pub(super) struct Layer {
    /// The low bits of the key that the bucket ignores.
    pub ignored: u32,
    buckets: Seed,
    signs: Seed,
}

impl Layer {
    pub fn new(ignored: u32, seed: Seed) -> Self {
        Self { ignored, buckets: seed.child(0), signs: seed.child(1) }
    }

    #[inline]
    pub fn bucket(&self, key: u64, count: usize) -> usize {
        let hash = self.buckets.child(key >> self.ignored).value();
        ((u128::from(hash) * count as u128) >> 64) as usize
    }

    #[inline]
    pub fn sign(&self, key: u64) -> f64 {
        if self.signs.child(key).value() >> 63 == 0 { 1.0 } else { -1.0 }
    }
}
