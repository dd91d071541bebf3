//! Checks a claim, and works out the certificate if it brings none.
//!
//! Any optimal dual proves every optimal flow. So a bare flow is held against the potentials and
//! the cut of our own solve, and the verdict still rests on the checker alone.

use super::Claim;
use super::align::{Alignment, Mode};
use crate::check::{self, Certificate};
use crate::{Error, Optimum, Options, Outcome, Problem, Status};

impl Problem {
    /// Checks a claimed solution in exact arithmetic, and returns the outcome that it proves.
    ///
    /// A claim with its certificate is checked in linear time. For one without, such as another
    /// solver's, the problem is solved to find a certificate.
    ///
    /// # Errors
    /// [`ErrorKind::Rejected`](crate::ErrorKind::Rejected), with the first fault, if it is wrong.
    pub fn check(&self, claim: &Claim) -> Result<Outcome, Error> {
        // A linear programming solver may split a unit between equally good routes.
        let fractional = claim.flow.iter().filter(|x| x.in_units(self.amount_places()).is_none());
        let places = fractional.map(|x| x.reduced().1).max().filter(|&p| p > self.amount_places());
        if let Some(finer) = places.and_then(|places| self.finer(places)) {
            return finer.check(claim);
        }
        // A solve may have had to round more coarsely than building did.
        self.check_as_scaled(claim).or_else(|error| match self.coarser() {
            Some(Ok(coarser)) => coarser.check(claim).map_err(|_| error),
            _ => Err(error),
        })
    }

    fn check_as_scaled(&self, claim: &Claim) -> Result<Outcome, Error> {
        let aligned = Alignment::new(claim, self, Mode::Strict);
        let cut = claim.cut.iter().map(|&node| Ok(aligned.node(node)?.0));
        let cut = cut.collect::<Result<Vec<_>, Error>>()?;
        match claim.status {
            Status::Optimal => self.check_optimum(claim, &aligned, cut),
            Status::Infeasible if !cut.is_empty() => {
                Outcome::checked(self, Certificate::Infeasible { nodes: cut })
            }
            Status::Unbounded if !claim.cycle.is_empty() && aligned.is_in_order() => {
                let (flow, arcs) = (aligned.flow()?, claim.cycle.clone());
                Outcome::checked(self, Certificate::Unbounded { flow, arcs })
            }
            Status::Infeasible | Status::Unbounded => match self.solve()?.into_outcome() {
                outcome if outcome.status() == claim.status => Ok(outcome),
                outcome => Err(contradicted(claim.status, &outcome)),
            },
            Status::Stopped => Err(Error::rejected("the solve was stopped, and left no answer")),
        }
    }

    fn check_optimum(
        &self,
        claim: &Claim,
        aligned: &Alignment,
        cut: Vec<u32>,
    ) -> Result<Outcome, Error> {
        let (goal, flow) = (self.goal(), aligned.flow()?);
        let potential = if goal.has_costs() { aligned.potential()? } else { Some(Vec::new()) };
        let certificate = match potential {
            Some(potential) if !goal.maximises() || !cut.is_empty() => {
                Certificate::Optimal { flow, potential, cut }
            }
            _ => self.find_certificate(claim, flow)?,
        };
        let outcome = Outcome::checked(self, certificate)?;
        match (&outcome, claim.objective) {
            (Outcome::Optimal(optimum), Some(stated)) if stated != optimum.objective() => {
                let actual = optimum.objective();
                let message = format!("the objective is given as {stated}, but it is {actual}");
                Err(Error::rejected(message))
            }
            _ => Ok(outcome),
        }
    }

    fn find_certificate(&self, claim: &Claim, flow: Vec<i128>) -> Result<Certificate, Error> {
        let totals = check::totals(self, &flow, &check::net_outflows(self, &flow)?)?;
        let best: Optimum = match self.solve_from(claim.clone(), &Options::new())?.into_outcome() {
            Outcome::Optimal(best) => best,
            outcome => return Err(contradicted(Status::Optimal, &outcome)),
        };
        let (what, given, optimal) = match self.goal().maximises() {
            true if totals.shipped != best.shipped() => ("ships", totals.shipped, best.shipped()),
            _ => ("costs", totals.objective, best.objective()),
        };
        if given != optimal {
            return Err(Error::rejected(format!(
                "the flow is feasible but not optimal: it {what} {given}, and the best {optimal}"
            )));
        }
        let cut = best.min_cut().unwrap_or_default().iter().map(|node| node.0).collect();
        Ok(Certificate::Optimal { flow, potential: best.potential, cut })
    }
}

fn contradicted(claimed: Status, outcome: &Outcome) -> Error {
    Error::rejected(format!("the solution says {claimed}, but the answer is {outcome}"))
}
