//! A first guess at the potentials, from the optimum of a sample of the rows and columns.

use super::matrix::Matrix;
use super::pricing::Prices;
use crate::model::{Ends, ExactNetwork, Goal};
use crate::number::{Column, Exact};
use crate::reduce::answer::{Answer, Exit};

/// The sample has every so-manieth row and column.
const STRIDE: usize = 3;
/// Each side of the sample ships about this many units.
const UNITS: f64 = 1e9;

impl Matrix<'_> {
    /// Extends the answer to [`Self::sample`] to the whole matrix.
    pub fn guess_prices(self, goal: Goal, sampled: Answer) -> Result<Prices, Exit> {
        let columns: Vec<usize> = (0..self.columns).step_by(STRIDE).collect();
        let sampled = match sampled {
            Ok(best) => Prices::of(&best.duals.potential[self.rows.div_ceil(STRIDE)..]).0,
            Err(Exit::Stopped(_)) => return Err(Exit::Stopped(Default::default())),
            Err(_) => vec![0.0; columns.len()],
        };
        // Each row is priced by its best column of the sample, and each column by its best row.
        let (mut prices, mut column_prices) = (Vec::new(), vec![f64::NEG_INFINITY; self.columns]);
        for row in (0..self.rows).map(|row| self.row(row)) {
            let offers = columns.iter().zip(&sampled).map(|(&column, price)| row[column] + price);
            let price = finite_or_zero(offers.fold(f64::INFINITY, f64::min));
            column_prices
                .iter_mut()
                .zip(&*row)
                .for_each(|(best, cost)| *best = best.max(price - cost));
            prices.push(price);
        }
        // A column that may stay idle has the price of the hub, or less.
        let most = if goal == Goal::ShipSupply { 0.0 } else { f64::NEG_INFINITY };
        prices.extend(column_prices.into_iter().map(|price| finite_or_zero(price.max(most))));
        Ok(Prices(prices))
    }

    pub fn sample(self, goal: Goal) -> ExactNetwork {
        let (rows, columns) = ((0..self.rows).step_by(STRIDE), (0..self.columns).step_by(STRIDE));
        let arcs = rows.clone().flat_map(|row| {
            columns.clone().map(move |column| (row * self.columns + column) as u32)
        });
        let ends = Ends::Complete { rows: rows.len() as u32, columns: columns.len() as u32 };
        let mass = |node| self.network.supply.get(node).abs();
        let sides: [Vec<_>; 2] = [
            rows.map(mass).collect(),
            columns.clone().map(|column| mass(self.rows + column)).collect(),
        ];
        let is_balanced = sides[0].iter().cloned().sum::<Exact>() == sides[1].iter().cloned().sum();
        let [supply, demand] = match goal == Goal::MinCost && !is_balanced {
            true => sides.map(|masses| normalised(&masses)),
            false => sides,
        };
        let mut sample = self.network.select(&arcs.collect::<Vec<_>>());
        sample.uncapacitated.truncate(if self.network.uncapacitated.is_empty() {
            0
        } else {
            usize::MAX
        });
        (sample.node_count, sample.ends) = (supply.len() + demand.len(), ends);
        sample.supply = supply.into_iter().chain(demand.iter().map(|mass| -mass)).collect();
        Column::share_scale([&mut sample.supply]);
        sample
    }
}

/// Whole numbers in about the same proportions, that sum to [`UNITS`].
fn normalised(masses: &[Exact]) -> Vec<Exact> {
    let total: Exact = masses.iter().cloned().sum();
    let (unit, mut sum, mut given) = (-total.decade().unwrap_or(0), Exact::ZERO, 0);
    let share = |mass| {
        sum += mass;
        let units = (UNITS * (sum.approximate(unit) / total.approximate(unit))).round() as i64;
        Exact::from(units - std::mem::replace(&mut given, units))
    };
    masses.iter().map(share).collect()
}

fn finite_or_zero(price: f64) -> f64 {
    if price.is_finite() { price } else { 0.0 }
}
