//! Refinement of a max flow.
//!
//! Capacities are rounded down, so a round's flow is feasible. The true room that it leaves across
//! its cut is the *gap*, and no more than that can still be sent. The next round solves the
//! [`Kernel`], which is the neighbourhood of the cut.

use std::borrow::Cow;
use std::ops::ControlFlow;

use super::kernel::{Kernel, Lifting};
use super::scale;
use crate::model::{ExactNetwork, Flow, Start};
use crate::network::{
    Adjacency, FlowArc, Interrupted, Ints, Monitor, SearchTree, Terminals, cancel_cycles_noting,
};
use crate::number::{Exact, Rounding};
use crate::reduce::answer::{Best, Bounds, Exit, exact_flow};
use crate::reduce::integer::{MaxFlowAnswer, MaxFlowNetwork, WarmStart};
use crate::vector::{in_pieces, tabulated};

/// The units that a round's capacities may add up to, if the engines are to stay in 64 bits.
const VOLUME: f64 = (1_u64 << 57) as f64;

pub(crate) struct MaxFlowRefinement<'a> {
    round: Round<'a>,
    /// The rounds so far, each with the way back from its kernel.
    earlier: Vec<(Cow<'a, ExactNetwork>, Flow, Lifting)>,
    /// What they have sent, and a bound on the rest.
    value: Exact,
    gap: Exact,
}

/// A network, and its capacities in units of `10^-places`.
struct Round<'a> {
    network: Cow<'a, ExactNetwork>,
    terminals: Terminals,
    capacity: Vec<i64>,
    uncapacitated: Vec<bool>,
    places: i32,
    start: Option<Ints>,
}

impl<'a> Round<'a> {
    /// Capacities are cut off just above `reach`.
    fn new(network: Cow<'a, ExactNetwork>, terminals: Terminals, reach: &Exact) -> Self {
        let (arcs, unit) = (network.arc_count(), -reach.decade().unwrap_or(0));
        let most = reach.approximate(unit);
        let room = |arc| {
            if network.has_capacity(arc) {
                network.upper.approximate_in(arc, unit).min(most)
            } else {
                most
            }
        };
        let volume: f64 = in_pieces(arcs, |arcs| arcs.map(room).sum::<f64>()).into_iter().sum();
        let least = 10.0 * scale::LEAST_GAIN * (network.node_count + arcs) as f64;
        let places = scale::places_for(reach, (VOLUME * most / (volume + most)).max(least));
        let limit = reach.units(places, Rounding::Up).unwrap_or(0) as i64 + 1;
        let capacity = tabulated(arcs, |arc| match network.has_capacity(arc) {
            true => network.upper.floor(arc, places, limit),
            false => limit,
        });
        Self { network, terminals, capacity, uncapacitated: vec![false; arcs], places, start: None }
    }
}

impl<'a> MaxFlowRefinement<'a> {
    /// The network's ends must be listed, and its lower bounds zero.
    pub fn new(
        network: &'a ExactNetwork,
        terminals: Terminals,
        start: Option<&Start>,
    ) -> Result<Self, Exit> {
        if let Some(arcs) = unlimited_path(network, terminals) {
            return Err(Exit::Unbounded { flow: Flow::ZERO, arcs });
        }
        let cuts = [
            room_across(network, &Flow::ZERO, |node| node == terminals.source),
            room_across(network, &Flow::ZERO, |node| node != terminals.sink),
        ];
        let gap = cuts.into_iter().flatten().min().unwrap_or_else(|| network.upper.values().sum());
        let mut round = Round::new(Cow::Borrowed(network), terminals, &likely_value(network, &gap));
        round.start =
            start.map(|start| Ints::Narrow(start.flow.to_units(network.arc_count(), round.places)));
        Ok(Self { round, earlier: Vec::new(), value: Exact::ZERO, gap })
    }

