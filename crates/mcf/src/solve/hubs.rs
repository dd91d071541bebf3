//! Goals with slack, reduced to circulations.
//!
//! Each supply becomes an arc from a hub, and each demand an arc into one, bounded as the goal
//! says. One hub serves when only the cost matters. When the amount shipped is maximised there are
//! two, a source and a sink. The problem's own nodes and arcs keep their numbers, and come first.

use crate::engine::{MaxNetwork, Network, WarmStart};
use crate::{Goal, Problem};

pub(super) struct Hubs {
    pub network: Network,
    pub source: u32,
    pub sink: u32,
    /// The number of the problem's own nodes.
    nodes: usize,
    /// The number of the problem's own arcs.
    arcs: usize,
}

impl Hubs {
    pub fn new(problem: &Problem, own: &Network) -> Self {
        let (goal, nodes) = (problem.goal(), problem.node_count());
        let (source, sink) = match goal.terminals() {
            Some((source, sink)) => (source.0, sink.0),
            None => (nodes as u32, nodes as u32 + u32::from(goal.maximises())),
        };
        let network = Network { supply: vec![0; nodes.max(sink as usize + 1)], ..own.clone() };
        let mut hubs = Self { network, source, sink, nodes, arcs: own.tail.len() };
        for (node, &supply) in (0..).zip(&own.supply) {
            if supply > 0 {
                hubs.link(source, node, supply.unsigned_abs().into(), goal == Goal::ShipSupply);
            } else {
                hubs.link(node, sink, supply.unsigned_abs().into(), goal == Goal::MeetDemand);
            }
        }
        hubs
    }

    /// Adds free arcs that carry `amount` together: `exactly`, or at most.
    pub fn link(&mut self, tail: u32, head: u32, mut amount: u128, exactly: bool) {
        while amount > 0 {
            let part = i64::try_from(amount).unwrap_or(i64::MAX);
            push(&mut self.network, tail, head, if exactly { part } else { 0 }, Some(part), 0);
            amount -= part as u128;
        }
    }

    /// The max flow problem between the hubs, unless an arc has a lower bound.
    pub fn as_max_flow(&self) -> Option<MaxNetwork> {
        let network = &self.network;
        network.lower.iter().all(|&lower| lower == 0).then(|| MaxNetwork {
            node_count: network.supply.len(),
            source: self.source,
            sink: self.sink,
            tail: network.tail.clone(),
            head: network.head.clone(),
            capacity: network.upper.clone(),
            uncapacitated: network.uncapacitated.clone(),
        })
    }

    /// The circulation whose only cost is -1 on a last arc, from the sink back to the source.
    pub fn with_return_arc(&self) -> Network {
        let mut network = self.network.clone();
        network.cost.fill(0);
        push(&mut network, self.sink, self.source, 0, None, -1);
        network
    }

    /// The amount that a flow takes from the source.
    pub fn value(&self, flow: &[i128]) -> i128 {
        let ends = self.network.tail.iter().zip(&self.network.head);
        let sign = |tail, head| i128::from(tail == self.source) - i128::from(head == self.source);
        ends.zip(flow).map(|((&tail, &head), &x)| sign(tail, head) * x).sum()
    }

    /// The nodes that the source reaches in the residual network of a flow.
    pub fn source_side(&self, flow: &[i128]) -> Vec<u32> {
        let network = &self.network;
        let mut residual = Vec::new();
        for (arc, (&tail, &head)) in network.tail.iter().zip(&network.head).enumerate() {
            if network.uncapacitated[arc] || flow[arc] < network.upper[arc].into() {
                residual.push((tail, head));
            }
            if flow[arc] > network.lower[arc].into() {
                residual.push((head, tail));
            }
        }
        residual.sort_unstable();
        let mut seen = vec![false; network.supply.len()];
        let mut stack = vec![self.source];
        while let Some(node) = stack.pop() {
            if !std::mem::replace(&mut seen[node as usize], true) {
                let from = &residual[residual.partition_point(|&(tail, _)| tail < node)..];
                stack.extend(from.iter().take_while(|arc| arc.0 == node).map(|arc| arc.1));
            }
        }
        (0..).zip(seen).filter_map(|(node, seen)| seen.then_some(node)).collect()
    }

    /// Extends a start for the problem to the hubs and their arcs.
    pub fn extend_start(&self, start: WarmStart) -> (Vec<i128>, Vec<i128>) {
        let network = &self.network;
        let (mut flow, mut potential) = (start.flow.to_vec(), start.potential.to_vec());
        flow.resize(self.arcs, 0);
        potential.resize(network.supply.len(), 0);
        let mut out = vec![0_i128; network.supply.len()];
        for (arc, &x) in flow.iter().enumerate() {
            let (tail, head) = (network.tail[arc] as usize, network.head[arc] as usize);
            out[tail] = out[tail].saturating_add(x);
            out[head] = out[head].saturating_sub(x);
        }
        for arc in self.arcs..network.tail.len() {
            let x = match network.tail[arc] == self.source {
                true => out[network.head[arc] as usize],
                false => out[network.tail[arc] as usize].saturating_neg(),
            };
            flow.push(x.clamp(network.lower[arc].into(), network.upper[arc].into()));
        }
        if network.supply.len() == self.nodes + 2 {
            // Each hub is level with the last of its nodes to be worth using.
            let used =
                |sign| (0..self.nodes).filter(|&v| out[v].signum() == sign).collect::<Vec<_>>();
            let dearest_source = used(1).into_iter().map(|v| potential[v]).max();
            let dearest_sink = used(-1).into_iter().map(|v| potential[v]).min();
            potential[self.source as usize] = dearest_source.unwrap_or(0);
            potential[self.sink as usize] = dearest_sink.unwrap_or(0);
        }
        (flow, potential)
    }

    /// The flow on the problem's own arcs.
    pub fn own_flow(&self, mut flow: Vec<i128>) -> Vec<i128> {
        flow.truncate(self.arcs);
        flow
    }

    /// The potentials of the problem's own nodes, with a lone hub at 0.
    pub fn own_potentials(&self, mut potential: Vec<i128>) -> Vec<i128> {
        let level = potential.get(self.nodes).copied().filter(|_| self.source == self.sink);
        potential.truncate(self.nodes);
        potential.iter_mut().for_each(|p| *p -= level.unwrap_or(0));
        potential
    }

    /// The problem's own nodes in a set.
    pub fn own_nodes(&self, mut nodes: Vec<u32>) -> Vec<u32> {
        nodes.retain(|&node| (node as usize) < self.nodes);
        nodes
    }

    /// The problem's own proof of infeasibility. In a circulation the complement of a proof is one
    /// too, and the side without the hubs speaks of the problem's nodes alone.
    pub fn own_obstacle(&self, nodes: Vec<u32>) -> Vec<u32> {
        let inside = |node: &u32| nodes.binary_search(node).is_ok();
        if inside(&self.source) && inside(&self.sink) {
            return (0..self.nodes as u32).filter(|node| !inside(node)).collect();
        }
        self.own_nodes(nodes)
    }
}

fn push(network: &mut Network, tail: u32, head: u32, lower: i64, upper: Option<i64>, cost: i64) {
    network.tail.push(tail);
    network.head.push(head);
    network.lower.push(lower);
    network.upper.push(upper.unwrap_or(0));
    network.uncapacitated.push(upper.is_none());
    network.cost.push(cost);
}
