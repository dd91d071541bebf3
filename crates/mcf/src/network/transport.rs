//! A dense problem in doubles, and its plan.

use std::borrow::Cow;
use std::ops::Range;

/// The rows are the first nodes, and the columns the next. The entries are the first arcs, row by
/// row, and the slack node's are the next.
pub(crate) struct Transport<'a> {
    pub rows: usize,
    pub columns: usize,
    /// Infinite where a pair is forbidden.
    pub cost: Cow<'a, [f64]>,
    /// They sum to zero. No row's is negative, and no column's positive.
    pub supply: Vec<i64>,
    /// The simplex rounds the costs to multiples of this.
    pub unit: f64,
    /// And cuts them off at this many units.
    pub most_units: i64,
    /// Whether the slack node, if there is one, supplies the columns. Otherwise it drains the rows.
    pub slack_is_row: bool,
}

/// A flow without cycles, and potentials that prove it optimal to within a unit. Those of the slack
/// node are 0.
pub(crate) struct Plan {
    /// The arcs that carry flow, with their flows.
    pub flow: Vec<(u32, i64)>,
    pub potential: Vec<f64>,
}

impl Transport<'_> {
    pub fn has_slack(&self) -> bool {
        self.supply.len() > self.rows + self.columns
    }

    pub fn slack_arcs(&self) -> Range<u32> {
        let count = if self.slack_is_row { self.columns } else { self.rows };
        self.cost.len() as u32..(self.cost.len() + count * usize::from(self.has_slack())) as u32
    }

    #[inline]
    pub fn ends(&self, arc: u32) -> (usize, usize) {
        let (columns, slack) = (self.columns as u32, self.rows + self.columns);
        match (arc as usize).checked_sub(self.cost.len()) {
            None => ((arc / columns) as usize, self.rows + (arc % columns) as usize),
            Some(column) if self.slack_is_row => (slack, self.rows + column),
            Some(row) => (row, slack),
        }
    }

    #[inline]
    pub fn cost(&self, arc: u32) -> f64 {
        self.cost.get(arc as usize).copied().unwrap_or(0.0)
    }

    #[inline]
    pub fn row(&self, row: usize) -> &[f64] {
        &self.cost[row * self.columns..][..self.columns]
    }

    /// An arc's cost as the simplex sees it.
    #[inline]
    pub fn units(&self, arc: u32) -> i64 {
        let units = self.cost(arc) / self.unit;
        ((units + 0.5_f64.copysign(units)) as i64).clamp(-self.most_units, self.most_units)
    }

    /// More than any entry costs, so that an entry is better than leaving its ends unmet.
    pub fn penalty(&self) -> i64 {
        4 * self.most_units
    }
}
