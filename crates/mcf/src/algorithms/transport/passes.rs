//! Passes over the whole matrix, in vector instructions and on all threads.

use std::ops::Range;

use robust_ipm::lapsolve::threads;

use crate::network::Transport;
use crate::vector::{by_rows, positions, vectorised};

/// A row keeps its least entry in each of this many *lanes*, which are the columns with one
/// remainder. A column does the same in as many *bands* of rows.
pub(super) const LANES: usize = 16;

pub(super) type Lanes = [f64; LANES];

/// As `f64::min` if `b` is a number, in one instruction.
#[inline(always)]
pub(super) fn least(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// The least of `cost + price`.
#[inline(always)]
pub(super) fn least_sum(cost: &[f64], price: &[f64]) -> f64 {
    let ((costs, last_costs), (prices, last_prices)) =
        (cost.as_chunks::<8>(), price.as_chunks::<8>());
    let mut lanes = [f64::INFINITY; 8];
    for (cost, price) in costs.iter().zip(prices) {
        (0..8).for_each(|lane| lanes[lane] = least(cost[lane] + price[lane], lanes[lane]));
    }
    let rest = last_costs.iter().zip(last_prices).map(|(cost, price)| cost + price);
    lanes.into_iter().chain(rest).fold(f64::INFINITY, |best, sum| least(sum, best))
}

/// The results of `work` on each band of rows.
fn by_bands<R: Send>(problem: &Transport, work: impl Fn(usize) -> R + Sync) -> Vec<R> {
    let bands = 0..LANES.min(problem.rows);
    if problem.cost.len() < 1 << 17 { bands.map(work).collect() } else { threads::map(bands, work) }
}

fn band_rows(problem: &Transport, band: usize) -> std::iter::StepBy<Range<usize>> {
    (band..problem.rows).step_by(LANES)
}

/// Up to `count` entries from each row and each column, ascending, of about the least reduced costs.
/// All are below `bar`, and if any entry is then some are listed.
pub(super) fn cheapest(problem: &Transport, potential: &[f64], count: usize, bar: f64) -> Vec<u32> {
    let Transport { rows, columns, .. } = *problem;
    // The last bits of a reduced cost are given up to `row ^ column`. That tells both a row and a
    // column where its minimum is, and spreads ties evenly.
    let mask = rows.max(columns).next_power_of_two() as u64 - 1;
    let other_end = |tagged: f64, end: usize| (tagged.to_bits() & mask) as usize ^ end;
    let price = &potential[rows..rows + columns];
    let bands = by_bands(problem, |band| {
        let (mut arcs, mut minima) = (Vec::new(), vec![f64::INFINITY; columns]);
        vectorised(
            #[inline(always)]
            || {
                for row in band_rows(problem, band) {
                    let lanes =
                        scan_row(problem.row(row), row, potential[row], price, mask, &mut minima);
                    pick(&lanes, count, bar, |at| {
                        arcs.push((row * columns + other_end(at, row)) as u32)
                    });
                }
            },
        );
        (arcs, minima)
    });
    let mut arcs: Vec<u32> = bands.iter().flat_map(|(arcs, _)| arcs).copied().collect();
    vectorised(
        #[inline(always)]
        || {
            let mut lanes = [f64::INFINITY; LANES];
            for column in 0..columns {
                lanes.iter_mut().zip(&bands).for_each(|(lane, (_, minima))| *lane = minima[column]);
                pick(&lanes, count, bar, |at| {
                    arcs.push((other_end(at, column) * columns + column) as u32)
                });
            }
        },
    );
    arcs.sort_unstable();
    arcs.dedup();
    arcs
}

/// The least tagged reduced cost in each lane of a row. Lowers the columns' `minima` too.
#[inline(always)]
fn scan_row(
    cost: &[f64],
    row: usize,
    level: f64,
    price: &[f64],
    mask: u64,
    minima: &mut [f64],
) -> Lanes {
    let mut lanes = [f64::INFINITY; LANES];
    // A forbidden entry turns into NaN, which no comparison lets through.
    let tagged = |cost: f64, price: f64, tag: usize| {
        f64::from_bits((cost + price - level).to_bits() & !mask | tag as u64)
    };
    let ((costs, _), (prices, _)) = (cost.as_chunks::<LANES>(), price.as_chunks::<LANES>());
    let chunks = costs.iter().zip(prices).zip(minima.as_chunks_mut::<LANES>().0);
    for (chunk, ((cost, price), minima)) in chunks.enumerate() {
        let values: Lanes = std::array::from_fn(|lane| {
            tagged(cost[lane], price[lane], (row ^ (chunk * LANES)) ^ lane)
        });
        lanes = std::array::from_fn(|lane| least(values[lane], lanes[lane]));
        *minima = std::array::from_fn(|lane| least(values[lane], minima[lane]));
    }
    // Without this, the loop below would keep the lanes out of registers in the one above.
    let mut lanes = std::hint::black_box(lanes);
    for (column, lane) in (costs.len() * LANES..cost.len()).zip(&mut lanes) {
        let value = tagged(cost[column], price[column], row ^ column);
        (*lane, minima[column]) = (least(value, *lane), least(value, minima[column]));
    }
    lanes
}

/// Shows `take` the `count` least of the lanes that are below `bar`.
#[inline(always)]
fn pick(lanes: &Lanes, count: usize, bar: f64, mut take: impl FnMut(f64)) {
    let mut chosen = (0..LANES).fold(0, |marks, lane| marks | u32::from(lanes[lane] < bar) << lane);
    if chosen.count_ones() as usize > count {
        let mut rank = [0; LANES];
        for other in lanes {
            (0..LANES).for_each(|lane| rank[lane] += usize::from(*other < lanes[lane]));
        }
        chosen &= (0..LANES).fold(0, |marks, lane| marks | u32::from(rank[lane] < count) << lane);
    }
    while chosen != 0 {
        take(lanes[chosen.trailing_zeros() as usize % LANES]);
        chosen &= chosen - 1;
    }
}

/// Potentials for all nodes, from those of some columns or of none: each row is priced by the best
/// of these columns, and each column by its best row.
pub(super) fn extend_potentials(problem: &Transport, priced: &[(u32, f64)]) -> Vec<f64> {
    let Transport { rows, columns, .. } = *problem;
    let mut price = vec![if priced.is_empty() { 0.0 } else { f64::INFINITY }; columns];
    priced.iter().for_each(|&(column, potential)| price[column as usize] = potential);
    let finite = |value: f64| if value.is_finite() { value } else { 0.0 };
    let bands = by_bands(problem, |band| {
        let (mut levels, mut minima) = (Vec::new(), vec![f64::INFINITY; columns]);
        vectorised(
            #[inline(always)]
            || {
                for cost in band_rows(problem, band).map(|row| problem.row(row)) {
                    let level = finite(least_sum(cost, &price));
                    minima
                        .iter_mut()
                        .zip(cost)
                        .for_each(|(best, cost)| *best = least(cost - level, *best));
                    levels.push(level);
                }
            },
        );
        (levels, minima)
    });
    let of_column =
        |column: usize| bands.iter().fold(f64::INFINITY, |best, band| least(band.1[column], best));
    // A column that may stay idle is worth no less than the slack node.
    let floor = if problem.has_slack() && problem.slack_is_row { 0.0 } else { f64::NEG_INFINITY };
    let levels = (0..rows).map(|row| bands[row % LANES].0[row / LANES]);
    levels.chain((0..columns).map(|column| finite(-of_column(column)).max(floor))).collect()
}

impl Transport<'_> {
    /// The arcs whose reduced cost is at most `bar`.
    pub fn tight_arcs(&self, potential: &[f64], bar: f64) -> Vec<u32> {
        let price = &potential[self.rows..][..self.columns];
        let in_rows = |rows: Range<usize>| {
            let mut arcs = Vec::with_capacity(2 * rows.len() + self.slack_arcs().len());
            vectorised(
                #[inline(always)]
                || {
                    for row in rows {
                        let most = potential[row] + bar;
                        positions(
                            self.row(row),
                            price,
                            |cost, price| cost + price <= most,
                            |column| {
                                arcs.push((row * self.columns + column) as u32);
                            },
                        );
                    }
                },
            );
            arcs
        };
        let mut arcs = by_rows(self.rows, self.columns, in_rows).concat();
        arcs.extend(self.slack_arcs().filter(|&arc| {
            let (tail, head) = self.ends(arc);
            potential[head] - potential[tail] <= bar
        }));
        arcs
    }
}
