//! A vector of exact numbers in 8 or 10 bytes an entry.
//!
//! The entries past its end are zero. So a column of zeros, as the lower bounds mostly are, takes
//! no memory.

use std::cmp::Ordering;
use std::ops::Range;

use super::{Decimal, Estimate, Exact, Rounding, float, powers};

/// Marks, in `places`, an entry whose mantissa is its index in `long`.
const LONG: i16 = i16::MIN;

/// Fractions are put on a common scale only if none then has more units than this. Longer ones are
/// solved sooner a few digits at a time.
const MOST_UNITS: u128 = 1 << 32;

#[derive(Clone, Debug)]
pub(crate) enum Column {
    /// Multiples of `10^-places`.
    Fixed { units: Vec<i64>, places: i32 },
    /// Decimals with places of their own.
    Mixed { mantissa: Vec<i64>, places: Vec<i16>, long: Vec<Exact> },
    /// Finite doubles, which stand for their shortest decimals.
    Float(Vec<f64>),
}

impl Default for Column {
    fn default() -> Self {
        Self::from_integers(Vec::new())
    }
}

impl Column {
    pub fn from_integers(units: Vec<i64>) -> Self {
        Self::Fixed { units, places: 0 }
    }

    /// The values must be finite.
    pub fn from_floats(values: Vec<f64>) -> Self {
        match values.iter().all(|&value| float::as_integer(value).is_some()) {
            true => Self::from_integers(values.into_iter().map(|value| value as i64).collect()),
            false => Self::Float(values),
        }
    }

    /// The entries from this index on are zero.
    #[inline]
    pub fn len(&self) -> usize {
        match self {
            Self::Fixed { units: entries, .. } | Self::Mixed { mantissa: entries, .. } => {
                entries.len()
            }
            Self::Float(values) => values.len(),
        }
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> Exact {
        match self {
            Self::Fixed { units, places } => {
                Exact::new(units.get(index).copied().unwrap_or(0).into(), *places)
            }
            Self::Mixed { mantissa, places, long } => match places.get(index) {
                Some(&LONG) => long[mantissa[index] as usize].clone(),
                Some(&places) => Exact::new(mantissa[index].into(), places.into()),
                None => Exact::ZERO,
            },
            Self::Float(values) => {
                values.get(index).map_or(Exact::ZERO, |&x| Decimal::from_float(x).exact())
            }
        }
    }

    /// The entry, as accurate as [`Exact::approximate`].
    #[inline(always)]
    pub fn approximate(&self, index: usize) -> f64 {
        match self {
            Self::Float(values) => values.get(index).copied().unwrap_or(0.0),
            Self::Fixed { units, places: 0 } => units.get(index).map_or(0.0, |&units| units as f64),
            Self::Mixed { mantissa, places, .. } if let Some(&places @ 0..) = places.get(index) => {
                mantissa[index] as f64 * powers::float(-i32::from(places))
            }
            _ => self.get(index).approximate(0),
        }
    }

    /// The entries at these indices, as [`Self::approximate`]. `buffer` holds them if need be.
    pub fn doubles<'a>(&'a self, indices: Range<usize>, buffer: &'a mut Vec<f64>) -> &'a [f64] {
        match self {
            Self::Float(values) if indices.end <= values.len() => &values[indices],
            _ => {
                buffer.clear();
                buffer.extend(indices.map(|index| self.approximate(index)));
                buffer
            }
        }
    }

    /// How the entry compares with so many units of `10^-places`.
    #[inline(always)]
    pub fn compare(&self, index: usize, units: i64, places: i32) -> Ordering {
        match self {
            Self::Fixed { units: own, places: same } if *same == places || own.is_empty() => {
                own.get(index).unwrap_or(&0).cmp(&units)
            }
            _ => {
                let other = units as f64 * powers::float(-places);
                let difference = Estimate::of_sum([self.approximate(index), -other, 0.0]);
                difference.sign().unwrap_or_else(|| self.compare_exactly(index, units, places))
            }
        }
    }

    #[inline(never)]
    fn compare_exactly(&self, index: usize, units: i64, places: i32) -> Ordering {
        self.get(index).cmp(&Exact::new(units.into(), places))
    }

    /// The entry in units of `10^-places`, as [`Exact::approximate`] but for one more rounding.
    #[inline(always)]
    pub fn approximate_in(&self, index: usize, places: i32) -> f64 {
        match places.abs() < 200 {
            true => self.approximate(index) * powers::float(places),
            false => self.get(index).approximate(places),
        }
    }

    /// An entry that is not negative in units of `10^-places`, rounded down and cut off at `limit`.
    #[inline(always)]
    pub fn floor(&self, index: usize, places: i32, limit: i64) -> i64 {
        let units = self.approximate_in(index, places);
        match [1.0 - 2e-15, 1.0 + 2e-15].map(|error| limit.min((units * error) as i64)) {
            [low, high] if low == high => low,
            _ => self
                .get(index)
                .units(places, Rounding::Down)
                .map_or(limit, |units| units.min(limit.into()) as i64),
        }
    }

    /// The entries up to [`Self::len`].
    pub fn values(&self) -> impl Iterator<Item = Exact> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }

    /// Whether the sign of some entry up to [`Self::len`] passes `test`.
    #[inline]
    pub fn has_sign(&self, test: impl Fn(Ordering) -> bool) -> bool {
        fn any<T: Copy + Default + PartialOrd>(
            entries: &[T],
            [below, at, above]: [bool; 3],
        ) -> bool {
            let passes = |x: T| {
                (below & (x < T::default()))
                    | (at & (x == T::default()))
                    | (above & (x > T::default()))
            };
            // No branch within a chunk, so that it takes vector instructions.
            entries.chunks(256).any(|chunk| chunk.iter().fold(false, |found, &x| found | passes(x)))
        }
        let wanted = [Ordering::Less, Ordering::Equal, Ordering::Greater].map(&test);
        match self {
            Self::Fixed { units, .. } => any(units, wanted),
            Self::Float(values) => any(values, wanted),
            Self::Mixed { .. } => self.values().any(|value| test(value.sign())),
        }
    }

