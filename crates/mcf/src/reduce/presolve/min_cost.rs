//! Presolve for min-cost flow.
//!
//! Measure each arc's flow from its *rest*, the value within its bounds that is nearest to 0. Some
//! optimal flow then splits into paths that carry the supplies, and cycles of negative cost. Each
//! such cycle has a step of negative cost, and, if the wide steps hold no negative cycle, a narrow
//! one. Either kind's total room bounds the flow in the cycles.

use std::borrow::Cow;

use super::bounds::{STAND_IN, UNLIMITED, rest, rooms};
use crate::network::negative_cycle::{self, Step};
use crate::network::{
    Adjacency, Graph, Instance, Int, Interrupted, Ints, Monitor, State, fits_i64,
};
use crate::reduce::integer::{MinCostNetwork, WarmStart};
use crate::vector::tabulated;

/// A network with a limit on how far any flow need move from its rest.
pub(crate) struct PresolvedMinCost<'a> {
    pub network: &'a MinCostNetwork<'a>,
    limit: i128,
    /// The sum of all supplies and rooms, in magnitude, is no more than this.
    volume: i128,
    max_cost: i128,
    /// Whether every lower bound is 0 and no self-loop gains anything, so that no flow is shifted.
    plain: bool,
    /// A negative cycle without capacities. The limit then only keeps the network feasible.
    pub unbounded_cycle: Option<Vec<u32>>,
}

impl<'a> PresolvedMinCost<'a> {
    pub fn new(
        network: &'a MinCostNetwork<'a>,
        monitor: &mut Monitor,
    ) -> Result<Self, Interrupted> {
        let mut arcs = network.tail.iter().zip(network.head).zip(network.cost);
        let plain = network.lower.iter().all(|&lower| lower == 0)
            && arcs.all(|((tail, head), &cost)| tail != head || cost >= 0);
        let (least, most) =
            network.cost.iter().fold((0, 0), |(least, most), &c| (c.min(least), c.max(most)));
        let supply = match plain {
            true => i128::view(network.supply).into_owned(),
            false => shifted_supply(network, |arc| rest(network, arc).into()),
        };
        let in_paths: i128 = supply.iter().map(|&supply| supply.max(0)).sum();
        let (in_cycles, unbounded_cycle) =
            if plain && least == 0 { (0, None) } else { cycle_flow(network, monitor)? };
        let limit = in_paths + in_cycles + 1;
        let mut room = 2 * limit * network.tail.len() as i128;
        if !fits_i64(4 * room) {
            let all = (0..network.tail.len()).flat_map(|arc| rooms(network, arc));
            room = all.map(|room| room.min(limit)).sum();
        }
        let max_cost = i128::from(most).max(-i128::from(least));
        Ok(Self { network, limit, volume: 2 * (in_paths + room), max_cost, plain, unbounded_cycle })
    }

    pub fn fits_i64(&self) -> bool {
        fits_i64(self.volume)
            && fits_i64(2 * self.max_cost * (self.network.supply.len() as i128 + 1))
    }

