//! Refinement of a max flow.
//!
//! Room is rounded down, so the flow is feasible throughout. After a round, the true room left
//! across its cut is the *gap*, and no more than that can still be sent. The nodes that the source
//! reaches with more room than the gap are contracted into it, and likewise for the sink. The next
//! round then sees only the neighbourhood of the cut.

use super::iterate::Iterate;
use super::kernel::Kernel;
use super::rooms::Rooms;
use super::{cycles, scale};
use crate::engine::{Groups, MaxFlowAnswer, MaxNetwork, WarmStart};
use crate::number::{Exact, Rounding};
use crate::problem::{ExactNetwork, Flow};
use crate::solve::Engines;
use crate::solve::answer::{Answer, Best, Bounds, Exit, Start};

type Terminals = (usize, usize);

pub(in crate::solve) fn solve(
    network: &ExactNetwork,
    (source, sink): Terminals,
    mut start: Option<&Start>,
    engines: &mut Engines,
) -> Answer {
    if let Some(arcs) = unlimited_path(network, (source, sink)) {
        return Err(Exit::Unbounded { flow: Flow::ZERO, arcs });
    }
    let (mut kernel, mut iterate, mut value) =
        (Kernel::whole(network), Iterate::at_rest(network), Exact::ZERO);
    let near_terminals = [
        room_across(&kernel, &iterate, |node| node == source),
        room_across(&kernel, &iterate, |node| node != sink),
    ];
    let mut gap =
        near_terminals.into_iter().flatten().min().unwrap_or_else(|| network.upper.values().sum());
    let mut reach = likely_value(network, &gap);
    let source_side = loop {
        let terminals = (kernel.node(source), kernel.node(sink));
        let residual = Residual::new(&kernel, &iterate, &reach);
        let earlier = start.take().map(|start| residual.share_of(&start.flow));
        let warm = earlier.as_ref().map(|flow| WarmStart { flow, potential: &[] });
        let (flow, side) =
            match engines.max_flow(&residual.network(terminals), warm, residual.places)? {
                MaxFlowAnswer::Optimal { flow, source_side } => (flow, source_side),
                MaxFlowAnswer::Stopped(bounds) => {
                    let lower = Bounds::from_units(bounds, residual.places)
                        .lower
                        .map(|more| &value + &more);
                    return Err(Exit::Stopped(Bounds { lower, upper: Some(value + gap) }));
                }
                MaxFlowAnswer::Unbounded { .. } => {
                    unreachable!("every arc of a round has a capacity")
                }
            };
        let sent = residual.apply(&kernel, &flow, terminals.0, &mut iterate);
        let mut inside = vec![false; kernel.node_count];
        side.iter().for_each(|&node| inside[node as usize] = true);
        let across = room_across(&kernel, &iterate, |node| inside[node]);
        if across.as_ref().is_some_and(Exact::is_zero) {
            value += &sent;
            break kernel.expand(side);
        }
        reach = across.unwrap_or_else(|| &gap - &sent);
        (gap, value) = ((&gap - &sent).min(reach.clone()), value + sent);
        kernel.contract(residual.abundant_trees(&flow, &gap, terminals, &inside));
    };
    if !kernel.is_whole() {
        kernel.balance_within(&mut iterate, |iterate| {
            let mut excess = iterate.excess();
            for (terminal, supply) in [(source, value.clone()), (sink, -&value)] {
                excess[terminal] += &(supply - network.supply.get(terminal));
            }
            excess
        });
        let known =
            || Exit::Stopped(Bounds { lower: Some(value.clone()), upper: Some(value.clone()) });
        cycles::cancel_where(&mut iterate, |_, _| true, engines).map_err(|_| known())?;
    }
    Ok(Best::cut(iterate.into_parts().0, source_side))
}

/// The arcs of a path from source to sink without capacities, in order, if there is one.
fn unlimited_path(network: &ExactNetwork, (source, sink): Terminals) -> Option<Vec<u32>> {
    let ends = |arc: &u32| network.ends.of(*arc as usize);
    let unlimited =
        (0..network.arc_count() as u32).filter(|&arc| !network.has_capacity(arc as usize));
    unlimited.clone().next()?;
    let tree = Groups::new(network.node_count, unlimited.map(|arc| (ends(&arc).0 as u32, arc)))
        .search(source, |arc| ends(arc).1);
    let mut node = sink;
    let mut path: Vec<_> = tree
        .into_iter()
        .rev()
        .filter(|arc| {
            ends(arc).1 == node && {
                node = ends(arc).0;
                true
            }
        })
        .collect();
    path.reverse();
    (node == source).then_some(path)
}

