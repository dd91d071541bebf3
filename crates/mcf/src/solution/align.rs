//! Lays a claim over a problem: nodes by name, and flows by the ends of their arcs.
//!
//! Flows given for every arc in order are taken as they stand. Other solvers reorder them, leave
//! out zeros, or merge parallel arcs: then the flows between two nodes go to the arcs between them
//! in order if there are as many, and are otherwise pooled and dealt out, cheapest arc first.

use std::cell::LazyCell;
use std::collections::HashMap;

use super::Claim;
use crate::error::{Error, quote};
use crate::ids::{ArcId, NodeId};
use crate::model::{self, Flow, Names, Problem, Start, tidy_name};
use crate::number::Exact;

/// Whether what does not fit the problem is an error, or is dropped.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mode {
    Strict,
    Lenient,
}

pub(crate) struct Alignment<'a> {
    claim: &'a Claim,
    problem: &'a Problem,
    mode: Mode,
    /// The problem's node for each of the claim's names.
    renamed: Option<Vec<Option<NodeId>>>,
}

type Ends = (NodeId, NodeId);

impl<'a> Alignment<'a> {
    pub fn new(claim: &'a Claim, problem: &'a Problem, mode: Mode) -> Self {
        let names = claim.names.as_ref().filter(|&names| names != problem.names());
        Self { claim, problem, mode, renamed: names.map(|names| rename(names, problem.names())) }
    }

    pub fn node(&self, node: NodeId) -> Result<NodeId, Error> {
        self.find(node).ok_or_else(|| {
            let number = || (node.index() + 1).to_string().into();
            let name = self.claim.names.as_ref().map_or_else(number, |n| n.get(node.index()));
            Error::rejected(format!("the problem has no node {}", quote(&*name)))
        })
    }

    #[inline]
    fn find(&self, node: NodeId) -> Option<NodeId> {
        match &self.renamed {
            Some(renamed) => renamed[node.index()],
            None => Some(node).filter(|node| node.index() < self.problem.node_count()),
        }
    }

    /// Whether the claim has one flow for each arc, in order.
    pub fn is_in_order(&self) -> bool {
        let is = |claimed, end| self.find(claimed) == Some(NodeId::new(end));
        let mut pairs =
            self.claim.ends.iter().zip((0..).map(|arc| self.problem.network().ends.of(arc)));
        self.claim.ends.len() == self.problem.arc_count()
            && pairs.all(|(claimed, (tail, head))| is(claimed.0, tail) && is(claimed.1, head))
    }

    /// The flow on the problem's arcs.
    pub fn flow(&self) -> Result<Flow, Error> {
        if self.is_in_order() {
            return Ok(self.claim.flow.iter().cloned().enumerate().collect());
        }
        let (arcs_between, extras) = (self.arcs_between(), self.problem.extras());
        // Other solvers list a flow against a two-way arc from its head to its tail.
        let is_against = |(from, to)| {
            let is_two_way = |arc: &usize| extras.way_back(*arc).is_some();
            !extras.ways_back.is_empty()
                && arcs_between((from, to)).is_empty()
                && arcs_between((to, from)).iter().any(is_two_way)
        };
        let (mut given, mut flow) = (Vec::new(), Vec::new());
        for row in 0..self.claim.flow.len() {
            match self.ends(row) {
                Ok((from, to)) if is_against((from, to)) => given.push(((to, from), true, row)),
                Ok(ends) => given.push((ends, false, row)),
                Err(error) => self.tolerate(error)?,
            }
        }
        given.sort_unstable();
        for group in given.chunk_by(|a, b| a.0 == b.0) {
            let (ends, parallel) = (group[0].0, arcs_between(group[0].0));
            let signed = |&(_, is_against, row): &(_, bool, usize)| {
                if is_against { -&self.claim.flow[row] } else { self.claim.flow[row].clone() }
            };
            let (amounts, is_two_way) = (group.iter().map(signed), group.iter().any(|row| row.1));
            if group.len() > parallel.len() && !is_two_way {
                self.tolerate(self.too_many_flows(ends, group.len(), parallel.len()))?;
            }
            if group.len() < parallel.len() || is_two_way {
                self.deal_out(amounts.sum(), parallel, &mut flow);
            } else {
                flow.extend(parallel.into_iter().zip(amounts));
            }
        }
        flow.sort_unstable_by_key(|&(arc, _)| arc);
        Ok(flow.into_iter().collect())
    }

    /// A function that finds the arcs with given ends, in order.
    fn arcs_between(&self) -> Box<dyn Fn(Ends) -> Vec<usize>> {
        let problem = self.problem;
        if let model::Ends::Complete { rows, columns } = problem.network().ends {
            return Box::new(move |(NodeId(tail), NodeId(head))| {
                Vec::from_iter(
                    (tail < rows && head >= rows).then(|| (tail * columns + head - rows) as usize),
                )
            });
        }
        let mut arcs: Vec<_> = problem.arcs().map(|arc| (problem.ends(arc), arc.index())).collect();
        arcs.sort_unstable();
        Box::new(move |ends| {
            let from = &arcs[arcs.partition_point(|arc| arc.0 < ends)..];
            from.iter().take_while(|arc| arc.0 == ends).map(|arc| arc.1).collect()
        })
    }