    pub fn instance<T: Int>(&self) -> Instance<'a, T> {
        let network = self.network;
        let supply = match self.plain {
            true => T::view(network.supply).into_owned(),
            false => {
                (shifted_supply(network, |arc| self.base(arc)).into_iter()).map(T::narrow).collect()
            }
        };
        let graph = Graph {
            node_count: supply.len(),
            tail: Cow::Borrowed(network.tail),
            head: Cow::Borrowed(network.head),
            capacity: self.capacities(),
        };
        let max_cost = T::narrow(self.max_cost);
        Instance { graph, supply, cost: T::view(network.cost), max_cost, ordinary_cost: max_cost }
    }

    fn capacities<T: Int>(&self) -> Cow<'a, [T]> {
        let MinCostNetwork { tail, head, upper, uncapacitated, .. } = *self.network;
        let within = |&upper: &i64| i128::from(upper) <= self.limit;
        let has_loop = || tail.iter().zip(head).any(|(tail, head)| tail == head);
        if self.plain && upper.iter().all(within) && !uncapacitated.contains(&true) && !has_loop() {
            return T::view(upper);
        }
        if let (true, Ok(limit)) = (self.plain, i64::try_from(self.limit)) {
            return tabulated(
                tail.len(),
                #[inline(always)]
                |arc| {
                    let width = if uncapacitated[arc] { limit } else { upper[arc].min(limit) };
                    T::narrow(if tail[arc] == head[arc] { 0 } else { width.into() })
                },
            )
            .into();
        }
        let width = |arc: usize| {
            let [rise, fall] = rooms(self.network, arc).map(|room| room.min(self.limit));
            if tail[arc] == head[arc] { T::ZERO } else { T::narrow(rise + fall) }
        };
        tabulated(tail.len(), width).into()
    }

    /// The network's flow on `arc` when the instance's is 0.
    #[inline(always)]
    pub fn base(&self, arc: usize) -> i128 {
        if self.plain {
            return 0;
        }
        let network = self.network;
        let [rise, fall] = rooms(network, arc);
        let shift = match network.cost[arc].signum() {
            _ if network.tail[arc] != network.head[arc] => -fall.min(self.limit),
            -1 if rise < UNLIMITED => rise,
            1 => -fall,
            _ => 0,
        };
        i128::from(rest(network, arc)) + shift
    }

    /// The state nearest to an earlier solution that the instance allows.
    pub fn resume<T: Int>(&self, instance: &Instance<T>, start: WarmStart, state: &mut State<T>) {
        let capacity = &instance.graph.capacity;
        state.flow = tabulated(
            capacity.len(),
            #[inline(always)]
            |arc| {
                T::narrow(
                    start
                        .flow
                        .get(arc)
                        .saturating_sub(self.base(arc))
                        .max(0)
                        .min(capacity[arc].wide()),
                )
            },
        );
        let bound = instance.path_bound().wide();
        let (least, most) = (start.potential.iter().min(), start.potential.iter().max());
        let middle = least.zip(most).map_or(0, |(least, most)| least.midpoint(most));
        for (potential, old) in state.potential.iter_mut().zip(start.potential.iter()) {
            *potential = T::narrow(old.saturating_sub(middle).clamp(-bound, bound));
        }
    }

    /// The network's flow, from the instance's.
    pub fn restore<T: Int>(&self, flow: Vec<T>) -> Ints {
        if self.plain {
            return T::pack(flow);
        }
        let flow = flow.iter().enumerate().map(|(arc, flow)| self.base(arc) + flow.wide());
        let narrow: Result<_, _> = flow.clone().map(i64::try_from).collect();
        narrow.map_or_else(|_| Ints::Wide(flow.collect()), Ints::Narrow)
    }
}

/// The supplies that are left once each arc carries `flow(arc)`.
fn shifted_supply(network: &MinCostNetwork, flow: impl Fn(usize) -> i128) -> Vec<i128> {
    let mut supply = i128::view(network.supply).into_owned();
    for (arc, (&tail, &head)) in network.tail.iter().zip(network.head).enumerate() {
        let flow = flow(arc);
        if flow != 0 {
            supply[tail as usize] -= flow;
            supply[head as usize] += flow;
        }
    }
    supply
}

/// A bound on the flow that an optimum sends round cycles, or a cycle that takes any amount.
fn cycle_flow(
    network: &MinCostNetwork,
    monitor: &mut Monitor,
) -> Result<(i128, Option<Vec<u32>>), Interrupted> {
    let steps = (0..network.tail.len()).flat_map(|arc| {
        let (tail, head, cost) =
            (network.tail[arc], network.head[arc], i128::from(network.cost[arc]));
        let [rise, fall] = rooms(network, arc);
        let arc = arc as u32;
        [
            (rise, tail, Step { arc, to: head, cost }),
            (fall, head, Step { arc, to: tail, cost: -cost }),
        ]
    });
    // Self-loops are settled apart, unless they are what makes the problem unbounded.
    let steps = steps.filter(|&(room, from, step)| from != step.to || room == UNLIMITED);
    let negative = || steps.clone().filter(|(_, _, step)| step.cost < 0).map(|(room, ..)| room);
    let (gainful, widest) = negative().fold((0, 0), |(sum, max), room| (sum + room, room.max(max)));
    let mut cycle = None;
    for wide in [STAND_IN, 1 << 50, UNLIMITED] {
        if widest < wide || network.is_trimmed {
            return Ok((gainful, None));
        }
        let wide_steps = steps.clone().filter(|&(room, ..)| room >= wide);
        let wide_steps = wide_steps.map(|(_, from, step)| (from, step));
        cycle = negative_cycle::find(&Adjacency::new(network.supply.len(), wide_steps), monitor)?;
        if cycle.is_none() {
            let narrow = steps.clone().map(|(room, ..)| room).filter(|&room| room < wide);
            return Ok((gainful.min(narrow.sum()), None));
        }
    }
    Ok((0, cycle))
}
