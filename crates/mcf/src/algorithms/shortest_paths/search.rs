//! Dijkstra's algorithm on the reduced costs, from one node to the nearest that can take its amount.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use robust_ipm::lapsolve::pages;

use crate::network::{Adjacency, Instance, Int, Interrupted, Monitor, NONE, State};

/// Marks an arc of a path whose flow falls.
const FALLS: u32 = 1 << 31;

/// How a search ended.
pub(super) enum Reached {
    Target,
    /// It has scanned as many nodes as it may.
    Limit,
    /// There is no target, so no flow meets the supplies.
    Everything,
    Overflow,
}

pub(super) struct Search<'a, T: Int> {
    instance: &'a Instance<'a, T>,
    state: &'a mut State<T>,
    /// The arcs out of each node, and those into it.
    arcs: [Adjacency<u32>; 2],
    pub excess: Vec<T>,
    ground: u32,
    /// The distance less infinity, so that zeros stand for nodes not reached.
    distance: Vec<T>,
    /// The arc by which each node was reached.
    via: Vec<u32>,
    reached: Vec<u32>,
    /// The nodes whose distance is final, in order. They skip the heap if they can.
    settled: Vec<u32>,
    heap: BinaryHeap<Reverse<(T, u32)>>,
    /// The nearest target so far, and its distance.
    target: (u32, T),
    most_potential: T,
}

impl<'a, T: Int> Search<'a, T> {
    pub fn new(
        instance: &'a Instance<'a, T>,
        state: &'a mut State<T>,
        arcs: [Adjacency<u32>; 2],
        excess: Vec<T>,
        ground: u32,
    ) -> Self {
        Self {
            instance,
            state,
            arcs,
            ground,
            distance: pages::zeros(excess.len()),
            via: pages::zeros(excess.len()),
            excess,
            reached: Vec::new(),
            settled: Vec::new(),
            heap: BinaryHeap::new(),
            target: (NONE, T::ZERO),
            most_potential: T::INFINITY / T::narrow(4),
        }
    }

    /// A node's excess or, for a search backwards, its deficit.
    #[inline(always)]
    pub fn amount<const FORWARDS: bool>(&self, node: u32) -> T {
        if FORWARDS { self.excess[node as usize] } else { -self.excess[node as usize] }
    }

    /// Scans at most `limit` nodes round `start`, and augments if it meets a target.
    pub fn augment_from<const FORWARDS: bool>(
        &mut self,
        start: u32,
        limit: usize,
        monitor: &mut Monitor,
    ) -> Result<Reached, Interrupted> {
        let (mut scanned, mut radius) = (0, -T::INFINITY);
        self.target = (NONE, T::ZERO);
        self.distance[start as usize] = radius;
        self.reached.push(start);
        self.settled.push(start);
        let end = loop {
            let Some(node) = self.settled.get(scanned).copied().or_else(|| self.settle_next())
            else {
                break if self.target.0 == NONE { Reached::Everything } else { Reached::Target };
            };
            radius = self.distance[node as usize];
            if radius == self.target.1 {
                break Reached::Target;
            } else if scanned == limit {
                break Reached::Limit;
            }
            scanned += 1;
            monitor.spend(self.scan::<FORWARDS>(node, radius))?;
        };
        if let Reached::Target = end {
            radius = self.target.1;
            self.augment::<FORWARDS>(start);
        }
        Ok(if self.raise::<FORWARDS>(radius) { end } else { Reached::Overflow })
    }

    /// Takes the nearest node off the heap, if it is nearer than the target.
    #[inline(always)]
    fn settle_next(&mut self) -> Option<u32> {
        loop {
            let Reverse((distance, node)) =
                self.heap.pop().filter(|top| top.0.0 < self.target.1)?;
            if distance == self.distance[node as usize] {
                self.settled.push(node);
                return Some(node);
            }
        }
    }

