//! The robust interior point method, for `min cᵀx` subject to `Bᵀx = d` and `l ≤ x ≤ u`.
//!
//! The barrier is `φ(x) = −Σ ln(uᵢ − xᵢ) + ln(xᵢ − lᵢ)`, the weights are `W = ∇²φ(x)⁻¹`, and
//! `P = W^½ B (BᵀWB)⁺ Bᵀ W^½` projects onto the range of `W^½ B`. A [`Point`] is feasible for a path
//! parameter `μ`: `Bᵀx = d` and `By + μs = c`. It is centred if its centrality
//! `γ = W^½ (s + ∇φ(x))` is small in every coordinate.
//!
//! A step moves `γ` down the gradient of the potential `Ψ = Σ cosh(λγᵢ)`:
//!
//! ```text
//! v = sinh(λγ)    h = −α / ‖cosh(λγ)‖₂    x += h W^½ (I − P) v    s += h W^−½ P v
//! ```
//!
//! `W` and `v` are taken at a rough copy `(x̄, s̄)` of the iterate, in which few coordinates change
//! from one step to the next. A [`Maintainer`] keeps that copy. After a phase of `k` steps an
//! [`Approximator`] works out where the true iterate has got to.
//!
//! | Method | Maintainer | Approximator | A step costs |
//! |---|---|---|---|
//! | [`solve`] | [`ExactMaintainer`] | none needed | one solve with `BᵀWB` |
//! | The paper's, by [`follow`] | [`DynamicMaintainer`] | [`SchurApproximator`] | solves on the terminals |
//! | The same at large sizes | [`IncrementalMaintainer`] | [`SchurApproximator`] | the same, or none if `w` and `v` stand still |
//!
//! Invariant: each phase starts from a feasible, centred point. It takes `Õ(√m)` steps to halve `μ`.
//!
//! Source: Algorithm 8 (a robust interior point method) and Theorem 7.3 of the paper; in phases,
//! Algorithm 9 and Theorem 7.9.

mod approximator;
mod barrier;
mod lazy;
mod maintainer;
mod parameters;
mod path;
mod point;
mod projector;
mod report;
mod start;

pub use approximator::{Approximator, Phase, Replay, SchurApproximator, SchurSettings};
pub use maintainer::{
    Change, DynamicMaintainer, ExactMaintainer, IncrementalMaintainer, Maintainer, Refresh, Step,
};
pub use parameters::Parameters;
pub use path::{follow, solve};
pub use point::Point;
pub use projector::Projector;
pub use report::{Outcome, Progress, Report, Status};
#[cfg(feature = "linear")]
pub(crate) use start::Elastic;
pub use start::FlowStart;
