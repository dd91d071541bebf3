//! Exact decimals: `mantissa / 10^places`.
//!
//! One value has many representations. Nothing is normalised until a comparison needs it, so that
//! handing out a million flows costs no division.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

/// An exact decimal of up to 38 significant digits.
///
/// It prints with every digit and no exponent, parses from text, and compares with `i128`, and so
/// with integer literals. It has no arithmetic: convert it, exactly or to the nearest `f64`.
#[derive(Clone, Copy, Default)]
pub struct Decimal {
    mantissa: i128,
    places: i32,
}

/// Which way a value goes when it loses digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rounding {
    Down,
    Nearest,
    Up,
}

fn power_of_ten(exponent: i32) -> Option<i128> {
    10_i128.checked_pow(exponent.try_into().ok()?)
}

impl Decimal {
    /// Zero.
    pub const ZERO: Self = Self::new(0, 0);

    #[inline]
    pub(crate) const fn new(mantissa: i128, places: i32) -> Self {
        Self { mantissa, places }
    }

    /// The nearest `f64`.
    pub fn to_f64(self) -> f64 {
        if self.places == 0 {
            return self.mantissa as f64;
        }
        // The standard parser rounds correctly, which a product of two floats does not.
        format!("{}e{}", self.mantissa, -self.places).parse().unwrap_or(f64::NAN)
    }

    /// The value as an integer, if it is one and fits.
    pub fn to_i128(self) -> Option<i128> {
        self.in_units(0)
    }

    /// The value as an integer, if it is one and fits.
    #[inline]
    pub fn to_i64(self) -> Option<i64> {
        self.in_units(0)?.try_into().ok()
    }

    /// The mantissa without trailing zeros, and the places that go with it.
    pub(crate) fn reduced(self) -> (i128, i32) {
        let Self { mut mantissa, mut places } = self;
        if mantissa == 0 {
            return (0, 0);
        }
        while mantissa % 10 == 0 {
            (mantissa, places) = (mantissa / 10, places - 1);
        }
        (mantissa, places)
    }

    /// The `k` with `10^k <= |self| < 10^(k+1)`; `None` for zero.
    pub(crate) fn decade(self) -> Option<i32> {
        Some(self.mantissa.unsigned_abs().checked_ilog10()? as i32 - self.places)
    }

    /// The value in units of `10^-places`, if that is an integer that fits.
    #[inline]
    pub(crate) fn in_units(self, places: i32) -> Option<i128> {
        if places == self.places {
            return Some(self.mantissa);
        }
        self.rounded(places, Rounding::Down).filter(|&units| Self::new(units, places) == self)
    }

    /// The value in units of `10^-places`, rounded, if that fits.
    #[inline]
    pub(crate) fn rounded(self, places: i32, rounding: Rounding) -> Option<i128> {
        if self.mantissa == 0 || places == self.places {
            return Some(self.mantissa);
        }
        if places > self.places {
            return self.mantissa.checked_mul(power_of_ten(places - self.places)?);
        }
        let (floor, inexact, past_half) = match power_of_ten(self.places - places) {
            Some(unit) => {
                let rest = self.mantissa.rem_euclid(unit);
                (self.mantissa.div_euclid(unit), rest > 0, rest >= unit / 2)
            }
            None => (-i128::from(self.mantissa < 0), true, self.mantissa < 0),
        };
        Some(match rounding {
            Rounding::Down => floor,
            Rounding::Nearest => floor + i128::from(past_half),
            Rounding::Up => floor + i128::from(inexact),
        })
    }

    /// The sum, rounded up if it has more than 38 digits.
    pub(crate) fn add_rounding_up(self, other: Self) -> Self {
        let mut places = self.places.max(other.places);
        loop {
            let [a, b] = [self, other].map(|term| term.rounded(places, Rounding::Up));
            if let Some(sum) = a.zip(b).and_then(|(a, b)| a.checked_add(b)) {
                return Self::new(sum, places);
            }
            places -= 1;
        }
    }
}

impl Ord for Decimal {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if self.places == other.places {
            return self.mantissa.cmp(&other.mantissa);
        }
        let places = self.places.max(other.places);
        match [self, other].map(|value| value.rounded(places, Rounding::Down)) {
            [Some(a), Some(b)] => a.cmp(&b),
            // The one that overflows at the finer scale is the larger in size.
            [None, _] => self.mantissa.cmp(&0),
            [_, None] => 0.cmp(&other.mantissa),
        }
    }
}

impl PartialOrd for Decimal {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Decimal {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Decimal {}

impl PartialEq<i128> for Decimal {
    fn eq(&self, other: &i128) -> bool {
        *self == Self::from(*other)
    }
}

impl PartialOrd<i128> for Decimal {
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
        if self.places == 0 {
            return fmt::Display::fmt(&self.mantissa, f);
        }
        let (mantissa, places) = self.reduced();
        let shift = places.unsigned_abs() as usize;
        let mut digits = mantissa.unsigned_abs().to_string();
        if places <= 0 {
            digits.push_str(&"0".repeat(shift));
        } else {
            digits.insert_str(0, &"0".repeat((shift + 1).saturating_sub(digits.len())));
            digits.insert(digits.len() - shift, '.');
        }
        f.pad_integral(mantissa >= 0, "", &digits)
    }
}

impl fmt::Debug for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
