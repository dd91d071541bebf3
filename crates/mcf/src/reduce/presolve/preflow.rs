//! A max flow in the forms that the algorithms take.
//!
//! Saturating the arcs at both terminals turns it into moving excesses to deficits. The nodes that
//! the leftover excess can reach are the smallest source side of a minimum cut. Once the cycles are
//! out of the flow, one sweep each way sends the leftovers back to the terminals.

use crate::network::{
    Adjacency, FlowArc, Graph, Instance, Int, Interrupted, Monitor, Terminals, cancel_cycles,
};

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
pub(crate) struct Preflow<T> {
    /// The open arcs between other nodes.
    pub arcs: Vec<u32>,
    pub excess: Vec<T>,
}

impl<T: Int> Preflow<T> {
    pub fn saturate(
        graph: &Graph<T>,
        Terminals { source, sink }: Terminals,
        flow: &mut [T],
    ) -> Self {
        let mut arcs = Vec::with_capacity(graph.arc_count());
        for arc in graph.open_arcs() {
            match graph.ends(arc) {
                (tail, head) if tail == source || head == sink => flow[arc] = graph.capacity[arc],
                _ => arcs.push(arc as u32),
            }
        }
        let mut excess = graph.excess(vec![T::ZERO; graph.node_count], flow);
        (excess[source], excess[sink]) = (T::ZERO, T::ZERO);
        Self { arcs, excess }
    }

    /// Makes `flow` a true flow without cycles.
    pub fn balance(
        self,
        graph: &Graph<T>,
        flow: &mut [T],
        monitor: &mut Monitor,
    ) -> Result<(), Interrupted> {
        return_leftovers(graph, flow, self.excess, monitor)
    }
}

/// Cancels all cycles, then lowers the flow into each excess and out of each deficit.
fn return_leftovers<T: Int>(
    graph: &Graph<T>,
    flow: &mut [T],
    mut excess: Vec<T>,
    monitor: &mut Monitor,
) -> Result<(), Interrupted> {
    let carrying = flow.iter().enumerate().filter(|&(_, &amount)| amount > T::ZERO);
    let flow_arc = |(arc, &amount): (usize, &T)| {
        (graph.tail[arc], FlowArc { arc: arc as u32, to: graph.head[arc], amount })
    };
    let mut flow_arcs = Adjacency::new(graph.node_count, carrying.map(flow_arc));
    let downstream_first = cancel_cycles(&mut flow_arcs, monitor)?;
    let mut lower = |node: u32, wanted: fn(T, T) -> T| {
        let range = flow_arcs.range(node as usize);
        for FlowArc { to, amount, .. } in &mut flow_arcs.items[range] {
            let cut = wanted(excess[node as usize], excess[*to as usize]).clamp(T::ZERO, *amount);
            *amount -= cut;
            excess[node as usize] += cut;
            excess[*to as usize] -= cut;
        }
    };
    downstream_first.iter().for_each(|&node| lower(node, |_, at_head| at_head));
    downstream_first.iter().rev().for_each(|&node| lower(node, |at_tail, _| -at_tail));
    flow_arcs.items.iter().for_each(|flow_arc| flow[flow_arc.arc as usize] = flow_arc.amount);
    Ok(())
}

/// How much of an unbalanced flow surely runs all the way from the source to the sink.
pub(crate) fn delivered<T: Int>(graph: &Graph<T>, terminals: Terminals, flow: &[T]) -> i128 {
    let mut excess = graph.excess(vec![T::ZERO; graph.node_count], flow);
    excess[terminals.source] = T::ZERO;
    let deficits: i128 = excess.iter().map(|excess| excess.wide().min(0)).sum();
    (excess[terminals.sink].wide() + deficits).max(0)
}
