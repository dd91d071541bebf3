//! Dense elimination in one front, laid out for vector instructions.

/// Pivots that are applied together, so that the rest is fetched once for all of them.
const BLOCK: usize = 32;
/// The rows and the columns of the sums that stay in registers.
const ROWS: usize = 8;
const COLUMNS: usize = 4;

/// The layout of the conductances among so many vertices: for each in turn, those to the later ones.
#[derive(Clone, Copy, Debug)]
pub struct Triangle(pub usize);

impl Triangle {
    /// The number of entries.
    #[inline(always)]
    pub fn entry_count(self) -> usize {
        self.0 * self.0.saturating_sub(1) / 2
    }

    /// The entries between a vertex and the later ones.
    #[inline(always)]
    pub fn column(self, vertex: usize) -> std::ops::Range<usize> {
        let start = vertex * (2 * self.0 - vertex - 1) / 2;
        start..start + self.0 - vertex - 1
    }

    /// The entry between two different vertices.
    #[inline(always)]
    pub fn at(self, a: usize, b: usize) -> usize {
        self.column(a.min(b)).start + a.abs_diff(b) - 1
    }
}

/// Adds `scale · from` to `to`, which is as long. The columns of a front all end together, so the
/// vectors are counted from the end, and one column's stores line up with the next one's loads.
#[inline(always)]
pub fn add_scaled(to: &mut [f64], scale: f64, from: &[f64]) {
    let ((head, groups), (from_head, from_groups)) =
        (to.as_rchunks_mut::<4>(), from.as_rchunks::<4>());
    head.iter_mut().zip(from_head).for_each(|(to, from)| *to += scale * from);
    for (to, from) in groups.iter_mut().zip(from_groups) {
        *to = std::array::from_fn(|lane| to[lane] + scale * from[lane]);
    }
}

#[inline(always)]
pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((head, groups), (other_head, other_groups)) = (a.as_rchunks::<4>(), b.as_rchunks::<4>());
    let (mut lanes, mut more) = ([0.0; 4], [0.0; 4]);
    // Two sums take turns, so that neither waits for its last addition.
    for (a, b) in groups.iter().zip(other_groups) {
        (lanes, more) = (more, std::array::from_fn(|lane| lanes[lane] + a[lane] * b[lane]));
    }
    let [a, b, c, d]: [f64; 4] = std::array::from_fn(|lane| lanes[lane] + more[lane]);
    head.iter().zip(other_head).fold((a + c) + (b + d), |sum, (a, b)| sum + a * b)
}

/// A front, and the workspace to eliminate in it.
#[derive(Default)]
pub(super) struct Front {
    pub entries: Vec<f64>,
    /// A block's shares, and its conductances, in tiles of rows.
    shares: Vec<[f64; ROWS]>,
    weights: Vec<[f64; ROWS]>,
}

impl Front {
    /// Eliminates one vertex for each pivot, and leaves its shares in its column. A pivot within its
    /// `floor`, if it has one, counts as zero. Fails with a vertex that shows the matrix to be indefinite.
    #[inline(always)]
    pub fn eliminate(
        &mut self,
        shape: Triangle,
        pivots: &mut [f64],
        floor: &[f64],
    ) -> Result<(), usize> {
        for first in (0..pivots.len()).step_by(BLOCK) {
            let end = pivots.len().min(first + BLOCK);
            for vertex in first..end {
                self.catch_up(shape, vertex, first, &pivots[first..vertex]);
                let floor = floor.get(vertex).copied().unwrap_or(0.0);
                pivots[vertex] =
                    normalize(&mut self.entries[shape.column(vertex)], floor).ok_or(vertex)?;
            }
            if end - first < 3 || shape.0 - end < 2 * ROWS {
                for vertex in end..shape.0 {
                    self.catch_up(shape, vertex, first, &pivots[first..end]);
                }
            } else {
                self.pack(shape, first, &pivots[first..end]);
                self.add_cliques(shape, end, end - first);
            }
        }
        Ok(())
    }

    /// Adds to a vertex's column its part of the cliques of the vertices from `first` on.
    #[inline(always)]
    fn catch_up(&mut self, shape: Triangle, vertex: usize, first: usize, pivots: &[f64]) {
        let own = shape.column(vertex);
        let (earlier, rest) = self.entries.split_at_mut(own.start);
        for (source, pivot) in (first..).zip(pivots) {
            let shares = &earlier[shape.at(source, vertex)..][..own.len() + 1];
            add_scaled(&mut rest[..own.len()], pivot * shares[0], &shares[1..]);
        }
    }

    #[inline(always)]
    fn pack(&mut self, shape: Triangle, first: usize, pivots: &[f64]) {
        let (width, rows) = (pivots.len(), shape.0 - first - pivots.len());
        let len = width * rows.div_ceil(ROWS);
        self.shares.resize(len.max(self.shares.len()), [0.0; ROWS]);
        self.weights.resize(self.shares.len(), [0.0; ROWS]);
        for (source, pivot) in pivots.iter().enumerate() {
            let end = shape.column(first + source).end;
            let (tiles, rest) = self.entries[end - rows..end].as_chunks::<ROWS>();
            let padded = std::array::from_fn(|row| rest.get(row).copied().unwrap_or(0.0));
            for (at, tile) in (source..len).step_by(width).zip(tiles.iter().chain([&padded])) {
                (self.shares[at], self.weights[at]) = (*tile, tile.map(|share| pivot * share));
            }
        }
    }

    /// Adds the cliques of the packed block to the vertices from `first` on.
    #[inline(always)]
    fn add_cliques(&mut self, shape: Triangle, first: usize, width: usize) {
        let (rest, entries) =
            (Triangle(shape.0 - first), &mut self.entries[shape.column(first).start..]);
        for left in (0..rest.0).step_by(COLUMNS) {
            let weights = &self.weights[left / ROWS * width..][..width];
            for top in (left / ROWS * ROWS..rest.0).step_by(ROWS) {
                let sums =
                    products(weights, left % ROWS, &self.shares[top / ROWS * width..][..width]);
                for (column, sums) in (left..rest.0).zip(&sums) {
                    if column < top && top + ROWS <= rest.0 {
                        let to = &mut entries[rest.at(column, top)..][..ROWS];
                        (0..ROWS).for_each(|row| to[row] += sums[row]);
                    } else {
                        let rows = top.max(column + 1)..rest.0.min(top + ROWS);
                        rows.for_each(|row| entries[rest.at(column, row)] += sums[row - top]);
                    }
                }
            }
        }
    }
}

#[inline(always)]
fn products(
    weights: &[[f64; ROWS]],
    left: usize,
    shares: &[[f64; ROWS]],
) -> [[f64; ROWS]; COLUMNS] {
    let (mut sums, left) = ([[0.0; ROWS]; COLUMNS], left & (ROWS - COLUMNS));
    for (weights, shares) in weights.iter().zip(shares) {
        for column in 0..COLUMNS {
            for row in 0..ROWS {
                sums[column][row] += weights[left + column] * shares[row];
            }
        }
    }
    sums
}

/// Turns conductances into shares, and returns their sum. `None` if no semidefinite matrix has them.
#[inline(always)]
fn normalize(column: &mut [f64], floor: f64) -> Option<f64> {
    let pivot = crate::vector::lane_sum(column);
    if pivot > floor.max(f64::MIN_POSITIVE) {
        column.iter_mut().for_each(|weight| *weight /= pivot);
        return Some(pivot);
    }
    let is_empty = column.iter().all(|weight| weight.abs() <= floor.max(f64::MIN_POSITIVE));
    column.fill(0.0);
    is_empty.then_some(0.0)
}
