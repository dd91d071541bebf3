//! How far a direction may go.
//!
//! The ratio test stops where the first slack or multiplier would reach zero. Among a million
//! variables a few always do so early, and the steps get shorter as programs grow. A *bold* step is
//! set by the 4-norm of the rates at which they fall instead, and clips the few that would cross.

use super::pair::{Lengths, Pair, Sides, larger};

/// The mean fourth power of a bold step's relative falls is this to the fourth.
const BOLDNESS: f64 = 0.65;

/// A bold step leaves each slack and multiplier at least this share of its value.
const BOLD_KEEP: f64 = 0.3;

/// How step lengths are chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stride {
    Bold,
    /// The ratio test alone: slower, but each step lowers both infeasibilities for certain.
    Careful,
}

impl Stride {
    /// The share of a slack or multiplier that one step must leave.
    pub(super) fn keep(self) -> f64 {
        match self {
            Self::Bold => BOLD_KEEP,
            Self::Careful => 0.0,
        }
    }
}

/// The longest step along a direction, and the gap on the way.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    limit: Lengths,
    /// A step of lengths `p` and `d` changes the gap by `primal·p + dual·d + both·p·d`.
    primal: f64,
    dual: f64,
    both: f64,
}

impl Reach {
    /// What one variable adds to the totals that [`new`](Self::new) takes.
    #[inline(always)]
    pub(super) fn terms(pair: Pair, step: Pair) -> [f64; 7] {
        let rate = |by: Sides, now: Sides| {
            let rates = by.zip(now, |by, now| -by * now.recip());
            larger(larger(rates.lower, rates.upper), 0.0)
        };
        let (primal, dual) = (rate(step.slack, pair.slack), rate(step.multiplier, pair.multiplier));
        let fourth = |rate: f64| (rate * rate) * (rate * rate);
        [
            primal,
            dual,
            fourth(primal),
            fourth(dual),
            step.slack.dot(pair.multiplier),
            pair.slack.dot(step.multiplier),
            step.products().sum(),
        ]
    }

    /// Joins two values of one term.
    #[inline(always)]
    pub(super) fn fold(term: usize, a: f64, b: f64) -> f64 {
        if term < 2 { larger(a, b) } else { a + b }
    }

    pub(super) fn new(totals: [f64; 7], count: usize, stride: Stride) -> Self {
        let [primal_rate, dual_rate, primal_fourths, dual_fourths, primal, dual, both] = totals;
        let length = |rate: f64, fourths: f64| match stride {
            Stride::Bold => rate.recip().max(BOLDNESS * (count as f64 / fourths).sqrt().sqrt()),
            Stride::Careful => rate.recip(),
        };
        let limit = Lengths {
            primal: length(primal_rate, primal_fourths),
            dual: length(dual_rate, dual_fourths),
        };
        Self { limit, primal, dual, both }
    }

    /// This share of the longest step, but no more than the full Newton step.
    pub(super) fn lengths(&self, share: f64) -> Lengths {
        let Lengths { primal, dual } = self.limit;
        Lengths { primal: (share * primal).min(1.0), dual: (share * dual).min(1.0) }
    }

    pub(super) fn gap_change(&self, Lengths { primal, dual }: Lengths) -> f64 {
        self.primal * primal + self.dual * dual + self.both * primal * dual
    }
}
