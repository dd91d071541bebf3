//! Excesses incremental breadth-first search: two forests that grow towards each other.
//!
//! - **Problem.** Move as much as possible from any number of excesses to any number of deficits.
//!   It suits graph cuts, where most nodes have one or the other, and most paths are short.
//! - **Notation.** The *source forest* grows out of the excesses a level at a time, and the *sink
//!   forest* out of the deficits. Flow is pushed over each *bridge* between them. A node whose arc to
//!   its parent fills up is an *orphan*: it takes a new parent, as near to a root as it can.
//! - **Invariant.** A node's label is one more than its parent's. Only the nodes of a forest's last
//!   level have residual arcs out of the source forest, or into the sink forest.
//! - **Cost.** O(n²m) at worst, and a few passes on images. Blocks of consecutive nodes are solved
//!   first, side by side and each within the cache, which leaves the whole only the long paths.
//! - **Source.** Goldberg, Hed, Kaplan, Kohli, Tarjan and Werneck, "Faster and more dynamic maximum
//!   flow by incremental breadth-first search"; Liu and Sun, "Parallel graph-cuts by adaptive
//!   bottom-up merging".

mod adoption;
mod forests;

use forests::{Block, Forests};
use robust_ipm::lapsolve::threads;

use crate::network::residual::{ResidualArc, ResidualGraph};
use crate::network::{Int, Interrupted, Monitor};

/// A level has no more blocks than each has this many arcs.
const BLOCK_ARCS: usize = 1 << 16;
const MOST_BLOCKS: usize = 32;
/// So many blocks become one from each level to the next.
const MERGED: usize = 4;
/// Blocks are of use only if at least one node in so many has an excess or a deficit.
const SPARSEST: usize = 8;
/// And only if at most this share of the arcs leaves its block.
const MOST_CROSSING: f64 = 0.06;

/// Moves as much excess to the deficits as there is room for, and marks the nodes that the rest can
/// reach. Even when stopped, it leaves the two in step. If it `is_warm`, little is left to move.
pub(crate) fn route<T: Int>(
    residual: &mut ResidualGraph<T>,
    excess: &mut [T],
    is_warm: bool,
    monitor: &mut Monitor,
) -> Result<Vec<bool>, Interrupted> {
    let roots = excess.iter().filter(|&&excess| excess != T::ZERO).count();
    let is_worthwhile = |&count: &usize| {
        !is_warm
            && SPARSEST * roots >= excess.len()
            && count * count * BLOCK_ARCS <= 2 * residual.arcs.len()
            && crossing_share(residual, excess.len().div_ceil(count)) <= MOST_CROSSING
    };
    let counts = std::iter::successors(Some(MOST_BLOCKS), |count| Some(count / MERGED));
    for count in counts.take_while(|&count| count > 1).filter(is_worthwhile).collect::<Vec<_>>() {
        route_in_blocks(residual, excess, count, monitor)?;
    }
    let mut forests =
        Forests::new(Block { first: 0, start: &residual.start, arcs: &mut residual.arcs, excess });
    forests.run(monitor)?;
    forests.source_side(monitor)
}

/// The share of the arcs that would leave blocks of so many nodes, judged from a sample.
fn crossing_share<T: Int>(residual: &ResidualGraph<T>, size: usize) -> f64 {
    let sample = residual.arcs.iter().step_by((residual.arcs.len() >> 11) | 1);
    let crosses = |arc: &&ResidualArc<T>| {
        arc.to as usize / size != residual.arcs[arc.reverse()].to as usize / size
    };
    sample.clone().filter(crosses).count() as f64 / sample.len() as f64
}

/// Moves what can move within each of `count` blocks.
fn route_in_blocks<T: Int>(
    residual: &mut ResidualGraph<T>,
    excess: &mut [T],
    count: usize,
    monitor: &mut Monitor,
) -> Result<(), Interrupted> {
    let (size, mut arcs) = (excess.len().div_ceil(count), &mut residual.arcs[..]);
    let blocks = excess.chunks_mut(size).enumerate().map(|(index, excess)| {
        let start = &residual.start[index * size..][..=excess.len()];
        let arcs = arcs.split_off_mut(..(start[excess.len()] - start[0]) as usize);
        Block { first: index * size, start, arcs: arcs.unwrap_or_default(), excess }
    });
    let (signal, budget) = (monitor.signal(), monitor.remaining() / count as u64);
    let monitors = threads::map(blocks, |block| {
        let mut monitor = Monitor::new(signal.clone());
        monitor.grant(budget);
        // What a block leaves undone is left to the whole.
        let _ = Forests::new(block).run(&mut monitor);
        (monitor.iterations(), monitor.work())
    });
    monitors.into_iter().try_for_each(|(steps, work)| {
        monitor.count(steps);
        monitor.spend(work as usize)
    })?;
    monitor.check()
}
