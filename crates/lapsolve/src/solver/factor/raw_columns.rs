//! The factor's columns as elimination writes them.

use super::entry::{Entry, Format};

/// A sweep's vertices are sorted by size in windows of this many. That keeps near vertices together,
/// and so the work on them in cache.
pub(super) const SORT_WINDOW: usize = 2048;

#[derive(Clone, Copy, Default)]
pub(super) struct RawColumn {
    start: usize,
    pub(super) len: u32,
    pub(super) vertex: u32,
    pub(super) pivot: f32,
}

/// Columns with rows still numbered by vertex.
#[derive(Clone, Default)]
pub(super) struct RawColumns {
    pub(super) format: Format,
    /// Valid up to `written`.
    entries: Vec<Entry>,
    pub(super) written: usize,
    /// The columns of the sweep under way.
    sweep: Vec<RawColumn>,
    pub(super) columns: Vec<RawColumn>,
}

impl RawColumns {
    pub(super) fn reset(&mut self, last_row: usize) {
        self.format = Format::for_rows(last_row);
        self.written = 0;
        self.columns.clear();
    }

    pub(super) fn entries(&self, column: &RawColumn) -> &[Entry] {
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
        self.sweep.push(RawColumn { start, len: len as u32, vertex, pivot });
    }

    /// Files the sweep's columns by a counting sort on their length.
    pub(super) fn end_sweep(&mut self) {
        const LONG: usize = 40;
        let class = |column: &RawColumn| (column.len as usize).min(LONG);
        for window in self.sweep.chunks(SORT_WINDOW) {
            let (mut next, mut end) = ([0; LONG + 1], self.columns.len());
            window.iter().for_each(|column| next[class(column)] += 1);
            next.iter_mut().for_each(|slot| end += std::mem::replace(slot, end));
            self.columns.resize(end, RawColumn::default());
            for column in window {
                self.columns[next[class(column)]] = *column;
                next[class(column)] += 1;
            }
        }
        self.sweep.clear();
    }
}
