//! Passes over the variables, on threads and vector instructions.
//!
//! Variables are stored in groups of eight, field by field. A pass is a pure function of one variable, whose
//! loop over a group the compiler vectorises. Partial results are joined in a fixed order, so they do
//! not depend on the number of threads.

use super::primal_dual::{PrimalDual, Sides};
use crate::NormalEquations;
use crate::lapsolve::threads::{self, Stopped};

/// One cache line of each field, so that a pass reads one plain stream.
const LANES: usize = 8;

/// The groups of one piece. Its part of `By` fits in the first-level cache.
const PIECE: usize = 256;

/// The pieces of one task: enough to be worth handing to another thread.
const PIECES: usize = 4;
const TASK: usize = PIECES * PIECE;

/// The groups of one allocation: many, so that it can have huge pages, but not all, so that threads
/// share the cost of touching new memory.
const SLAB: usize = 64 * TASK;

type Lanes = [f64; LANES];

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct PrimalDualLanes {
    slack: [Lanes; 2],
    multiplier: [Lanes; 2],
    residual: Lanes,
}

impl PrimalDualLanes {
    #[inline(always)]
    fn get(&self, lane: usize) -> PrimalDual {
        let sides = |of: &[Lanes; 2]| Sides { lower: of[0][lane], upper: of[1][lane] };
        let (slack, multiplier) = (sides(&self.slack), sides(&self.multiplier));
        PrimalDual { slack, multiplier, residual: self.residual[lane] }
    }

    #[inline(always)]
    fn set(&mut self, lane: usize, PrimalDual { slack, multiplier, residual }: PrimalDual) {
        (self.slack[0][lane], self.slack[1][lane]) = (slack.lower, slack.upper);
        (self.multiplier[0][lane], self.multiplier[1][lane]) = (multiplier.lower, multiplier.upper);
        self.residual[lane] = residual;
    }
}

#[derive(Clone, Copy, Default)]
struct Group {
    pairs: PrimalDualLanes,
    /// Any target gives a valid direction, so `f32` will do.
    target: [[f32; LANES]; 2],
}

/// One variable, and the products that the current direction aims at, in units of μ.
#[derive(Clone, Copy, Default)]
pub(super) struct Variable {
    pub(super) pair: PrimalDual,
    pub(super) target: Sides,
}

/// A target as it will be stored.
#[inline(always)]
pub(super) fn stored(target: Sides) -> Sides {
    target.map(|value| f64::from(value as f32))
}

/// What a pass makes of one variable: values to keep, and `K` terms to fold over all variables.
pub(super) struct Visit<const K: usize> {
    pub(super) variable: Variable,
    pub(super) flow: f64,
    pub(super) weight: f64,
    pub(super) terms: [f64; K],
}

/// What a pass writes of its visits: nothing, the targets and flows, or all.
pub(super) const WRITES_NOTHING: u8 = 0;
pub(super) const WRITES_TARGETS: u8 = 1;
pub(super) const WRITES_ALL: u8 = 2;

/// The variables, with the two vectors that passes hand to the normal equations.
pub(super) struct Variables {
    len: usize,
    slabs: Vec<Vec<Group>>,
    flows: Vec<Lanes>,
    weights: Vec<Lanes>,
}

impl Variables {
    pub(super) fn new(len: usize) -> Self {
        let [flows, weights] = [(); 2].map(|()| vec![[0.0; LANES]; len.div_ceil(LANES)]);
        Self { len, slabs: Vec::new(), flows, weights }
    }

