//! A floating-point filter: most signs are plain in doubles, and need no exact arithmetic.

use std::cmp::Ordering;

/// A double, and a bound on its distance from the true value.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Estimate {
    pub value: f64,
    pub error: f64,
}

impl Estimate {
    /// The sum of three terms, each as accurate as [`Exact::approximate`](super::Exact::approximate).
    #[inline]
    pub fn of_sum([a, b, c]: [f64; 3]) -> Self {
        Self { value: a + b + c, error: 1e-15 * (a.abs() + b.abs() + c.abs()) + 1e-230 }
    }

    /// Whether the true value is above zero beyond doubt.
    #[inline(always)]
    pub fn is_positive(self) -> bool {
        self.value > self.error
    }

    /// The true sign, if it is beyond doubt. After an overflow it is not, as the error is infinite.
    #[inline]
    pub fn sign(self) -> Option<Ordering> {
        let sign = if self.value > 0.0 { Ordering::Greater } else { Ordering::Less };
        (self.value.abs() > self.error).then_some(sign)
    }
}
