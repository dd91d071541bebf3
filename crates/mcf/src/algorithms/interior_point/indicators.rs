//! Which arcs are headed for a bound, judged without any scale.
//!
//! Near the optimum, the conductance of an arc that ends at a bound falls as μ does, and that of
//! any other rises as fast. An arc whose conductance does neither is still in doubt.
//!
//! El-Bakry, Tapia and Zhang, "A study of indicators for identifying zero variables in
//! interior-point methods".

/// The steps of a logarithm in an octave.
const OCTAVE: f64 = 4.0;
/// The doubtful arcs are counted among at most about this many.
const SAMPLE: usize = 1 << 16;
/// Unless μ has fallen by this factor over two steps, the conductances tell nothing.
const LEAST_FALL: f64 = 3.0;

/// The logarithms of the conductances at the last three iterates, the latest first. They wrap, which
/// does not harm their differences.
#[derive(Default)]
pub(super) struct Indicators {
    history: [Vec<u8>; 3],
}

impl Indicators {
    pub fn record(&mut self, conductances: &[f64]) {
        self.history.rotate_right(1);
        self.history[0].clear();
        // A float's bits are its logarithm, near enough.
        self.history[0].extend(conductances.iter().map(|value| (value.to_bits() >> 50) as u8));
    }

    fn changes(&self) -> impl Iterator<Item = i8> {
        let [now, _, before] = &self.history;
        now.iter().zip(before).map(|(now, before)| now.wrapping_sub(*before) as i8)
    }

    /// About how many arcs are in doubt, if μ has fallen by `fall` over the last two steps.
    pub fn doubtful(&self, fall: f64) -> Option<usize> {
        let (half_way, arcs) = ((fall.log2() * OCTAVE / 2.0) as u8, self.history[2].len());
        let stride = (arcs / SAMPLE) | 1;
        let doubtful =
            self.changes().step_by(stride).filter(|change| change.unsigned_abs() < half_way);
        (fall >= LEAST_FALL && arcs > 0).then(|| stride * doubtful.count())
    }

    /// For each arc, whether it is headed for a bound.
    pub fn at_bound(&self) -> Vec<bool> {
        self.changes().map(|change| change < 0).collect()
    }
}
