//! A point along a walk, in 32 bits.

/// The bits of mantissa in a stamp.
const MANTISSA: u32 = 21;
/// The bits of an `f64` below a stamp.
const DROPPED: u32 = 52 - MANTISSA;

/// A first-visit length: an `f64` without its sign and its low bits, so ordered like the length.
///
/// Lengths are rounded to a [`Precision`]. The bits below it number the visits that round alike,
/// so the stamps of one walk strictly increase and tell which visit came first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Timestamp(u32);

impl Timestamp {
    #[inline]
    pub(crate) fn length(self) -> f64 {
        f64::from_bits(u64::from(self.0) << DROPPED)
    }
}

/// How finely lengths are stored.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Precision {
    tie_bits: u32,
}

impl Precision {
    /// Rounds by a factor of at most `1 ± epsilon / 16`.
    pub(crate) fn new(epsilon: f64) -> Self {
        let kept = (8.0 / epsilon).log2().ceil() as u32;
        Self { tie_bits: MANTISSA.saturating_sub(kept) }
    }

    /// The stamp of a visit at `length` that follows the visit `previous`.
    #[inline]
    pub(crate) fn stamp(self, length: f64, previous: Timestamp) -> Timestamp {
        Timestamp((self.level(length) << self.tie_bits).max(previous.0 + 1))
    }

    /// A length's position among the rounded lengths.
    #[inline]
    pub(crate) fn level(self, length: f64) -> u32 {
        let shift = DROPPED + self.tie_bits;
        ((length.to_bits() + (1 << (shift - 1))) >> shift) as u32
    }

    /// A stamp's level, and its rank among the walk's visits of that level.
    #[inline]
    pub(crate) fn split(self, stamp: Timestamp) -> (u32, u32) {
        (stamp.0 >> self.tie_bits, stamp.0 & ((1 << self.tie_bits) - 1))
    }

    #[inline]
    pub(crate) fn join(self, level: u32, tie: u32) -> Timestamp {
        Timestamp(level << self.tie_bits | tie)
    }
}
