//! A linear sketch from which the large entries of a vector can be read back.
//!
//! The sketch is a random sparse matrix `Q` of ±1 entries. From `Qx` alone,
//! [`recover`](Sketch::recover) lists the indices with `|xᵢ| ≥ ε‖x‖₂`. Because `Q` is linear, `Qx`
//! can be updated entry by entry, and sketches of two vectors can be added.
//!
//! `Q` is a stack of CountSketch layers, each of `16/ε²` buckets. Indices are scrambled into keys,
//! and a layer picks the bucket from a *prefix* of the key: short in the first layers, whole in
//! the last. A large entry lights one bucket in every layer, so a search can follow its key a few
//! bits at a time. For a vector of length `n` there are `O(ε⁻² log n)` rows, `O(log n)` entries in
//! a column, and recovery takes `O(ε⁻² log n)` time up to sorting. `Q` itself is never stored.
//!
//! This fills the role of the paper's Lemma 5.11 (ℓ₂-heavy hitter).
//!
//! ```
//! use elec_heavy_hitter::{lapsolve::Seed, sketch::Sketch};
//!
//! let sketch = Sketch::new(1_000_000_000, 0.25, Seed::new(1))?;
//! let mut measurements = vec![0.0; sketch.rows()];
//! for index in 0..10_000 {
//!     sketch.add(&mut measurements, index * 99_991, 1.0)?;
//! }
//! sketch.add(&mut measurements, 123_456_789, -60.0)?;
//!
//! assert!(sketch.rows() < 4_000);
//! assert_eq!(sketch.recover(&measurements)?[0].index, 123_456_789);
//! # Ok::<(), elec_heavy_hitter::Error>(())
//! ```

mod keys;
mod recover;

use std::ops::Range;

use crate::error::{Error, check_finite, check_fraction, check_length, check_vector};
use crate::lapsolve::Seed;
use keys::{Layer, Scramble};

/// Buckets per layer, times `ε²`: a heavy entry stands four deviations above a bucket's noise.
const BUCKETS: f64 = 16.0;
/// Prefixes that the search keeps, times `ε²`.
const BEAM: f64 = 128.0;
/// Bits by which a layer's prefix is longer than the last one's.
const STRIDE: u32 = 2;
/// Layers on the shortest prefix, and on the whole key. With three, a prefix survives one layer in
/// which another entry cancels it.
const END_LAYERS: usize = 3;
/// The longest vector.
const MAX_LEN: u64 = 1 << 62;

/// The matrix `Q`, for vectors of one length and one `ε`.
///
/// The guarantee is for a vector chosen without knowledge of the seed. When the layers would have
/// as many rows as the vector has entries, `Q` is the identity.
#[derive(Clone, Debug)]
pub struct Sketch {
    len: usize,
    epsilon: f64,
    buckets: usize,
    beam: usize,
    scramble: Scramble,
    /// By growing prefix. Empty for the identity.
    layers: Vec<Layer>,
}

/// An entry that [`Sketch::recover`] found.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Hit {
    /// Its position in the vector.
    pub index: usize,
    /// Its value, typically to within `ε‖x‖₂/10`.
    pub estimate: f64,
}

impl Sketch {
    /// The sketch that finds entries of at least `epsilon·‖x‖₂` in vectors of `len` entries.
    pub fn new(len: usize, epsilon: f64, seed: Seed) -> Result<Self, Error> {
        check_fraction("epsilon", epsilon)?;
        if len as u64 > MAX_LEN {
            return Err(Error::bad_parameter("len", len as f64, "at most 2^62"));
        }
        let scaled = |constant: f64| (constant / epsilon.min(0.5).powi(2)).ceil() as usize;
        let (buckets, beam) = (scaled(BUCKETS), scaled(BEAM));
        let bits = len.next_power_of_two().ilog2().max(1);
        let shortest = (beam.ilog2() + STRIDE).min(bits);
        let prefixes = [shortest; END_LAYERS - 1]
            .into_iter()
            .chain((shortest..bits).step_by(STRIDE as usize))
            .chain([bits; END_LAYERS]);
        let mut layers: Vec<Layer> = (prefixes.zip(1..))
            .map(|(prefix, label)| Layer::new(bits - prefix, seed.child(label)))
            .collect();
        if layers.len().saturating_mul(buckets) >= len {
            layers.clear();
        }
        Ok(Self {
            len,
            epsilon,
            buckets,
            beam,
            scramble: Scramble::new(bits, seed.child(0)),
            layers,
        })
    }

    /// The number of measurements, `N`.
    pub fn rows(&self) -> usize {
        if self.layers.is_empty() { self.len } else { self.layers.len() * self.buckets }
    }

    /// The measurements `Qx`.
    pub fn apply(&self, vector: &[f64]) -> Result<Vec<f64>, Error> {
        check_vector("vector", vector, self.len)?;
        let mut measurements = vec![0.0; self.rows()];
        for (index, &value) in vector.iter().enumerate() {
            self.accumulate(&mut measurements, index, value);
        }
        Ok(measurements)
    }

    /// Turns `Qx` into the measurements of `x` with `change` added to one entry.
    pub fn add(&self, measurements: &mut [f64], index: usize, change: f64) -> Result<(), Error> {
        check_length("measurements", measurements.len(), self.rows())?;
        check_finite("vector", index, change)?;
        if index >= self.len {
            return Err(Error::NoSuchEntry { index, len: self.len });
        }
        self.accumulate(measurements, index, change);
        Ok(())
    }

    /// At most `4/ε²` entries, largest first, among them all with `|xᵢ| ≥ ε‖x‖₂`.
    ///
    /// The chance of missing an entry is greatest for one that is just at the threshold, where it
    /// is below 10⁻³. Join the answers of sketches with different seeds to make it smaller.
    pub fn recover(&self, measurements: &[f64]) -> Result<Vec<Hit>, Error> {
        check_vector("measurements", measurements, self.rows())?;
        let threshold = self.epsilon * self.norm(measurements);
        Ok(self.shortlist(self.decode(measurements, threshold), threshold))
    }

    /// The `(row, sign)` entries of one column that fall in `rows`.
    pub(crate) fn column_within(
        &self,
        index: usize,
        rows: Range<usize>,
    ) -> impl Iterator<Item = (usize, f64)> + '_ {
        let key = self.scramble.key(index);
        let layers =
            rows.start / self.buckets..rows.end.div_ceil(self.buckets).min(self.layers.len());
        let identity = self.layers.is_empty().then_some((index, 1.0));
        let entries = identity.into_iter().chain(layers.map(move |layer| self.cell(layer, key)));
        entries.filter(move |(row, _)| rows.contains(row))
    }

    pub(crate) fn accumulate(&self, measurements: &mut [f64], index: usize, change: f64) {
        for (row, sign) in self.column_within(index, 0..self.rows()) {
            measurements[row] += sign * change;
        }
    }

    /// The `(row, sign)` of a key in each layer.
    fn cells(&self, key: u64) -> impl Iterator<Item = (usize, f64)> + '_ {
        (0..self.layers.len()).map(move |layer| self.cell(layer, key))
    }

    #[inline]
    fn cell(&self, at: usize, key: u64) -> (usize, f64) {
        let layer = &self.layers[at];
        (at * self.buckets + layer.bucket(key, self.buckets), layer.sign(key))
    }
}
