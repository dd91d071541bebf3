//! Refinement of a max flow.
//!
//! Room is rounded down, so the flow is feasible throughout. After a round, the true room left
//! across its cut is the *gap*, and no more than that can still be sent. The nodes that the source
//! reaches with more room than the gap are contracted into it, and likewise for the sink. The next
//! round then sees only the neighbourhood of the cut.

use std::ops::ControlFlow;

use super::contraction::Contraction;
use super::iterate::Iterate;
use super::residual::ResidualNetwork;
use super::{cycles, scale};
use crate::model::{ExactNetwork, Flow, Start};
use crate::network::{Monitor, SearchTree, Terminals};
use crate::number::Exact;
use crate::reduce::answer::{Answer, Best, Bounds, Exit};
use crate::reduce::integer::{MaxFlowAnswer, MaxFlowNetwork, WarmStart};

/// A flow that is feasible on the contracted graph, and what is known of the rest.
pub(crate) struct MaxFlowRefinement<'a> {
    graph: Contraction<'a>,
    iterate: Iterate<'a>,
    terminals: Terminals,
    value: Exact,
    /// No more than this can still be sent.
    gap: Exact,
    round: ResidualNetwork,
    /// An earlier flow, for the first round.
    start: Option<Vec<i128>>,
}

impl<'a> MaxFlowRefinement<'a> {
    pub fn new(
        network: &'a ExactNetwork,
        terminals: Terminals,
        start: Option<&Start>,
    ) -> Result<Self, Exit> {
        if let Some(arcs) = unlimited_path(network, terminals) {
            return Err(Exit::Unbounded { flow: Flow::ZERO, arcs });
        }
        let (graph, iterate) = (Contraction::whole(network), Iterate::at_rest(network));
        let cuts = [
            room_across(&graph, &iterate, |node| node == terminals.source),
            room_across(&graph, &iterate, |node| node != terminals.sink),
        ];
        let gap = cuts.into_iter().flatten().min().unwrap_or_else(|| network.upper.values().sum());
        let round = ResidualNetwork::new(&graph, &iterate, &likely_value(network, &gap));
        let start = start.map(|start| round.share_of(&start.flow));
        Ok(Self { graph, iterate, terminals, value: Exact::ZERO, gap, round, start })
    }

    fn contracted_terminals(&self) -> Terminals {
        Terminals {
            source: self.graph.node(self.terminals.source),
            sink: self.graph.node(self.terminals.sink),
        }
    }

    /// The problem to solve next.
    pub fn network(&self) -> MaxFlowNetwork<'_> {
        let start = self.start.as_ref().map(|flow| WarmStart { flow, potential: &[] });
        MaxFlowNetwork { start, ..self.round.network(self.contracted_terminals()) }
    }

    /// Takes the answer to [`Self::network`]. Breaks with the source side of its cut, if that is
    /// saturated to the last digit.
    pub fn absorb(&mut self, answer: MaxFlowAnswer) -> Result<ControlFlow<Vec<u32>>, Exit> {
        let (flow, side) = match answer {
            MaxFlowAnswer::Optimal { flow, source_side } => (flow, source_side),
            MaxFlowAnswer::Stopped(bounds) => {
                return Err(self.stopped(&Exact::new(bounds.lower.unwrap_or(0), self.round.places)));
            }
            MaxFlowAnswer::Unbounded { .. } => unreachable!("every arc of a round has a capacity"),
        };
        let (terminals, round) = (self.contracted_terminals(), std::mem::take(&mut self.round));
        let Self { graph, iterate, value, gap, .. } = self;
        let sent = round.apply(graph, &flow, terminals.source, iterate);
        *value += &sent;
        *gap -= &sent;
        let mut inside = vec![false; graph.node_count];
        side.iter().for_each(|&node| inside[node as usize] = true);
        let across = room_across(graph, iterate, |node| inside[node]);
        *gap = across.iter().fold(gap.clone(), |gap, across| gap.min(across.clone()));
        if across.as_ref().is_some_and(Exact::is_zero) {
            return Ok(ControlFlow::Break(graph.expand(side)));
        }
        graph.contract(round.abundant_trees(&flow, gap, terminals, &inside));
        self.round = ResidualNetwork::new(graph, iterate, across.as_ref().unwrap_or(gap));
        self.start = None;
        Ok(ControlFlow::Continue(()))
    }

    fn stopped(&self, more: &Exact) -> Exit {
        Exit::Stopped(Bounds {
            lower: Some(&self.value + more),
            upper: Some(&self.value + &self.gap),
        })
    }

    /// Carries what the later rounds have sent along the contracted trees.
    pub fn finish(mut self, source_side: Vec<u32>, monitor: &mut Monitor) -> Answer {
        let stopped = self.stopped(&Exact::ZERO);
        if !self.graph.is_whole() {
            let mut excess = self.iterate.excess();
            excess[self.terminals.source] += &self.value;
            excess[self.terminals.sink] -= &self.value;
            self.graph.balance_within(&mut self.iterate, excess);
            cycles::cancel_where(&mut self.iterate, |_, _| true, monitor).map_err(|_| stopped)?;
        }
        Ok(Best::cut(self.iterate.into_parts().0, source_side))
    }
}

/// The arcs of a path from source to sink without capacities, in order, if there is one.
fn unlimited_path(
    network: &ExactNetwork,
    Terminals { source, sink }: Terminals,
) -> Option<Vec<u32>> {
    let unlimited = (0..network.arc_count()).filter(|&arc| !network.has_capacity(arc));
    unlimited.clone().next()?;
    SearchTree::new(network.node_count, source, unlimited, |arc| network.ends.of(arc)).path_to(sink)
}

/// How much more can leave a set of the contracted graph's nodes; `None` if there is no limit.
fn room_across(
    graph: &Contraction,
    iterate: &Iterate,
    inside: impl Fn(usize) -> bool,
) -> Option<Exact> {
    let crossing = (0..graph.arc_count()).map(|index| (index, graph.ends(index)));
    let crossing = crossing.filter(|&(_, (tail, head))| inside(tail) != inside(head));
    crossing
        .map(|(index, (tail, _))| match inside(tail) {
            true => iterate.rise(graph.arc(index)),
            false => Some(iterate.fall(graph.arc(index))),
        })
        .sum()
}

/// A bound on the value, unless stand-ins for "no limit" bind.
fn likely_value(network: &ExactNetwork, bound: &Exact) -> Exact {
    let upper = &network.upper;
    let wide = scale::above_ordinary(scale::sample(upper.len()).map(|arc| upper.get(arc)), 0.25);
    let wide = wide.map_or(0.0, |wide| wide.approximate(0));
    let ordinary = (0..upper.len()).map(|arc| upper.approximate(arc)).filter(|&room| room <= wide);
    scale::just_above(ordinary.sum()).into_iter().fold(bound.clone(), Exact::min)
}
