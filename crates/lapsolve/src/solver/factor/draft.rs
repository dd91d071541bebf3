//! The factor's columns as elimination writes them.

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
    column_start: usize,
    /// The columns of the sweep under way.
    sweep: Vec<DraftColumn>,
    pub(super) columns: Vec<DraftColumn>,
}

impl Draft {
    pub(super) fn reset(&mut self, last_row: usize) {
        self.format = Format::for_rows(last_row);
        (self.written, self.column_start) = (0, 0);
        self.columns.clear();
    }

    pub(super) fn entries(&self, column: &DraftColumn) -> &[Entry] {
        &self.entries[column.start..][..column.len as usize]
    }

    /// Adds an entry to the open column, unless its share is zero.
    #[inline(always)]
    pub(super) fn push(&mut self, row: u32, units: u32) {
        if self.written == self.entries.len() {
            self.entries.resize(self.written + self.written / 8 + 64, Entry::default());
        }
        self.entries[self.written] = self.format.entry(row, units);
        self.written += usize::from(units > 0);
    }

    #[inline(always)]
    pub(super) fn end_column(&mut self, vertex: u32, pivot: f32) {
        let start = std::mem::replace(&mut self.column_start, self.written);
        self.sweep.push(DraftColumn { start, len: (self.written - start) as u32, vertex, pivot });
    }

    /// Files the sweep's columns by a counting sort on their length.
    pub(super) fn end_sweep(&mut self) {
        const LONG: usize = 40;
        let class = |column: &DraftColumn| (column.len as usize).min(LONG);
        let mut next = [0; LONG + 1];
        self.sweep.iter().for_each(|column| next[class(column)] += 1);
        let mut end = self.columns.len();
        for slot in &mut next {
            end += std::mem::replace(slot, end);
        }
        self.columns.resize(end, DraftColumn::default());
        for column in self.sweep.drain(..) {
            self.columns[next[class(&column)]] = column;
            next[class(&column)] += 1;
        }
    }
}