/// How much more can leave a set of the kernel's nodes; `None` if there is no limit.
fn room_across(
    kernel: &Kernel,
    iterate: &Iterate,
    inside: impl Fn(usize) -> bool,
) -> Option<Exact> {
    let crossing = (0..kernel.arc_count()).map(|index| (index, kernel.ends(index)));
    let crossing = crossing.filter(|&(_, (tail, head))| inside(tail) != inside(head));
    crossing
        .map(|(index, (tail, _))| match inside(tail) {
            true => iterate.rise(kernel.arc(index)),
            false => Some(iterate.fall(kernel.arc(index))),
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

/// The residual network of a kernel, in units of `10^-places`.
struct Residual {
    node_count: usize,
    places: i32,
    tail: Vec<u32>,
    head: Vec<u32>,
    room: Vec<i64>,
    uncapacitated: Vec<bool>,
    /// Twice the kernel's index of each arc, plus 1 if it runs backwards.
    origin: Vec<u32>,
}

impl Residual {
    /// Room is cut off just above `reach`.
    fn new(kernel: &Kernel, iterate: &Iterate, reach: &Exact) -> Self {
        let Rooms { places, rise, fall, .. } =
            Rooms::new(kernel, iterate, reach, &[], Rounding::Down);
        let [mut tail, mut head, mut origin] =
            [(); 3].map(|()| Vec::with_capacity(kernel.arc_count()));
        let mut room = Vec::with_capacity(kernel.arc_count());
        for (way, rooms, [from, to]) in
            [(0, rise, [&kernel.tail, &kernel.head]), (1, fall, [&kernel.head, &kernel.tail])]
        {
            for (index, units) in rooms.into_iter().enumerate().filter(|&(_, units)| units > 0) {
                tail.push(from[index]);
                head.push(to[index]);
                room.push(units);
                origin.push(2 * index as u32 + way);
            }
        }
        Self {
            node_count: kernel.node_count,
            places,
            uncapacitated: vec![false; room.len()],
            tail,
            head,
            room,
            origin,
        }
    }

    fn network(&self, (source, sink): Terminals) -> MaxNetwork<'_> {
        let Self { node_count, ref tail, ref head, room: ref capacity, ref uncapacitated, .. } =
            *self;
        MaxNetwork {
            node_count,
            source: source as u32,
            sink: sink as u32,
            tail,
            head,
            capacity,
            uncapacitated,
            is_trimmed: true,
        }
    }

    /// An earlier flow on the whole network, for the arcs of the first round.
    fn share_of(&self, flow: &Flow) -> Vec<i128> {
        let mut flow_on = flow.cursor();
        let units = |&step: &u32| flow_on(step as usize / 2)?.units(self.places, Rounding::Down);
        self.origin.iter().map(units).map(Option::unwrap_or_default).collect()
    }

    /// Adds a flow to the iterate, and returns its value.
    fn apply(&self, kernel: &Kernel, flow: &[i128], source: usize, iterate: &mut Iterate) -> Exact {
        let mut value = 0;
        for ((&units, &step), &tail) in
            flow.iter().zip(&self.origin).zip(&self.tail).filter(|((units, _), _)| **units != 0)
        {
            let (arc, change) =
                (kernel.arc(step as usize / 2), if step % 2 == 0 { units } else { -units });
            iterate.set_flow(arc, iterate.flow(arc) + &Exact::new(change, self.places));
            value += if tail as usize == source { units } else { 0 };
        }
        Exact::new(value, self.places)
    }

    /// The kernel's indices of a tree out of the source and of one into the sink, each on its side
    /// of the cut, whose arcs have more room than `gap` under `flow`.
    fn abundant_trees(
        &self,
        flow: &[i128],
        gap: &Exact,
        (source, sink): Terminals,
        inside: &[bool],
    ) -> impl Iterator<Item = usize> {
        let gap = gap.units(self.places, Rounding::Up).unwrap_or(i128::MAX);
        let mut steps = Vec::with_capacity(flow.len());
        for (arc, (&flow, &room)) in flow.iter().zip(&self.room).enumerate() {
            let (tail, head, index) = (self.tail[arc], self.head[arc], self.origin[arc] / 2);
            let side = inside[tail as usize];
            for (from, to, room) in [(tail, head, i128::from(room) - flow), (head, tail, flow)] {
                if room > gap && inside[head as usize] == side {
                    steps.push(if side { (from, (to, index)) } else { (to, (from, index)) });
                }
            }
        }
        let steps = Groups::new(self.node_count, steps.iter().copied());
        let trees = [source, sink].map(|root| steps.search(root, |&(node, _)| node as usize));
        trees.into_iter().flatten().map(|(_, index)| index as usize)
    }
}
