//! Many walks from one vertex, spread evenly over their possible beginnings.
//!
//! One uniform number decides a walk's first few steps, as in arithmetic coding. Each of `count`
//! walks takes that number from a different `count`-th of the unit interval, in random order. So
//! every walk has the right distribution, and a mean over them has no more variance than a mean
//! over independent walks.

use lapsolve::VertexId;
use rand::Rng;
use rand::seq::SliceRandom;

use super::Walker;
use crate::{End, Error, StopRule, Walk};

/// The most steps decided by one number. In a trap, steps use up almost none of it.
const MAX_GUIDED_STEPS: usize = 6;

impl Walker<'_> {
    /// Samples `count` walks from `start`, and hands each to `each`.
    ///
    /// Each is distributed like one from [`walk`](Self::walk), but together they are stratified:
    /// every way to begin occurs almost exactly as often as it should. Use it to estimate means.
    pub fn walk_stratified(
        &mut self,
        start: VertexId,
        count: u32,
        stop: StopRule<'_>,
        rng: &mut impl Rng,
        mut each: impl FnMut(Walk<'_>),
    ) -> Result<(), Error> {
        self.check(start, stop)?;
        let mut strata: Vec<u32> = (0..count).collect();
        strata.shuffle(rng);
        let width = u64::MAX / u64::from(count.max(1));
        for stratum in strata {
            let offset = (u128::from(rng.next_u64()) * u128::from(width)) >> 64;
            let draw = u64::from(stratum) * width + offset as u64;
            let end = self.begin(start, stop).or_else(|| self.guide(draw, count, stop, rng));
            each(self.finish(end, stop, rng)?);
        }
        Ok(())
    }

    /// Steps as `draw` dictates, while more than one of the walks is expected to come this way.
    #[inline]
    fn guide(
        &mut self,
        mut draw: u64,
        count: u32,
        stop: StopRule<'_>,
        rng: &mut impl Rng,
    ) -> Option<End> {
        let mut company = f64::from(count);
        for _ in 0..MAX_GUIDED_STEPS {
            let (leftover, share) = self.network.leftover(self.now.at, draw);
            let step = self.step(draw);
            if self.uses_counter() {
                self.count(step.length, rng);
            }
            let end = if self.is_somewhere_new() { self.record(stop) } else { None };
            (draw, company) = (leftover, company * share);
            if end.is_some() || company <= 1.0 {
                return end;
            }
        }
        None
    }
}
