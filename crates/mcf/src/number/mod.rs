//! Numbers as users give them, and exact decimals as they get them back.

mod decimal;
mod parse;

use std::fmt;

pub use decimal::Decimal;
pub(crate) use decimal::Rounding;

/// A cost, bound or supply on its way into a problem: an integer, a [`Decimal`] or an `f64`.
///
/// An `f64` stands for the shortest decimal that reads back as it, so `0.1` is exactly one tenth.
/// Infinity is allowed as a capacity (no limit) and as a cost (the arc is closed). NaN is refused
/// when the problem is built.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Number(pub(crate) Value);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Value {
    Finite(Decimal),
    Infinity,
    NegativeInfinity,
    NotANumber,
}

impl Number {
    pub(crate) const ZERO: Self = Self(Value::Finite(Decimal::ZERO));
    pub(crate) const INFINITY: Self = Self(Value::Infinity);

    pub(crate) fn finite(self) -> Option<Decimal> {
        match self.0 {
            Value::Finite(value) => Some(value),
            _ => None,
        }
    }

    pub(crate) fn is_negative(self) -> bool {
        self.finite().map_or(self.0 == Value::NegativeInfinity, |value| value < 0)
    }

    pub(crate) fn negated(self) -> Self {
        Self(match self.0 {
            Value::Finite(value) => {
                let (mantissa, places) = value.reduced();
                let negated = mantissa.checked_neg().map(|negated| Decimal::new(negated, places));
                negated.map_or(Value::Infinity, Value::Finite)
            }
            Value::Infinity => Value::NegativeInfinity,
            Value::NegativeInfinity => Value::Infinity,
            Value::NotANumber => Value::NotANumber,
        })
    }
}

impl From<Decimal> for Number {
    #[inline]
    fn from(value: Decimal) -> Self {
        Self(Value::Finite(value))
    }
}

impl From<f64> for Number {
    fn from(value: f64) -> Self {
        Self::parse(format!("{value:e}").as_bytes()).unwrap_or(Self(Value::NotANumber))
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
        match self.0 {
            Value::Finite(value) => value.fmt(f),
            Value::Infinity => f.pad("inf"),
            Value::NegativeInfinity => f.pad("-inf"),
            Value::NotANumber => f.pad("NaN"),
        }
    }
}
