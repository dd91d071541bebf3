//! One entry of the factor, packed.

/// A row and the share of a vertex's current that its elimination passes there, in four bytes:
/// the triangular solves are bound by memory traffic.
#[derive(Clone, Copy, Default)]
pub(super) struct Entry(u32);

/// How an [`Entry`] divides its bits.
///
/// Shares are coarse, and those that round to zero are left out. That is harmless: a share `f`
/// that is off by `δ ≤ f` moves a part of one edge to another neighbour of the same vertex, at a
/// relative cost in energy of `δ²/f`.
#[derive(Clone, Copy, Default)]
pub(super) struct Format {
    share_bits: u32,
}

impl Format {
    /// Eight bits of share, or fewer in a block of over 16 million rows.
    pub(super) fn for_rows(last_row: usize) -> Self {
        Self { share_bits: (last_row as u32).leading_zeros().min(8) }
    }

    /// The units in a share of 1.
    #[inline(always)]
    pub(super) fn whole(self) -> u32 {
        1 << self.share_bits
    }

    #[inline(always)]
    pub(super) fn entry(self, row: u32, units: u32) -> Entry {
        Entry(row << self.share_bits | units.wrapping_sub(1))
    }

    #[inline(always)]
    pub(super) fn row(self, entry: Entry) -> usize {
        (entry.0 >> self.share_bits) as usize
    }

    #[inline(always)]
    pub(super) fn units(self, entry: Entry) -> u32 {
        (entry.0 & (self.whole() - 1)) + 1
    }

    /// [`units`](Self::units) as a float. A table takes fewer instructions than converting.
    #[inline(always)]
    pub(super) fn float_units(self, entry: Entry) -> f64 {
        static BY_LOW_BYTE: [[f64; 256]; 9] = {
            let (mut table, mut index) = ([[0.0; 256]; 9], 0);
            while index < 9 * 256 {
                let (share_bits, byte) = (index / 256, index % 256);
                table[share_bits][byte] = (byte % (1 << share_bits) + 1) as f64;
                index += 1;
            }
            table
        };
        BY_LOW_BYTE[self.share_bits.min(8) as usize][usize::from(entry.0 as u8)]
    }
}
