//! What is still in doubt after a round of a max flow.
//!
//! The nodes that the source reaches with more room than the gap are contracted into it, and
//! likewise for the sink. The *kernel* is the residual network that is left.

use std::mem::replace;

use robust_ipm::lapsolve::pages;

use crate::model::{Amount, Ends, ExactNetwork, Flow};
use crate::network::{NONE, Terminals};
use crate::number::{Exact, Rounding};
use crate::reduce::integer::MaxFlowNetwork;
use crate::vector::{both, in_pieces};

const TERMINALS: Terminals = Terminals { source: 0, sink: 1 };

/// A direction of an arc: twice its number, plus 1 if it runs backwards.
#[derive(Clone, Copy, Default)]
struct Step(u32);

impl Step {
    fn both(arc: usize) -> [Self; 2] {
        [Self(2 * arc as u32), Self(2 * arc as u32 + 1)]
    }

    fn arc(self) -> usize {
        self.0 as usize / 2
    }

    fn is_backward(self) -> bool {
        self.0 % 2 == 1
    }

    #[inline(always)]
    fn ends(self, network: &ExactNetwork) -> (usize, usize) {
        let (tail, head) = network.ends.of(self.arc());
        if self.is_backward() { (head, tail) } else { (tail, head) }
    }
}

pub(super) struct Kernel {
    pub network: ExactNetwork,
    pub terminals: Terminals,
    pub lifting: Lifting,
}

/// The way back from a kernel.
pub(super) struct Lifting {
    /// The kernel's node for each of the network's.
    node: Vec<u32>,
    /// The step behind each of the kernel's arcs.
    steps: Vec<Step>,
    /// A tree out of the source and one into the sink. Each step comes after that above it.
    trees: [Vec<Step>; 2],
}

impl Kernel {
    /// `flow` is that of `round`, and its cut has these nodes `inside`.
    pub fn new(
        network: &ExactNetwork,
        round: &MaxFlowNetwork,
        flow: &Flow,
        gap: &Exact,
        inside: &[bool],
    ) -> Self {
        let gap = gap.units(round.places, Rounding::Up).and_then(|gap| gap.try_into().ok());
        let tree = |is_source| {
            abundant_tree(network, round, flow, gap.unwrap_or(i64::MAX), inside, is_source)
        };
        let trees: [_; 2] = both(network.arc_count(), || tree(true), || tree(false)).into();
        let mut node = vec![NONE; network.node_count];
        (node[round.terminals.source], node[round.terminals.sink]) = (0, 1);
        trees[0].iter().for_each(|step| node[step.ends(network).1] = 0);
        trees[1].iter().for_each(|step| node[step.ends(network).0] = 1);
        let others = node.iter_mut().filter(|node| **node == NONE).zip(2..);
        let node_count = 2 + others.map(|(node, number)| *node = number).count();

        let ends = |step: Step| <[usize; 2]>::from(step.ends(network)).map(|end| node[end]);
        let may_carry = |&step: &Step| ends(step)[1] != 0 && ends(step)[0] != 1;
        let between = in_pieces(network.arc_count(), |arcs| {
            let arcs = arcs
                .filter(|&arc| node[round.tail[arc] as usize] != node[round.head[arc] as usize]);
            arcs.flat_map(Step::both).filter(may_carry).collect::<Vec<_>>()
        });
        let (mut kernel, mut steps) =
            (ExactNetwork { node_count, ..ExactNetwork::default() }, Vec::new());
        let (mut flow_on, mut tail, mut head, mut rooms) =
            (flow.cursor(0), Vec::new(), Vec::new(), Vec::new());
        for step in between.into_iter().flatten() {
            let x = flow_on(step.arc()).exact();
            let room = if step.is_backward() {
                Some(x)
            } else {
                network.capacity(step.arc()).map(|upper| upper - x)
            };
            if !room.as_ref().is_some_and(Exact::is_zero) {
                steps.push(step);
                tail.push(ends(step)[0]);
                head.push(ends(step)[1]);
                kernel.uncapacitated.push(room.is_none());
                rooms.push(room.unwrap_or_default());
            }
        }
        (kernel.ends, kernel.upper) = (Ends::Listed { tail, head }, rooms.into_iter().collect());
        Self { network: kernel, terminals: TERMINALS, lifting: Lifting { node, steps, trees } }
    }
}

