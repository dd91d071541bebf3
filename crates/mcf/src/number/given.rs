//! A number as a user gives it.

use std::fmt;

use super::decimal::Decimal;

/// A cost, bound or supply on its way into a problem: an integer, a [`Decimal`] or an `f64`.
///
/// An `f64` stands for the shortest decimal that reads back as it, so `0.1` is exactly one tenth.
/// Infinity is allowed as a capacity (no limit) and as a cost (the arc is closed). NaN is refused
/// when the problem is built.
#[derive(Clone, Copy, Debug)]
pub struct Number(pub(crate) Value);

#[derive(Clone, Copy, Debug)]
pub(crate) enum Value {
    Decimal(Decimal),
    /// Any float. Its digits are worked out only if they are needed.
    Float(f64),
}

impl Number {
    pub(crate) const ZERO: Self = Self(Value::Decimal(Decimal::ZERO));
    pub(crate) const INFINITY: Self = Self(Value::Float(f64::INFINITY));

    /// The number's digits, or `None` if it is infinite or not a number.
    #[inline]
    pub fn finite(self) -> Option<Decimal> {
        match self.0 {
            Value::Decimal(value) => Some(value),
            Value::Float(value) => value.is_finite().then(|| Decimal::from_float(value)),
        }
    }

    pub(crate) fn is_negative(self) -> bool {
        match self.0 {
            Value::Decimal(value) => value < 0,
            Value::Float(value) => value < 0.0,
        }
    }

    pub(crate) fn negated(self) -> Self {
        match self.0 {
            Value::Decimal(value) => {
                let (mantissa, places) = value.reduced();
                let negated = mantissa.checked_neg().map(|negated| Decimal::new(negated, places));
                negated.map_or(Self::INFINITY, Self::from)
            }
            Value::Float(value) => Self::from(-value),
        }
    }
}

/// Equal values are equal however they were given, and NaN equals itself.
impl PartialEq for Number {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (self.0, other.0) {
            (Value::Float(a), Value::Float(b)) => a == b || (a.is_nan() && b.is_nan()),
            _ => self.finite() == other.finite(),
        }
    }
}

impl From<Decimal> for Number {
    #[inline]
    fn from(value: Decimal) -> Self {
        Self(Value::Decimal(value))
    }
}

impl From<f64> for Number {
    #[inline]
    fn from(value: f64) -> Self {
        Self(Value::Float(value))
    }
}

macro_rules! from_integers {
    ($($integer:ty)*) => {$(
        impl From<$integer> for Decimal {
            #[inline]
            fn from(value: $integer) -> Self {
                Self::new(value as i128, 0)
            }
        }

        impl From<$integer> for Number {
            #[inline]
            fn from(value: $integer) -> Self {
                Decimal::from(value).into()
            }
        }
    )*};
}
from_integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 usize);

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.finite(), self.0) {
            (None, Value::Float(value)) => f.pad(&value.to_string()),
            (value, _) => value.unwrap_or_default().fmt(f),
        }
    }
}