    /// The potential of each node, with 0 where none is given. `None` if they are no certificate:
    /// none are given, or one that the goal depends on is missing.
    pub fn potential(&self) -> Result<Option<Vec<Exact>>, Error> {
        let mut potential = vec![None; self.problem.node_count()];
        for (node, value) in &self.claim.potential {
            match self.node(*node) {
                Ok(node) if potential[node.index()].replace(value).is_some_and(|p| p != value) => {
                    let name = self.problem.names().show(node.index());
                    self.tolerate(Error::rejected(format!("node {name} has two potentials")))?;
                }
                Ok(_) => {}
                Err(error) => self.tolerate(error)?,
            }
        }
        let matters =
            |v: usize| potential[v].is_none() && !self.problem.network().supply.get(v).is_zero();
        let partial = self.mode == Mode::Strict && (0..potential.len()).any(matters);
        let usable = !self.claim.potential.is_empty() && !partial;
        Ok(usable.then(|| potential.into_iter().map(|p| p.cloned().unwrap_or_default()).collect()))
    }

    fn ends(&self, row: usize) -> Result<Ends, Error> {
        let (tail, head) = self.claim.ends[row];
        Ok((self.node(tail)?, self.node(head)?))
    }

    /// Splits a total over parallel arcs at least cost. The last takes what fits nowhere.
    fn deal_out(&self, total: Exact, mut parallel: Vec<usize>, flow: &mut Vec<(usize, Exact)>) {
        let network = self.problem.network();
        let worth = |arc| {
            if self.problem.is_maximizing() {
                -&network.cost.get(arc)
            } else {
                network.cost.get(arc)
            }
        };
        parallel.sort_by_key(|&arc| worth(arc));
        if total.is_negative()
            && parallel.iter().any(|&arc| self.problem.extras().way_back(arc).is_some())
        {
            return self.deal_back(total, parallel, flow);
        }
        let mut left = total - parallel.iter().map(|&arc| network.lower.get(arc)).sum();
        for (place, &arc) in parallel.iter().enumerate() {
            let (lower, mut extra) = (network.lower.get(arc), left.clone());
            if place + 1 < parallel.len() {
                let room = network.capacity(arc).map(|upper| &upper - &lower);
                extra = room.into_iter().fold(extra.max(Exact::ZERO), Exact::min);
            }
            left -= &extra;
            flow.push((arc, lower + extra));
        }
    }

    /// The same for a negative total, over those of the arcs that have a way back.
    fn deal_back(&self, mut left: Exact, mut parallel: Vec<usize>, flow: &mut Vec<(usize, Exact)>) {
        parallel.retain(|&arc| self.problem.extras().way_back(arc).is_some());
        for (place, &arc) in parallel.iter().enumerate() {
            let room =
                self.problem.reverse_capacity(ArcId::new(arc)).and_then(|room| room.finite());
            let least = room.filter(|_| place + 1 < parallel.len()).map(|room| -&room.exact());
            let part = least.into_iter().fold(left.clone(), Exact::max);
            left -= &part;
            flow.push((arc, part));
        }
    }

    fn too_many_flows(&self, (tail, head): Ends, flows: usize, arcs: usize) -> Error {
        let [tail, head] = [tail, head].map(|node| self.problem.names().show(node.index()));
        Error::rejected(match arcs {
            0 => format!("the problem has no arc {tail} -> {head}"),
            _ => format!("there are {flows} flows for the {arcs} arc(s) {tail} -> {head}"),
        })
    }

    fn tolerate(&self, error: Error) -> Result<(), Error> {
        if self.mode == Mode::Strict { Err(error) } else { Ok(()) }
    }
}

/// Finds each name as it is, or else as a table would have tidied it.
fn rename(claimed: &Names, known: &Names) -> Vec<Option<NodeId>> {
    let tidied = LazyCell::new(|| {
        let entry = |node| (tidy_name(&known.get(node)).into_owned(), NodeId::new(node));
        (0..known.len()).map(entry).collect::<HashMap<_, _>>()
    });
    let find =
        |name: &str| known.find_as_typed(name).or_else(|| tidied.get(&*tidy_name(name)).copied());
    (0..claimed.len()).map(|node| find(&claimed.get(node))).collect()
}

impl Claim {
    /// The flow and potentials to start a solve from; `None` if it has a flow on none of the arcs.
    pub(crate) fn to_start(&self, problem: &Problem) -> Option<Start> {
        let aligned = Alignment::new(self, problem, Mode::Lenient);
        let flow = aligned.flow().ok()?;
        let idle = !self.flow.is_empty() && self.flow.iter().all(Exact::is_zero);
        (idle || !flow.is_zero()).then(|| Start {
            flow,
            potential: aligned.potential().ok().flatten().unwrap_or_default(),
        })
    }
}
