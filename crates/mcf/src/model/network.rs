//! A network with its numbers as they were given.

use std::borrow::Cow;
use std::ops::Range;

use super::Flow;
use crate::number::{Column, Exact, Total};

/// Nodes with supplies, and arcs with bounds and costs. No lower bound is above its capacity.
#[derive(Clone, Debug, Default)]
pub(crate) struct ExactNetwork {
    pub node_count: usize,
    pub ends: Ends,
    pub supply: Column,
    pub lower: Column,
    /// Zero on an arc without a capacity.
    pub upper: Column,
    /// The arcs past its end have no capacity either.
    pub uncapacitated: Vec<bool>,
    pub cost: Column,
}

/// The tails and heads of the arcs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Ends {
    Listed {
        tail: Vec<u32>,
        head: Vec<u32>,
    },
    /// An arc from each row to each column, row by row. The rows are the first nodes.
    Complete {
        rows: u32,
        columns: u32,
    },
}

impl Default for Ends {
    fn default() -> Self {
        Self::Listed { tail: Vec::new(), head: Vec::new() }
    }
}

impl Ends {
    #[inline]
    pub fn len(&self) -> usize {
        match *self {
            Self::Listed { ref tail, .. } => tail.len(),
            Self::Complete { rows, columns } => rows as usize * columns as usize,
        }
    }

    /// # Panics
    /// If there is no such arc.
    #[inline(always)]
    pub fn of(&self, arc: usize) -> (usize, usize) {
        match *self {
            Self::Listed { ref tail, ref head } => (tail[arc] as usize, head[arc] as usize),
            Self::Complete { rows, columns } => {
                assert!(arc < self.len(), "there is no arc {arc}");
                ((arc as u32 / columns) as usize, (rows + arc as u32 % columns) as usize)
            }
        }
    }

    /// Visits each of some arcs with its tail and head, until `visit` fails.
    #[inline(always)]
    pub fn try_for_each<E>(
        &self,
        mut arcs: Range<usize>,
        mut visit: impl FnMut(usize, (usize, usize)) -> Result<(), E>,
    ) -> Result<(), E> {
        match self {
            Self::Listed { tail, head } => {
                (tail[arcs.clone()].iter().zip(&head[arcs.clone()]).zip(arcs)).try_for_each(
                    |((&tail, &head), arc)| visit(arc, (tail as usize, head as usize)),
                )
            }
            Self::Complete { .. } => arcs.try_for_each(|arc| visit(arc, self.of(arc))),
        }
    }

    /// Drops the lists if they are those of a matrix on `node_count` nodes.
    pub(super) fn recognise_matrix(&mut self, node_count: usize) {
        let Self::Listed { tail, head } = self else { return };
        let rows = head.first().map_or(0, |&first| first as usize);
        let columns = node_count - rows;
        let is_row = |((tail, head), row): ((&[u32], &[u32]), u32)| {
            let ends = tail.iter().zip(head).zip(rows as u32..);
            ends.fold(true, |is_row, ((&tail, &head), column)| {
                is_row & (tail == row) & (head == column)
            })
        };
        if rows > 0
            && rows * columns == tail.len()
            && tail.chunks(columns).zip(head.chunks(columns)).zip(0..).all(is_row)
        {
            *self = Self::Complete { rows: rows as u32, columns: columns as u32 };
        }
    }

    /// The tails and the heads as lists, which a matrix has to write out.
    pub fn lists(&self) -> [Cow<'_, [u32]>; 2] {
        match self {
            Self::Listed { tail, head } => [tail.into(), head.into()],
            Self::Complete { .. } => self.select(0..self.len()).map(Cow::Owned),
        }
    }

    pub(super) fn into_lists(self) -> [Vec<u32>; 2] {
        match self {
            Self::Listed { tail, head } => [tail, head],
            Self::Complete { .. } => self.select(0..self.len()),
        }
    }

    fn select(&self, arcs: impl Iterator<Item = usize>) -> [Vec<u32>; 2] {
        let ends = arcs.map(|arc| self.of(arc)).map(|(tail, head)| (tail as u32, head as u32));
        <(Vec<_>, Vec<_>)>::from_iter(ends).into()
    }
}

