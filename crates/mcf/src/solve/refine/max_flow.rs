//! Refinement of a max flow.
//!
//! Room is rounded down, so the flow is feasible throughout. After a round, the true room left
//! across its cut is the *gap*, and no more than that can still be sent. The nodes that the source
//! reaches with more room than the gap are contracted into it, and likewise for the sink. The next
//! round then sees only the neighbourhood of the cut.

use super::iterate::Iterate;
use super::kernel::Kernel;
use super::residual::{Residual, Terminals};
use super::{cycles, scale};
use crate::engine::{Groups, MaxFlowAnswer, WarmStart};
use crate::model::{ExactNetwork, Flow};
use crate::number::Exact;
use crate::solve::Engines;
use crate::solve::answer::{Answer, Best, Bounds, Exit, Start};

pub(in crate::solve) fn solve(
    network: &ExactNetwork,
    (source, sink): Terminals,
    mut start: Option<&Start>,
    engines: &mut Engines,
) -> Answer {
    if let Some(arcs) = unlimited_path(network, (source, sink)) {
        return Err(Exit::Unbounded { flow: Flow::ZERO, arcs });
    }
    let mut progress = Progress::new(network, (source, sink));
    let source_side = loop {
        if let Some(side) = progress.round(start.take(), engines)? {
            break side;
        }
    };
    Ok(Best::cut(progress.into_flow(engines)?, source_side))
}

/// A flow that is feasible on the kernel, and what is known of the rest.
struct Progress<'a> {
    kernel: Kernel<'a>,
    iterate: Iterate<'a>,
    terminals: Terminals,
    value: Exact,
    /// No more than this can still be sent.
    gap: Exact,
    /// Where the next round cuts the room off.
    reach: Exact,
}

impl<'a> Progress<'a> {
    fn new(network: &'a ExactNetwork, terminals @ (source, sink): Terminals) -> Self {
        let (kernel, iterate) = (Kernel::whole(network), Iterate::at_rest(network));
        let cuts = [
            room_across(&kernel, &iterate, |node| node == source),
            room_across(&kernel, &iterate, |node| node != sink),
        ];
        let gap = cuts.into_iter().flatten().min().unwrap_or_else(|| network.upper.values().sum());
        Self {
            kernel,
            iterate,
            terminals,
            value: Exact::ZERO,
            reach: likely_value(network, &gap),
            gap,
        }
    }

    /// Runs a round. Returns the source side of its cut, if that is saturated to the last digit.
    fn round(
        &mut self,
        start: Option<&Start>,
        engines: &mut Engines,
    ) -> Result<Option<Vec<u32>>, Exit> {
        let Self { kernel, iterate, value, gap, .. } = self;
        let terminals = (kernel.node(self.terminals.0), kernel.node(self.terminals.1));
        let residual = Residual::new(kernel, iterate, &self.reach);
        let earlier = start.map(|start| residual.share_of(&start.flow));
        let warm = earlier.as_ref().map(|flow| WarmStart { flow, potential: &[] });
        let (flow, side) =
            match engines.max_flow(&residual.network(terminals), warm, residual.places)? {
                MaxFlowAnswer::Optimal { flow, source_side } => (flow, source_side),
                MaxFlowAnswer::Stopped(bounds) => {
                    let more = Exact::new(bounds.lower.unwrap_or(0), residual.places);
                    return Err(self.stopped(&more));
                }
                MaxFlowAnswer::Unbounded { .. } => {
                    unreachable!("every arc of a round has a capacity")
                }
            };
        let sent = residual.apply(kernel, &flow, terminals.0, iterate);
        *value += &sent;
        *gap -= &sent;
        let mut inside = vec![false; kernel.node_count];
        side.iter().for_each(|&node| inside[node as usize] = true);
        let across = room_across(kernel, iterate, |node| inside[node]);
        *gap = across.iter().fold(gap.clone(), |gap, across| gap.min(across.clone()));
        if across.as_ref().is_some_and(Exact::is_zero) {
            return Ok(Some(kernel.expand(side)));
        }
        kernel.contract(residual.abundant_trees(&flow, gap, terminals, &inside));
        self.reach = across.unwrap_or_else(|| gap.clone());
        Ok(None)
    }

    fn stopped(&self, more: &Exact) -> Exit {
        Exit::Stopped(Bounds {
            lower: Some(&self.value + more),
            upper: Some(&self.value + &self.gap),
        })
    }

    /// Carries what the later rounds have sent along the contracted trees.
    fn into_flow(mut self, engines: &Engines) -> Result<Flow, Exit> {
        let ((source, sink), stopped) = (self.terminals, self.stopped(&Exact::ZERO));
        if !self.kernel.is_whole() {
            let mut excess = self.iterate.excess();
            excess[source] += &self.value;
            excess[sink] -= &self.value;
            self.kernel.balance_within(&mut self.iterate, excess);
            cycles::cancel_where(&mut self.iterate, |_, _| true, engines).map_err(|_| stopped)?;
        }
        Ok(self.iterate.into_parts().0)
    }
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
