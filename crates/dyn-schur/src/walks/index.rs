//! The index from a vertex to the walks through it.
//!
//! Visits are nearly all of the structure's memory, so they are packed. A batch of walks writes
//! one byte string, with a *run* for each vertex it touched. A run lists that vertex's visits by
//! walk number: the gap from the previous number, then the length's level above the run's least.
//! Both are small and take a byte or two.

use super::timestamp::{Precision, Timestamp};

/// A walk's first visit to a vertex.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct FirstVisit {
    pub(crate) walk: u32,
    pub(crate) stamp: Timestamp,
}

/// The packed visits of one batch of walks.
#[derive(Clone, Debug)]
pub(super) struct Segment {
    bytes: Box<[u8]>,
    /// Each vertex with a run, and where the run starts.
    runs: Vec<(u32, usize)>,
}

/// Collects a batch's visits, in order of walk number, and packs them.
pub(super) struct SegmentWriter {
    visits: Vec<(u32, FirstVisit)>,
    sorted: Vec<FirstVisit>,
    touched: Vec<u32>,
    /// By vertex: its visits, and then its place in `sorted`. Zero between batches.
    counts: Vec<usize>,
    bytes: Vec<u8>,
}

impl SegmentWriter {
    pub(super) fn new(vertex_count: usize) -> Self {
        let (visits, sorted, touched, bytes) = Default::default();
        Self { visits, sorted, touched, counts: vec![0; vertex_count], bytes }
    }

    #[inline]
    pub(super) fn push(&mut self, vertex: u32, first_visit: FirstVisit) {
        if self.counts[vertex as usize] == 0 {
            self.touched.push(vertex);
        }
        self.counts[vertex as usize] += 1;
        self.visits.push((vertex, first_visit));
    }

    pub(super) fn finish(&mut self, precision: Precision) -> Segment {
        let mut total = 0;
        for &vertex in &self.touched {
            total += std::mem::replace(&mut self.counts[vertex as usize], total);
        }
        self.sorted.resize(total, FirstVisit::default());
        for (vertex, first_visit) in self.visits.drain(..) {
            self.sorted[self.counts[vertex as usize]] = first_visit;
            self.counts[vertex as usize] += 1;
        }
        self.bytes.clear();
        let mut start = 0;
        let runs = self.touched.drain(..).map(|vertex| {
            let (offset, end) =
                (self.bytes.len(), std::mem::take(&mut self.counts[vertex as usize]));
            write_run(&self.sorted[start..end], precision, &mut self.bytes);
            start = end;
            (vertex, offset)
        });
        Segment { runs: runs.collect(), bytes: self.bytes.as_slice().into() }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Index {
    segments: Vec<Box<[u8]>>,
    /// Each vertex's runs, and where each vertex's part of them starts.
    runs: Vec<Run>,
    start: Vec<usize>,
    precision: Precision,
}

#[derive(Clone, Copy, Debug, Default)]
struct Run {
    segment: usize,
    offset: usize,
}

impl Index {
    pub(super) fn new(vertex_count: usize, segments: Vec<Segment>, precision: Precision) -> Self {
        let mut start = vec![0; vertex_count + 1];
        let all_runs = segments.iter().flat_map(|segment| &segment.runs);
        all_runs.for_each(|&(vertex, _)| start[vertex as usize + 1] += 1);
        (0..vertex_count).for_each(|vertex| start[vertex + 1] += start[vertex]);

        let mut runs = vec![Run::default(); start[vertex_count]];
        let mut next = start.clone();
        let segments = segments.into_iter().enumerate().map(|(segment, written)| {
            for (vertex, offset) in written.runs {
                runs[next[vertex as usize]] = Run { segment, offset };
                next[vertex as usize] += 1;
            }
            written.bytes
        });
        Self { segments: segments.collect(), runs, start, precision }
    }

    /// Calls `each` for every walk that passed through a vertex when it was sampled.
    pub(super) fn for_each_visit(&self, vertex: usize, mut each: impl FnMut(FirstVisit)) {
        for run in &self.runs[self.start[vertex]..self.start[vertex + 1]] {
            let mut bytes = &self.segments[run.segment][run.offset..];
            let (count, least) = (read(&mut bytes), read(&mut bytes));
            let mut walk = 0;
            for _ in 0..count {
                let gap = read(&mut bytes);
                let level = least + read(&mut bytes);
                let tie = if gap & 1 == 1 { read(&mut bytes) } else { 0 };
                walk += (gap >> 1) as u32;
                each(FirstVisit { walk, stamp: self.precision.join(level as u32, tie as u32) });
            }
        }
    }

    pub(super) fn memory_bytes(&self) -> usize {
        let packed: usize = self.segments.iter().map(|bytes| bytes.len()).sum();
        packed + size_of_val(&self.runs[..]) + size_of_val(&self.start[..])
    }
}

fn write_run(first_visits: &[FirstVisit], precision: Precision, bytes: &mut Vec<u8>) {
    let least = first_visits.iter().map(|first_visit| first_visit.stamp).min().unwrap_or_default();
    let (least, _) = precision.split(least);
    write(first_visits.len() as u64, bytes);
    write(least.into(), bytes);
    let mut previous = 0;
    for &FirstVisit { walk, stamp } in first_visits {
        let (level, tie) = precision.split(stamp);
        write(u64::from(walk - previous) << 1 | u64::from(tie > 0), bytes);
        write((level - least).into(), bytes);
        if tie > 0 {
            write(tie.into(), bytes);
        }
        previous = walk;
    }
}

/// Appends a number, seven bits to a byte, with the top bit set on all bytes but the last.
#[inline]
fn write(mut value: u64, bytes: &mut Vec<u8>) {
    while value >= 0x80 {
        bytes.push(value as u8 | 0x80);
        value >>= 7;
    }
    bytes.push(value as u8);
}

#[inline]
fn read(bytes: &mut &[u8]) -> u64 {
    let (mut value, mut shift) = (0, 0);
    while let Some(&byte) = bytes.split_off_first() {
        value |= u64::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            break;
        }
        shift += 7;
    }
    value
}
