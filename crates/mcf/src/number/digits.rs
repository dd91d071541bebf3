//! The digits of an exact number: counting them, dropping some, and printing them.

use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;

use super::{Exact, float, powers};

/// Which way a value goes when it loses digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rounding {
    Down,
    /// A tie goes to the even neighbour, so opposite values stay opposite.
    Nearest,
    Up,
}

impl Rounding {
    #[inline]
    fn divide<T: Integer + Clone>(self, dividend: &T, divisor: &T) -> T {
        let (floor, rest) = dividend.div_mod_floor(divisor);
        let goes_up = match self {
            Self::Down => false,
            Self::Nearest => {
                rest.cmp(&(divisor.clone() - rest.clone())).then(floor.is_odd().cmp(&false)).is_gt()
            }
            Self::Up => !rest.is_zero(),
        };
        if goes_up { floor + T::one() } else { floor }
    }
}

impl Exact {
    /// The value as a multiple of `10^-places`.
    #[inline]
    pub fn round(&self, places: i32, rounding: Rounding) -> Self {
        let dropped = self.places().saturating_sub(places);
        if dropped <= 0 {
            return self.clone();
        }
        let Some((mantissa, unit)) = self.short().zip(powers::short(dropped)) else {
            return self.round_long(places, rounding);
        };
        match (i64::try_from(mantissa), i64::try_from(unit)) {
            (Ok(mantissa), Ok(unit)) => Self::new(rounding.divide(&mantissa, &unit).into(), places),
            _ => Self::new(rounding.divide(&mantissa, &unit), places),
        }
    }

    fn round_long(&self, places: i32, rounding: Rounding) -> Self {
        let dropped = self.places() - places;
        match self.short() {
            // It is far below half a unit, so only its sign counts.
            Some(mantissa) if dropped > 39 => {
                Self::new(rounding.divide(&mantissa.signum(), &4), places)
            }
            _ => Self::from_long(
                rounding.divide(&*self.long(), &powers::long(dropped as u32)),
                places,
            ),
        }
    }

    /// The value in units of `10^-places`, rounded, if that fits.
    #[inline]
    pub fn units(&self, places: i32, rounding: Rounding) -> Option<i128> {
        let rounded = self.round(places, rounding);
        powers::times(rounded.short()?, places - rounded.places())
    }

    /// The value in units of `10^-places`, if that is an integer that fits.
    #[inline]
    pub fn whole_units(&self, places: i32) -> Option<i128> {
        if places == self.places() {
            return self.short();
        }
        self.units(places, Rounding::Down).filter(|&units| Self::new(units, places) == *self)
    }

    /// The value, if it is an `i64`.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        self.whole_units(0)?.try_into().ok()
    }

    /// The value with as many of its digits as 128 bits hold: 38 or more.
    #[inline]
    pub fn shortened(&self, rounding: Rounding) -> Self {
        if self.short().is_some() {
            return self.clone();
        }
        // At least so many digits are too many, since log₁₀ 2 is above 0.3.
        let mut dropped = (self.long().bits().saturating_sub(128) * 30_102 / 100_000) as i32;
        loop {
            match self.round(self.places() - dropped, rounding) {
                rounded if rounded.short().is_some() => return rounded,
                _ => dropped += 1,
            }
        }
    }

    /// The `k` with `10^k <= |self| < 10^(k+1)`; `None` for zero.
    pub fn decade(&self) -> Option<i32> {
        let short = self.shortened(if self.is_negative() { Rounding::Up } else { Rounding::Down });
        Some(short.short()?.unsigned_abs().checked_ilog10()? as i32 - short.places())
    }

    /// The fewest places that hold it; negative for a multiple of ten, and `None` for zero.
    pub fn needed_places(&self) -> Option<i32> {
        fn trailing_zeros<T: Integer + From<i8>>(mut mantissa: T) -> i32 {
            let mut zeros = 0;
            while let (tenth, rest) = mantissa.div_rem(&10.into())
                && rest.is_zero()
            {
                (mantissa, zeros) = (tenth, zeros + 1);
            }
            zeros
        }
        let zeros = match self.short().map(|mantissa| (mantissa, i64::try_from(mantissa))) {
            Some((0, _)) => return None,
            Some((_, Ok(mantissa))) => trailing_zeros(mantissa),
            Some((mantissa, _)) => trailing_zeros(mantissa),
            None => trailing_zeros::<BigInt>(self.long().into_owned()),
        };
        Some(self.places() - zeros)
    }

    /// The nearest `f64`.
    pub fn to_f64(&self) -> f64 {
        match self.short() {
            Some(mantissa) => float::nearest(mantissa, self.places()),
            None => float::nearest_to_long(&self.long(), self.places()),
        }
    }

    /// The value in units of `10^-places`, quickly: off by at most 6 parts in 10¹⁶, or by `1e-240`.
    /// It is infinite if it is too large.
    #[inline]
    pub fn approximate(&self, places: i32) -> f64 {
        let mantissa = match self.short().map(|mantissa| (mantissa, i64::try_from(mantissa))) {
            Some((0, _)) => return 0.0,
            Some((_, Ok(mantissa))) => mantissa as f64,
            Some((mantissa, _)) => wide_to_f64(mantissa),
            None => return self.approximate_long(places),
        };
        mantissa * powers::float(places - self.places())
    }

    #[cold]
    fn approximate_long(&self, places: i32) -> f64 {
        self.shortened(Rounding::Nearest).approximate(places)
    }
}

/// Out of line, or the compiler makes this slow conversion for narrow mantissas too.
#[inline(never)]
fn wide_to_f64(mantissa: i128) -> f64 {
    mantissa as f64
}

/// Every digit and no exponent, or with a precision that many places, rounded to the nearest.
impl fmt::Display for Exact {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let wanted = f.precision().map(|places| places as i32);
        let value = wanted.map_or(self.clone(), |places| self.round(places, Rounding::Nearest));
        let mut digits = match value.short() {
            Some(integer) if value.places() == 0 && wanted.is_none() => return integer.fmt(f),
            Some(mantissa) => mantissa.unsigned_abs().to_string(),
            None => value.long().magnitude().to_string(),
        };
        let held = if value.is_zero() { 0 } else { value.places() };
        let zeros = (digits.len() - digits.trim_end_matches('0').len()) as i32;
        let shown = wanted.unwrap_or(held - zeros).max(0);
        match usize::try_from(shown - held) {
            Ok(more) => digits.extend(std::iter::repeat_n('0', more)),
            Err(_) => digits.truncate(digits.len() - (held - shown) as usize),
        }
        if shown > 0 {
            digits.insert_str(0, &"0".repeat((shown as usize + 1).saturating_sub(digits.len())));
            digits.insert(digits.len() - shown as usize, '.');
        }
        f.pad_integral(!value.is_negative(), "", &digits)
    }
}

impl fmt::Debug for Exact {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
