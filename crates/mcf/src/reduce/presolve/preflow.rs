//! A max flow in the forms that the algorithms take.
//!
//! Saturating the arcs at both terminals turns it into moving excesses to deficits. The nodes that
//! the leftover excess can reach are the smallest source side of a minimum cut. Once the cycles are
//! out of the flow, one sweep each way sends the leftovers back to the terminals.

use robust_ipm::lapsolve::pages;

use crate::network::residual::ResidualGraph;
use crate::network::{
    Adjacency, FlowArc, Graph, Instance, Int, Interrupted, Monitor, Terminals, cancel_cycles,
};
use crate::vector::both;

/// The circulation whose only cost is -1 on a last arc, from the sink back to the source. No flow
/// has a value above `bound`.
pub(crate) fn as_circulation<'a, T: Int>(
    graph: &Graph<'a, T>,
    terminals: Terminals,
    bound: T,
) -> Instance<'a, T> {
    let cost = std::iter::repeat_n(T::ZERO, graph.arc_count()).chain([-T::ONE]).collect();
    let mut graph = graph.clone();
    graph.tail.to_mut().push(terminals.sink as u32);
    graph.head.to_mut().push(terminals.source as u32);
    graph.capacity.to_mut().push(bound + T::ONE);
    let supply = vec![T::ZERO; graph.node_count];
    Instance { supply, graph, cost, max_cost: T::ONE, ordinary_cost: T::ONE }
}

/// What is left to do once the arcs at the terminals are full.
pub(crate) struct Preflow<'a, T: Int> {
    graph: &'a Graph<'a, T>,
    /// The arcs from the source to other nodes, from those to the sink, and from source to sink.
    at_terminals: [Vec<u32>; 3],
    /// That of the arcs between other nodes.
    pub residual: ResidualGraph<T>,
    pub excess: Vec<T>,
}

/// Where an arc lies.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Inner,
    FromSource,
    ToSink,
    Direct,
    /// It could only carry cycles.
    Useless,
}

#[inline(always)]
fn place((tail, head): (usize, usize), Terminals { source, sink }: Terminals) -> Place {
    match (tail == source, head == sink) {
        _ if head == source || tail == sink => Place::Useless,
        (false, false) => Place::Inner,
        (true, false) => Place::FromSource,
        (false, true) => Place::ToSink,
        (true, true) => Place::Direct,
    }
}

impl<'a, T: Int> Preflow<'a, T> {
    /// An empty `flow` is zero.
    pub fn saturate(
        graph: &'a Graph<T>,
        terminals: Terminals,
        flow: &[T],
        monitor: &mut Monitor,
    ) -> Result<Self, Interrupted> {
        let is_terminal =
            |node: u32| (node as usize == terminals.source) | (node as usize == terminals.sink);
        let is_inner = |tail, head| !is_terminal(tail) & !is_terminal(head);
        let mut at_terminals = [graph.node_count, graph.node_count, 0].map(pages::with_capacity);
        let mut excess = pages::zeros(graph.node_count);
        let mut fill = || {
            for (arc, (&tail, &head)) in graph.tail.iter().zip(&*graph.head).enumerate() {
                let (tail, head) = (tail as usize, head as usize);
                match place((tail, head), terminals) {
                    Place::Inner if !flow.is_empty() => {
                        excess[tail] -= flow[arc];
                        excess[head] += flow[arc];
                    }
                    Place::FromSource => {
                        at_terminals[0].push(arc as u32);
                        excess[head] += graph.capacity[arc];
                    }
                    Place::ToSink => {
                        at_terminals[1].push(arc as u32);
                        excess[tail] -= graph.capacity[arc];
                    }
                    Place::Direct => at_terminals[2].push(arc as u32),
                    Place::Inner | Place::Useless => {}
                }
            }
        };
        let (residual, ()) = both(
            graph.arc_count(),
            || ResidualGraph::new(graph, is_inner, flow, monitor),
            &mut fill,
        );
        Ok(Self { graph, at_terminals, residual: residual?, excess })
    }

    /// How much surely runs all the way from the source to the sink.
    pub fn delivered(&self) -> i128 {
        let into_sink = self.at_terminals[1..].iter().flatten();
        let drawn: i128 = into_sink.map(|&arc| self.graph.capacity[arc as usize].wide()).sum();
        (drawn + self.excess.iter().map(|excess| excess.wide().min(0)).sum::<i128>()).max(0)
    }

    /// A true flow without cycles. It lowers the flow into each excess and out of each deficit.
    pub fn into_flow(self, monitor: &mut Monitor) -> Result<Vec<T>, Interrupted> {
        let Self { graph, at_terminals: [fed, drained, direct], residual, mut excess } = self;
        let mut net = residual.into_net_flow(graph);
        let downstream_first = cancel_cycles(&mut net.arcs, monitor)?;
        let shift = |excess: &mut [T], arcs: &[u32], ends: &[u32], sign: T| {
            arcs.iter().for_each(|&arc| {
                excess[ends[arc as usize] as usize] += sign * graph.capacity[arc as usize]
            });
        };
        // A node passes on only what its own arcs at the terminals cannot take back.
        shift(&mut excess, &fed, &graph.head, -T::ONE);
        pass_back(&mut net.arcs, downstream_first.iter(), &mut excess, true);
        shift(&mut excess, &fed, &graph.head, T::ONE);
        shift(&mut excess, &drained, &graph.tail, T::ONE);
        pass_back(&mut net.arcs, downstream_first.iter().rev(), &mut excess, false);
        shift(&mut excess, &drained, &graph.tail, -T::ONE);
        let mut flow = net.share_out(graph);
        for (arcs, ends, sign) in [(&fed, &graph.head, T::ONE), (&drained, &graph.tail, -T::ONE)] {
            for arc in arcs.iter().map(|&arc| arc as usize) {
                let (excess, capacity) = (&mut excess[ends[arc] as usize], graph.capacity[arc]);
                let back = (sign * *excess).max(T::ZERO).min(capacity);
                *excess -= sign * back;
                flow[arc] = capacity - back;
            }
        }
        direct.iter().for_each(|&arc| flow[arc as usize] = graph.capacity[arc as usize]);
        Ok(flow)
    }
}

/// Takes each node's excess off the arcs into it or, unless `upstream`, its deficit off those out of it.
#[inline(always)]
fn pass_back<'a, T: Int>(
    arcs: &mut Adjacency<FlowArc<T>>,
    nodes: impl Iterator<Item = &'a u32>,
    excess: &mut [T],
    upstream: bool,
) {
    let sign = if upstream { T::ONE } else { -T::ONE };
    for node in nodes.map(|&node| node as usize) {
        if sign * excess[node] > T::ZERO {
            for index in arcs.range(node) {
                let FlowArc { arc: reverse, to, .. } = arcs.items[index];
                let amount =
                    &mut arcs.items[if upstream { reverse as usize } else { index }].amount;
                let cut = (sign * excess[node]).min(*amount);
                *amount -= cut;
                excess[node] -= sign * cut;
                excess[to as usize] += sign * cut;
            }
        }
    }
}