    /// Relaxes the residual arcs at a node. Returns the work done.
    #[inline(always)]
    fn scan<const FORWARDS: bool>(&mut self, node: u32, radius: T) -> usize {
        let Instance { graph, cost, .. } = self.instance;
        let (along, against) = (usize::from(!FORWARDS), usize::from(FORWARDS));
        let far_end = [&graph.head, &graph.tail];
        let [rising, falling] = [along, against].map(|side| self.arcs[side].range(node as usize));
        let work = 4 + rising.len() + falling.len();
        let base = radius - self.level::<FORWARDS>(node);
        for place in falling {
            let arc = self.arcs[against].items[place] as usize;
            if self.state.flow[arc] > T::ZERO {
                let next = far_end[against][arc];
                let distance = base - cost[arc] + self.level::<FORWARDS>(next);
                if distance < self.distance[next as usize].min(self.target.1) {
                    self.reach::<FORWARDS>(next, arc as u32 | FALLS, distance, radius);
                }
            }
        }
        for place in rising {
            let arc = self.arcs[along].items[place] as usize;
            let next = far_end[along][arc];
            let distance = base + cost[arc] + self.level::<FORWARDS>(next);
            if distance < self.distance[next as usize].min(self.target.1)
                && self.state.flow[arc] < graph.capacity[arc]
            {
                self.reach::<FORWARDS>(next, arc as u32, distance, radius);
            }
        }
        work
    }

    /// A node's potential, with the sign that makes both ways of searching alike.
    #[inline(always)]
    fn level<const FORWARDS: bool>(&self, node: u32) -> T {
        let potential = self.state.potential[node as usize];
        if FORWARDS { potential } else { -potential }
    }

    #[inline(always)]
    fn reach<const FORWARDS: bool>(&mut self, node: u32, via: u32, distance: T, radius: T) {
        if std::mem::replace(&mut self.distance[node as usize], distance) == T::ZERO {
            self.reached.push(node);
        }
        self.via[node as usize] = via;
        if node == self.ground || self.amount::<FORWARDS>(node) < T::ZERO {
            self.target = (node, distance);
        } else if distance == radius {
            self.settled.push(node);
        } else {
            self.heap.push(Reverse((distance, node)));
        }
    }

    fn augment<const FORWARDS: bool>(&mut self, start: u32) {
        let (graph, target) = (&self.instance.graph, self.target.0);
        let step = |node: u32| {
            let via = self.via[node as usize];
            let arc = (via & !FALLS) as usize;
            (node != start)
                .then(|| (graph.tail[arc] ^ graph.head[arc] ^ node, arc, via & FALLS != 0))
        };
        let path = std::iter::successors(step(target), |&(node, ..)| step(node));
        let flow = &mut self.state.flow;
        let room = |(_, arc, falls): (_, usize, _)| {
            if falls { flow[arc] } else { graph.capacity[arc] - flow[arc] }
        };
        let [offered, wanted] = [start, target].map(|node| self.excess[node as usize].abs());
        let most = if target == self.ground { offered } else { offered.min(wanted) };
        let amount = path.clone().map(room).fold(most, T::min);
        path.for_each(|(_, arc, falls)| flow[arc] += if falls { -amount } else { amount });
        let [from, to] = if FORWARDS { [start, target] } else { [target, start] };
        self.excess[from as usize] -= amount;
        self.excess[to as usize] += amount;
    }

    /// Makes the shortest paths within `radius` tight, and forgets the search. Tells whether the
    /// potentials are still small enough for another.
    #[inline(always)]
    fn raise<const FORWARDS: bool>(&mut self, radius: T) -> bool {
        let mut is_small = true;
        for node in self.reached.drain(..) {
            let rise = (radius - std::mem::take(&mut self.distance[node as usize])).max(T::ZERO);
            let potential = &mut self.state.potential[node as usize];
            *potential += if FORWARDS { rise } else { -rise };
            is_small &= potential.abs() <= self.most_potential;
        }
        self.settled.clear();
        self.heap.clear();
        is_small
    }
}