/// A tree out of the source or into the sink, on its side of the cut, whose steps have more room
/// than `gap`.
fn abundant_tree(
    network: &ExactNetwork,
    round: &MaxFlowNetwork,
    flow: &Flow,
    gap: i64,
    inside: &[bool],
    is_source: bool,
) -> Vec<Step> {
    // Each node's steps are a linked list, which takes one pass to build.
    let (mut first, mut links) =
        (vec![NONE; network.node_count], pages::with_capacity(2 * network.arc_count()));
    let mut flow_on = flow.cursor(0);
    for (arc, (&tail, &head)) in round.tail.iter().zip(round.head).enumerate() {
        if (inside[tail as usize] == is_source) & (inside[head as usize] == is_source) {
            let x = match flow_on(arc) {
                Amount::Units(units, _) => units,
                Amount::Listed(x) => x.units(round.places, Rounding::Down).unwrap_or(0) as i64,
            };
            let ((near, far), [ahead, back]) =
                (if is_source { (tail, head) } else { (head, tail) }, Step::both(arc));
            for (room, from, to, step) in
                [(round.capacity[arc] - x, near, far, ahead), (x, far, near, back)]
            {
                if room > gap {
                    let next = replace(&mut first[from as usize], links.len() as u32);
                    links.push(Link { to, step, next });
                }
            }
        }
    }
    let root = if is_source { round.terminals.source } else { round.terminals.sink };
    let (mut seen, mut lists, mut tree) = (vec![false; first.len()], vec![first[root]], Vec::new());
    seen[root] = true;
    for done in 0.. {
        let Some(mut place) = lists.get(done).copied() else { break };
        while let Some(&Link { to, step, next }) = links.get(place as usize) {
            if !replace(&mut seen[to as usize], true) {
                tree.push(step);
                lists.push(first[to as usize]);
            }
            place = next;
        }
    }
    tree
}

struct Link {
    to: u32,
    step: Step,
    next: u32,
}

impl Lifting {
    /// Adds a flow of the kernel to the network's `flow`, carrying it along the trees. Returns the
    /// network's nodes within the kernel's `side`.
    pub fn lift(
        &self,
        network: &ExactNetwork,
        more: &Flow,
        side: &[u32],
        flow: &mut Flow,
    ) -> Vec<u32> {
        let mut changes: Vec<_> = more.iter().map(|(arc, x)| (self.steps[arc], x)).collect();
        // What each node has yet to be sent by the source, or to send to the sink.
        let mut owed = Owed { place: vec![NONE; network.node_count], amounts: Vec::new() };
        for (step, x) in &changes {
            let (from, to) = step.ends(network);
            [(from, 0), (to, 1)]
                .into_iter()
                .filter(|&(end, root)| self.node[end] == root)
                .for_each(|(end, _)| owed.add(end, x));
        }
        for (tree, is_source) in self.trees.iter().zip([true, false]) {
            for &step in tree.iter().rev() {
                let (from, to) = step.ends(network);
                let (parent, child) = if is_source { (from, to) } else { (to, from) };
                if let Some(x) =
                    owed.amounts.get_mut(owed.place[child] as usize).map(std::mem::take)
                {
                    owed.add(parent, &x);
                    changes.push((step, x));
                }
            }
        }
        changes.sort_unstable_by_key(|(step, _)| step.0);
        let changed = changes.chunk_by(|a, b| a.0.arc() == b.0.arc()).map(|changes| {
            let apply = |flow: Exact, (step, x): &(Step, Exact)| {
                if step.is_backward() { &flow - x } else { &flow + x }
            };
            (changes[0].0.arc(), changes.iter().fold(flow.get(changes[0].0.arc()), apply))
        });
        flow.replace(changed.collect::<Vec<_>>());
        let mut inside = vec![false; self.node.len()];
        side.iter().for_each(|&node| inside[node as usize] = true);
        (0..self.node.len() as u32)
            .filter(|&node| inside[self.node[node as usize] as usize])
            .collect()
    }
}

/// Amounts at a few of many nodes.
struct Owed {
    place: Vec<u32>,
    amounts: Vec<Exact>,
}

impl Owed {
    fn add(&mut self, node: usize, amount: &Exact) {
        if self.place[node] == NONE {
            self.place[node] = self.amounts.len() as u32;
            self.amounts.push(Exact::ZERO);
        }
        self.amounts[self.place[node] as usize] += amount;
    }
}