impl ExactNetwork {
    #[inline]
    pub fn arc_count(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub fn has_capacity(&self, arc: usize) -> bool {
        self.uncapacitated.get(arc) == Some(&false)
    }

    #[inline(always)]
    pub fn capacity(&self, arc: usize) -> Option<Exact> {
        self.has_capacity(arc).then(|| self.upper.get(arc))
    }

    /// Whether the arc's bounds are both zero.
    #[inline]
    pub fn is_closed(&self, arc: usize) -> bool {
        self.has_capacity(arc)
            && self.upper.approximate(arc) == 0.0
            && [&self.upper, &self.lower].iter().all(|bound| bound.get(arc).is_zero())
    }

    /// `cost - potential(tail) + potential(head)`.
    #[inline(always)]
    pub fn reduced_cost(&self, arc: usize, potential: &[Exact]) -> Exact {
        let (tail, head) = self.ends.of(arc);
        &potential[head] - &potential[tail] + self.cost.get(arc)
    }

    pub fn cost_of(&self, flow: &Flow) -> Exact {
        let ((bulk, places), mut total) = (flow.bulk(), Total::default());
        let product = |(&x, &cost): (&i64, &i64)| i128::from(x) * i128::from(cost);
        if let Column::Fixed { units, places: more } = &self.cost
            && let Some(sum) = bulk.iter().zip(units).map(product).try_fold(0, i128::checked_add)
        {
            flow.listed().for_each(|(arc, x)| total.add_product(x, &self.cost.get(arc)));
            return total.value() + Exact::new(sum, if sum == 0 { 0 } else { places + more });
        }
        flow.iter().for_each(|(arc, x)| total.add_product(&x, &self.cost.get(arc)));
        total.value()
    }

    /// The places of the one scale that supplies and bounds are on, if they are.
    pub fn amount_scale(&self) -> Option<i32> {
        let columns = [&self.supply, &self.lower, &self.upper];
        let mut scales = columns.into_iter().filter(|column| column.len() > 0).map(Column::scale);
        let first = scales.next().unwrap_or(Some(0));
        first.filter(|_| scales.all(|scale| scale == first))
    }

    /// The first arc whose lower bound is above its capacity.
    pub fn first_crossed(&self) -> Option<usize> {
        if !self.lower.has_sign(|sign| sign.is_gt()) && !self.upper.has_sign(|sign| sign.is_lt()) {
            return None;
        }
        (0..self.uncapacitated.len()).find(|&arc| {
            let (lower, upper) = (self.lower.approximate(arc), self.upper.approximate(arc));
            let is_clear = upper - lower > 1e-14 * (lower.abs() + upper.abs()) + 1e-230;
            self.has_capacity(arc) && !is_clear && self.lower.get(arc) > self.upper.get(arc)
        })
    }

    /// The same nodes with only these arcs.
    pub fn select(&self, arcs: &[u32]) -> Self {
        let [tail, head] = self.ends.select(arcs.iter().map(|&arc| arc as usize));
        Self {
            node_count: self.node_count,
            ends: Ends::Listed { tail, head },
            supply: self.supply.clone(),
            lower: self.lower.select(arcs),
            upper: self.upper.select(arcs),
            uncapacitated: arcs.iter().map(|&arc| !self.has_capacity(arc as usize)).collect(),
            cost: self.cost.select(arcs),
        }
    }

    /// Adds an arc.
    pub fn push(&mut self, ends: (usize, usize), lower: &Exact, upper: Option<&Exact>) {
        let arc = self.arc_count();
        let [mut tail, mut head] = std::mem::take(&mut self.ends).into_lists();
        tail.push(ends.0 as u32);
        head.push(ends.1 as u32);
        self.ends = Ends::Listed { tail, head };
        self.lower.set(arc, lower);
        self.upper.set(arc, upper.unwrap_or(Exact::zero()));
        self.uncapacitated.resize(arc, true);
        self.uncapacitated.push(upper.is_none());
    }
}

/// Networks are equal if their arcs and numbers are, however those are held.
impl PartialEq for ExactNetwork {
    fn eq(&self, other: &Self) -> bool {
        let arc = |network: &Self, arc| (network.ends.of(arc), network.has_capacity(arc));
        (self.node_count, self.arc_count()) == (other.node_count, other.arc_count())
            && (0..self.arc_count()).all(|index| arc(self, index) == arc(other, index))
            && [&self.supply, &self.lower, &self.upper, &self.cost]
                == [&other.supply, &other.lower, &other.upper, &other.cost]
    }
}

impl Eq for ExactNetwork {}
