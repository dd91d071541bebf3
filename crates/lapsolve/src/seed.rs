//! The one source of randomness.

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

/// Names a tree of independent random streams.
///
/// Each task takes its own [`child`](Self::child), so that results do not depend on the order in
/// which threads run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(transparent))]
pub struct Seed(u64);

impl Seed {
    /// The seed with this value.
    pub const fn new(value: u64) -> Self {
        Self(value)
    }

    /// The seed's value. That of a [`child`](Self::child) is a hash of its label.
    pub const fn value(self) -> u64 {
        self.0
    }

    /// The seed of the subtask numbered `label`.
    #[inline]
    #[must_use]
    pub const fn child(self, label: u64) -> Self {
        Self(split_mix(split_mix(self.0) ^ label))
    }

    /// A generator at the start of this seed's stream.
    pub fn rng(self) -> ChaCha8Rng {
        ChaCha8Rng::seed_from_u64(self.0)
    }
}

impl From<u64> for Seed {
    fn from(value: u64) -> Self {
        Self(value)
    }
}

/// One round of SplitMix64 (Steele, Lea and Flood): a bijection that scatters nearby inputs.
#[inline]
const fn split_mix(state: u64) -> u64 {
    let z = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}
