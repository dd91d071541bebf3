//! Successive shortest paths by Bellman-Ford: slow, and short enough to be seen to be right.

use crate::case::{Answer, Arc, Case};

/// A way in which the flow on an arc can change.
#[derive(Clone, Copy)]
struct Step {
    arc: usize,
    from: usize,
    to: usize,
    /// 1 along the arc, -1 against it.
    sign: i128,
    cost: i128,
    room: i128,
}

pub fn solve(case: &Case) -> Answer {
    let Some((source, sink)) = case.terminals else { return min_cost(case) };
    let mut circulation = case.clone();
    circulation.arcs.push(Arc { tail: sink, head: source, lower: 0, upper: None, cost: -1 });
    match min_cost(&circulation) {
        Answer::Optimal(cost) => Answer::Optimal(-cost),
        other => other,
    }
}

fn min_cost(case: &Case) -> Answer {
    // No basic solution carries more than all the supplies and bounds together.
    let bounds = case.arcs.iter().flat_map(|arc| [arc.lower, arc.upper.unwrap_or(0)]);
    let plenty = bounds.chain(case.supply.clone()).map(|value| i128::from(value).abs()).sum();
    let upper = |arc: &Arc| arc.upper.map_or(plenty, i128::from);
    let cheapest = |arc: &Arc| if arc.cost < 0 { upper(arc) } else { arc.lower.into() };
    let mut flow: Vec<i128> = case.arcs.iter().map(cheapest).collect();
    let mut excess: Vec<i128> = case.supply.iter().map(|&supply| supply.into()).collect();
    for (arc, &flow) in case.arcs.iter().zip(&flow) {
        excess[arc.tail] -= flow;
        excess[arc.head] += flow;
    }
    while let Some(start) = excess.iter().position(|&excess| excess > 0) {
        let via = shortest_paths(excess.len(), start, &steps(case, &flow, plenty));
        let Some(end) = (0..excess.len()).find(|&node| excess[node] < 0 && via[node].is_some())
        else {
            return Answer::Infeasible;
        };
        let path: Vec<Step> = std::iter::successors(via[end], |step| via[step.from]).collect();
        let amount = path.iter().fold(excess[start].min(-excess[end]), |a, step| a.min(step.room));
        path.iter().for_each(|step| flow[step.arc] += step.sign * amount);
        excess[start] -= amount;
        excess[end] += amount;
    }
    let endless = case.arcs.iter().filter(|arc| arc.upper.is_none());
    let endless: Vec<_> = endless.map(|arc| (arc.tail, arc.head, arc.cost.into())).collect();
    if excess.iter().any(|&excess| excess != 0) {
        Answer::Infeasible
    } else if has_negative_cycle(excess.len(), &endless) {
        Answer::Unbounded
    } else {
        total(case, &flow)
    }
}

/// The sum modulo 2¹²⁸ is the true one if it is near the sum in floating point.
fn total(case: &Case, flow: &[i128]) -> Answer {
    let terms = || case.arcs.iter().zip(flow).map(|(arc, &flow)| (i128::from(arc.cost), flow));
    let wrapped =
        terms().fold(0i128, |sum, (cost, flow)| sum.wrapping_add(cost.wrapping_mul(flow)));
    let rough: f64 = terms().map(|(cost, flow)| cost as f64 * flow as f64).sum();
    if (rough - wrapped as f64).abs() < 1e37 { Answer::Optimal(wrapped) } else { Answer::Overflow }
}

fn steps(case: &Case, flow: &[i128], plenty: i128) -> Vec<Step> {
    let both = |(arc, &Arc { tail, head, lower, upper, cost }): (usize, &Arc)| {
        let (cost, rise) = (i128::from(cost), upper.map_or(plenty, i128::from) - flow[arc]);
        let fall = flow[arc] - i128::from(lower);
        [
            Step { arc, from: tail, to: head, sign: 1, cost, room: rise },
            Step { arc, from: head, to: tail, sign: -1, cost: -cost, room: fall },
        ]
    };
    case.arcs.iter().enumerate().flat_map(both).filter(|step| step.room > 0).collect()
}

/// The last step of a cheapest path to each node, and among those one of the fewest steps.
fn shortest_paths(nodes: usize, start: usize, steps: &[Step]) -> Vec<Option<Step>> {
    let (mut distance, mut via) = (vec![None; nodes], vec![None; nodes]);
    distance[start] = Some((0, 0));
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for &step in steps {
            let reached = distance[step.from].map(|(cost, hops)| (cost + step.cost, hops + 1));
            if reached.is_some() && (distance[step.to].is_none() || reached < distance[step.to]) {
                (distance[step.to], via[step.to], changed) = (reached, Some(step), true);
            }
        }
    }
    via
}

fn has_negative_cycle(nodes: usize, edges: &[(usize, usize, i128)]) -> bool {
    let mut distance = vec![0; nodes];
    (0..=nodes).all(|_| {
        let before = distance.clone();
        for &(from, to, length) in edges {
            distance[to] = distance[to].min(distance[from] + length);
        }
        distance != before
    })
}

/// Whether the flow on some cycle could move towards 0 on every arc, at no cost.
pub fn has_idle_cycle(case: &Case, flow: &[i128]) -> bool {
    let nodes = case.supply.len();
    let inwards = steps(case, flow, 1 << 100).into_iter().filter(|s| s.sign * flow[s.arc] < 0);
    // With these lengths a cycle is negative just if its cost is at most 0.
    let edges: Vec<_> = inwards.map(|s| (s.from, s.to, s.cost * (nodes as i128 + 1) - 1)).collect();
    has_negative_cycle(nodes, &edges)
}

/// The nodes that the source can still reach: the smallest source side of a minimum cut.
pub fn source_side(case: &Case, flow: &[i128]) -> Vec<usize> {
    let (nodes, source) = (case.supply.len(), case.terminals.unwrap().0);
    let via = shortest_paths(nodes, source, &steps(case, flow, 1 << 100));
    (0..nodes).filter(|&node| node == source || via[node].is_some()).collect()
}