    /// The problem to solve next.
    pub fn network(&self) -> MaxFlowNetwork<'_> {
        let Round { network, terminals, capacity, uncapacitated, places, start } = &self.round;
        let [Cow::Borrowed(tail), Cow::Borrowed(head)] = network.ends.lists() else {
            unreachable!("a network with terminals is no matrix")
        };
        MaxFlowNetwork {
            node_count: network.node_count,
            terminals: *terminals,
            tail,
            head,
            capacity,
            uncapacitated,
            is_trimmed: true,
            start: start.as_ref().map(|flow| WarmStart { flow, potential: flow }),
            places: *places,
        }
    }

    /// Takes the answer to [`Self::network`]. Breaks with the optimum if its cut is saturated to the
    /// last digit.
    pub fn absorb(
        &mut self,
        answer: MaxFlowAnswer,
        monitor: &mut Monitor,
    ) -> Result<ControlFlow<Best>, Exit> {
        let Round { network, terminals, places, .. } = &self.round;
        let (flow, side) = match answer {
            MaxFlowAnswer::Optimal { flow, source_side } => (flow, source_side),
            MaxFlowAnswer::Stopped(bounds) => {
                return Err(self.stopped(&Exact::new(bounds.lower.unwrap_or(0), *places)));
            }
            MaxFlowAnswer::Unbounded { .. } => unreachable!("every arc of a round has a capacity"),
        };
        let leaving = self
            .network()
            .tail
            .iter()
            .enumerate()
            .filter(|&(_, &tail)| tail as usize == terminals.source);
        let sent = Exact::new(leaving.map(|(arc, _)| flow.get(arc)).sum(), *places);
        let mut inside = vec![false; network.node_count];
        side.iter().for_each(|&node| inside[node as usize] = true);
        let flow = exact_flow(flow, *places);
        let across = room_across(network, &flow, |node| inside[node]);
        self.value += &sent;
        self.gap = across.iter().fold(&self.gap - &sent, |gap, across| gap.min(across.clone()));
        if across.as_ref().is_some_and(Exact::is_zero) {
            let stopped = self.stopped(&Exact::ZERO);
            return self.finish(flow, side, monitor).map(ControlFlow::Break).map_err(|_| stopped);
        }
        let Kernel { network, terminals, lifting } =
            Kernel::new(network, &self.network(), &flow, &self.gap, &inside);
        let next = Round::new(Cow::Owned(network), terminals, across.as_ref().unwrap_or(&self.gap));
        self.earlier.push((std::mem::replace(&mut self.round, next).network, flow, lifting));
        Ok(ControlFlow::Continue(()))
    }

    fn stopped(&self, more: &Exact) -> Exit {
        Exit::Stopped(Bounds {
            lower: Some(&self.value + more),
            upper: Some(&self.value + &self.gap),
        })
    }

    /// Adds each round's flow to that of the one before.
    fn finish(
        &mut self,
        mut flow: Flow,
        mut side: Vec<u32>,
        monitor: &mut Monitor,
    ) -> Result<Best, Interrupted> {
        while let Some((network, mut outer, lifting)) = self.earlier.pop() {
            side = lifting.lift(&network, &flow, &side, &mut outer);
            flow = outer;
            if self.earlier.is_empty() {
                remove_cycles(&network, &mut flow, monitor)?;
            }
        }
        Ok(Best::cut(flow, side))
    }
}

fn remove_cycles(
    network: &ExactNetwork,
    flow: &mut Flow,
    monitor: &mut Monitor,
) -> Result<(), Interrupted> {
    let flow_arcs = flow.iter().map(|(arc, amount)| {
        let (tail, head) = network.ends.of(arc);
        (tail as u32, FlowArc { arc: arc as u32, to: head as u32, amount })
    });
    let mut flow_arcs = Adjacency::new(network.node_count, flow_arcs);
    let mut changed = Vec::new();
    cancel_cycles_noting(&mut flow_arcs, monitor, |index| changed.push(index))?;
    changed.sort_unstable_by_key(|&index| flow_arcs.items[index].arc);
    changed.dedup();
    let changed = changed.into_iter().map(|index| &flow_arcs.items[index]);
    flow.replace(changed.map(|FlowArc { arc, amount, .. }| (*arc as usize, amount.clone())));
    Ok(())
}

/// The arcs of a path from source to sink without capacities, in order, if there is one.
fn unlimited_path(
    network: &ExactNetwork,
    Terminals { source, sink }: Terminals,
) -> Option<Vec<u32>> {
    let unlimited = (0..network.arc_count()).filter(|&arc| !network.has_capacity(arc));
    unlimited.clone().next()?;
    SearchTree::new(network.node_count, source, unlimited, |arc| network.ends.of(arc)).path_to(sink)
}

/// How much more can leave a set of nodes; `None` if there is no limit.
fn room_across(
    network: &ExactNetwork,
    flow: &Flow,
    inside: impl Fn(usize) -> bool + Sync,
) -> Option<Exact> {
    let pieces = in_pieces(network.arc_count(), |arcs| {
        let (mut flow_on, mut room) = (flow.cursor(arcs.start), Exact::ZERO);
        let summed = network.ends.try_for_each(arcs, |arc, (tail, head)| {
            match (inside(tail), inside(head)) {
                (true, false) => room += &(network.capacity(arc).ok_or(())? - flow_on(arc).exact()),
                (false, true) => room += &flow_on(arc).exact(),
                _ => {}
            }
            Ok::<(), ()>(())
        });
        summed.ok().map(|()| room)
    });
    pieces.into_iter().sum()
}

/// A bound on the value, unless stand-ins for "no limit" bind.
fn likely_value(network: &ExactNetwork, bound: &Exact) -> Exact {
    let upper = &network.upper;
    let wide = scale::above_ordinary(scale::sample(upper.len()).map(|arc| upper.get(arc)), 0.25);
    let wide = wide.map_or(0.0, |wide| wide.approximate(0));
    let ordinary = in_pieces(upper.len(), |arcs| {
        arcs.map(|arc| upper.approximate(arc)).filter(|&room| room <= wide).sum::<f64>()
    });
    scale::just_above(ordinary.into_iter().sum()).into_iter().fold(bound.clone(), Exact::min)
}
