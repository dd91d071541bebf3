//! The signs of the reduced costs under some potentials: exact, and mostly without long arithmetic.

use std::cmp::Ordering;
use std::ops::Range;

use robust_ipm::lapsolve::pages;

use super::plain::PlainArcs;
use crate::model::ExactNetwork;
use crate::number::{Column, Estimate, Exact};
use crate::vector::{positions, vectorised};

pub(super) struct ReducedCosts<'a> {
    network: &'a ExactNetwork,
    potential: &'a [Exact],
    rough: Vec<f64>,
    /// Whether all costs and potentials are integers, and the latter so small that doubles hold them.
    are_whole: bool,
}

impl<'a> ReducedCosts<'a> {
    pub fn new(network: &'a ExactNetwork, potential: &'a [Exact]) -> Self {
        let mut are_whole = matches!(network.cost, Column::Fixed { places: 0, .. });
        let rough = pages::collect(potential.iter().map(|p| {
            let rough = p.approximate(0);
            are_whole &= p.places() == 0 && rough.abs() < (1_u64 << 51) as f64;
            rough
        }));
        Self { network, potential, rough, are_whole }
    }

    #[inline(always)]
    pub fn sign(&self, arc: usize, (tail, head): (usize, usize)) -> Ordering {
        let (cost, rise) =
            (self.network.cost.approximate(arc), self.rough[tail] - self.rough[head]);
        if self.are_whole {
            // The rise is exact, and a cost that is not is larger in size.
            return (cost > rise).cmp(&(cost < rise));
        }
        let estimate = Estimate::of_sum([cost, -self.rough[tail], self.rough[head]]);
        estimate.sign().unwrap_or_else(|| self.exact(arc).sign())
    }

    /// Whether some arcs, from `first` on, are surely at the bounds that their signs call for.
    pub fn are_slack(&self, arcs: &PlainArcs, first: usize) -> bool {
        let Column::Fixed { units, .. } = &self.network.cost else { return false };
        self.are_whole
            && arcs.are_at_bounds(|place, tail, head| {
                let (cost, rise) = (
                    units.get(first + place).map_or(0.0, |&cost| cost as f64),
                    self.rough[tail] - self.rough[head],
                );
                [cost > rise, cost < rise]
            })
    }

    #[inline(never)]
    pub fn exact(&self, arc: usize) -> Exact {
        self.network.reduced_cost(arc, self.potential)
    }

    /// The arcs in some rows of a matrix whose reduced cost may be negative.
    pub fn doubtful(&self, rows: Range<usize>, columns: usize) -> Vec<usize> {
        let (mut arcs, mut buffer) = (Vec::with_capacity(4 * rows.len()), Vec::new());
        let price = &self.rough[self.rough.len() - columns..];
        for row in rows {
            let (level, first) = (self.rough[row], row * columns);
            let cost = self.network.cost.doubles(first..first + columns, &mut buffer);
            let may_gain = |cost, price| !Estimate::of_sum([cost, -level, price]).is_positive();
            vectorised(
                #[inline(always)]
                || positions(cost, price, may_gain, |column| arcs.push(first + column)),
            );
        }
        arcs
    }
}
