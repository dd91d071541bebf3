//! What a feasible flow achieves.

use super::outflows::Outflows;
use crate::error::{Error, ErrorKind};
use crate::model::{Flow, Problem};
use crate::number::{Decimal, Exact, Rounding};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Totals {
    pub objective: Exact,
    pub shipped: Exact,
    /// How far the objective is from the optimum: zero, unless the flow needed tolerance.
    pub miss: Exact,
}

impl Totals {
    /// The totals of a flow with these net outflows.
    pub fn of(problem: &Problem, flow: &Flow, out: &Outflows) -> Result<Self, Error> {
        let network = problem.network();
        let shipped = out.shipped();
        if !problem.goal().has_costs() {
            return Ok(Self { objective: shipped.clone(), shipped, miss: Exact::ZERO });
        }
        let totals = Self { objective: network.cost_of(flow), shipped, miss: Exact::ZERO };
        // Whoever gives 64-bit integers counts on every digit of the total.
        let is_integral = (network.amount_scale(), network.cost.scale()) == (Some(0), Some(0));
        if is_integral && totals.objective.places() == 0 && !totals.cut_off().is_zero() {
            return Err(Error::new(ErrorKind::Overflow, "the objective does not fit in 128 bits"));
        }
        Ok(totals)
    }

    /// A bound on what the objective loses in becoming a [`Decimal`].
    pub fn cut_off(&self) -> Exact {
        let short = self.objective.shortened(Rounding::Nearest);
        if short == self.objective { Exact::ZERO } else { Exact::new(1, short.places()) }
    }

    /// A bound on the distance from that decimal to the flow's objective, and to the optimum.
    pub fn error(&self) -> Decimal {
        (&self.cut_off() + &self.miss).shortened(Rounding::Up).to_decimal()
    }
}
