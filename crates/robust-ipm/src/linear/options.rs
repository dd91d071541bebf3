//! The settings of a general linear program.

use crate::robust::Parameters;

/// A way to follow the central path.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Method {
    /// [`long_step`](crate::long_step): the fast one.
    #[default]
    LongStep,
    /// [`robust`](crate::robust), with the exact maintainer.
    Robust,
}

/// The settings of [`solve`](super::solve).
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default))]
#[non_exhaustive]
pub struct Options {
    /// Default: [`Method::LongStep`].
    pub method: Method,
    /// What [`Status::Optimal`](super::Status::Optimal) promises. The duality gap is at most this times `max(1, |cᵀx|)`.
    /// Each constraint, scaled to a largest coefficient near 1, is met to this times
    /// `max(1, ‖x‖∞, ‖d‖∞)`. Default: 10⁻⁷.
    pub tolerance: f64,
    /// Constants for the robust method in place of [`Parameters::practical`], but for their gaps.
    pub parameters: Option<Parameters>,
}

impl Default for Options {
    fn default() -> Self {
        Self { method: Method::default(), tolerance: 1e-7, parameters: None }
    }
}

impl Options {
    /// These options with another method.
    #[must_use]
    pub fn with_method(self, method: Method) -> Self {
        Self { method, ..self }
    }
}
