//! Passes over the variables, on threads and vector instructions.
//!
//! Variables are stored in tiles of eight, field by field. A pass is a function of one variable,
//! which the compiler turns into one vector instruction per operation and tile. Partial results are
//! joined in a fixed order, so they do not depend on the number of threads.

use rayon::prelude::*;

use super::pair::{Pair, Sides};
use crate::NormalEquations;

pub(super) const LANES: usize = 8;

/// The tiles of one task. Its piece of `By` fits in the first-level cache.
const TASK: usize = 256;

/// Eight variables, and the products that the current direction aims at.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(super) struct Tile {
    slack: [[f64; LANES]; 2],
    multiplier: [[f64; LANES]; 2],
    residual: [f64; LANES],
    /// Any target gives a valid direction, so `f32` will do. It is in units of μ.
    target: [[f32; LANES]; 2],
}

impl Tile {
    #[inline(always)]
    pub(super) fn pair(&self, lane: usize) -> Pair {
        let sides = |of: &[[f64; LANES]; 2]| Sides { lower: of[0][lane], upper: of[1][lane] };
        Pair {
            slack: sides(&self.slack),
            multiplier: sides(&self.multiplier),
            residual: self.residual[lane],
        }
    }

    #[inline(always)]
    pub(super) fn target(&self, lane: usize) -> Sides {
        Sides { lower: self.target[0][lane].into(), upper: self.target[1][lane].into() }
    }

    #[inline(always)]
    pub(super) fn set_pair(&mut self, lane: usize, Pair { slack, multiplier, residual }: Pair) {
        self.residual[lane] = residual;
        (self.slack[0][lane], self.slack[1][lane]) = (slack.lower, slack.upper);
        (self.multiplier[0][lane], self.multiplier[1][lane]) = (multiplier.lower, multiplier.upper);
    }

    /// Returns the target as it is stored.
    #[inline(always)]
    pub(super) fn set_target(&mut self, lane: usize, target: Sides) -> Sides {
        (self.target[0][lane], self.target[1][lane]) = (target.lower as f32, target.upper as f32);
        target.map(|value| f64::from(value as f32))
    }
}

/// What a pass makes of one variable: values to keep, and `K` terms to fold over all variables.
pub(super) struct Visit<const K: usize> {
    pub(super) flow: f64,
    pub(super) weight: f64,
    pub(super) terms: [f64; K],
}

/// The variables, with the two vectors that passes hand to the normal equations.
pub(super) struct Tiles {
    len: usize,
    tiles: Vec<Tile>,
    flows: Vec<[f64; LANES]>,
    weights: Vec<[f64; LANES]>,
}

/// Which vectors a pass writes.
pub(super) const WRITES_NOTHING: u8 = 0;
pub(super) const WRITES_FLOWS: u8 = 1;
pub(super) const WRITES_BOTH: u8 = 2;

impl Tiles {
    pub(super) fn new(len: usize) -> Self {
        let count = len.div_ceil(LANES);
        let [flows, weights] = [(); 2].map(|()| vec![[0.0; LANES]; count]);
        Self { len, tiles: Vec::new(), flows, weights }
    }

    /// Sets every variable, with targets of zero.
    pub(super) fn fill(&mut self, pair: impl Fn(usize) -> Pair + Sync) {
        let last = self.len.saturating_sub(1);
        let tile = |index: usize| {
            let mut tile = Tile::default();
            // Spare lanes repeat the last variable, and no pass counts them.
            (0..LANES).for_each(|lane| tile.set_pair(lane, pair((index * LANES + lane).min(last))));
            tile
        };
        let tiles = (0..self.flows.len()).into_par_iter().with_min_len(TASK).map(tile);
        tiles.collect_into_vec(&mut self.tiles);
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn pair(&self, index: usize) -> Pair {
        self.tiles[index / LANES].pair(index % LANES)
    }

    pub(super) fn flows(&self) -> &[f64] {
        &self.flows.as_flattened()[..self.len]
    }

    pub(super) fn weights(&self) -> &[f64] {
        &self.weights.as_flattened()[..self.len]
    }

    /// Calls `visit(tile, lane, drop)` for each variable, where `drop` is its entry of `By`, and
    /// folds term `k` of the results with `fold(k, ..)`, for which zero must be neutral.
    pub(super) fn pass<const K: usize, const WRITES: u8>(
        &mut self,
        equations: &dyn NormalEquations,
        y: &[f64],
        visit: impl Fn(&mut Tile, usize, f64) -> Visit<K> + Sync,
        fold: impl Fn(usize, f64, f64) -> f64 + Sync,
    ) -> [f64; K] {
        let join = |a: [f64; K], b: [f64; K]| std::array::from_fn(|k| fold(k, a[k], b[k]));
        let outputs = self.flows.par_chunks_mut(TASK).zip(self.weights.par_chunks_mut(TASK));
        let tasks = self.tiles.par_chunks_mut(TASK).zip(outputs).enumerate().with_min_len(4);
        let partial = tasks.map(|(task, (tiles, (flows, weights)))| {
            let first = task * TASK * LANES;
            let live = (self.len - first).min(TASK * LANES);
            let mut drops = [[0.0; LANES]; TASK];
            equations.apply(y, first, &mut drops.as_flattened_mut()[..live]);
            let totals = pulp::Arch::new().dispatch(
                #[inline(always)]
                || {
                    let mut totals = [[0.0; LANES]; K];
                    let rows = tiles.iter_mut().zip(&drops).zip(flows.iter_mut().zip(weights));
                    for (index, ((tile, drops), (flows, weights))) in rows.enumerate() {
                        let room = live - index * LANES;
                        visit_tile::<K, WRITES>(
                            tile,
                            drops,
                            room,
                            flows,
                            weights,
                            &mut totals,
                            &visit,
                            &fold,
                        );
                    }
                    totals
                },
            );
            (0..LANES).map(|lane| totals.map(|total| total[lane])).fold([0.0; K], join)
        });
        partial.collect::<Vec<_>>().into_iter().fold([0.0; K], join)
    }
}

#[inline(always)]
#[allow(clippy::too_many_arguments)]
fn visit_tile<const K: usize, const WRITES: u8>(
    tile: &mut Tile,
    drops: &[f64; LANES],
    room: usize,
    flows: &mut [f64; LANES],
    weights: &mut [f64; LANES],
    totals: &mut [[f64; LANES]; K],
    visit: &impl Fn(&mut Tile, usize, f64) -> Visit<K>,
    fold: &impl Fn(usize, f64, f64) -> f64,
) {
    for lane in 0..LANES {
        let Visit { flow, weight, terms } = visit(tile, lane, drops[lane]);
        if WRITES >= WRITES_FLOWS {
            flows[lane] = flow;
        }
        if WRITES >= WRITES_BOTH {
            weights[lane] = weight;
        }
        for (k, (total, term)) in totals.iter_mut().zip(terms).enumerate() {
            total[lane] = fold(k, total[lane], if lane < room { term } else { 0.0 });
        }
    }
}
