//! The factor's columns as elimination writes them.

/// A sweep's vertices are sorted by size in tiles of this many. That keeps near vertices together,
/// and so the work on them in cache.
pub(super) const TILE: usize = 2048;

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
    fn for_rows(last_row: usize) -> Self {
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

#[derive(Clone, Copy, Default)]
pub(super) struct DraftColumn {
    start: usize,
    pub(super) len: u32,
    pub(super) vertex: u32,
    pub(super) pivot: f32,
}

/// Columns with rows still numbered by vertex.
#[derive(Clone, Default)]
pub(super) struct Draft {
    pub(super) format: Format,
    /// Valid up to `written`.
    entries: Vec<Entry>,
    pub(super) written: usize,
    /// The columns of the sweep under way.
    sweep: Vec<DraftColumn>,
    pub(super) columns: Vec<DraftColumn>,
}

impl Draft {
    pub(super) fn reset(&mut self, last_row: usize) {
        self.format = Format::for_rows(last_row);
        self.written = 0;
        self.columns.clear();
    }

    pub(super) fn entries(&self, column: &DraftColumn) -> &[Entry] {
        &self.entries[column.start..][..column.len as usize]
    }

    /// Adds a column, given each row's units. Rows without any are left out.
    #[inline(always)]
    pub(super) fn push_column(
        &mut self,
        vertex: u32,
        pivot: f32,
        entries: impl ExactSizeIterator<Item = (u32, u32)>,
    ) {
        let (format, start) = (self.format, self.written);
        if self.entries.len() < start + entries.len() {
            self.entries.resize(start + start / 8 + entries.len(), Entry::default());
        }
        let (room, mut len) = (&mut self.entries[start..], 0);
        for (row, units) in entries {
            room[len] = format.entry(row, units);
            len += usize::from(units > 0);
        }
        self.written += len;
        self.sweep.push(DraftColumn { start, len: len as u32, vertex, pivot });
    }

    /// Files the sweep's columns by a counting sort on their length.
    pub(super) fn end_sweep(&mut self) {
        const LONG: usize = 40;
        let class = |column: &DraftColumn| (column.len as usize).min(LONG);
        for tile in self.sweep.chunks(TILE) {
            let (mut next, mut end) = ([0; LONG + 1], self.columns.len());
            tile.iter().for_each(|column| next[class(column)] += 1);
            next.iter_mut().for_each(|slot| end += std::mem::replace(slot, end));
            self.columns.resize(end, DraftColumn::default());
            for column in tile {
                self.columns[next[class(column)]] = *column;
                next[class(column)] += 1;
            }
        }
        self.sweep.clear();
    }
}
