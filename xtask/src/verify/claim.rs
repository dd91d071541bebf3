//! One measurement and the bound that it must meet.

use serde::Serialize;

/// The closed interval in which a measurement must lie.
#[derive(Clone, Copy, Debug, Serialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Bound {
    AtMost(f64),
    AtLeast(f64),
    Between(f64, f64),
}

impl Bound {
    fn ends(self) -> (f64, f64) {
        match self {
            Self::AtMost(high) => (f64::NEG_INFINITY, high),
            Self::AtLeast(low) => (low, f64::INFINITY),
            Self::Between(low, high) => (low, high),
        }
    }
}

/// A statement, the figure measured for it, and its bound.
#[derive(Clone, Debug, Serialize)]
#[must_use = "pass the claim to `Suite::check` or `Suite::control`"]
pub struct Claim {
    #[serde(rename = "claim")]
    pub(super) text: String,
    pub(super) measured: f64,
    pub(super) bound: Bound,
    pub(super) false_alarm: Option<f64>,
}

impl Claim {
    /// `measured ≤ bound`.
    pub fn at_most(text: impl Into<String>, measured: f64, bound: f64) -> Self {
        Self::new(text.into(), measured, Bound::AtMost(bound))
    }

    /// `measured ≥ bound`.
    pub fn at_least(text: impl Into<String>, measured: f64, bound: f64) -> Self {
        Self::new(text.into(), measured, Bound::AtLeast(bound))
    }

    /// `low ≤ measured ≤ high`.
    pub fn between(text: impl Into<String>, measured: f64, low: f64, high: f64) -> Self {
        Self::new(text.into(), measured, Bound::Between(low, high))
    }

    /// A statistical test does not reject at level `false_alarm`, given its p-value `p`.
    pub fn p_value(text: impl Into<String>, p: f64, false_alarm: f64) -> Self {
        Self::at_least(format!("{} (p-value)", text.into()), p, false_alarm)
            .false_alarm(false_alarm)
    }

    /// States the chance, over the seed, that correct code violates the bound.
    pub fn false_alarm(self, rate: f64) -> Self {
        Self { false_alarm: Some(rate), ..self }
    }

    fn new(text: String, measured: f64, bound: Bound) -> Self {
        Self { text, measured, bound, false_alarm: None }
    }

    /// Whether the bound is met; `None` if a NaN leaves that open.
    pub(super) fn holds(&self) -> Option<bool> {
        let (low, high) = self.bound.ends();
        (low <= high && !self.measured.is_nan()).then(|| (low..=high).contains(&self.measured))
    }
}

/// The largest value. Unlike a fold with [`f64::max`], NaN if one value is NaN or there is none.
pub fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().reduce(|a, b| if a > b || a.is_nan() { a } else { b }).unwrap_or(f64::NAN)
}

/// The smallest value; NaN if one value is NaN or there is none.
pub fn smallest(values: impl IntoIterator<Item = f64>) -> f64 {
    -largest(values.into_iter().map(|value| -value))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn extremes_keep_nan() {
        assert_eq!((smallest([2.0, -1.0, 3.0]), largest([2.0, 3.0, -1.0])), (-1.0, 3.0));
        for values in [vec![], vec![f64::NAN, 1.0], vec![1.0, f64::NAN, 2.0]] {
            assert!(largest(values.clone()).is_nan() && smallest(values).is_nan());
        }
    }
}
