//! One block's columns of the factor, and the triangular solves with them.
//!
//! Columns are a handful of entries long, so a loop over one would end in a mispredicted branch.
//! Within each sweep they are sorted by length, and each *run* of one length has its own loop.

use super::entry::{Entry, Format};
use super::raw_columns::RawColumns;
use crate::threads::{self, Stopped};
use crate::vector::refill;

/// Consecutive columns with `len` entries each.
#[derive(Clone, Copy)]
struct Run {
    len: u32,
    count: u32,
}

/// A block's part of the factor `UᵀDU`.
///
/// Vertices have *positions*: first the eliminated ones in order, then the survivors, then the
/// ground. A column's rows all come after its own run.
#[derive(Clone, Default)]
pub(super) struct Columns {
    position: Vec<u32>,
    /// The vertices that were not eliminated, in rising order.
    pub(super) survivors: Vec<u32>,
    runs: Vec<Run>,
    format: Format,
    entries: Vec<Entry>,
    /// Zero for the last vertex of a component without a ground.
    inverse_pivots: Vec<f32>,
    /// By position: what the forward solve leaves for the backward one.
    work: Vec<f64>,
}

/// Calls a kernel with the column length as a constant where that is small, and with 0 elsewhere.
macro_rules! unrolled {
    ($kernel:ident, $len:expr, $($argument:expr),*) => {
        match $len {
            1 => $kernel::<1>($len, $($argument),*),
            2 => $kernel::<2>($len, $($argument),*),
            3 => $kernel::<3>($len, $($argument),*),
            4 => $kernel::<4>($len, $($argument),*),
            5 => $kernel::<5>($len, $($argument),*),
            6 => $kernel::<6>($len, $($argument),*),
            7 => $kernel::<7>($len, $($argument),*),
            8 => $kernel::<8>($len, $($argument),*),
            _ => $kernel::<0>($len, $($argument),*),
        }
    };
}

impl Columns {
    /// Takes over the raw columns of a block with `size` vertices. The ground is vertex `size`.
    pub(super) fn pack(&mut self, raw: &RawColumns, size: usize) -> Result<(), Stopped> {
        self.assign_positions(raw, size);
        let format = raw.format;
        self.format = format;
        self.runs.clear();
        self.inverse_pivots.clear();
        self.entries.resize(raw.written, Entry::default());
        let mut packed = self.entries.iter_mut();
        threads::polling(&raw.columns, |column| {
            match self.runs.last_mut() {
                Some(run) if run.len == column.len => run.count += 1,
                _ => self.runs.push(Run { len: column.len, count: 1 }),
            }
            self.inverse_pivots.push(if column.len == 0 { 0.0 } else { column.pivot.recip() });
            for (&entry, packed) in raw.entries(column).iter().zip(&mut packed) {
                *packed = format.entry(self.position[format.row(entry)], format.units(entry));
            }
        })?;
        self.work.resize(size + 1, 0.0);
        Ok(())
    }

    fn assign_positions(&mut self, raw: &RawColumns, size: usize) {
        const UNSET: u32 = u32::MAX;
        refill(&mut self.position, size + 1, UNSET);
        for (position, column) in (0..).zip(&raw.columns) {
            self.position[column.vertex as usize] = position;
        }
        self.survivors.clear();
        for (vertex, position) in (0..).zip(&mut self.position[..size]) {
            if *position == UNSET {
                *position = (raw.columns.len() + self.survivors.len()) as u32;
                self.survivors.push(vertex);
            }
        }
        self.position[size] = size as u32;
    }

    /// Which of the survivors a vertex is.
    pub(super) fn survivor_index(&self, vertex: u32) -> u32 {
        self.position[vertex as usize] - self.inverse_pivots.len() as u32
    }

    pub(super) fn entry_count(&self) -> usize {
        self.entries.len()
    }

    /// Passes the currents `rhs` on to the survivors, and returns the energy spent on the way.
    pub(super) fn forward(&mut self, rhs: &[f64]) -> f64 {
        for (&position, &current) in self.position.iter().zip(rhs) {
            self.work[position as usize] = current;
        }
        let (mut column, mut entries, mut energy) = (0, &self.entries[..], 0.0);
        for run in &self.runs {
            let (len, count) = (run.len as usize, run.count as usize);
            let pivots = &self.inverse_pivots[column..column + count];
            energy +=
                unrolled!(forward_run, len, self.format, entries, pivots, column, &mut self.work);
            (column, entries) = (column + count, &entries[len * count..]);
        }
        energy
    }

    /// The survivors' currents after [`forward`](Self::forward). Their potentials go in the same
    /// place before [`backward`](Self::backward).
    pub(super) fn survivor_values(&mut self) -> &mut [f64] {
        &mut self.work[self.inverse_pivots.len()..][..self.survivors.len()]
    }

    /// Extends the survivors' potentials to the block, and sets
    /// `out = scale · potentials + beta · out`.
    pub(super) fn backward(&mut self, scale: f64, beta: f64, out: &mut [f64]) {
        self.work[out.len()] = 0.0;
        let (mut column, mut entry) = (self.inverse_pivots.len(), self.entries.len());
        for run in self.runs.iter().rev() {
            let (len, count) = (run.len as usize, run.count as usize);
            (column, entry) = (column - count, entry - len * count);
            let entries = &self.entries[entry..];
            unrolled!(
                backward_run,
                len,
                self.format,
                entries,
                column..column + count,
                &mut self.work
            );
        }
        for (out, &position) in out.iter_mut().zip(&self.position) {
            *out = scale * self.work[position as usize] + beta * *out;
        }
    }
}

#[inline(never)]
fn forward_run<const LEN: usize>(
    len: usize,
    format: Format,
    entries: &[Entry],
    inverse_pivots: &[f32],
    first: usize,
    work: &mut [f64],
) -> f64 {
    let (len, unit) = (if LEN > 0 { LEN } else { len }, f64::from(format.whole()).recip());
    let mut energy = 0.0;
    for (index, &inverse_pivot) in inverse_pivots.iter().enumerate() {
        let current = work[first + index];
        let potential = current * f64::from(inverse_pivot);
        work[first + index] = potential;
        energy += current * potential;
        let part = unit * current;
        let mut pass = |entry: Entry| work[format.row(entry)] += format.float_units(entry) * part;
        let (fours, rest) = entries[index * len..][..len].as_chunks::<4>();
        fours.iter().for_each(|four| four.iter().copied().for_each(&mut pass));
        rest.iter().copied().for_each(pass);
    }
    energy
}

#[inline(never)]
fn backward_run<const LEN: usize>(
    len: usize,
    format: Format,
    entries: &[Entry],
    columns: std::ops::Range<usize>,
    work: &mut [f64],
) {
    let (len, unit) = (if LEN > 0 { LEN } else { len }, f64::from(format.whole()).recip());
    // Backwards within the run too, so that the entries are one stream for the prefetcher.
    for (index, column) in columns.enumerate().rev() {
        let term = |entry: Entry| format.float_units(entry) * work[format.row(entry)];
        let (rest, fours) = entries[index * len..][..len].as_rchunks::<4>();
        let mut sum = -0.0;
        for &[a, b, c, d] in fours.iter().rev() {
            sum += (term(d) + term(c)) + (term(b) + term(a));
        }
        for &entry in rest.iter().rev() {
            sum += term(entry);
        }
        work[column] += unit * sum;
    }
}
