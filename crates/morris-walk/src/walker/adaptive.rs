//! The default walk: direct steps, and shortcuts once trapped.
//!
//! A walk is Markov, so it may change method at any step. It buys a shortcut only after spending
//! as much on steps that found nothing new, so it is never much slower than the plain walk.
//!
//! Inside a shortcut the length is a Morris counter in floating-point form. Let `λ` be a lower
//! bound on every length still to be reported. The counter's resolution is `h = aλ`: an edge of
//! length `ℓ < h` adds `h` with probability `ℓ/h`, and a longer one adds itself. That is unbiased,
//! with the same variance bound `a/2` as the paper's counter. But `h` changes only when `λ` has
//! doubled, so one factorisation serves `1/a` rises instead of one.

use rand::Rng;

use super::Walker;
use crate::Error;

/// Steps without a new vertex before the walk starts to watch for a trap.
const PATIENCE: u64 = 24;
/// A walk with no more vertices than this takes them all as its trap. A longer one takes only
/// those it is seen to circle in.
const SMALL_WALK: usize = 12;

impl Walker<'_> {
    #[inline]
    pub(super) fn adaptive_leg(&mut self, rng: &mut impl Rng) -> Result<(), Error> {
        if self.step_until_new(PATIENCE, rng) { Ok(()) } else { self.escape(rng) }
    }

    /// Each shortcut ends outside the trap, which then grows, so a new vertex comes in the end.
    fn escape(&mut self, rng: &mut impl Rng) -> Result<(), Error> {
        if self.visits.len() <= SMALL_WALK {
            self.enclose_visited();
        } else {
            self.shortcut.clear();
        }
        let mut spent = PATIENCE as usize;
        while !self.is_somewhere_new() {
            self.shortcut.insert(self.network, self.now.at);
            if spent < self.shortcut.cost() {
                self.step(rng.next_u64());
                spent += 1;
            } else {
                self.leave_trap(rng)?;
                spent = 0;
            }
        }
        Ok(())
    }

    fn leave_trap(&mut self, rng: &mut impl Rng) -> Result<(), Error> {
        let way_out = self.shortcut.shortest_way_out(self.network);
        loop {
            let bound = self.now.length + way_out;
            let resolution = self.counter.growth() * bound;
            self.shortcut.factor(self.network, |length| (length / resolution).min(1.0))?;
            while self.now.length + way_out < 2.0 * bound {
                let exit = self.shortcut.exit(self.network, self.now.at, rng)?;
                self.now.at = exit.step.head;
                self.now.shortcuts += 1;
                if exit.leaves {
                    self.now.length += exit.step.length;
                    return Ok(());
                }
                self.now.length += exit.step.length.max(resolution);
                self.now.counter_rises += 1;
            }
        }
    }
}