    /// Sets every variable, with targets of zero. If it is stopped, none may be read.
    pub(super) fn fill(
        &mut self,
        pair: impl Fn(usize) -> PrimalDual + Sync,
    ) -> Result<(), Stopped> {
        let last = self.len.saturating_sub(1);
        let group = |index: usize| {
            let mut group = Group::default();
            // Spare lanes repeat the last variable, and no pass counts them.
            (0..LANES)
                .for_each(|lane| group.pairs.set(lane, pair((index * LANES + lane).min(last))));
            group
        };
        let count = self.flows.len();
        self.slabs.resize_with(count.div_ceil(SLAB), Vec::new);
        let filled = threads::map(self.slabs.iter_mut().enumerate(), |(slab, groups)| {
            threads::poll()?;
            groups.clear();
            groups.extend((slab * SLAB..count.min((slab + 1) * SLAB)).map(group));
            Ok(())
        });
        filled.into_iter().collect()
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn pair(&self, index: usize) -> PrimalDual {
        let group = index / LANES;
        self.slabs[group / SLAB][group % SLAB].pairs.get(index % LANES)
    }

    pub(super) fn flows(&self) -> &[f64] {
        &self.flows.as_flattened()[..self.len]
    }

    pub(super) fn weights(&self) -> &[f64] {
        &self.weights.as_flattened()[..self.len]
    }

    /// Calls `visit(variable, drop)` for each variable, where `drop` is its entry of `By`, and
    /// folds term `k` of the results with `fold(k, ..)`, for which zero must be neutral.
    pub(super) fn pass<const K: usize, const WRITES: u8>(
        &mut self,
        equations: &dyn NormalEquations,
        y: &[f64],
        visit: impl Fn(Variable, f64) -> Visit<K> + Sync,
        fold: impl Fn(usize, f64, f64) -> f64 + Sync,
    ) -> [f64; K] {
        let join = |a: [f64; K], b: [f64; K]| std::array::from_fn(|k| fold(k, a[k], b[k]));
        let visit_piece = |first: usize, groups: &mut _, flows: &mut _, weights: &mut _| {
            let live = (self.len - first).min(PIECE * LANES);
            let mut drops = [[0.0; LANES]; PIECE];
            equations.apply(y, first, &mut drops.as_flattened_mut()[..live]);
            let piece = Piece { groups, drops: &drops, flows, weights, live };
            let totals = pulp::Arch::new().dispatch(
                #[inline(always)]
                || piece.visit::<K, WRITES>(&visit, &fold),
            );
            (0..LANES).map(|lane| std::array::from_fn(|k| totals[k][lane])).fold([0.0; K], join)
        };
        let outputs = self.flows.chunks_mut(TASK).zip(self.weights.chunks_mut(TASK));
        let groups: Vec<_> = self.slabs.iter_mut().flat_map(|slab| slab.chunks_mut(TASK)).collect();
        let tasks = groups.into_iter().zip(outputs).enumerate();
        let partial = threads::map(tasks, |(task, (groups, (flows, weights)))| {
            let outputs = flows.chunks_mut(PIECE).zip(weights.chunks_mut(PIECE));
            let mut totals = [[0.0; K]; PIECES];
            for (at, (groups, (flows, weights))) in
                groups.chunks_mut(PIECE).zip(outputs).enumerate()
            {
                totals[at] =
                    visit_piece((task * TASK + at * PIECE) * LANES, groups, flows, weights);
            }
            totals
        });
        partial.into_iter().flatten().fold([0.0; K], join)
    }
}

/// The groups that a pass visits in one go.
struct Piece<'a> {
    groups: &'a mut [Group],
    drops: &'a [Lanes],
    flows: &'a mut [Lanes],
    weights: &'a mut [Lanes],
    /// The variables in it, without the spare lanes.
    live: usize,
}

impl Piece<'_> {
    #[inline(always)]
    fn visit<const K: usize, const WRITES: u8>(
        self,
        visit: &impl Fn(Variable, f64) -> Visit<K>,
        fold: &impl Fn(usize, f64, f64) -> f64,
    ) -> [Lanes; K] {
        let mut totals = [[0.0; LANES]; K];
        // The loop writes to locals, which the compiler knows to overlap nothing that it reads.
        let (mut new, mut flows, mut weights) = (Group::default(), [0.0; LANES], [0.0; LANES]);
        for (index, (group, drops)) in self.groups.iter_mut().zip(self.drops).enumerate() {
            let counted = counted_lanes(self.live - index * LANES);
            for lane in 0..LANES {
                let target = Sides {
                    lower: group.target[0][lane].into(),
                    upper: group.target[1][lane].into(),
                };
                let Visit { variable, flow, weight, terms } =
                    visit(Variable { pair: group.pairs.get(lane), target }, drops[lane]);
                new.pairs.set(lane, variable.pair);
                new.target[0][lane] = variable.target.lower as f32;
                new.target[1][lane] = variable.target.upper as f32;
                (flows[lane], weights[lane]) = (flow, weight);
                for (k, (total, term)) in totals.iter_mut().zip(terms).enumerate() {
                    let term = f64::from_bits(term.to_bits() & counted[lane]);
                    total[lane] = fold(k, total[lane], term);
                }
            }
            if WRITES >= WRITES_TARGETS {
                (group.target, self.flows[index]) = (new.target, flows);
            }
            if WRITES >= WRITES_ALL {
                (group.pairs, self.weights[index]) = (new.pairs, weights);
            }
        }
        totals
    }
}

/// A mask of the first `room` lanes. A comparison in its place is compiled to masked loads, which
/// are slow without AVX-512.
#[inline(always)]
fn counted_lanes(room: usize) -> &'static [u64] {
    static WINDOW: [[u64; LANES]; 2] = [[u64::MAX; LANES], [0; LANES]];
    &WINDOW.as_flattened()[LANES.saturating_sub(room)..][..LANES]
}
