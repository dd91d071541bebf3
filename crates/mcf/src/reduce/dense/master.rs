//! The working set of a matrix: the restricted master problem of column generation.

use std::ops::ControlFlow;

use super::matrix::Matrix;
use super::pricing::Prices;
use crate::model::{ExactNetwork, Goal, Start};
use crate::number::Exact;
use crate::reduce::answer::{Answer, Best, Bounds, Exit};

/// The entries of each row and column in the first working set, and the most that pricing adds.
const FIRST: usize = 12;
const MORE: usize = 6;

pub(crate) struct RestrictedMaster<'a> {
    matrix: Matrix<'a>,
    goal: Goal,
    /// The entries in the working set, ascending.
    arcs: Vec<u32>,
    /// Where the next solve starts, in the matrix's numbering.
    start: Option<Start>,
    /// The cost of the best plan so far.
    upper: Option<Exact>,
    /// How many entries a row or column last got, to make the working set feasible.
    widening: usize,
}

impl<'a> RestrictedMaster<'a> {
    pub fn new(
        matrix: Matrix<'a>,
        goal: Goal,
        prices: Option<Prices>,
        start: Option<&Start>,
    ) -> Self {
        let prices = prices.or_else(|| matrix.prices(start?));
        let prices = &prices.unwrap_or_else(|| Prices(vec![0.0; matrix.network.node_count]));
        let in_use =
            start.into_iter().flat_map(|start| start.flow.iter()).map(|(arc, _)| arc as u32);
        let mut master = Self {
            matrix,
            goal,
            arcs: Vec::new(),
            start: start.cloned(),
            upper: None,
            widening: MORE,
        };
        master.add(in_use.chain(matrix.staircase()).chain(matrix.cheapest(prices, FIRST)));
        master
    }

    fn add(&mut self, arcs: impl IntoIterator<Item = u32>) {
        self.arcs.extend(arcs);
        self.arcs.sort_unstable();
        self.arcs.dedup();
    }

    /// The problem on the working set, and a start for it.
    pub fn restriction(&mut self) -> (ExactNetwork, Option<Start>) {
        let place =
            |(arc, x): (usize, Exact)| Some((self.arcs.binary_search(&(arc as u32)).ok()?, x));
        let restrict =
            |start: Start| Start { flow: start.flow.iter().filter_map(place).collect(), ..start };
        (self.matrix.select(&self.arcs), self.start.take().map(restrict))
    }

    /// Takes the answer to the restriction. Either it is the matrix's too, or the working set grows.
    pub fn price(&mut self, answer: Answer) -> ControlFlow<Answer> {
        let more = match answer {
            Ok(Best { flow, duals }) => {
                let flow = flow.iter().map(|(place, x)| (self.arcs[place] as usize, x)).collect();
                let more = self.matrix.violated(&duals.potential, MORE);
                if more.is_empty() {
                    return ControlFlow::Break(Ok(Best { flow, duals }));
                }
                self.upper = Some(self.matrix.network.cost_of(&flow));
                self.start = Some(Start { flow, potential: duals.potential });
                more
            }
            Err(Exit::Infeasible(nodes)) => {
                self.widening *= 2;
                match self.matrix.crossing(&nodes, &self.arcs, self.goal, self.widening) {
                    Some(more) => more,
                    None => return ControlFlow::Break(Err(Exit::Infeasible(nodes))),
                }
            }
            // A working set may lack the entries that an optimum uses, so it bounds only above.
            Err(Exit::Stopped(bounds)) => {
                let upper = bounds.upper.into_iter().chain(self.upper.take()).min();
                let lower = Some(self.matrix.least_cost(self.goal));
                return ControlFlow::Break(Err(Exit::Stopped(Bounds { lower, upper })));
            }
            Err(exit) => return ControlFlow::Break(Err(exit)),
        };
        self.add(more);
        ControlFlow::Continue(())
    }
}