    pub fn is_zero(&self) -> bool {
        !self.has_sign(|sign| sign.is_ne())
    }

    /// Sets an entry past the end.
    #[inline]
    pub fn append(&mut self, index: usize, integer: i64) {
        match self {
            _ if integer == 0 => {}
            Self::Fixed { units, places: 0 } if units.len() == index => units.push(integer),
            _ => self.set(index, &integer.into()),
        }
    }

    pub fn set(&mut self, index: usize, value: &Exact) {
        fn put<T: Clone + Default>(entries: &mut Vec<T>, index: usize, entry: T) {
            if let Some(slot) = entries.get_mut(index) {
                *slot = entry;
            } else {
                entries.resize(index, T::default());
                entries.push(entry);
            }
        }
        let narrow = |places| i64::try_from(value.whole_units(places)?).ok();
        match self {
            _ if index >= self.len() && value.is_zero() => {}
            Self::Fixed { units, places } if let Some(entry) = narrow(*places) => {
                put(units, index, entry)
            }
            Self::Float(values)
                if let Some(double) = Some(value.to_f64()).filter(|double| double.is_finite())
                    && Decimal::from_float(double).exact() == *value =>
            {
                put(values, index, double)
            }
            Self::Mixed { mantissa, places, long } => {
                let entry = pack(value, long);
                put(mantissa, index, entry.0);
                put(places, index, entry.1);
            }
            _ => {
                *self = self.values().collect();
                self.set(index, value);
            }
        }
    }

    /// Sets an entry to zero.
    pub fn clear(&mut self, index: usize) {
        match self {
            Self::Float(values) if index < values.len() => values[index] = 0.0,
            _ => self.set(index, Exact::zero()),
        }
    }

    pub fn negated(&self) -> Self {
        match self {
            Self::Float(values) => Self::Float(values.iter().map(|value| 0.0 - value).collect()),
            Self::Fixed { units, places } if !units.contains(&i64::MIN) => {
                Self::Fixed { units: units.iter().map(|units| -units).collect(), places: *places }
            }
            _ => self.values().map(|value| -&value).collect(),
        }
    }

    /// The entries at these indices.
    pub fn select(&self, indices: &[u32]) -> Self {
        fn pick<T: Copy + Default>(entries: &[T], indices: &[u32]) -> Vec<T> {
            indices.iter().map(|&i| entries.get(i as usize).copied().unwrap_or_default()).collect()
        }
        match self {
            _ if self.len() == 0 => self.clone(),
            Self::Fixed { units, places } => {
                Self::Fixed { units: pick(units, indices), places: *places }
            }
            Self::Float(values) => Self::Float(pick(values, indices)),
            Self::Mixed { .. } => indices.iter().map(|&index| self.get(index as usize)).collect(),
        }
    }

    /// The places of a column that is on one scale.
    pub fn scale(&self) -> Option<i32> {
        match self {
            Self::Fixed { places, .. } => Some(*places),
            _ => None,
        }
    }

    /// Puts the columns on one scale, if they hold only 64-bit integers or only short decimals.
    /// Doubles are left as they are, since finding their digits is most of the work.
    pub fn share_scale<const N: usize>(columns: [&mut Self; N]) {
        if columns.iter().all(|column| column.scale() == Some(0))
            || columns.iter().any(|column| matches!(column, Self::Float(_)))
        {
            return;
        }
        let (mut places, mut largest) = (0, 0.0_f64);
        for value in columns.iter().flat_map(|column| column.values()) {
            if value.places() > places {
                places = places.max(value.needed_places().unwrap_or(0));
            }
            largest = largest.max(value.approximate(0).abs());
            if places > 0 && largest * powers::float(places) > MOST_UNITS as f64 {
                return;
            }
        }
        let scaled = columns.iter().map(|column| {
            column.values().map(|value| value.whole_units(places)?.try_into().ok()).collect()
        });
        let scaled: Option<Vec<Vec<i64>>> = scaled.collect();
        for (column, units) in columns.into_iter().zip(scaled.into_iter().flatten()) {
            *column = Self::Fixed { units, places };
        }
    }

    pub fn shrink_to_fit(&mut self) {
        match self {
            Self::Fixed { units, .. } => units.shrink_to_fit(),
            Self::Float(values) => values.shrink_to_fit(),
            Self::Mixed { mantissa, places, .. } => {
                mantissa.shrink_to_fit();
                places.shrink_to_fit();
            }
        }
    }
}

impl FromIterator<Exact> for Column {
    fn from_iter<I: IntoIterator<Item = Exact>>(values: I) -> Self {
        let mut long = Vec::new();
        let (mantissa, places) = values.into_iter().map(|value| pack(&value, &mut long)).unzip();
        Self::Mixed { mantissa, places, long }
    }
}

/// A mantissa and places for a mixed column.
#[inline(always)]
fn pack(value: &Exact, long: &mut Vec<Exact>) -> (i64, i16) {
    let mantissa = value.short().and_then(|mantissa| mantissa.try_into().ok());
    mantissa.zip(value.places().try_into().ok()).unwrap_or_else(|| {
        long.push(value.clone());
        (long.len() as i64 - 1, LONG)
    })
}

impl PartialEq for Column {
    fn eq(&self, other: &Self) -> bool {
        (0..self.len().max(other.len())).all(|index| self.get(index) == other.get(index))
    }
}

impl Eq for Column {}
