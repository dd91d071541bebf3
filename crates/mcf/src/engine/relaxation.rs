//! What the floating-point methods are given, and what they hand to the exact finish.

use super::Stats;

/// A presolved min-cost flow problem with integer data held in `f64`.
///
/// It has at least one arc and no self-loop. Lower bounds are 0; capacities are finite and at least
/// 1. The supplies of each connected component sum to zero, but the problem may be infeasible or
/// have no interior, and nodes may be isolated. A max flow comes as a circulation whose last arc
/// returns from the sink to the source at cost -1.
#[derive(Clone, Debug)]
pub(crate) struct Relaxation<'a> {
    pub tail: &'a [u32],
    pub head: &'a [u32],
    /// Outflow minus inflow, for each node.
    pub supply: Vec<f64>,
    pub cost: Vec<f64>,
    pub capacity: Vec<f64>,
}

/// A method's last iterate. The exact finish survives any values and any lengths; the nearer they
/// are to optimal, the sooner it ends.
#[derive(Clone, Debug, Default)]
pub(crate) struct Fractional {
    pub flow: Vec<f64>,
    /// With reduced cost `cost - potential[tail] + potential[head]`.
    pub potential: Vec<f64>,
    /// The method's own figures; those of the finish are filled in later.
    pub stats: Stats,
    /// Why the method ended short of its goal, if it did and was not told to stop. It is reported
    /// as a takeover.
    pub gave_up: Option<String>,
}
