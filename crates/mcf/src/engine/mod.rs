//! The solvers: from a plain integer network to a raw answer.
//!
//! ```text
//! network → presolve → simplex or push-relabel ──────────────────────────────→ cycle removal
//!                    ↘ interior point method or cost scaling → exact finish ↗
//! ```
//!
//! Nothing here is trusted: the caller checks each answer's certificate with code of its own.

mod acyclic;
mod auto;
mod cost_scaling;
mod driver;
mod finish;
mod groups;
mod instance;
mod int;
mod interior;
pub(crate) mod leaves;
mod max_flow;
mod min_cost;
mod monitor;
mod network;
mod options;
mod paper;
mod presolve;
mod push_relabel;
mod relaxation;
mod simplex;

pub(crate) use acyclic::{Amount, Carrier, cancel_cycles};
use driver::Driver;
pub(crate) use groups::Groups;
pub(crate) use monitor::{Monitor, Stopped};
pub use network::EngineError;
pub(crate) use network::{
    Bounds, MAX_SIZE, MaxFlowAnswer, MaxNetwork, MinCostAnswer, Network, WarmStart,
};
pub use options::Options;
pub(crate) use presolve::negative_cycle;
use relaxation::{Fractional, Relaxation};

use crate::solution::{Method, Report};

/// Solves a min-cost flow problem.
pub(crate) fn min_cost(
    network: &Network,
    warm: Option<WarmStart>,
    options: &Options,
) -> Result<(MinCostAnswer, Report), EngineError> {
    if !options.method.handles_costs() {
        return Err(EngineError::NeedsMaxFlow(options.method));
    }
    check_size(network.supply.len(), network.tail.len(), options)?;
    let mut driver = Driver::new(options, Method::Simplex);
    Ok((min_cost::solve(network, warm, &mut driver), driver.report))
}

/// Solves a max flow problem.
pub(crate) fn max_flow(
    network: &MaxNetwork,
    warm: Option<WarmStart>,
    options: &Options,
) -> Result<(MaxFlowAnswer, Report), EngineError> {
    check_size(network.node_count, network.tail.len(), options)?;
    let mut driver = Driver::new(options, Method::PushRelabel);
    Ok((max_flow::solve(network, warm, &mut driver), driver.report))
}

fn check_size(nodes: usize, arcs: usize, options: &Options) -> Result<(), EngineError> {
    for (what, count) in [("nodes", nodes), ("arcs", arcs)] {
        if count > MAX_SIZE {
            return Err(EngineError::TooLarge { what, count });
        }
    }
    let method = options.method;
    let guarded = matches!(method, Method::Robust | Method::Dynamic) && !options.force;
    match guarded.then(|| paper::beyond_reach(method, arcs)).flatten() {
        Some(estimate) => {
            Err(EngineError::BeyondReach { method, arcs, estimate, instead: Method::Ipm })
        }
        None => Ok(()),
    }
}

/// Runs `solve` on the threads that `options` asks for.
pub(crate) fn on_threads<A: Send>(
    options: &Options,
    solve: impl FnOnce() -> A + Send,
) -> Result<A, EngineError> {
    if options.threads == 0 {
        return Ok(solve());
    }
    let pool = rayon::ThreadPoolBuilder::new().num_threads(options.threads).build();
    Ok(pool.map_err(|error| EngineError::Threads(error.to_string()))?.install(solve))
}
