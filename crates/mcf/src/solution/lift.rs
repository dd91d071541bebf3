//! Outcomes and claims between a problem and its [`Expansion`].

use super::{Alignment, Claim, Infeasible, Mode, Optimum, Outcome, Status, Stopped, Unbounded};
use crate::check::{Duals, Totals};
use crate::error::Error;
use crate::ids::{ArcId, NodeId};
use crate::model::{Added, Expansion, Flow};
use crate::number::{Decimal, Exact};

impl Expansion<'_> {
    /// The plain problem's checked outcome, in the given one's terms.
    pub fn lift(&self, outcome: Outcome) -> Outcome {
        match outcome {
            Outcome::Optimal(best) => Outcome::Optimal(self.lift_optimum(best)),
            Outcome::Infeasible(proof) => Outcome::Infeasible(self.lift_border(proof)),
            Outcome::Unbounded(proof) => Outcome::Unbounded(self.lift_ray(proof)),
            Outcome::Stopped(bounds) if self.given.is_maximizing() => {
                let negated = |bound: Option<Decimal>| Some((-&bound?.exact()).to_decimal());
                Outcome::Stopped(Stopped::new(
                    negated(bounds.upper_bound()),
                    negated(bounds.lower_bound()),
                ))
            }
            stopped => stopped,
        }
    }

    /// The claim about the plain problem that one about the given problem amounts to. A proof that
    /// there is no optimum is not carried over, and so is worked out again.
    pub fn expand_claim(&self, claim: &Claim) -> Result<Claim, Error> {
        if claim.status != Status::Optimal {
            return Ok(Claim::new(claim.status));
        }
        let aligned = Alignment::new(claim, self.given, Mode::Strict);
        let flow = self.expand(&aligned.flow()?);
        let uncertified =
            Claim { names: None, ..Claim::of_flow(Status::Optimal, &self.plain, Some(&flow)) };
        if self.has_idle_terminal() {
            return Ok(uncertified);
        }
        let cut = claim
            .cut
            .iter()
            .map(|&node| Ok(aligned.node(node)?.0))
            .collect::<Result<Vec<_>, Error>>()?;
        let cut = if cut.is_empty() { cut } else { self.complete_cut(&flow, &cut) };
        let potential =
            aligned.potential()?.map_or(Vec::new(), |given| self.complete_potentials(&flow, given));
        Ok(Claim {
            potential: self.plain.nodes().zip(potential).collect(),
            cut: cut.into_iter().map(NodeId).collect(),
            ..uncertified
        })
    }

    /// Whether a node that gives or takes flow has no arc, so that a table of arcs cannot certify it.
    fn has_idle_terminal(&self) -> bool {
        let mut is_idle = vec![true; self.given.node_count()];
        for (tail, head) in self.given.arcs().map(|arc| self.given.ends(arc)) {
            (is_idle[tail.index()], is_idle[head.index()]) = (false, false);
        }
        let supplied = self.given.nodes().filter(|&node| self.given.supply(node) != 0);
        supplied
            .chain(self.given.sources())
            .chain(self.given.sinks())
            .any(|node| is_idle[node.index()])
    }

    fn lift_optimum(&self, best: Optimum) -> Optimum {
        let (flow, nodes) = (self.contract(best.flow), self.given.node_count());
        let mut potential = self.signed(best.potential);
        let toll = |node: usize| {
            Some((NodeId::new(node), potential.get(node)? - &potential[self.exit[node]]))
        };
        let tolls = (0..nodes).filter(|&node| self.exit[node] != node).filter_map(toll).collect();
        potential.truncate(nodes);
        let cut =
            best.cut.iter().map(|node| node.0).filter(|&node| (node as usize) < nodes).collect();
        let Totals { objective, miss, .. } = best.totals;
        let objective = if self.given.is_maximizing() { -&objective } else { objective };
        let totals = Totals { objective, miss, shipped: self.shipped(&flow) };
        let lifted = Optimum::new(self.given.clone(), flow, Duals { potential, cut }, totals);
        Optimum { tolls, bottlenecks: self.parted(&best.cut, true), ..lifted }
    }

    fn shipped(&self, flow: &Flow) -> Exact {
        let mut out = vec![Exact::ZERO; self.given.node_count()];
        for (arc, x) in flow.iter() {
            let (tail, head) = self.given.network().ends.of(arc);
            out[tail] += &x;
            out[head] -= &x;
        }
        out.into_iter().filter(Exact::is_positive).sum()
    }

    /// The nodes whose passage leads `outwards` from a set, or else into it.
    fn parted(&self, set: &[NodeId], outwards: bool) -> Vec<NodeId> {
        let inside = |node| set.binary_search(&NodeId::new(node)).is_ok();
        let crosses = |node: &NodeId| {
            (inside(node.index()), inside(self.exit[node.index()])) == (outwards, !outwards)
        };
        self.given.extras().node_capacities.keys().copied().filter(crosses).collect()
    }

    fn lift_border(&self, proof: Infeasible) -> Infeasible {
        let inside = |node| proof.nodes.binary_search(&NodeId::new(node)).is_ok();
        let (mut shortfall, hubs) =
            (proof.shortfall.clone(), self.hubs.map(|hubs| (inside(hubs.0), inside(hubs.1))));
        let bottlenecks = self.parted(&proof.nodes, shortfall.outwards);
        // The side without the hubs speaks of the problem's own nodes.
        let is_flipped = hubs == Some((true, true));
        let is_listed = |node: &NodeId| {
            inside(node.index()) != is_flipped || inside(self.exit[node.index()]) != is_flipped
        };
        let amount_is_too_large = hubs
            .filter(|(source, sink)| source != sink)
            .map(|(source, _)| source == shortfall.outwards);
        shortfall.outwards ^= is_flipped;
        let nodes = self.given.nodes().filter(is_listed).collect();
        Infeasible {
            problem: self.given.clone(),
            nodes,
            shortfall,
            bottlenecks,
            amount_is_too_large,
        }
    }

    fn lift_ray(&self, proof: Unbounded) -> Unbounded {
        let added = |arc: &ArcId| {
            Some(self.plain.extras().added[arc.index().checked_sub(self.given.arc_count())?])
        };
        let mut steps = proof.arcs;
        // A cycle through the hubs is a path from a source to a sink.
        let first = steps.iter().position(|arc| matches!(added(arc), Some(Added::Supply { .. })));
        steps.rotate_left(first.unwrap_or(0));
        let (mut arcs, mut route) = (Vec::new(), Vec::new());
        for step in steps {
            let (arc, is_back) = match added(&step) {
                None => (step, false),
                Some(Added::WayBack { arc }) => (ArcId::new(arc), true),
                Some(_) => continue,
            };
            let (tail, head) = self.given.ends(arc);
            let [from, to] = if is_back { [head, tail] } else { [tail, head] };
            route.extend(arcs.is_empty().then_some(from).into_iter().chain([to]));
            arcs.push(arc);
        }
        Unbounded {
            problem: self.given.clone(),
            flow: self.contract(proof.flow),
            arcs,
            route,
            cycle_cost: proof.cycle_cost,
        }
    }
}
