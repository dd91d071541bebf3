//! Decimals of any length, with exact arithmetic.
//!
//! A number carries its own decimal places, so a `1e308` in one corner of a problem makes no other
//! number long. Sums of ordinary floats fit in 128 bits, and never touch the heap.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Mul, Neg, Sub, SubAssign};

use num_bigint::{BigInt, Sign};
use num_traits::ToPrimitive;

use super::powers;

/// `mantissa / 10^places`. Equal values are equal whatever their places.
#[derive(Clone)]
pub(crate) struct Exact(Repr);

#[derive(Clone)]
enum Repr {
    Short {
        mantissa: Packed,
        places: i32,
    },
    /// The mantissa does not fit in an `i128`.
    Long {
        mantissa: Box<BigInt>,
        places: i32,
    },
}

/// With the alignment of a word, an [`Exact`] takes 24 bytes and not 32.
#[derive(Clone, Copy)]
#[repr(C, packed(8))]
struct Packed(i128);

impl Exact {
    pub const ZERO: Self = Self::new(0, 0);

    /// Zero, for as long as it is needed.
    #[inline]
    pub fn zero() -> &'static Self {
        const { &Self::ZERO }
    }

    #[inline]
    pub const fn new(mantissa: i128, places: i32) -> Self {
        Self(Repr::Short { mantissa: Packed(mantissa), places })
    }

    pub(super) fn from_long(mantissa: BigInt, places: i32) -> Self {
        match mantissa.to_i128() {
            Some(short) => Self::new(short, places),
            None => Self(Repr::Long { mantissa: Box::new(mantissa), places }),
        }
    }

    /// The mantissa, if it is short.
    #[inline]
    pub(super) fn short(&self) -> Option<i128> {
        match self.0 {
            Repr::Short { mantissa, .. } => Some(mantissa.0),
            Repr::Long { .. } => None,
        }
    }

    pub(super) fn long(&self) -> Cow<'_, BigInt> {
        match &self.0 {
            Repr::Short { mantissa, .. } => Cow::Owned(BigInt::from(mantissa.0)),
            Repr::Long { mantissa, .. } => Cow::Borrowed(mantissa),
        }
    }

    /// The places that it is held to, which may be more than it needs.
    #[inline]
    pub fn places(&self) -> i32 {
        let (Repr::Short { places, .. } | Repr::Long { places, .. }) = self.0;
        places
    }

    /// How it compares with zero.
    #[inline]
    pub fn sign(&self) -> Ordering {
        match &self.0 {
            Repr::Short { mantissa, .. } => { mantissa.0 }.cmp(&0),
            Repr::Long { mantissa, .. } => mantissa.sign().cmp(&Sign::NoSign),
        }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.short() == Some(0)
    }

    #[inline]
    pub fn is_positive(&self) -> bool {
        self.sign().is_gt()
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        self.sign().is_lt()
    }

    #[inline]
    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// Both mantissas at common places, and those places, if the mantissas are short there.
    #[inline(always)]
    fn align_short(&self, other: &Self) -> Option<(i128, i128, i32)> {
        let (a, b, gap) = (self.short()?, other.short()?, self.places() - other.places());
        if gap == 0 || b == 0 {
            Some((a, b, self.places()))
        } else if a == 0 {
            Some((a, b, other.places()))
        } else if gap > 0 {
            Some((a, powers::times(b, gap)?, self.places()))
        } else {
            Some((powers::times(a, -gap)?, b, other.places()))
        }
    }

    /// The mantissa at `places`, which are no fewer than its own.
    fn long_at(&self, places: i32) -> Cow<'_, BigInt> {
        match places - self.places() {
            0 => self.long(),
            gap => Cow::Owned(&*powers::long(gap as u32) * &*self.long()),
        }
    }

    #[cold]
    fn combine_long(&self, other: &Self, combine: fn(&BigInt, &BigInt) -> BigInt) -> Self {
        let places = self.places().max(other.places());
        Self::from_long(combine(&self.long_at(places), &other.long_at(places)), places)
    }

    #[cold]
    fn compare_long(&self, other: &Self) -> Ordering {
        self.sign().cmp(&other.sign()).then_with(|| {
            let places = self.places().max(other.places());
            self.long_at(places).cmp(&other.long_at(places))
        })
    }
}

impl Default for Exact {
    fn default() -> Self {
        Self::ZERO
    }
}

macro_rules! additive {
    ($trait:ident $method:ident, $assign_trait:ident $assign:ident, $checked:ident) => {
        impl $trait for &Exact {
            type Output = Exact;

            #[inline(always)]
            fn $method(self, other: Self) -> Exact {
                match self.align_short(other).and_then(|(a, b, at)| Some((a.$checked(b)?, at))) {
                    Some((mantissa, places)) => Exact::new(mantissa, places),
                    None => self.combine_long(other, |a, b| a.$method(b)),
                }
            }
        }

        impl $trait for Exact {
            type Output = Self;

            #[inline]
            fn $method(self, other: Self) -> Self {
                (&self).$method(&other)
            }
        }

        impl $assign_trait<&Self> for Exact {
            #[inline(always)]
            fn $assign(&mut self, other: &Self) {
                *self = (&*self).$method(other);
            }
        }
    };
}
additive!(Add add, AddAssign add_assign, checked_add);
additive!(Sub sub, SubAssign sub_assign, checked_sub);

impl Neg for &Exact {
    type Output = Exact;

    #[inline]
    fn neg(self) -> Exact {
        match self.short().and_then(i128::checked_neg) {
            Some(negated) => Exact::new(negated, self.places()),
            None => Exact::from_long(-&*self.long(), self.places()),
        }
    }
}

impl Mul for &Exact {
    type Output = Exact;

    fn mul(self, other: Self) -> Exact {
        let places = self.places() + other.places();
        match self.short().zip(other.short()).and_then(|(a, b)| a.checked_mul(b)) {
            Some(product) => Exact::new(product, places),
            None => Exact::from_long(&*self.long() * &*other.long(), places),
        }
    }
}

impl Sum for Exact {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, Add::add)
    }
}

impl Ord for Exact {
    #[inline(always)]
    fn cmp(&self, other: &Self) -> Ordering {
        match self.align_short(other) {
            Some((a, b, _)) => a.cmp(&b),
            None => self.compare_long(other),
        }
    }
}

impl PartialOrd for Exact {
    #[inline(always)]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Exact {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Exact {}

impl From<i64> for Exact {
    #[inline]
    fn from(integer: i64) -> Self {
        Self::new(integer.into(), 0)
    }
}

impl From<usize> for Exact {
    fn from(count: usize) -> Self {
        Self::new(count as i128, 0)
    }
}
