//! A network that is a matrix.

use std::borrow::Cow;

use crate::model::{Ends, ExactNetwork, Goal};
use crate::number::{Column, Exact};
use crate::vector::by_rows;

/// A working set is no gain unless the matrix has this many entries for each row and column.
const DENSE: usize = 48;

#[derive(Clone, Copy)]
pub(crate) struct Matrix<'a> {
    pub network: &'a ExactNetwork,
    pub(super) rows: usize,
    pub(super) columns: usize,
    has_forbidden: bool,
}

impl<'a> Matrix<'a> {
    /// `None` unless the network is a matrix whose rows supply its columns, and in which each pair is
    /// either forbidden or has no bound that could bind.
    pub fn of(network: &'a ExactNetwork) -> Option<Self> {
        let Ends::Complete { rows, columns } = network.ends else { return None };
        let (rows, columns) = (rows as usize, columns as usize);
        let sign = |node| network.supply.compare(node, 0, network.supply.scale().unwrap_or(0));
        let has_sides = (0..rows).all(|row| sign(row).is_ge())
            && (rows..rows + columns).all(|column| sign(column).is_le());
        if rows * columns == 0 || !has_sides || !network.lower.is_zero() {
            return None;
        }
        let matrix = Self { network, rows, columns, has_forbidden: false };
        if network.uncapacitated.is_empty() {
            return Some(matrix);
        }
        let pieces = by_rows(rows, columns, |rows| {
            rows.map(|row| matrix.survey(row)).collect::<Option<Vec<_>>>()
        });
        let forbidden = pieces.into_iter().collect::<Option<Vec<_>>>()?;
        Some(Self { has_forbidden: forbidden.concat().contains(&true), ..matrix })
    }

    /// Whether a row has a forbidden pair. `None` if a capacity could bind.
    fn survey(&self, row: usize) -> Option<bool> {
        let ExactNetwork { supply, upper, .. } = self.network;
        let (mass, mut has_forbidden) = (supply.get(row), false);
        let enough = mass.approximate(0) * (1.0 + 1e-14) + 1e-230;
        let whole = mass.to_i64();
        for (arc, head) in (row * self.columns..).zip(self.rows..self.rows + self.columns) {
            let is_loose = || match whole {
                Some(whole) => upper.compare(arc, whole, 0).is_ge(),
                None => upper.approximate(arc) > enough,
            };
            if self.network.has_capacity(arc) && !is_loose() {
                let capacity = upper.get(arc);
                has_forbidden |= capacity.is_zero();
                (capacity.is_zero() || capacity >= mass || capacity >= -&supply.get(head))
                    .then_some(())?;
            }
        }
        Some(has_forbidden)
    }

    /// Whether a working set of its entries is a gain.
    pub fn is_large(&self) -> bool {
        self.network.arc_count() > DENSE * self.network.node_count
    }

    #[inline(always)]
    pub(super) fn is_forbidden(&self, arc: usize) -> bool {
        self.has_forbidden && self.network.is_closed(arc)
    }

    /// The costs as doubles, if they are held so and no pair is forbidden.
    pub(super) fn doubles(&self) -> Option<&'a [f64]> {
        match &self.network.cost {
            Column::Float(costs) if !self.has_forbidden => costs.get(..self.network.arc_count()),
            _ => None,
        }
    }

    /// A cost as a double, which is infinite if the pair is forbidden.
    #[inline(always)]
    pub(super) fn double(&self, arc: usize) -> f64 {
        if self.is_forbidden(arc) {
            f64::INFINITY
        } else {
            self.network.cost.approximate(arc).clamp(f64::MIN, f64::MAX)
        }
    }

    pub(super) fn row(&self, row: usize) -> Cow<'_, [f64]> {
        let arcs = row * self.columns..(row + 1) * self.columns;
        match self.doubles() {
            Some(costs) => costs[arcs].into(),
            None => arcs.map(|arc| self.double(arc)).collect(),
        }
    }

    /// The network of these entries, without the capacities that cannot bind.
    pub(super) fn select(&self, arcs: &[u32]) -> ExactNetwork {
        let uncapacitated = arcs.iter().map(|&arc| !self.is_forbidden(arc as usize)).collect();
        ExactNetwork { upper: Column::default(), uncapacitated, ..self.network.select(arcs) }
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

    /// What it would cost to ship everything at the lowest cost, or for nothing.
    pub fn least_cost(self, goal: Goal) -> Exact {
        let side = if goal == Goal::MeetDemand { Exact::is_negative } else { Exact::is_positive };
        let cost = &self.network.cost;
        let negative = (0..cost.len()).filter(|&arc| cost.approximate(arc).is_sign_negative());
        let least = negative.map(|arc| cost.get(arc)).min().unwrap_or_default();
        &self.network.supply.values().filter(side).sum::<Exact>().abs() * &least
    }
}
