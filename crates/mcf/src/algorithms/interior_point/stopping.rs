//! When to leave the central path, and with which iterate.
//!
//! Once μ is well below 1, the iterate rounds to the optimum. For long numbers that would take more
//! digits than a double has. But the arcs sort themselves into free and bound long before, and then
//! the simplex does the rest.

use std::ops::ControlFlow;

use robust_ipm::long_step::Iteration;

use super::indicators::Indicators;
use super::partition::{Arcs, Partition};

/// Flows and reduced costs are integers at a vertex, so their products tell the arcs at a bound
/// from the others once μ is well below 1.
const FINAL_MU: f64 = 0.03;
/// It must also be below this over the root of the arc count: a few arcs lag behind the rest, and
/// the pivots that mend them cost more in a large network.
const FINAL_MU_SCALE: f64 = 10.0;
/// The gap must also be this small a share of the objective, or below [`SETTLED_GAP`].
const FINAL_RELATIVE_GAP: f64 = 1e-4;
/// A gap below 1 singles out the optimal cost.
const SETTLED_GAP: f64 = 0.5;
/// Another iteration costs about as much as this many pivots, times the root of the arc count.
const PIVOTS_PER_ITERATION: f64 = 0.5;
/// With data of many digits, `f64` runs out at this relative gap.
const PRECISION: f64 = 1e-13;

/// Once μ has fallen by this factor, an iterate is worth more than a new start.
const LATE: f64 = 1e-6;
/// The iterations that may pass without halving μ: early, and late.
const PATIENCE: [usize; 2] = [15, 3];

/// Why the path was left.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum End {
    /// The iterate rounds to the optimum, or nearly.
    Resolved,
    /// The arcs are sorted, as far as they will be.
    Sorted,
    Stalled,
}

pub(super) struct StoppingRule<'a> {
    arcs: Arcs<'a>,
    history: MuHistory,
    /// The partition with the fewest arcs in doubt so far, and their number.
    best: Option<(Partition, usize)>,
}

impl<'a> StoppingRule<'a> {
    pub fn new(arcs: Arcs<'a>) -> Self {
        Self { arcs, history: MuHistory::default(), best: None }
    }

    pub fn into_best(self) -> Option<Partition> {
        self.best.map(|(partition, _)| partition)
    }

    /// Judges an iteration. `indicators` ends with the iterate before it.
    pub fn review(&mut self, iteration: &Iteration, indicators: &Indicators) -> ControlFlow<End> {
        let &Iteration { gap, mu, bound, .. } = iteration;
        let root = (self.arcs.tail.len() as f64).sqrt();
        let final_mu = FINAL_MU.min(FINAL_MU_SCALE / root);
        if mu <= final_mu && gap <= SETTLED_GAP.max(FINAL_RELATIVE_GAP * bound.abs()) {
            return ControlFlow::Break(End::Resolved);
        }
        let (arcs, few) = (self.arcs, (PIVOTS_PER_ITERATION * root) as usize);
        let is_ready = |partition: &Partition| partition.defects(arcs) <= few;
        if self.sort(iteration, indicators, few).is_some_and(is_ready)
            || gap <= PRECISION * bound.abs()
        {
            return ControlFlow::Break(End::Sorted);
        }
        if self.history.has_stalled_at(mu) {
            ControlFlow::Break(End::Stalled)
        } else {
            ControlFlow::Continue(())
        }
    }

    /// Keeps this iterate's partition if it is the best so far, and returns it if at most `few` arcs
    /// are in doubt. Among such, the latest is the best.
    fn sort(
        &mut self,
        iteration: &Iteration,
        indicators: &Indicators,
        few: usize,
    ) -> Option<&Partition> {
        let [.., before, _, last] = self.history.mu[..] else { return None };
        let doubtful = indicators.doubtful(before / last).filter(|_| iteration.mu < last)?.max(few);
        if self.best.as_ref().is_some_and(|&(_, fewest)| fewest < doubtful) {
            return None;
        }
        let partition =
            Partition { at_bound: indicators.at_bound(), potential: iteration.y.to_vec() };
        Some(&self.best.insert((partition, doubtful)).0).filter(|_| doubtful == few)
    }
}

/// The way that μ has gone since the method last started.
#[derive(Default)]
struct MuHistory {
    mu: Vec<f64>,
    /// The last iteration at which it had halved.
    milestone: usize,
}

impl MuHistory {
    /// Notes an iteration. Early on, a μ above the first is a new start, and no stall.
    fn has_stalled_at(&mut self, mu: f64) -> bool {
        let is_late = self.mu.first().is_some_and(|first| self.mu[self.milestone] <= LATE * first);
        if !is_late && self.mu.first().is_some_and(|&first| mu > first) {
            *self = Self::default();
        }
        self.mu.push(mu);
        if mu <= 0.5 * self.mu[self.milestone] {
            self.milestone = self.mu.len() - 1;
        }
        self.mu.len() - 1 - self.milestone >= PATIENCE[usize::from(is_late)]
    }
}

#[cfg(test)]
mod tests {
    use super::MuHistory;

    /// The iterations of a run that falls `good` times and then takes these values in turn.
    fn stalls_after(good: i32, then: &[f64]) -> Option<usize> {
        let (mut history, falling) =
            (MuHistory::default(), (0..good).map(|step| 0.3_f64.powi(step)));
        falling
            .chain(then.iter().copied().cycle().take(40))
            .position(|mu| history.has_stalled_at(mu))
            .map(|at| at + 1)
    }

    #[test]
    fn a_late_stall_is_noticed_at_once_and_an_early_restart_is_none() {
        assert_eq!(stalls_after(20, &[1e-3, 100.0, 30.0]), Some(23));
        assert_eq!(stalls_after(4, &[0.02]), Some(19));
        let restarted = (0..40).map(|step| 100.0 * 0.4_f64.powi(step));
        assert_eq!(stalls_after(4, &restarted.collect::<Vec<_>>()), None);
    }
}
