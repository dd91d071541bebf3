//! The decimals that users get back: `mantissa / 10^places`.
//!
//! One value has many representations. Nothing is normalised until a comparison needs it, so that
//! handing out a million flows costs no division.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use super::{Exact, Rounding, float};

/// An exact decimal of up to 38 significant digits.
///
/// It prints with every digit and no exponent, or rounded to a precision such as `{:.2}`, with ties
/// to even. It parses from text, and compares with `i128`, and so with integer literals. It has no
/// arithmetic: convert it, exactly or to the nearest `f64`.
#[derive(Clone, Copy, Default)]
pub struct Decimal {
    mantissa: i128,
    places: i32,
}

impl Decimal {
    /// Zero.
    pub const ZERO: Self = Self::new(0, 0);

    #[inline]
    pub(crate) const fn new(mantissa: i128, places: i32) -> Self {
        Self { mantissa, places }
    }

    /// The shortest decimal that reads back as a finite `value`.
    #[inline]
    pub(super) fn from_float(value: f64) -> Self {
        let (mantissa, places) = float::shortest_decimal(value);
        Self::new(mantissa, places)
    }

    /// The nearest `f64`.
    pub fn to_f64(self) -> f64 {
        self.exact().to_f64()
    }

    /// The value as an integer, if it is one and fits.
    #[inline]
    pub fn to_i128(self) -> Option<i128> {
        self.exact().whole_units(0)
    }

    /// The value as an integer, if it is one and fits.
    #[inline]
    pub fn to_i64(self) -> Option<i64> {
        self.exact().to_i64()
    }

    #[inline]
    pub(crate) fn exact(self) -> Exact {
        Exact::new(self.mantissa, self.places)
    }

    /// The mantissa without trailing zeros, and the places that go with it.
    pub(crate) fn reduced(self) -> (i128, i32) {
        let places = self.exact().needed_places().unwrap_or(0);
        (self.exact().whole_units(places).unwrap_or(0), places)
    }
}

impl Exact {
    /// The nearest decimal of 38 digits. Rounding never takes a value past a bound that is one.
    #[inline]
    pub(crate) fn to_decimal(&self) -> Decimal {
        let short = self.shortened(Rounding::Nearest);
        Decimal::new(short.short().unwrap_or(0), short.places())
    }
}

impl Ord for Decimal {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.exact().cmp(&other.exact())
    }
}

impl PartialOrd for Decimal {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Decimal {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Decimal {}

impl PartialEq<i128> for Decimal {
    #[inline]
    fn eq(&self, other: &i128) -> bool {
        *self == Self::from(*other)
    }
}

impl PartialOrd<i128> for Decimal {
    #[inline]
    fn partial_cmp(&self, other: &i128) -> Option<Ordering> {
        Some(self.cmp(&Self::from(*other)))
    }
}

impl Hash for Decimal {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.reduced().hash(state);
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.exact().fmt(f)
    }
}

impl fmt::Debug for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
