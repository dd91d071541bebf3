//! Passes over the whole matrix that pick a few entries from each row and each column.

use super::matrix::Matrix;
use crate::model::{Goal, Start};
use crate::number::{Estimate, Exact};

/// Potentials as doubles: those of the rows, and then those of the columns.
pub(crate) struct Prices(pub Vec<f64>);

impl Prices {
    fn of(potential: &[Exact]) -> Self {
        Self(potential.iter().map(|p| p.approximate(0)).collect())
    }
}

/// For each node, the entries of the lowest scores so far.
struct Shortlists {
    length: usize,
    /// Ascending within each list, and padded with infinity.
    entries: Vec<(f64, u32)>,
    /// The last score of each list, apart, since most entries get no further.
    bar: Vec<f64>,
}

impl Shortlists {
    fn new(nodes: usize, length: usize) -> Self {
        Self {
            length,
            entries: vec![(f64::INFINITY, 0); nodes * length],
            bar: vec![f64::INFINITY; nodes],
        }
    }

    #[inline]
    fn offer(&mut self, node: usize, score: f64, arc: usize) {
        if score < self.bar[node] {
            let list = &mut self.entries[node * self.length..][..self.length];
            let place = list.partition_point(|entry| entry.0 <= score);
            list.copy_within(place..self.length - 1, place + 1);
            list[place] = (score, arc as u32);
            self.bar[node] = list[self.length - 1].0;
        }
    }
}

impl Matrix<'_> {
    /// Those of an earlier solution, if it has one for each node.
    pub fn prices(self, start: &Start) -> Option<Prices> {
        (start.potential.len() == self.network.node_count).then(|| Prices::of(&start.potential))
    }

    /// The `count` open entries of the lowest score in each row and column. `score` is given an
    /// entry's arc, its ends and its cost.
    #[inline(always)]
    fn shortlist(
        self,
        count: usize,
        score: impl Fn(usize, (usize, usize), f64) -> Option<f64>,
    ) -> Vec<u32> {
        let mut lists = Shortlists::new(self.network.node_count, count);
        for row in 0..self.rows {
            // Each row starts at another column, so that ties do not all fall to the first few.
            let (costs, first) = (self.row(row), row * self.columns / self.rows);
            for columns in [first..self.columns, 0..first] {
                for (column, &cost) in
                    columns.clone().zip(&costs[columns]).filter(|&(_, &cost)| cost < f64::INFINITY)
                {
                    let (arc, head) = (row * self.columns + column, self.rows + column);
                    if let Some(score) = score(arc, (row, head), cost) {
                        lists.offer(row, score, arc);
                        lists.offer(head, score, arc);
                    }
                }
            }
        }
        lists
            .entries
            .into_iter()
            .filter(|&(score, _)| score < f64::INFINITY)
            .map(|(_, arc)| arc)
            .collect()
    }

    /// The entries of about the least reduced cost.
    pub(super) fn cheapest(self, Prices(price): &Prices, count: usize) -> Vec<u32> {
        self.shortlist(count, |_, (tail, head), cost| Some(cost - price[tail] + price[head]))
    }

    /// Entries whose reduced cost is negative, the lowest first. None is missed if any is.
    pub(super) fn violated(self, potential: &[Exact], count: usize) -> Vec<u32> {
        let Prices(price) = Prices::of(potential);
        self.shortlist(count, |arc, (tail, head), cost| {
            let estimate = Estimate::of_sum([cost, -price[tail], price[head]]);
            match estimate.sign() {
                Some(sign) if cost.abs() < f64::MAX => sign.is_lt().then_some(estimate.value),
                _ => Some(self.network.reduced_cost(arc, potential))
                    .filter(Exact::is_negative)
                    .map(|r| r.approximate(0)),
            }
        })
    }

    /// Entries outside `arcs` that would relieve a set of nodes that cannot meet its needs with
    /// those; `None` if there are none, so that the set is a proof for the whole matrix.
    pub(super) fn crossing(
        self,
        nodes: &[u32],
        arcs: &[u32],
        goal: Goal,
        count: usize,
    ) -> Option<Vec<u32>> {
        let mut inside = vec![false; self.network.node_count];
        nodes.iter().for_each(|&node| inside[node as usize] = true);
        let surplus: Exact = nodes.iter().map(|&node| self.network.supply.get(node as usize)).sum();
        let must_send = goal != Goal::MeetDemand && surplus.is_positive();
        let relieves = |arc: usize, (tail, head): (usize, usize), cost| {
            let crosses = inside[tail] == must_send && inside[head] != must_send;
            (crosses && arcs.binary_search(&(arc as u32)).is_err()).then_some(cost)
        };
        Some(self.shortlist(count.min(self.rows.max(self.columns)), relieves))
            .filter(|more| !more.is_empty())
    }
}
