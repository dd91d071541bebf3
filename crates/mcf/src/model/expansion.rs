//! The plain problem that one with [`Extras`] stands for.
//!
//! - Profits are costs with the other sign.
//! - The way back along an arc is a second arc.
//! - A node with a capacity is two. Flow enters the first, takes a *passage* with that capacity, and
//!   leaves from the second, its *exit*.
//! - A *hub* feeds all sources, and another drains all sinks. An amount is the hubs' supply.
//!
//! The problem's own nodes and arcs keep their numbers, and come first.

use super::extras::{Added, Extras, Quantity, WayBack};
use super::problem::Data;
use super::{Ends, ExactNetwork, Flow, Goal, Problem, Start};
use crate::error::Error;
use crate::ids::NodeId;
use crate::number::{Column, Exact};

pub(crate) struct Expansion<'a> {
    pub given: &'a Problem,
    pub plain: Problem,
    /// For each given node, the one that flow leaves from.
    pub exit: Vec<usize>,
    /// The hub of the sources and that of the sinks.
    pub hubs: Option<(usize, usize)>,
}

impl<'a> Expansion<'a> {
    /// `None` if the problem is plain already.
    #[inline]
    pub fn of(given: &'a Problem) -> Result<Option<Self>, Error> {
        if given.extras().is_plain() { Ok(None) } else { Self::new(given).map(Some) }
    }

    fn new(given: &'a Problem) -> Result<Self, Error> {
        let (extras, goal) = (given.extras(), given.goal());
        // A solver that is kept may have changed the costs or the bounds since it was built.
        extras.check(given.network(), given.names(), goal)?;
        let data = Data::new(given.network().clone(), given.names().clone(), goal);
        let mut draft = Draft { data, exit: (0..given.node_count()).collect() };
        if extras.maximize {
            draft.data.network.cost = given.network().cost.negated();
            draft.data.extras.were_profits = true;
        }
        draft.split_nodes(extras);
        draft.add_ways_back(given.network(), extras);
        let has_slack = goal != Goal::MinCost && goal.terminals().is_none();
        let needs_hubs = extras.amount.is_some()
            || extras.sources.len() + extras.sinks.len() > 0
            || (has_slack && !extras.node_capacities.is_empty());
        let hubs = needs_hubs.then(|| draft.add_hubs(given));
        if hubs.is_none() {
            draft.move_demands_to_exits(extras);
        }
        draft.data.settle(false);
        Ok(Self { given, plain: Problem(draft.data.into()), exit: draft.exit, hubs })
    }

    /// The added arcs, each with its number.
    pub fn added(&self) -> impl Iterator<Item = (usize, Added)> + Clone {
        (self.given.arc_count()..).zip(self.plain.extras().added.iter().copied())
    }

    /// The plain flow that a given one stands for.
    pub fn expand(&self, flow: &Flow) -> Flow {
        let (network, extras) = (self.given.network(), self.given.extras());
        let [mut sent, mut taken] = [(); 2].map(|()| vec![Exact::ZERO; network.node_count]);
        let mut expanded = Flow::ZERO;
        for (arc, x) in flow.iter() {
            let (tail, head) = network.ends.of(arc);
            let (from, to) = if x.is_negative() { (head, tail) } else { (tail, head) };
            sent[from] += &x.abs();
            taken[to] += &x.abs();
            expanded
                .extend((x.is_positive() || extras.way_back(arc).is_none()).then_some((arc, x)));
        }
        let mut shipped = Exact::ZERO;
        expanded.extend(self.added().map(|(index, added)| {
            let x = match added {
                Added::WayBack { arc } => (-&flow.get(arc)).max(Exact::ZERO),
                Added::Passage { node } => (&sent[node]).max(&taken[node]).clone(),
                Added::Supply { node } => &sent[node] - &taken[node],
                Added::Demand { node } => &taken[node] - &sent[node],
                Added::Return => shipped.clone(),
            };
            if let Added::Supply { .. } = added {
                shipped += &x;
            }
            (index, x)
        }));
        expanded
    }

    /// The given flow that a plain one stands for.
    pub fn contract(&self, mut flow: Flow) -> Flow {
        let ways_back = self.added().filter_map(|(index, added)| match added {
            Added::WayBack { arc } => Some(flow.get(index))
                .filter(Exact::is_positive)
                .map(|back| (arc, flow.get(arc) - back)),
            _ => None,
        });
        let net: Vec<_> = ways_back.collect();
        flow.truncate(self.given.arc_count());
        flow.replace(net);
        flow
    }

