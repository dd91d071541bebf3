//! A problem's integers, kept in the very form that an engine borrows.

use crate::Goal;
use crate::engine::{MaxNetwork, Network};

/// 33 bytes an arc, or 17 for a plain max flow.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Storage {
    General(Network),
    /// A max flow without lower bounds or costs.
    Plain(MaxNetwork),
}

/// One arc, in the problem's integer units.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ScaledArc {
    pub tail: usize,
    pub head: usize,
    pub lower: i64,
    pub upper: Option<i64>,
    pub cost: i64,
}

impl Storage {
    pub fn new(network: Network, goal: Goal) -> Self {
        let zeros = |values: &[i64]| values.iter().all(|&value| value == 0);
        match goal {
            Goal::MaxFlow { source, sink } if zeros(&network.lower) && zeros(&network.cost) => {
                Self::Plain(MaxNetwork {
                    node_count: network.supply.len(),
                    source: source.0,
                    sink: sink.0,
                    tail: network.tail,
                    head: network.head,
                    capacity: network.upper,
                    uncapacitated: network.uncapacitated,
                })
            }
            _ => Self::General(network),
        }
    }

    /// Multiplies every supply and bound; `None` if one overflows.
    pub fn multiply_amounts(&mut self, factor: i64) -> Option<()> {
        let columns = match self {
            Self::General(network) => {
                vec![&mut network.supply, &mut network.lower, &mut network.upper]
            }
            Self::Plain(network) => vec![&mut network.capacity],
        };
        for amount in columns.into_iter().flatten() {
            *amount = amount.checked_mul(factor)?;
        }
        Some(())
    }

    pub fn arc_count(&self) -> usize {
        match self {
            Self::General(network) => network.tail.len(),
            Self::Plain(network) => network.tail.len(),
        }
    }

    #[inline]
    pub fn supply(&self, node: usize) -> i64 {
        match self {
            Self::General(network) => network.supply[node],
            Self::Plain(_) => 0,
        }
    }

    /// Inlined, a loop over the arcs loads only the columns that it uses.
    #[inline(always)]
    pub fn arc(&self, arc: usize) -> ScaledArc {
        match self {
            Self::General(network) => ScaledArc {
                tail: network.tail[arc] as usize,
                head: network.head[arc] as usize,
                lower: network.lower[arc],
                upper: (!network.uncapacitated[arc]).then_some(network.upper[arc]),
                cost: network.cost[arc],
            },
            Self::Plain(network) => ScaledArc {
                tail: network.tail[arc] as usize,
                head: network.head[arc] as usize,
                lower: 0,
                upper: (!network.uncapacitated[arc]).then_some(network.capacity[arc]),
                cost: 0,
            },
        }
    }

    pub fn arcs(&self) -> impl ExactSizeIterator<Item = ScaledArc> + Clone {
        (0..self.arc_count()).map(
            #[inline(always)]
            |arc| self.arc(arc),
        )
    }
}
