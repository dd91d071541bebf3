//! Is a feasible flow optimal? Potentials prove its cost least, and a cut its amount greatest.

use std::cmp::Ordering;

use super::allowed::Allowed;
use super::reject::{membership, reject_arc, reject_node};
use super::{Duals, Tolerance, Totals, net_outflows};
use crate::error::Error;
use crate::model::{Flow, Goal, Problem};
use crate::number::{Estimate, Exact};

/// Checks an optimum, and returns its totals.
pub(crate) fn optimal(
    problem: &Problem,
    flow: &Flow,
    duals: &Duals,
    tolerance: &Tolerance,
) -> Result<Totals, Error> {
    let out = net_outflows(problem, flow, tolerance)?;
    let (goal, potential) = (problem.goal(), &duals.potential);
    let feasible = Feasible { problem, flow, out: &out, tolerance };
    if goal.maximises() {
        feasible.saturates(&membership(problem, &duals.cut)?)?;
    }
    if goal.has_costs() {
        if potential.len() != problem.node_count() {
            return Err(Error::rejected("the potentials are not one for each node"));
        }
        feasible.slack_arcs(potential)?;
        if goal.maximises() {
            feasible.no_better_exchange(potential, Allowed::is_source)?;
            feasible.no_better_exchange(potential, Allowed::is_sink)?;
        } else if goal != Goal::MinCost {
            feasible.slack_nodes(potential)?;
        }
    }
    Totals::of(problem, flow, &out)
}

/// A feasible flow, and its net outflows.
struct Feasible<'a> {
    problem: &'a Problem,
    flow: &'a Flow,
    out: &'a [Exact],
    tolerance: &'a Tolerance,
}

impl Feasible<'_> {
    #[inline(always)]
    fn is_at_lower(&self, arc: usize, x: Option<&Exact>) -> bool {
        let lower = &self.problem.network().lower;
        (x.is_none() && arc >= lower.len())
            || self.tolerance.is_at(x.unwrap_or(Exact::zero()), Some(&lower.get(arc)))
    }

    #[inline(always)]
    fn is_at_capacity(&self, arc: usize, x: Option<&Exact>) -> bool {
        self.tolerance
            .is_at(x.unwrap_or(Exact::zero()), self.problem.network().capacity(arc).as_ref())
    }

    fn can_fall(&self, node: usize, allowed: &Allowed) -> bool {
        !self.tolerance.is_at(&self.out[node], allowed.least.as_ref())
    }

    fn can_rise(&self, node: usize, allowed: &Allowed) -> bool {
        !self.tolerance.is_at(&self.out[node], allowed.most.as_ref())
    }

    /// An arc of positive reduced cost is at its lower bound, and one of negative at its capacity.
    fn slack_arcs(&self, potential: &[Exact]) -> Result<(), Error> {
        let network = self.problem.network();
        let rough: Vec<f64> = potential.iter().map(|p| p.approximate(0)).collect();
        let mut flow_on = self.flow.cursor();
        network.ends.try_for_each(
            #[inline(always)]
            |arc, (tail, head)| {
                let estimate =
                    Estimate::of_sum([network.cost.approximate(arc), -rough[tail], rough[head]]);
                let x = flow_on(arc);
                match estimate.sign().unwrap_or_else(|| network.reduced_cost(arc, potential).sign())
                {
                    Ordering::Greater if !self.is_at_lower(arc, x) => {
                        self.misplaced(arc, potential, "above its lower bound")
                    }
                    Ordering::Less if !self.is_at_capacity(arc, x) => {
                        self.misplaced(arc, potential, "below its capacity")
                    }
                    _ => Ok(()),
                }
            },
        )
    }

    #[cold]
    fn misplaced(&self, arc: usize, potential: &[Exact], side: &str) -> Result<(), Error> {
        let (x, reduced) =
            (self.flow.get(arc), self.problem.network().reduced_cost(arc, potential));
        if reduced.abs() <= self.tolerance.cost {
            return Ok(());
        }
        let fault = format!("has the reduced cost {reduced}, yet its flow {x} is {side}");
        Err(reject_arc(self.problem, arc, &fault))
    }

    /// A node of positive potential sends the least that it may, and one of negative the most.
    fn slack_nodes(&self, potential: &[Exact]) -> Result<(), Error> {
        for (node, p) in potential.iter().enumerate().filter(|(_, p)| p.abs() > self.tolerance.cost)
        {
            let allowed = Allowed::at(self.problem, node);
            let change = match p.sign() {
                Ordering::Greater if self.can_fall(node, &allowed) => "fall",
                Ordering::Less if self.can_rise(node, &allowed) => "rise",
                _ => continue,
            };
            let fault = format!("has the potential {p}, yet its net outflow could {change}");
            return Err(reject_node(self.problem, node, &fault));
        }
        Ok(())
    }

    /// With the total fixed, no outflow can move to a node of lower potential on the same side.
    fn no_better_exchange(
        &self,
        potential: &[Exact],
        on_side: fn(&Allowed) -> bool,
    ) -> Result<(), Error> {
        let side = (0..self.out.len())
            .map(|v| (v, Allowed::at(self.problem, v)))
            .filter(|(_, a)| on_side(a));
        let can_fall = side.clone().filter(|(v, allowed)| self.can_fall(*v, allowed));
        let can_rise = side.filter(|(v, allowed)| self.can_rise(*v, allowed));
        let dearest = can_fall.map(|(v, _)| (&potential[v], v)).max();
        let cheapest = can_rise.map(|(v, _)| (&potential[v], v)).min();
        match dearest.zip(cheapest) {
            Some(((high, dear), (low, cheap))) if high - low > self.tolerance.cost => {
                let other = self.problem.names().show(cheap);
                let fault =
                    format!("has a higher potential than node {other}, which could relieve it");
                Err(reject_node(self.problem, dear, &fault))
            }
            _ => Ok(()),
        }
    }

    /// Nothing more can leave the cut, enter at a source outside it, or end at a sink inside it.
    fn saturates(&self, inside: &[bool]) -> Result<(), Error> {
        for (node, &inside) in inside.iter().enumerate() {
            let allowed = Allowed::at(self.problem, node);
            if !inside && allowed.is_source() && self.can_rise(node, &allowed) {
                return Err(reject_node(
                    self.problem,
                    node,
                    "could send more, yet it is outside the cut",
                ));
            }
            if inside && allowed.is_sink() && self.can_fall(node, &allowed) {
                return Err(reject_node(
                    self.problem,
                    node,
                    "could take more, yet it is inside the cut",
                ));
            }
        }
        let mut flow_on = self.flow.cursor();
        self.problem.network().ends.try_for_each(|arc, (tail, head)| {
            let fault = match (inside[tail], inside[head]) {
                (true, false) if !self.is_at_capacity(arc, flow_on(arc)) => {
                    "leaves the cut unsaturated"
                }
                (false, true) if !self.is_at_lower(arc, flow_on(arc)) => {
                    "carries flow back into the cut"
                }
                _ => return Ok(()),
            };
            Err(reject_arc(self.problem, arc, fault))
        })
    }
}
