//! A network that is a matrix.

use std::borrow::Cow;

use crate::model::{Ends, ExactNetwork, Flow, Goal};
use crate::number::{Column, Exact, Total};

/// A working set is no gain unless the matrix has this many entries for each row and column.
const DENSE: usize = 48;

#[derive(Clone, Copy)]
pub(crate) struct Matrix<'a> {
    pub(super) network: &'a ExactNetwork,
    pub(super) rows: usize,
    pub(super) columns: usize,
}

impl<'a> Matrix<'a> {
    /// `None` unless the network is a matrix, and large enough for a working set.
    pub fn of(network: &'a ExactNetwork) -> Option<Self> {
        let Ends::Complete { rows, columns } = network.ends else { return None };
        let (rows, columns) = (rows as usize, columns as usize);
        (network.arc_count() > DENSE * network.node_count).then_some(Self {
            network,
            rows,
            columns,
        })
    }

    /// A row's costs as doubles, with infinity where a pair is forbidden.
    pub(super) fn row(&self, row: usize) -> Cow<'_, [f64]> {
        let (network, arcs) = (self.network, row * self.columns..(row + 1) * self.columns);
        match &network.cost {
            Column::Float(costs) if network.uncapacitated.is_empty() => costs[arcs].into(),
            cost => {
                let finite = |arc| cost.approximate(arc).clamp(f64::MIN, f64::MAX);
                arcs.map(|arc| if network.has_capacity(arc) { f64::INFINITY } else { finite(arc) })
                    .collect()
            }
        }
    }

    /// The entries of the north-west corner rule, which can ship all that can be shipped unless some
    /// are forbidden.
    pub(super) fn staircase(self) -> Vec<u32> {
        let mass = |node| self.network.supply.get(node);
        let (mut row, mut column, mut surplus) = (0, 0, mass(0) + mass(self.rows));
        let mut arcs = Vec::with_capacity(self.rows + self.columns);
        while row < self.rows && column < self.columns {
            arcs.push((row * self.columns + column) as u32);
            *if surplus.is_positive() { &mut column } else { &mut row } += 1;
            surplus += &mass(if surplus.is_positive() { self.rows + column } else { row });
        }
        arcs
    }

    pub(super) fn cost(self, flow: &Flow) -> Exact {
        let mut total = Total::default();
        flow.iter().for_each(|(arc, x)| total.add_product(x, &self.network.cost.get(arc)));
        total.value()
    }

    /// What it would cost to ship everything at the lowest cost, or for nothing.
    pub(super) fn least_cost(self, goal: Goal) -> Exact {
        let side = if goal == Goal::MeetDemand { Exact::is_negative } else { Exact::is_positive };
        let cost = &self.network.cost;
        let negative = (0..cost.len()).filter(|&arc| cost.approximate(arc).is_sign_negative());
        let least = negative.map(|arc| cost.get(arc)).min().unwrap_or_default();
        &self.network.supply.values().filter(side).sum::<Exact>().abs() * &least
    }
}
