//! What a goal allows each node.

use crate::ids::NodeId;
use crate::model::{Goal, Problem};
use crate::number::Exact;

/// The net outflows that the goal allows a node. `None` is no limit.
#[derive(Clone, Debug)]
pub(super) struct Allowed {
    pub least: Option<Exact>,
    pub most: Option<Exact>,
}

impl Allowed {
    #[inline(always)]
    pub fn at(problem: &Problem, node: usize) -> Self {
        let supply = problem.network().supply.get(node);
        let (least, most) = match problem.goal() {
            Goal::MinCost => (supply.clone(), supply),
            Goal::MeetDemand => (supply.clone().min(Exact::ZERO), supply),
            Goal::ShipSupply => (supply.clone(), supply.max(Exact::ZERO)),
            Goal::ShipMost => (supply.clone().min(Exact::ZERO), supply.max(Exact::ZERO)),
            Goal::MaxFlow { source, sink } | Goal::MinCostMaxFlow { source, sink } => {
                let zero_unless = |end: NodeId| (node != end.index()).then_some(Exact::ZERO);
                return Self { least: zero_unless(sink), most: zero_unless(source) };
            }
        };
        Self { least: Some(least), most: Some(most) }
    }

    #[inline]
    pub fn is_source(&self) -> bool {
        self.most.as_ref().is_none_or(Exact::is_positive)
    }

    #[inline]
    pub fn is_sink(&self) -> bool {
        self.least.as_ref().is_none_or(Exact::is_negative)
    }
}
