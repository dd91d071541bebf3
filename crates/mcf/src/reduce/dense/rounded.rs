//! A matrix with its costs in doubles, and its masses in 64-bit integers.

use super::matrix::Matrix;
use crate::model::Goal;
use crate::network::Transport;
use crate::number::{Exact, Rounding};
use crate::vector::{tabulated, vectorised};

/// The largest cost has at most this many units. Doubles then hold a reduced cost to a small part of one.
const COST_UNITS: f64 = 2e13;
/// The masses have at most this many units in all.
const MASS_UNITS: f64 = 2e18;
/// The largest cost is judged from this many rows.
const SAMPLED_ROWS: usize = 6;
/// A cost this many times the least is taken for a stand-in.
const STAND_IN: f64 = 1e9;

pub(crate) struct Rounded<'a> {
    pub(super) matrix: Matrix<'a>,
    pub(super) goal: Goal,
    pub problem: Transport<'a>,
    /// The true supplies, with that of any slack node.
    pub(super) supply: Vec<Exact>,
    /// A unit of cost is `10^-cost_places`.
    pub(super) cost_places: i32,
}

impl<'a> Rounded<'a> {
    /// `None` if the masses cannot be met, if the goal maximises, or if the costs are too near the
    /// ends of a double's range.
    pub fn new(matrix: Matrix<'a>, goal: Goal) -> Option<Self> {
        let Matrix { network, rows, columns, .. } = matrix;
        let mut supply: Vec<Exact> = Vec::with_capacity(rows + columns + 1);
        supply.extend((0..rows + columns).map(|node| network.supply.get(node)));
        let [sent, taken] =
            [&supply[..rows], &supply[rows..]].map(|side| side.iter().cloned().sum::<Exact>());
        let slack = -&(&sent + &taken);
        match goal {
            Goal::MinCost | Goal::ShipSupply | Goal::MeetDemand if slack.is_zero() => {}
            Goal::ShipSupply if slack.is_positive() => supply.push(slack.clone()),
            Goal::MeetDemand if slack.is_negative() => supply.push(slack.clone()),
            _ => return None,
        }
        let cost = matrix
            .doubles()
            .map_or_else(|| tabulated(rows * columns, |arc| matrix.double(arc)).into(), Into::into);
        let most_units = COST_UNITS.min((1_u64 << 56) as f64 / supply.len() as f64);
        let mut problem = Transport {
            rows,
            columns,
            cost,
            supply: mass_units(&supply, &sent.max(taken.abs()), network.supply.scale()),
            unit: 1.0,
            most_units: most_units as i64,
            slack_is_row: slack.is_positive(),
        };
        let places = (most_units / ceiling(&problem)).log10().floor();
        let cost_places = (places.abs() < 200.0).then_some(places as i32)?;
        problem.unit = Exact::new(1, cost_places).approximate(0);
        Some(Self { matrix, goal, problem, supply, cost_places })
    }

    pub fn is_large(&self) -> bool {
        self.matrix.is_large()
    }

    /// Whether each row and column has a mass of 1.
    pub fn is_assignment(&self) -> bool {
        self.problem.supply[..self.matrix.rows + self.matrix.columns]
            .iter()
            .all(|mass| mass.abs() == 1)
    }
}

/// A size that all costs but stand-ins are likely to stay below.
fn ceiling(problem: &Transport) -> f64 {
    let rows = problem.cost.chunks(problem.columns).step_by(problem.rows.div_ceil(SAMPLED_ROWS));
    let (mut least, mut most) = (i64::MAX, 0);
    vectorised(
        #[inline(always)]
        || {
            for row in rows {
                // The bits of sizes are ordered as they are, and integers take vector instructions.
                let sizes = row
                    .iter()
                    .map(|cost| if cost.is_finite() { cost.abs().to_bits() as i64 } else { 0 });
                least = sizes
                    .clone()
                    .map(|size| if size == 0 { i64::MAX } else { size })
                    .fold(least, i64::min);
                most = sizes.fold(most, i64::max);
            }
        },
    );
    let [least, most] = [least, most].map(|bits| f64::from_bits(bits as u64));
    if most == 0.0 { 1.0 } else { (4.0 * most).min(STAND_IN * least) }
}

/// Whole numbers in about the same proportions, that sum to zero. Equal masses stay equal, but for
/// the largest.
fn mass_units(supply: &[Exact], total: &Exact, scale: Option<i32>) -> Vec<i64> {
    let finest = || {
        let leading = -total.decade().unwrap_or(0);
        leading + (MASS_UNITS / total.approximate(leading).max(1.0)).log10().floor() as i32
    };
    let places =
        scale.filter(|&places| total.approximate(places) < MASS_UNITS).unwrap_or_else(finest);
    let in_units = |mass: &Exact| {
        mass.whole_units(places).or_else(|| mass.units(places, Rounding::Nearest)).unwrap_or(0)
            as i64
    };
    let mut units: Vec<i64> = supply.iter().map(in_units).collect();
    let surplus: i64 = units.iter().sum();
    if surplus != 0
        && let Some(largest) = units.iter_mut().max_by_key(|units| **units * surplus.signum())
    {
        *largest -= surplus;
    }
    units
}