    /// Potentials with the plain problem's sign from those with the given one's, or the reverse.
    pub fn signed(&self, mut potential: Vec<Exact>) -> Vec<Exact> {
        potential.iter_mut().filter(|_| self.given.extras().maximize).for_each(|p| *p = -&*p);
        potential
    }

    pub fn expand_start(&self, start: &Start) -> Start {
        let flow = self.expand(&start.flow);
        let potential = match start.potential.len() == self.given.node_count() {
            true => self.complete_potentials(&flow, start.potential.clone()),
            false => Vec::new(),
        };
        Start { flow, potential }
    }

    /// The ways in which a plain flow can change at the added nodes: from, to, and the cost.
    fn residual_steps(&self, flow: &Flow) -> Vec<(usize, usize, Exact)> {
        let (network, mut flow_on, mut steps) = (self.plain.network(), flow.cursor(0), Vec::new());
        for arc in 0..network.arc_count() {
            let (tail, head) = network.ends.of(arc);
            if tail.max(head) >= self.given.node_count() {
                let (x, cost) = (flow_on(arc).exact(), network.cost.get(arc));
                steps.extend((x > network.lower.get(arc)).then(|| (head, tail, -&cost)));
                steps.extend(
                    network.capacity(arc).is_none_or(|most| x < most).then_some((tail, head, cost)),
                );
            }
        }
        steps
    }

    /// Adds potentials for the added nodes, which prove a plain flow optimal if any do. Each is as high
    /// as the steps from it allow.
    pub fn complete_potentials(&self, flow: &Flow, given: Vec<Exact>) -> Vec<Exact> {
        let (steps, known) = (self.residual_steps(flow), given.len());
        let mut potential: Vec<_> = self.signed(given).into_iter().map(Some).collect();
        potential.resize(self.plain.node_count(), None);
        for (from, to, cost) in passes(&steps).filter(|step| step.0 >= known) {
            let bound = potential[*to].as_ref().map(|p| p + cost);
            potential[*from] = potential[*from].take().into_iter().chain(bound).min();
        }
        // The others have steps only to one another, at no cost, so any one high level suits them all.
        let into_free = steps.iter().filter(|step| potential[step.1].is_none());
        let level =
            into_free.filter_map(|(from, _, cost)| Some(potential[*from].as_ref()? - cost)).max();
        potential.into_iter().map(|p| p.or_else(|| level.clone()).unwrap_or_default()).collect()
    }

    /// Adds the added nodes that a plain flow can reach from the source side of a cut.
    pub fn complete_cut(&self, flow: &Flow, given: &[u32]) -> Vec<u32> {
        let mut inside = vec![false; self.plain.node_count()];
        given
            .iter()
            .map(|&node| node as usize)
            .chain(self.hubs.map(|hubs| hubs.0))
            .for_each(|node| inside[node] = true);
        for &(from, to, _) in
            passes(&self.residual_steps(flow)).filter(|step| step.1 >= self.given.node_count())
        {
            inside[to] |= inside[from];
        }
        (0..).zip(inside).filter_map(|(node, inside)| inside.then_some(node)).collect()
    }
}

/// No simple path has more than four added nodes in a row: an exit, the two hubs and an exit.
fn passes<T>(steps: &[T]) -> impl Iterator<Item = &T> {
    (0..4).flat_map(move |_| steps)
}

struct Draft {
    data: Data,
    exit: Vec<usize>,
}

impl Draft {
    fn add_node(&mut self, mut name: String) -> usize {
        while self.data.names.find(&name).is_some() {
            name.push('\'');
        }
        // A matrix has no nodes but its rows and columns.
        let [tail, head] = std::mem::take(&mut self.data.network.ends).into_lists();
        self.data.network.ends = Ends::Listed { tail, head };
        self.data.network.node_count += 1;
        self.data.names.intern(&name).index()
    }

    fn add_arc(
        &mut self,
        added: Added,
        ends: (usize, usize),
        lower: &Exact,
        upper: Option<&Exact>,
    ) {
        self.data.network.push(ends, lower, upper);
        self.data.extras.added.push(added);
    }

