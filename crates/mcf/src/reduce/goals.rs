//! Goals with slack, reduced to circulations.
//!
//! Each supply becomes an arc from a super-node, and each demand an arc into one, bounded as the goal
//! says. One serves when only the cost matters. When the amount shipped is maximised there are two, a
//! source and a sink. The problem's own nodes and arcs keep their numbers, and come first.

use super::answer::{Answer, Best, Bounds, Exit};
use crate::model::{ExactNetwork, Flow, Goal, Start};
use crate::network::{Adjacency, Terminals};
use crate::number::{Column, Exact};

/// A network with the super-nodes that its goal needs.
pub(crate) struct Extended {
    pub network: ExactNetwork,
    source: usize,
    sink: usize,
    /// The number of the problem's own nodes.
    nodes: usize,
    /// The number of the problem's own arcs.
    arcs: usize,
}

impl Extended {
    pub fn new(own: &ExactNetwork, goal: Goal) -> Self {
        let nodes = own.node_count;
        let (source, sink) = match goal.terminals() {
            Some((source, sink)) => (source.index(), sink.index()),
            None => (nodes, nodes + usize::from(goal.maximises())),
        };
        let mut network = ExactNetwork { node_count: nodes.max(sink + 1), ..own.clone() };
        network.supply = Column::default();
        for (node, supply) in own.supply.values().enumerate().filter(|(_, s)| !s.is_zero()) {
            let (ends, exactly) = match supply.is_positive() {
                true => ((source, node), goal == Goal::ShipSupply),
                false => ((node, sink), goal == Goal::MeetDemand),
            };
            let amount = supply.abs();
            network.push(ends, if exactly { &amount } else { Exact::zero() }, Some(&amount));
        }
        Self { network, source, sink, nodes, arcs: own.arc_count() }
    }

    pub fn terminals(&self) -> Terminals {
        Terminals { source: self.source, sink: self.sink }
    }

    /// The circulation whose only cost is -1 on a last arc, from the sink back to the source.
    pub fn with_return_arc(&self) -> ExactNetwork {
        let mut network = ExactNetwork { cost: Column::default(), ..self.network.clone() };
        network.cost.append(network.arc_count(), -1);
        network.push((self.sink, self.source), Exact::zero(), None);
        network
    }

    /// The largest flow, from the answer to [`Self::with_return_arc`].
    pub fn without_return_arc(&self, answer: Answer) -> Answer {
        match answer {
            Ok(Best { mut flow, .. }) => {
                flow.truncate(self.network.arc_count());
                let cut = self.source_side(&flow);
                Ok(Best::cut(flow, cut))
            }
            Err(Exit::Unbounded { flow, mut arcs }) => {
                // Without the return arc, the cycle is a path from the source to the sink.
                let back = arcs.iter().position(|&arc| arc as usize == self.network.arc_count());
                arcs.rotate_left(back.map_or(0, |back| back + 1));
                arcs.pop();
                Err(Exit::Unbounded { flow, arcs })
            }
            Err(Exit::Stopped(Bounds { lower, upper })) => Err(Exit::Stopped(Bounds {
                lower: upper.map(|cost| -&cost),
                upper: lower.map(|cost| -&cost),
            })),
            Err(exit) => Err(exit),
        }
    }

    /// Adds an arc from the sink back to the source that carries just as much as `flow` ships.
    pub fn fix_amount(&mut self, flow: &Flow) {
        let amount = self.net_outflows(flow).swap_remove(self.source);
        self.network.push((self.sink, self.source), &amount, Some(&amount));
    }

    fn net_outflows(&self, flow: &Flow) -> Vec<Exact> {
        let mut out = vec![Exact::ZERO; self.network.node_count];
        for (arc, x) in flow.iter() {
            let (tail, head) = self.network.ends.of(arc);
            out[tail] += &x;
            out[head] -= &x;
        }
        out
    }

    /// The nodes that the source reaches in the residual network of a flow.
    fn source_side(&self, flow: &Flow) -> Vec<u32> {
        let (network, mut flow_on, mut steps) = (&self.network, flow.cursor(0), Vec::new());
        for arc in 0..network.arc_count() {
            let ((tail, head), x) = (network.ends.of(arc), flow_on(arc).exact());
            steps.extend(
                network.capacity(arc).is_none_or(|upper| x < upper).then_some((tail as u32, head)),
            );
            steps.extend((x > network.lower.get(arc)).then_some((head as u32, tail)));
        }
        let steps = Adjacency::new(network.node_count, steps.iter().copied());
        let mut side: Vec<_> =
            steps.search(self.source, |&to| to).into_iter().map(|to| to as u32).collect();
        side.push(self.source as u32);
        side.sort_unstable();
        side
    }

    /// Extends a start for the problem to the super-nodes and their arcs.
    pub fn extend_start(&self, start: &Start) -> Start {
        let (network, out) = (&self.network, self.net_outflows(&start.flow));
        let Start { mut flow, mut potential } = start.clone();
        potential.resize(network.node_count, Exact::ZERO);
        flow.extend((self.arcs..network.arc_count()).map(|arc| {
            let (tail, head) = network.ends.of(arc);
            let x = if tail == self.source { out[head].clone() } else { -&out[tail] };
            (arc, x.clamp(network.lower.get(arc), network.upper.get(arc)))
        }));
        if network.node_count == self.nodes + 2 {
            // Each super-node is level with the last of its nodes to be worth using.
            let used = |side: fn(&Exact) -> bool| {
                potential.iter().zip(&out).filter(move |(_, net)| side(net)).map(|(p, _)| p)
            };
            let (source, sink) =
                (used(Exact::is_positive).max().cloned(), used(Exact::is_negative).min().cloned());
            (potential[self.source], potential[self.sink]) =
                (source.unwrap_or_default(), sink.unwrap_or_default());
        }
        Start { flow, potential }
    }

    /// The answer in terms of the problem's own nodes and arcs.
    pub fn lift(&self, mut answer: Answer) -> Answer {
        match &mut answer {
            Ok(Best { flow, duals }) => {
                flow.truncate(self.arcs);
                duals.cut.retain(|&node| (node as usize) < self.nodes);
                self.keep_own_potentials(&mut duals.potential);
            }
            Err(Exit::Unbounded { flow, .. }) => flow.truncate(self.arcs),
            Err(Exit::Infeasible(nodes)) => *nodes = self.own_obstacle(nodes),
            Err(_) => {}
        }
        answer
    }

    /// Keeps the potentials of the problem's own nodes, with a lone super-node at 0.
    fn keep_own_potentials(&self, potential: &mut Vec<Exact>) {
        if let Some(level) = potential.get(self.nodes).cloned().filter(|_| self.source == self.sink)
        {
            potential.iter_mut().for_each(|p| *p -= &level);
        }
        potential.truncate(self.nodes);
    }

    /// The problem's own proof of infeasibility. In a circulation the complement of a proof is one
    /// too, and the side without the super-nodes speaks of the problem's nodes alone.
    fn own_obstacle(&self, nodes: &[u32]) -> Vec<u32> {
        let inside = |node: usize| nodes.binary_search(&(node as u32)).is_ok();
        let flipped = inside(self.source) && inside(self.sink);
        (0..self.nodes).filter(|&node| inside(node) != flipped).map(|node| node as u32).collect()
    }
}
