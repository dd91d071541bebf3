//! A max flow on arcs that mostly lie in series.
//!
//! Near an optimum, the arcs of reduced cost 0 are a forest with a few more. Without its leaves,
//! that is a small graph whose arcs are long chains, and push-relabel is far quicker on the latter.

use crate::algorithms::push_relabel;
use crate::network::leaves::{Incident, incidence};
use crate::network::{Graph, Int, Interrupted, Monitor, NONE};

/// As [`push_relabel::route_in`], on some of the arcs.
pub(super) fn route<T: Int>(
    graph: &Graph<T>,
    arcs: &[u32],
    flow: &mut [T],
    excess: &mut [T],
    monitor: &mut Monitor,
) -> Result<(), Interrupted> {
    let chains = Chains::new(graph, arcs, excess);
    let (short, before) = chains.contract(graph, flow);
    monitor.spend(graph.node_count + arcs.len())?;
    let mut left: Vec<T> = chains.joints.iter().map(|&joint| excess[joint as usize]).collect();
    let mut after = before.clone();
    let outcome = push_relabel::route_in(&short, &mut after, &mut left, monitor);
    for ((steps, after), before) in chains.iter().zip(after).zip(before) {
        for step in steps {
            flow[step.arc as usize] += if step.forward { after - before } else { before - after };
        }
    }
    chains.joints.iter().zip(left).for_each(|(&joint, left)| excess[joint as usize] = left);
    outcome.map(drop)
}

#[derive(Clone, Copy)]
struct Step {
    arc: u32,
    forward: bool,
}

/// Paths between *joints*: the nodes that have an excess, or other than two arcs.
#[derive(Default)]
struct Chains {
    joints: Vec<u32>,
    /// Each chain's first and last joint, as places in `joints`.
    first: Vec<u32>,
    last: Vec<u32>,
    steps: Vec<Step>,
    /// Where each chain starts in `steps`, and where the last one ends.
    bounds: Vec<u32>,
}

impl Chains {
    fn new<T: Int>(graph: &Graph<T>, arcs: &[u32], excess: &[T]) -> Self {
        let mut incident = incidence(graph.node_count, arcs, |arc| graph.ends(arc));
        let mut chains = Self { bounds: vec![0], ..Self::default() };
        let mut joint = vec![NONE; graph.node_count];
        for (node, at) in incident.iter().enumerate().filter(|(_, at)| at.degree > 0) {
            if at.degree != 2 || excess[node] != T::ZERO {
                joint[node] = chains.joints.len() as u32;
                chains.joints.push(node as u32);
            }
        }
        for &arc in arcs {
            let (tail, head) = graph.ends(arc as usize);
            let (start, next) = if joint[tail] != NONE { (tail, head) } else { (head, tail) };
            if joint[start] != NONE && incident[next].degree > 0 {
                chains.follow(graph, start, arc, &joint, &mut incident);
            }
        }
        chains
    }

    /// Adds the chain that leaves `start` by `arc`, and clears the degrees of its inner nodes.
    fn follow<T: Int>(
        &mut self,
        graph: &Graph<T>,
        start: usize,
        mut arc: u32,
        joint: &[u32],
        incident: &mut [Incident],
    ) {
        let (mut node, known) = (start, self.steps.len());
        loop {
            let (tail, head) = graph.ends(arc as usize);
            self.steps.push(Step { arc, forward: node == tail });
            node = tail + head - node;
            if joint[node] != NONE {
                break;
            }
            arc ^= std::mem::take(&mut incident[node]).arcs;
        }
        if node == start {
            return self.steps.truncate(known);
        }
        self.first.push(joint[start]);
        self.last.push(joint[node]);
        self.bounds.push(self.steps.len() as u32);
    }

    fn iter(&self) -> impl Iterator<Item = &[Step]> {
        self.bounds.array_windows().map(|&[start, end]| &self.steps[start as usize..end as usize])
    }

    /// A graph with an arc for each chain, and a flow that leaves it the chain's room each way.
    fn contract<T: Int>(&self, graph: &Graph<T>, flow: &[T]) -> (Graph<'_, T>, Vec<T>) {
        let tighten = |(ahead, back): (T, T), &Step { arc, forward }: &Step| {
            let (used, capacity) = (flow[arc as usize], graph.capacity[arc as usize]);
            let against = if forward { used } else { capacity - used };
            (ahead.min(capacity - against), back.min(against))
        };
        let rooms = self.iter().map(|steps| steps.iter().fold((T::INFINITY, T::INFINITY), tighten));
        let (capacity, flow): (Vec<T>, _) = rooms.map(|(ahead, back)| (ahead + back, back)).unzip();
        let (tail, head) = (self.first.as_slice().into(), self.last.as_slice().into());
        (Graph { node_count: self.joints.len(), tail, head, capacity: capacity.into() }, flow)
    }
}

#[cfg(test)]
mod tests {
    use robust_ipm::lapsolve::Seed;

    use super::*;

    /// Sparse enough for chains, rings, loops and lone nodes.
    #[test]
    fn chains_carry_as_much_as_their_arcs() {
        for trial in 0..2000 {
            let draws = |stream: u64, count: u64, bound: u64| {
                (0..count).map(move |k| Seed::new(trial).child(stream).child(k).value() % bound)
            };
            let (n, m) = (12, 6 + trial % 12);
            let tail: Vec<u32> = draws(0, m, n).map(|node| node as u32).collect();
            let other = |(step, &tail): (u64, &u32)| (tail + 1 + step as u32) % n as u32;
            let head = draws(1, m, 3).zip(&tail).map(other).collect();
            let capacity = draws(2, m, 5).map(|room| 2 + room as i64).collect();
            let graph = Graph { node_count: n as usize, tail: tail.into(), head, capacity };
            let start: Vec<i64> = draws(3, m, 3).map(|flow| flow as i64).collect();
            let given: Vec<i64> = draws(4, n, 6).map(|k| [4, -3, 0, 0, 0, 0][k as usize]).collect();
            let (arcs, monitor) = (Vec::from_iter(0..m as u32), &mut Monitor::default());

            let (mut flow, mut excess, mut plain) = (start.clone(), given.clone(), given.clone());
            route(&graph, &arcs, &mut flow, &mut excess, monitor).unwrap();
            push_relabel::route_in(&graph, &mut start.clone(), &mut plain, monitor).unwrap();
            let stuck = |excess: &[i64]| excess.iter().map(|&left| left.max(0)).sum::<i64>();
            assert_eq!(stuck(&excess), stuck(&plain));
            assert!(flow.iter().zip(&*graph.capacity).all(|(x, &most)| (0..=most).contains(x)));
            let moved: Vec<i64> = flow.iter().zip(&start).map(|(now, then)| now - then).collect();
            assert_eq!(graph.excess(given, &moved), excess);
        }
    }
}
