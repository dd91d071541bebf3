//! Checks a claim, and works out the certificate if it brings none.
//!
//! Any optimal dual proves every optimal flow. So a bare flow is held against the potentials and
//! the cut of our own solve, and the verdict still rests on the checker alone.

use super::options::Options;
use crate::check::{self, Certificate, Duals, Tolerance, Totals};
use crate::error::Error;
use crate::model::{Expansion, Flow, Problem};
use crate::number::Exact;
use crate::solution::{Alignment, Claim, Mode, Optimum, Outcome, Status};

impl Problem {
    /// Checks a claimed solution in exact arithmetic, and returns the outcome that it proves.
    ///
    /// A claim with its certificate is checked in linear time. For one without, such as another
    /// solver's, the problem is solved to find a certificate. So it is for a claim that has fewer
    /// digits than the problem's numbers need. That passes if it is right to its last digit, and its
    /// [`objective_error`](Optimum::objective_error) is then its distance from the optimum.
    ///
    /// # Errors
    /// [`ErrorKind::Rejected`](crate::ErrorKind::Rejected), with the first fault, if it is wrong.
    pub fn check(&self, claim: &Claim) -> Result<Outcome, Error> {
        if let Some(models) = Expansion::of(self)? {
            return self.check_expanded(&models, claim);
        }
        let aligned = Alignment::new(claim, self, Mode::Strict);
        let cut = claim.cut.iter().map(|&node| Ok(aligned.node(node)?.0));
        let cut = cut.collect::<Result<Vec<_>, Error>>()?;
        match claim.status {
            Status::Optimal => self.check_optimum(claim, &aligned, cut).map(Outcome::Optimal),
            Status::Infeasible if !cut.is_empty() => {
                Outcome::checked(self, Certificate::Infeasible { nodes: cut })
            }
            Status::Unbounded if !claim.cycle.is_empty() && aligned.is_in_order() => {
                self.check_ray(aligned.flow()?, claim.cycle.clone())
            }
            Status::Infeasible | Status::Unbounded => self.confirm(claim.status),
            Status::Stopped => Err(Error::rejected("the solve was stopped, and left no answer")),
        }
    }

    fn check_expanded(&self, models: &Expansion, claim: &Claim) -> Result<Outcome, Error> {
        let expanded = models.expand_claim(claim)?;
        // A verdict on the whole answer is in the given problem's words and sign.
        let outcome = match expanded.status {
            Status::Infeasible | Status::Unbounded => return self.confirm(claim.status),
            _ => models.lift(models.plain.check(&expanded)?),
        };
        if let (Some(stated), Outcome::Optimal(optimum)) = (&claim.objective, &outcome) {
            self.check_objective(stated, optimum)?;
        }
        Ok(outcome)
    }

    /// Solves the problem, which must end with this status.
    fn confirm(&self, status: Status) -> Result<Outcome, Error> {
        match self.solve()?.into_outcome() {
            outcome if outcome.status() == status => Ok(outcome),
            outcome => Err(contradicted(status, &outcome)),
        }
    }

    fn check_ray(&self, flow: Flow, arcs: Vec<u32>) -> Result<Outcome, Error> {
        let is_feasible =
            |tolerance: &Tolerance| check::net_outflows(self, &flow, tolerance).is_ok();
        if !is_feasible(&Tolerance::NONE) && is_feasible(&Tolerance::of(self, &flow)) {
            let exact = self.confirm(Status::Unbounded)?.flow().cloned().unwrap_or_default();
            return Outcome::checked(self, Certificate::Unbounded { flow: exact, arcs });
        }
        Outcome::checked(self, Certificate::Unbounded { flow, arcs })
    }

    fn check_optimum(
        &self,
        claim: &Claim,
        aligned: &Alignment,
        cut: Vec<u32>,
    ) -> Result<Optimum, Error> {
        let (goal, flow) = (self.goal(), aligned.flow()?);
        let potential = if goal.has_costs() { aligned.potential()? } else { Some(Vec::new()) };
        let duals = potential
            .filter(|_| !goal.maximises() || !cut.is_empty())
            .map(|potential| Duals { potential, cut });
        let optimum = match duals
            .map(|duals| (check::optimal(self, &flow, &duals, &Tolerance::NONE), duals))
        {
            Some((Ok(totals), duals)) => Optimum::new(self.clone(), flow, duals, totals),
            duals => {
                let tolerance = Tolerance::of(self, &flow);
                if let Some((_, duals)) =
                    duals.filter(|(_, duals)| !self.is_finer_than_costs(&duals.potential))
                {
                    check::optimal(self, &flow, &duals, &tolerance)?;
                }
                self.hold_against_own_optimum(claim, flow, &tolerance)?
            }
        };
        claim.objective.iter().try_for_each(|stated| self.check_objective(stated, &optimum))?;
        Ok(optimum)
    }

    /// Potentials with digits that no cost has are another solver's floats, and no certificate.
    fn is_finer_than_costs(&self, potential: &[Exact]) -> bool {
        let costs =
            self.network().cost.values().filter_map(|cost| cost.needed_places()).fold(0, i32::max);
        potential.iter().any(|p| p.needed_places() > Some(costs))
    }

    fn hold_against_own_optimum(
        &self,
        claim: &Claim,
        flow: Flow,
        tolerance: &Tolerance,
    ) -> Result<Optimum, Error> {
        let given = Totals::of(self, &flow, &check::net_outflows(self, &flow, tolerance)?)?;
        let best = match self
            .solve_since(std::time::Instant::now(), claim.to_start(self).as_ref(), &Options::new())?
            .into_outcome()
        {
            Outcome::Optimal(best) => best,
            outcome => return Err(contradicted(Status::Optimal, &outcome)),
        };
        let cut = best.min_cut().unwrap_or_default().iter().map(|node| node.0).collect();
        let (duals, optimal) = (Duals { potential: best.potential, cut }, best.totals);
        let miss = (&given.objective - &optimal.objective).abs();
        if check::optimal(self, &flow, &duals, &tolerance.against_exact_duals(self, &flow)).is_ok()
            && miss <= Tolerance::of_optimum(self, &flow, &given.shipped)
        {
            return Ok(Optimum::new(self.clone(), flow, duals, Totals { miss, ..given }));
        }
        let (what, given, optimal) = match self.goal().maximises() {
            true if given.shipped != optimal.shipped => ("ships", given.shipped, optimal.shipped),
            _ if self.extras().were_profits => ("earns", -&given.objective, -&optimal.objective),
            _ => ("costs", given.objective, optimal.objective),
        };
        Err(Error::rejected(format!(
            "the flow is feasible but not optimal: it {what} {given}, and the best {optimal}"
        )))
    }

    fn check_objective(&self, stated: &Exact, optimum: &Optimum) -> Result<(), Error> {
        let Optimum { flow, totals, .. } = optimum;
        let beyond = (stated - &totals.objective).abs() - totals.cut_off();
        if beyond.is_positive()
            && beyond > Tolerance::of(self, flow).of_stated_objective(self, flow)
        {
            let message =
                format!("the objective is given as {stated}, but it is {}", optimum.objective());
            return Err(Error::rejected(message));
        }
        Ok(())
    }
}

fn contradicted(claimed: Status, outcome: &Outcome) -> Error {
    Error::rejected(format!("the solution says {claimed}, but the answer is {outcome}"))
}
