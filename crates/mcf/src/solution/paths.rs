//! Flow decomposition, one path at a time, in time linear in the size of the output.
//!
//! A walk follows arcs with flow left until it reaches a node that still absorbs flow, or meets
//! itself. Each path or cycle taken empties an arc, a source or a sink.

use std::fmt;

use crate::ids::{ArcId, NodeId};
use crate::model::{Flow, Problem};
use crate::number::{Decimal, Exact};

/// An amount of flow on one route. Its `Display` is like `5: Oslo -> Bergen`.
#[derive(Clone, Debug)]
pub struct Path {
    problem: Problem,
    amount: Decimal,
    nodes: Vec<NodeId>,
    arcs: Vec<ArcId>,
}

impl Path {
    /// The amount, which is positive.
    pub fn amount(&self) -> Decimal {
        self.amount
    }

    /// The nodes, in order. A cycle ends with the node that it starts with.
    pub fn nodes(&self) -> &[NodeId] {
        &self.nodes
    }

    /// The arcs, in order. One with negative flow is crossed from head to tail.
    pub fn arcs(&self) -> &[ArcId] {
        &self.arcs
    }
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = self.nodes.iter().map(|node| self.problem.names().show(node.index()));
        write!(f, "{}: {}", self.amount, names.collect::<Vec<_>>().join(" -> "))
    }
}

/// An arc with flow, pointing the way that the flow runs.
struct Step {
    from: usize,
    to: usize,
    arc: ArcId,
    left: Exact,
}

pub(super) struct Decomposition<'a> {
    problem: &'a Problem,
    /// Sorted by `from`.
    steps: Vec<Step>,
    /// For each node, its first step that may have flow left.
    current: Vec<usize>,
    excess: Vec<Exact>,
    /// For each node on the walk, the number of steps before it.
    depth: Vec<Option<u32>>,
    /// No node before this has flow left to send.
    next_source: usize,
    /// No step before this has flow left.
    next_step: usize,
}

impl<'a> Decomposition<'a> {
    pub fn new(problem: &'a Problem, flow: &Flow) -> Self {
        let nodes = problem.node_count();
        let mut excess = vec![Exact::ZERO; nodes];
        let mut steps = Vec::new();
        for (arc, x) in flow.iter() {
            let (tail, head) = problem.network().ends.of(arc);
            excess[tail] += &x;
            excess[head] -= &x;
            let (from, to) = if x.is_positive() { (tail, head) } else { (head, tail) };
            steps.push(Step { from, to, arc: ArcId::new(arc), left: x.abs() });
        }
        steps.sort_by_key(|step| step.from);
        let current = (0..nodes).map(|v| steps.partition_point(|step| step.from < v)).collect();
        let depth = vec![None; nodes];
        Self { problem, steps, current, excess, depth, next_source: 0, next_step: 0 }
    }

    /// A source with flow left, or after the last of those a node on a cycle.
    fn start(&mut self) -> Option<usize> {
        while let Some(excess) = self.excess.get(self.next_source) {
            if excess.is_positive() {
                return Some(self.next_source);
            }
            self.next_source += 1;
        }
        while self.steps.get(self.next_step)?.left.is_zero() {
            self.next_step += 1;
        }
        Some(self.steps[self.next_step].from)
    }

    /// The steps of a path from `start` to a sink, or of a cycle met on the way.
    fn walk(&mut self, start: usize) -> Vec<usize> {
        let (mut walk, mut node) = (Vec::new(), start);
        while !self.excess[node].is_negative() && self.depth[node].is_none() {
            self.depth[node] = Some(walk.len() as u32);
            // Conservation leaves this node a step with flow.
            while self.steps[self.current[node]].left.is_zero() {
                self.current[node] += 1;
            }
            walk.push(self.current[node]);
            node = self.steps[self.current[node]].to;
        }
        let lead_in = self.depth[node].unwrap_or(0);
        walk.iter().for_each(|&step| self.depth[self.steps[step].from] = None);
        walk.split_off(lead_in as usize)
    }
}

impl Iterator for Decomposition<'_> {
    type Item = Path;

    fn next(&mut self) -> Option<Path> {
        let start = self.start()?;
        let walk = self.walk(start);
        let (first, last) = (self.steps[*walk.first()?].from, self.steps[*walk.last()?].to);
        let mut amount = walk.iter().map(|&step| &self.steps[step].left).min()?.clone();
        if first != last {
            amount = amount.min(self.excess[first].clone()).min(-&self.excess[last]);
            self.excess[first] -= &amount;
            self.excess[last] += &amount;
        }
        walk.iter().for_each(|&step| self.steps[step].left -= &amount);
        let steps = walk.iter().map(|&step| &self.steps[step]);
        let nodes = [first].into_iter().chain(steps.clone().map(|step| step.to));
        Some(Path {
            problem: self.problem.clone(),
            amount: amount.to_decimal(),
            nodes: nodes.map(NodeId::new).collect(),
            arcs: steps.map(|step| step.arc).collect(),
        })
    }
}
