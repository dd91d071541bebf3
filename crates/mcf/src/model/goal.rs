//! What is asked of a network.

use std::cmp::Ordering;
use std::fmt;

use crate::ids::NodeId;

/// What a flow must achieve.
///
/// Under every goal a flow keeps each arc within its bounds, and a node without a supply passes on
/// all that it receives.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Goal {
    /// Ship every supply and meet every demand, at least cost.
    #[default]
    MinCost,
    /// Meet every demand at least cost. Supplies are limits.
    MeetDemand,
    /// Ship every supply at least cost. Demands are limits.
    ShipSupply,
    /// Ship as much as can be shipped, at least cost. Supplies and demands are both limits.
    ShipMost,
    /// Send as much as possible from the source to the sink. The objective is that amount.
    MaxFlow {
        /// Where the flow starts.
        source: NodeId,
        /// Where it ends.
        sink: NodeId,
    },
    /// Send as much as possible from the source to the sink, at least cost.
    MinCostMaxFlow {
        /// Where the flow starts.
        source: NodeId,
        /// Where it ends.
        sink: NodeId,
    },
}

impl Goal {
    /// The name used on the command line and in JSON.
    pub const fn name(self) -> &'static str {
        match self {
            Self::MinCost => "min-cost",
            Self::MeetDemand => "meet-demand",
            Self::ShipSupply => "ship-supply",
            Self::ShipMost => "ship-most",
            Self::MaxFlow { .. } => "max-flow",
            Self::MinCostMaxFlow { .. } => "min-cost-max-flow",
        }
    }

    /// The source and the sink, if the goal has them.
    pub const fn terminals(self) -> Option<(NodeId, NodeId)> {
        match self {
            Self::MaxFlow { source, sink } | Self::MinCostMaxFlow { source, sink } => {
                Some((source, sink))
            }
            _ => None,
        }
    }

    /// The goal that matches every node of the smaller side.
    pub(crate) fn matching(left: usize, right: usize) -> Self {
        match left.cmp(&right) {
            Ordering::Less => Self::ShipSupply,
            Ordering::Equal => Self::MinCost,
            Ordering::Greater => Self::MeetDemand,
        }
    }

    /// Whether the objective is a cost, so that potentials belong to the certificate.
    pub(crate) const fn has_costs(self) -> bool {
        !matches!(self, Self::MaxFlow { .. })
    }

    /// Whether the amount shipped is maximised, so that a cut belongs to the certificate.
    pub(crate) const fn maximises(self) -> bool {
        matches!(self, Self::ShipMost | Self::MaxFlow { .. } | Self::MinCostMaxFlow { .. })
    }
}

impl fmt::Display for Goal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
