//! Is a feasible flow optimal? Potentials prove its cost least, and a cut its amount greatest.

use std::cmp::Ordering;

use super::allowed::Allowed;
use super::outflows::Outflows;
use super::plain::PlainArcs;
use super::reduced_costs::ReducedCosts;
use super::reject::{membership, reject_arc, reject_node};
use super::{Duals, Tolerance, Totals, net_outflows};
use crate::error::Error;
use crate::model::{Amount, Ends, Flow, Goal, Problem};
use crate::number::{Column, Exact};
use crate::vector::{by_rows, in_pieces};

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
    out: &'a Outflows,
    tolerance: &'a Tolerance,
}

impl Feasible<'_> {
    #[inline(always)]
    fn is_at(&self, bound: &Column, arc: usize, x: Amount) -> bool {
        matches!(x, Amount::Units(units, places) if bound.compare(arc, units, places).is_eq())
            || self.is_near(bound, arc, x)
    }

    #[inline(never)]
    fn is_near(&self, bound: &Column, arc: usize, x: Amount) -> bool {
        self.tolerance.is_at(&x.exact(), Some(&bound.get(arc)))
    }

    #[inline(always)]
    fn is_at_lower(&self, arc: usize, x: Amount) -> bool {
        self.is_at(&self.problem.network().lower, arc, x)
    }

    #[inline(always)]
    fn is_at_capacity(&self, arc: usize, x: Amount) -> bool {
        let network = self.problem.network();
        network.has_capacity(arc) && self.is_at(&network.upper, arc, x)
    }

    /// Shows `judge` each arc with its ends and its flow, and returns the first fault. It skips
    /// those that are `in_order`, which is told the first of them.
    #[inline(always)]
    fn each_arc(
        &self,
        in_order: impl Fn(&PlainArcs, usize) -> bool + Sync,
        judge: impl Fn(usize, (usize, usize), Amount) -> Result<(), Error> + Sync,
    ) -> Result<(), Error> {
        let pieces = in_pieces(self.problem.arc_count(), |arcs| {
            let plain = PlainArcs::of(self.problem.network(), self.flow, arcs.clone());
            if plain.is_some_and(|plain| in_order(&plain, arcs.start)) {
                return Ok(());
            }
            let mut flow_on = self.flow.cursor(arcs.start);
            self.problem.network().ends.try_for_each(
                arcs,
                #[inline(always)]
                |arc, ends| judge(arc, ends, flow_on(arc)),
            )
        });
        pieces.into_iter().collect()
    }

    fn can_fall(&self, node: usize, allowed: &Allowed) -> bool {
        !self.tolerance.is_at(&self.out.get(node), allowed.least.as_ref())
    }

    fn can_rise(&self, node: usize, allowed: &Allowed) -> bool {
        !self.tolerance.is_at(&self.out.get(node), allowed.most.as_ref())
    }

    /// An arc of positive reduced cost is at its lower bound, and one of negative at its capacity.
    fn slack_arcs(&self, potential: &[Exact]) -> Result<(), Error> {
        let network = self.problem.network();
        let reduced = ReducedCosts::new(network, potential);
        let Ends::Complete { rows, columns } = network.ends else {
            return self.each_arc(
                |arcs, first| reduced.are_slack(arcs, first),
                #[inline(always)]
                |arc, ends, x| self.slack_arc(&reduced, arc, ends, x),
            );
        };
        // An arc of a matrix that is idle at its lower bound is in order unless it could gain.
        let judge = |arcs: &mut dyn Iterator<Item = usize>| {
            let mut arcs = arcs.peekable();
            let mut flow_on = self.flow.cursor(arcs.peek().copied().unwrap_or(0));
            arcs.try_for_each(|arc| {
                self.slack_arc(&reduced, arc, network.ends.of(arc), flow_on(arc))
            })
        };
        judge(&mut (0..network.lower.len()))?;
        judge(&mut self.flow.iter().map(|(arc, _)| arc))?;
        let pieces = by_rows(rows as usize, columns as usize, |rows| {
            let doubtful = reduced.doubtful(rows, columns as usize);
            let mut flow_on = self.flow.cursor(doubtful.first().copied().unwrap_or(0));
            judge(&mut doubtful.into_iter().filter(|&arc| flow_on(arc).is_zero()))
        });
        pieces.into_iter().collect()
    }

    #[inline(always)]
    fn slack_arc(
        &self,
        reduced: &ReducedCosts,
        arc: usize,
        ends: (usize, usize),
        x: Amount,
    ) -> Result<(), Error> {
        match reduced.sign(arc, ends) {
            Ordering::Greater if !self.is_at_lower(arc, x) => {
                self.misplaced(arc, reduced, "above its lower bound")
            }
            Ordering::Less if !self.is_at_capacity(arc, x) => {
                self.misplaced(arc, reduced, "below its capacity")
            }
            _ => Ok(()),
        }
    }

    #[cold]
    fn misplaced(&self, arc: usize, reduced: &ReducedCosts, side: &str) -> Result<(), Error> {
        let (x, reduced) = (self.flow.get(arc), reduced.exact(arc));
        if reduced.abs() <= self.tolerance.cost {
            return Ok(());
        }
        let fault = format!("has the reduced cost {reduced}, yet its flow {x} is {side}");
        Err(reject_arc(self.problem, arc, &fault))
    }

    /// A node of positive potential sends the least that it may, and one of negative the most.
    fn slack_nodes(&self, potential: &[Exact]) -> Result<(), Error> {
        for (node, p) in potential
            .iter()
            .enumerate()
            .filter(|(_, p)| !p.is_zero() && p.abs() > self.tolerance.cost)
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
        let side = (0..potential.len())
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
        // Other nodes have neither a supply nor a demand.
        let terminals =
            self.problem.goal().terminals().into_iter().flat_map(|(s, t)| [s.index(), t.index()]);
        for (node, inside) in (0..self.problem.network().supply.len())
            .chain(terminals)
            .map(|node| (node, inside[node]))
        {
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
        let wanted = |_, tail: usize, head: usize| {
            [!inside[tail] & inside[head], inside[tail] & !inside[head]]
        };
        self.each_arc(
            |arcs, _| arcs.are_at_bounds(wanted),
            #[inline(always)]
            |arc, (tail, head), x| {
                let fault = match (inside[tail], inside[head]) {
                    (true, false) if !self.is_at_capacity(arc, x) => "leaves the cut unsaturated",
                    (false, true) if !self.is_at_lower(arc, x) => "carries flow back into the cut",
                    _ => return Ok(()),
                };
                Err(reject_arc(self.problem, arc, fault))
            },
        )
    }
}
