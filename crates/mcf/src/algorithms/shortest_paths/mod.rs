//! Successive shortest paths, each found by a search that stays near its start.
//!
//! - **Problem.** Min-cost flow, from any flow and potentials. It suits many small supplies that
//!   are met nearby, as in phase unwrapping, tracking and matching.
//! - **Notation.** Arcs of negative reduced cost are filled first. Each search then runs from one
//!   excess to the nearest deficit, or backwards from one deficit. A hub is the *ground*: it takes
//!   or gives any amount, and so ends a search. It is balanced once all other nodes are.
//! - **Invariant.** Complementary slackness holds throughout. A search changes only the potentials
//!   of the nodes that it has scanned.
//! - **Cost.** A search for each unit of supply at worst. Searches are cut off at a number of nodes
//!   that grows from round to round, so the near pairs meet before any long search passes them.
//! - **Source.** Ahuja, Magnanti and Orlin, "Network flows", section 9.7; Jonker and Volgenant, "A
//!   shortest augmenting path algorithm for dense and sparse linear assignment problems".

mod search;

use search::{Reached, Search};

use crate::network::{Adjacency, Halt, Instance, Int, Monitor, NONE, State};
use crate::vector::both;

/// A node is a hub if its degree is this many times the mean.
const HUB_FACTOR: usize = 32;
/// The nodes that a search of the first round may scan, and the factor from round to round.
const GROWTH: usize = 8;

/// Makes `state` optimal. Returns false if it gives up, since the potentials are about to overflow.
pub(crate) fn solve<T: Int>(
    instance: &Instance<T>,
    state: &mut State<T>,
    monitor: &mut Monitor,
) -> Result<bool, Halt> {
    let (graph, n) = (&instance.graph, instance.graph.node_count);
    let by = |ends: &[u32]| Adjacency::new(n, ends.iter().copied().zip(0..));
    let (leaving, entering) = both(graph.arc_count(), || by(&graph.tail), || by(&graph.head));
    let excess = fill_violated(instance, state);
    monitor.spend(graph.arc_count())?;
    let degree = |node: usize| leaving.range(node).len() + entering.range(node).len();
    let hub = (0..n).max_by_key(|&node| degree(node));
    let ground = hub.filter(|&hub| degree(hub) * n > HUB_FACTOR * 2 * graph.arc_count());
    let ground = ground.map_or(NONE, |node| node as u32);
    let is_open = |excess: &[T], node: u32| excess[node as usize] != T::ZERO && node != ground;
    let mut open: Vec<u32> = (0..n as u32).filter(|&node| is_open(&excess, node)).collect();
    let mut search = Search::new(instance, state, [leaving, entering], excess, ground);
    let mut limit = GROWTH;
    while !open.is_empty() {
        if !(round::<T, true>(&mut search, &open, limit, monitor)?
            && round::<T, false>(&mut search, &open, limit, monitor)?)
        {
            return Ok(false);
        }
        open.retain(|&node| is_open(&search.excess, node));
        limit = limit.saturating_mul(GROWTH);
    }
    Ok(true)
}

/// Searches from each excess, or backwards from each deficit, until it is met or a search is cut off.
fn round<T: Int, const FORWARDS: bool>(
    search: &mut Search<T>,
    nodes: &[u32],
    limit: usize,
    monitor: &mut Monitor,
) -> Result<bool, Halt> {
    for &node in nodes {
        while search.amount::<FORWARDS>(node) > T::ZERO {
            match search.augment_from::<FORWARDS>(node, limit, monitor)? {
                Reached::Target => monitor.count(1),
                Reached::Limit => break,
                Reached::Everything => return Err(Halt::Infeasible),
                Reached::Overflow => return Ok(false),
            }
        }
    }
    Ok(true)
}

/// Puts each arc at the bound that its reduced cost calls for, and returns the excesses.
fn fill_violated<T: Int>(instance: &Instance<T>, state: &mut State<T>) -> Vec<T> {
    let mut excess = instance.supply.clone();
    for (arc, flow) in state.flow.iter_mut().enumerate() {
        let reduced_cost = instance.reduced_cost(arc, &state.potential);
        if instance.violates(arc, *flow, reduced_cost) {
            *flow = if reduced_cost < T::ZERO { instance.graph.capacity[arc] } else { T::ZERO };
        }
        if *flow != T::ZERO {
            let (tail, head) = instance.graph.ends(arc);
            excess[tail] -= *flow;
            excess[head] += *flow;
        }
    }
    excess
}
