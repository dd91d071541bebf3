//! What the firewall asks of the structures behind it (the paper's Definition 6.1).
//!
//! All of them describe one vector `v`, which their owner may change between queries. Each must
//! draw its own randomness: a locator that shares a seed with an evaluator is an adaptive caller.

/// Whatever a locator or an evaluator fails with.
pub type OracleError = Box<dyn std::error::Error + Send + Sync>;

/// Finds the large entries of the vector.
pub trait Locator {
    /// The size `ε` above which no entry is missed.
    fn threshold(&self) -> f64;

    /// Indices, in any order, that include every `i` with `|vᵢ| > ε`.
    fn locate(&mut self) -> Result<Vec<usize>, OracleError>;
}

/// Estimates chosen entries of the vector.
pub trait Evaluator {
    /// The most that an answer differs from the truth, in the Euclidean norm. Zero if it is exact.
    fn error_bound(&self) -> f64;

    /// One estimate for each of `indices`, which are distinct and ascending.
    fn evaluate(&mut self, indices: &[usize]) -> Result<Vec<f64>, OracleError>;
}
