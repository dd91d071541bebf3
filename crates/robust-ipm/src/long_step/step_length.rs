//! How far a direction may go.
//!
//! The ratio test stops where the first slack or multiplier would reach zero. Among a million
//! variables a few always do so early, and the steps get shorter as programs grow. A *clipped* step is
//! set by the 4-norm of the rates at which they fall instead, and clips the few that would cross.

use super::primal_dual::{PrimalDual, Sides, StepLengths, larger};

/// The mean fourth power of a clipped step's relative falls is this to the fourth.
const NEIGHBORHOOD: f64 = 0.65;

/// A clipped step leaves each slack and multiplier at least this share of its value.
const CLIP_SHARE: f64 = 0.3;

/// How step lengths are chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum StepRule {
    Clipped,
    /// The ratio test alone: slower, but each step lowers both infeasibilities for certain.
    RatioTest,
}

impl StepRule {
    /// The share of a slack or multiplier that one step must leave.
    pub(super) fn keep(self) -> f64 {
        match self {
            Self::Clipped => CLIP_SHARE,
            Self::RatioTest => 0.0,
        }
    }
}

/// The longest step along a direction, and the gap on the way.
#[derive(Clone, Copy)]
pub(super) struct LineSearch {
    limit: StepLengths,
    /// A step of lengths `p` and `d` changes the gap by `primal·p + dual·d + both·p·d`.
    primal: f64,
    dual: f64,
    both: f64,
}

impl LineSearch {
    /// What one variable adds to the totals that [`new`](Self::new) takes.
    #[inline(always)]
    pub(super) fn terms(pair: PrimalDual, step: PrimalDual) -> [f64; 7] {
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

    pub(super) fn new(totals: [f64; 7], count: usize, step_rule: StepRule) -> Self {
        let [primal_rate, dual_rate, primal_fourths, dual_fourths, primal, dual, both] = totals;
        let length = |rate: f64, fourths: f64| match step_rule {
            StepRule::Clipped => {
                rate.recip().max(NEIGHBORHOOD * (count as f64 / fourths).sqrt().sqrt())
            }
            StepRule::RatioTest => rate.recip(),
        };
        let limit = StepLengths {
            primal: length(primal_rate, primal_fourths),
            dual: length(dual_rate, dual_fourths),
        };
        Self { limit, primal, dual, both }
    }

    /// This share of the longest step, but no more than the full Newton step.
    pub(super) fn lengths(&self, share: f64) -> StepLengths {
        let StepLengths { primal, dual } = self.limit;
        StepLengths { primal: (share * primal).min(1.0), dual: (share * dual).min(1.0) }
    }

    pub(super) fn gap_change(&self, StepLengths { primal, dual }: StepLengths) -> f64 {
        self.primal * primal + self.dual * dual + self.both * primal * dual
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_search_knows_where_a_step_ends_and_what_it_does_to_the_gap() {
        let of = |slack: [f64; 2], multiplier: [f64; 2]| {
            let [slack, multiplier] =
                [slack, multiplier].map(|[lower, upper]| Sides { lower, upper });
            PrimalDual { slack, multiplier, residual: 0.0 }
        };
        let (pair, step) = (of([2.0, 3.0], [5.0, 7.0]), of([-8.0, 8.0], [1.0, -14.0]));
        let terms = LineSearch::terms(pair, step);
        assert_eq!(terms[..4], [4.0, 2.0, 256.0, 16.0]);

        let search = LineSearch::new(terms, 1, StepRule::RatioTest);
        let lengths = search.lengths(0.5);
        assert_eq!((lengths.primal, lengths.dual), (0.125, 0.25));
        let after = pair.advanced(step, lengths, 0.0).products().sum();
        assert_eq!(search.gap_change(lengths), after - pair.products().sum());
    }

    #[test]
    fn rates_are_joined_by_the_larger_and_the_other_terms_by_their_sum() {
        let joined: [f64; 7] = std::array::from_fn(|term| LineSearch::fold(term, 1.0, 2.0));
        assert_eq!(joined, [2.0, 2.0, 3.0, 3.0, 3.0, 3.0, 3.0]);
    }
}
