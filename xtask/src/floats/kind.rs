//! A family's problem with other numbers, and the same problem rounded to integers.

use clap::ValueEnum;
use instances::flow::{self, Family};
use mcf::lapsolve::Seed;
use mcf::{Arcs, Error, Goal, NodeId, Problem};
use rand::RngExt;

/// The mean amount and the mean cost of the rounded problem.
const ROUNDED: (f64, f64) = (1e6, 1e5);
/// The same for [`Kind::Large`].
const LARGE: (f64, f64) = (1e10, 1e10);

/// What the numbers are like.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Kind {
    /// Amounts that sum to 1, and costs, as arithmetic in doubles leaves them
    Floats,
    /// Such costs, with whole amounts
    Costs,
    /// Such amounts, with whole costs
    Amounts,
    /// Floats, with half of the costs zero
    Zeros,
    /// Floats, with the costs (or a max flow's capacities) spread over 12 decades
    Spread,
    /// Floats scaled to integers of ten digits
    Large,
}

/// A problem in arrays.
pub struct Numbers {
    tail: Vec<u32>,
    head: Vec<u32>,
    supply: Vec<f64>,
    capacity: Vec<f64>,
    cost: Vec<f64>,
    goal: Goal,
}

impl Numbers {
    pub fn new(family: Family, kind: Kind, arcs: usize, seed: u64) -> Self {
        let mut numbers = Self::from(family.generate(arcs, seed));
        let mut rng = Seed::new(seed).rng();
        let mut vary = |values: &mut [f64], factor: fn(f64) -> f64| {
            values.iter_mut().for_each(|value| *value *= factor(rng.random()));
        };
        if kind != Kind::Costs {
            // The other families are feasible only for their supplies as they are.
            if matches!(family, Family::Image | Family::Road | Family::Transport | Family::Shuffled)
            {
                vary(&mut numbers.supply, |random| 1.0 - 0.001 * random);
            }
            vary(&mut numbers.capacity, |random| 1.01 + 0.01 * random);
            numbers.normalise();
        }
        if kind != Kind::Amounts {
            vary(&mut numbers.cost, |random| 0.9 + 0.2 * random);
        }
        let spread =
            if numbers.goal == Goal::MinCost { &mut numbers.cost } else { &mut numbers.capacity };
        match kind {
            Kind::Zeros => vary(&mut numbers.cost, f64::round),
            Kind::Spread => vary(spread, |random| 1e12_f64.powf(-random)),
            Kind::Large => numbers.round(LARGE),
            _ => {}
        }
        numbers
    }

    pub fn problem(&self) -> Result<Problem, Error> {
        let arcs = Arcs::new(&self.tail, &self.head).capacity(&self.capacity).cost(&self.cost);
        Problem::from_arcs(arcs, &self.supply, self.goal)
    }

    /// The problem in integers. Spread numbers keep their 12 decades, and whole ones stay as they are.
    pub fn rounded(mut self, kind: Kind) -> Result<Problem, Error> {
        let (amount, cost) = ROUNDED;
        self.round(match kind {
            Kind::Costs => (mean(self.amounts()), cost),
            Kind::Amounts => (amount, mean(&self.cost)),
            Kind::Spread if self.goal == Goal::MinCost => (amount, 1e11),
            Kind::Spread => (1e11, cost),
            _ => ROUNDED,
        });
        self.problem()
    }

    fn amounts(&self) -> &[f64] {
        if self.goal == Goal::MinCost { &self.supply } else { &self.capacity }
    }

    /// Makes the supplies sum to 1, and the demands too.
    fn normalise(&mut self) {
        let total =
            |sign: f64| self.amounts().iter().map(|amount| (sign * amount).max(0.0)).sum::<f64>();
        let (supplied, demanded) = (total(1.0), total(-1.0).max(f64::MIN_POSITIVE));
        self.supply
            .iter_mut()
            .for_each(|supply| *supply /= if *supply > 0.0 { supplied } else { demanded });
        self.capacity.iter_mut().for_each(|capacity| *capacity /= supplied);
    }

    fn round(&mut self, (amount, cost): (f64, f64)) {
        let (per_amount, per_cost) = (amount / mean(self.amounts()), cost / mean(&self.cost));
        self.cost.iter_mut().for_each(|cost| *cost = (*cost * per_cost).round());
        self.capacity.iter_mut().for_each(|capacity| *capacity = (*capacity * per_amount).ceil());
        self.supply.iter_mut().for_each(|supply| *supply = (*supply * per_amount).round());
        let surplus: f64 = self.supply.iter().sum();
        if let Some(largest) =
            self.supply.iter_mut().max_by(|a, b| (**a * surplus).total_cmp(&(**b * surplus)))
        {
            *largest -= surplus;
        }
    }
}

/// The mean magnitude of the values that are not zero; 1 if all are.
fn mean(values: &[f64]) -> f64 {
    match values.iter().filter(|&&value| value != 0.0).count() {
        0 => 1.0,
        count => values.iter().map(|value| value.abs()).sum::<f64>() / count as f64,
    }
}

impl From<flow::Problem> for Numbers {
    fn from(flow::Problem { node_count, arcs, goal }: flow::Problem) -> Self {
        let node = |index| NodeId::new(index as usize);
        let (supply, goal) = match goal {
            flow::Goal::MinCost { supply } => {
                (supply.into_iter().map(|supply| supply as f64).collect(), Goal::MinCost)
            }
            flow::Goal::MaxFlow { source, sink } => {
                (vec![0.0; node_count], Goal::MaxFlow { source: node(source), sink: node(sink) })
            }
        };
        let (tail, head) = arcs.iter().map(|arc| (arc.tail, arc.head)).unzip();
        let (capacity, cost) =
            arcs.iter().map(|arc| (arc.capacity as f64, arc.cost as f64)).unzip();
        Self { tail, head, supply, capacity, cost, goal }
    }
}
