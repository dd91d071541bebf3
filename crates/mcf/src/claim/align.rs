//! Lays a claim over a problem: nodes by name, and flows by the ends of their arcs.
//!
//! Flows given for every arc in order are taken as they stand. Other solvers reorder them, leave
//! out zeros, or merge parallel arcs: then the flows between two nodes go to the arcs between them
//! in order if there are as many, and are otherwise pooled and dealt out, cheapest arc first.

use std::cell::LazyCell;
use std::collections::HashMap;

use super::Claim;
use crate::error::quote;
use crate::number::Rounding;
use crate::problem::{Names, tidy_name};
use crate::{Decimal, Error, NodeId, Problem};

/// Whether what does not fit the problem is an error, or is dropped or rounded.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    Strict,
    Lenient,
}

pub(super) struct Alignment<'a> {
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
        let mut pairs = self.claim.ends.iter().zip(self.problem.storage().arcs());
        self.claim.ends.len() == self.problem.arc_count()
            && pairs.all(|(&(tail, head), arc)| is(tail, arc.tail) && is(head, arc.head))
    }

    /// The flow on each of the problem's arcs.
    pub fn flow(&self) -> Result<Vec<i128>, Error> {
        let rows = 0..self.claim.flow.len();
        if self.is_in_order() {
            // Collecting results would not know the length, and could take twice the memory.
            let mut flow = Vec::with_capacity(rows.len());
            for row in rows {
                flow.push(self.units(row)?);
            }
            return Ok(flow);
        }
        let mut given = Vec::new();
        for row in rows {
            match self.ends(row) {
                Ok(ends) => given.push((ends, row)),
                Err(error) => self.tolerate(error)?,
            }
        }
        given.sort_unstable();
        let problem = self.problem;
        let mut arcs: Vec<_> = problem.arcs().map(|arc| (problem.ends(arc), arc.index())).collect();
        arcs.sort_unstable();

        let mut flow = vec![0; arcs.len()];
        for group in given.chunk_by(|a, b| a.0 == b.0) {
            let ends = group[0].0;
            let from = &arcs[arcs.partition_point(|arc| arc.0 < ends)..];
            let parallel: Vec<_> = from.iter().take_while(|a| a.0 == ends).map(|a| a.1).collect();
            let amounts: Vec<_> =
                group.iter().map(|g| self.units(g.1)).collect::<Result<_, _>>()?;
            if amounts.len() > parallel.len() {
                self.tolerate(self.too_many_flows(ends, amounts.len(), parallel.len()))?;
            }
            if amounts.len() < parallel.len() {
                let total = amounts.into_iter().fold(0, i128::saturating_add);
                self.deal_out(total, parallel, &mut flow);
            } else {
                parallel.into_iter().zip(amounts).for_each(|(arc, x)| flow[arc] = x);
            }
        }
        Ok(flow)
    }

    /// The potential of each node, with 0 where none is given. `None` if they are no certificate
    /// in the problem's units: none are given, some are finer than the costs, or one that the goal
    /// depends on is missing.
    pub fn potential(&self) -> Result<Option<Vec<i128>>, Error> {
        let mut potential = vec![None; self.problem.node_count()];
        for &(node, value) in &self.claim.potential {
            let Some(units) = self.convert(value, self.problem.cost_places()) else {
                return Ok(None);
            };
            match self.node(node) {
                Ok(node) if potential[node.index()].replace(units).is_some_and(|p| p != units) => {
                    let name = self.problem.names().show(node.index());
                    self.tolerate(Error::rejected(format!("node {name} has two potentials")))?;
                }
                Ok(_) => {}
                Err(error) => self.tolerate(error)?,
            }
        }
        let matters = |v: usize| potential[v].is_none() && self.problem.storage().supply(v) != 0;
        let partial = self.mode == Mode::Strict && (0..potential.len()).any(matters);
        let usable = !self.claim.potential.is_empty() && !partial;
        Ok(usable.then(|| potential.into_iter().map(Option::unwrap_or_default).collect()))
    }

    fn ends(&self, row: usize) -> Result<Ends, Error> {
        let (tail, head) = self.claim.ends[row];
        Ok((self.node(tail)?, self.node(head)?))
    }

    #[inline]
    fn convert(&self, value: Decimal, places: i32) -> Option<i128> {
        match self.mode {
            Mode::Strict => value.in_units(places),
            Mode::Lenient => value.rounded(places, Rounding::Nearest).or(Some(0)),
        }
    }

    #[inline]
    fn units(&self, row: usize) -> Result<i128, Error> {
        let units = self.convert(self.claim.flow[row], self.problem.amount_places());
        units.ok_or_else(|| self.too_many_digits(row))
    }

    #[cold]
    fn too_many_digits(&self, row: usize) -> Error {
        let (number, flow, unit) = (row + 1, self.claim.flow[row], self.problem.amount(1));
        Error::rejected(format!(
            "flow {number} is {flow}, which has too many digits to be checked exactly in units of \
             {unit}"
        ))
    }

    /// Splits a total over parallel arcs at least cost. The last takes what fits nowhere.
    fn deal_out(&self, total: i128, mut parallel: Vec<usize>, flow: &mut [i128]) {
        let storage = self.problem.storage();
        parallel.sort_by_key(|&arc| storage.arc(arc).cost);
        let forced: i128 = parallel.iter().map(|&arc| i128::from(storage.arc(arc).lower)).sum();
        let mut left = total.saturating_sub(forced);
        for (place, &index) in parallel.iter().enumerate() {
            let arc = storage.arc(index);
            let room = arc.upper.map_or(i128::MAX, |u| i128::from(u) - i128::from(arc.lower));
            let extra = if place + 1 == parallel.len() { left } else { left.clamp(0, room) };
            flow[index] = extra.saturating_add(arc.lower.into());
            left -= extra;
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
    let find = |name: &str| known.find(name).or_else(|| tidied.get(&*tidy_name(name)).copied());
    (0..claimed.len()).map(|node| find(&claimed.get(node))).collect()
}

impl Claim {
    /// The flow and potentials to start a solve from; `None` if it has a flow on none of the arcs.
    pub(crate) fn into_start(self, problem: &Problem) -> Option<(Vec<i128>, Vec<i128>)> {
        let aligned = Alignment::new(&self, problem, Mode::Lenient);
        let flow = aligned.flow().ok()?;
        let idle = !self.flow.is_empty() && self.flow.iter().all(|&x| x == 0);
        (idle || flow.iter().any(|&x| x != 0))
            .then(|| (flow, aligned.potential().ok().flatten().unwrap_or_default()))
    }
}