    fn split_nodes(&mut self, extras: &Extras) {
        if extras.node_capacities.is_empty() {
            return;
        }
        for node in extras.node_capacities.keys().map(|node| node.index()) {
            self.exit[node] = self.add_node(format!("{} (on leaving)", self.data.names.get(node)));
        }
        let [mut tail, head] = std::mem::take(&mut self.data.network.ends).into_lists();
        tail.iter_mut().for_each(|tail| *tail = self.exit[*tail as usize] as u32);
        self.data.network.ends = Ends::Listed { tail, head };
        for (node, capacity) in
            extras.node_capacities.iter().map(|(node, capacity)| (node.index(), capacity.finite()))
        {
            self.add_arc(
                Added::Passage { node },
                (node, self.exit[node]),
                Exact::zero(),
                capacity.map(|c| c.exact()).as_ref(),
            );
        }
    }

    fn add_ways_back(&mut self, given: &ExactNetwork, extras: &Extras) {
        for (arc, way_back) in
            extras.ways_back.iter().enumerate().filter_map(|(arc, way)| Some((arc, (*way)?)))
        {
            let capacity = match way_back {
                WayBack::Alike => given.capacity(arc),
                WayBack::Capacity(capacity) => capacity.finite().map(|capacity| capacity.exact()),
            };
            let ((tail, head), index) = (given.ends.of(arc), self.data.network.arc_count());
            self.add_arc(
                Added::WayBack { arc },
                (self.exit[head], tail),
                Exact::zero(),
                capacity.as_ref(),
            );
            let cost = self.data.network.cost.get(arc);
            self.data.network.cost.set(index, &cost);
        }
    }

    fn move_demands_to_exits(&mut self, extras: &Extras) {
        let Data { network, goal, .. } = &mut self.data;
        for node in extras.node_capacities.keys().map(|node| node.index()) {
            let supply = network.supply.get(node);
            if supply.is_negative() {
                network.supply.set(node, Exact::zero());
                network.supply.set(self.exit[node], &supply);
            }
        }
        if let Goal::MaxFlow { sink, .. } | Goal::MinCostMaxFlow { sink, .. } = goal {
            *sink = NodeId::new(self.exit[sink.index()]);
        }
    }

    fn add_hubs(&mut self, given: &Problem) -> (usize, usize) {
        let (source, sink) =
            (self.add_node("all sources".into()), self.add_node("all sinks".into()));
        let (goal, supply) = (given.goal(), std::mem::take(&mut self.data.network.supply));
        let limited = supply.values().enumerate().filter(|(_, supply)| !supply.is_zero());
        let limited =
            limited.map(|(node, supply)| (node, supply.is_positive(), Some(supply.abs())));
        let terminals = given.sources().map(|node| (node.index(), true, None));
        for (node, supplies, limit) in
            limited.chain(terminals).chain(given.sinks().map(|node| (node.index(), false, None)))
        {
            let (added, ends, is_forced) = match supplies {
                true => (Added::Supply { node }, (source, node), goal == Goal::ShipSupply),
                false => {
                    (Added::Demand { node }, (self.exit[node], sink), goal == Goal::MeetDemand)
                }
            };
            self.add_arc(
                added,
                ends,
                limit.as_ref().filter(|_| is_forced).unwrap_or(Exact::zero()),
                limit.as_ref(),
            );
        }
        self.data.goal = self.goal_between(source, sink, given);
        (source, sink)
    }

    fn goal_between(&mut self, from: usize, to: usize, given: &Problem) -> Goal {
        let (source, sink) = (NodeId::new(from), NodeId::new(to));
        match (given.extras().amount, given.goal()) {
            (None, Goal::MaxFlow { .. }) => return Goal::MaxFlow { source, sink },
            (None, goal) if goal.maximises() => return Goal::MinCostMaxFlow { source, sink },
            (Some(Quantity::Exactly(amount)), _) => {
                let amount = amount.finite().map_or(Exact::ZERO, |amount| amount.exact());
                let others = std::iter::repeat_n(Exact::ZERO, from);
                self.data.network.supply =
                    Column::from_iter(others.chain([amount.clone(), -&amount]));
            }
            _ => self.add_arc(Added::Return, (to, from), Exact::zero(), None),
        }
        Goal::MinCost
    }
}
