//! What a solve aims for.

use crate::{Backend, Error, Seed};

/// Settings of a [`Solver`](crate::Solver).
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default))]
#[non_exhaustive]
pub struct Options {
    /// The relative error to reach, in [`norm`](Self::norm). Default: 10⁻⁸.
    pub tolerance: f64,
    /// How the error is measured. Default: [`Norm::Residual`].
    pub norm: Norm,
    /// The most steps of conjugate gradients in one solve. Default: 1,000.
    pub max_iterations: usize,
    /// Decides the sampling in the factor.
    pub seed: Seed,
    /// The kind of factor. Default: [`Backend::Auto`], which moves to an exact one once that pays.
    pub backend: Backend,
}

/// A measure of the error in `Ax = b`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Norm {
    /// `‖b − Ax‖₂ / ‖b‖₂`.
    #[default]
    Residual,
    /// `‖x − x*‖_A / ‖x*‖_A`, estimated through the factor. It weighs each vertex by its own
    /// scale, so it suits conductances that span many decades.
    Energy,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            tolerance: 1e-8,
            norm: Norm::Residual,
            max_iterations: 1000,
            seed: Seed::default(),
            backend: Backend::Auto,
        }
    }
}

impl Options {
    /// These options with another tolerance.
    #[must_use]
    pub fn with_tolerance(self, tolerance: f64) -> Self {
        Self { tolerance, ..self }
    }

    /// These options with another norm.
    #[must_use]
    pub fn with_norm(self, norm: Norm) -> Self {
        Self { norm, ..self }
    }

    /// These options with another seed.
    #[must_use]
    pub fn with_seed(self, seed: Seed) -> Self {
        Self { seed, ..self }
    }

    /// These options with another back end.
    #[must_use]
    pub fn with_backend(self, backend: Backend) -> Self {
        Self { backend, ..self }
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        if self.tolerance > 0.0 && self.tolerance.is_finite() {
            return Ok(());
        }
        let (name, value) = ("tolerance", self.tolerance);
        Err(Error::BadParameter { name, value, expected: "finite and positive" })
    }
}
