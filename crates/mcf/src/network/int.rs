//! The two integer widths that the algorithms run in.

use std::borrow::Cow;
use std::fmt::Debug;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Rem, Sub, SubAssign};

/// Marks a missing node, arc or position.
pub(crate) const NONE: u32 = u32::MAX;

/// `i64` where presolve proves that nothing can overflow, and `i128` otherwise.
pub(crate) trait Int:
    Copy
    + Debug
    + Default
    + Ord
    + Send
    + Sync
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Rem<Output = Self>
    + Neg<Output = Self>
    + AddAssign
    + SubAssign
    + 'static
{
    const ZERO: Self;
    const ONE: Self;
    /// Above every flow and every reduced cost, with room to add either.
    const INFINITY: Self;

    /// `value`, which must fit.
    fn narrow(value: i128) -> Self;
    fn wide(self) -> i128;
    /// Rounds towards zero and saturates; NaN gives 0.
    fn truncate(value: f64) -> Self;
    fn float(self) -> f64;
    /// `values` in this width, copied only if need be.
    fn view(values: &[i64]) -> Cow<'_, [Self]>;

    fn pack(values: Vec<Self>) -> Ints;

    fn abs(self) -> Self {
        self.max(-self)
    }
}

/// Integers in the width in which they were found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Ints {
    Narrow(Vec<i64>),
    Wide(Vec<i128>),
}

impl Default for Ints {
    fn default() -> Self {
        Self::Narrow(Vec::new())
    }
}

impl Ints {
    pub fn len(&self) -> usize {
        match self {
            Self::Narrow(values) => values.len(),
            Self::Wide(values) => values.len(),
        }
    }

    /// Those past the end are zero.
    #[inline(always)]
    pub fn get(&self, index: usize) -> i128 {
        match self {
            Self::Narrow(values) => values.get(index).copied().unwrap_or(0).into(),
            Self::Wide(values) => values.get(index).copied().unwrap_or(0),
        }
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = i128> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }

    pub fn into_wide(self) -> Vec<i128> {
        if let Self::Wide(values) = self { values } else { self.iter().collect() }
    }
}

macro_rules! impl_int {
    ($int:ty, $packed:ident, $view:expr) => {
        impl Int for $int {
            const ZERO: Self = 0;
            const ONE: Self = 1;
            const INFINITY: Self = Self::MAX / 2;

            #[inline]
            fn narrow(value: i128) -> Self {
                debug_assert!(Self::try_from(value).is_ok());
                value as Self
            }
            #[inline]
            fn wide(self) -> i128 {
                self as i128
            }
            #[inline]
            fn truncate(value: f64) -> Self {
                value as Self
            }
            #[inline]
            fn float(self) -> f64 {
                self as f64
            }
            fn view(values: &[i64]) -> Cow<'_, [Self]> {
                $view(values)
            }
            fn pack(values: Vec<Self>) -> Ints {
                Ints::$packed(values)
            }
        }
    };
}

impl_int!(i64, Narrow, Cow::Borrowed);
impl_int!(i128, Wide, |values: &[i64]| values.iter().map(|&value| i128::from(value)).collect());

/// Whether `i64` will do for sums of flows, or for potentials, of at most this size.
pub(crate) fn fits_i64(magnitude: i128) -> bool {
    magnitude < 1 << 60
}
