//! The solvers: from a plain integer network to a raw answer.
#![allow(dead_code, unused_imports)]

mod interior;
mod monitor;
mod network;
mod options;
mod paper;
mod relaxation;
mod report;

use monitor::Monitor;
pub use network::EngineError;
pub(crate) use network::{
    Bounds, MAX_SIZE, MaxFlowAnswer, MaxNetwork, MinCostAnswer, Network, WarmStart,
};
pub use options::{Method, Options, UnknownMethod};
use relaxation::{Fractional, Relaxation};
pub use report::{Progress, Report, Stats, Takeover};

/// Solves a min-cost flow problem.
pub(crate) fn min_cost(
    _network: &Network,
    _warm: Option<WarmStart>,
    _options: &Options,
) -> Result<(MinCostAnswer, Report), EngineError> {
    Ok((MinCostAnswer::Stopped(Bounds::default()), Report::default()))
}

/// Solves a max flow problem.
pub(crate) fn max_flow(
    _network: &MaxNetwork,
    _warm: Option<WarmStart>,
    _options: &Options,
) -> Result<(MaxFlowAnswer, Report), EngineError> {
    Ok((MaxFlowAnswer::Stopped(Bounds::default()), Report::default()))
}
