//! Takes the cycles out of a flow.
//!
//! A depth-first search follows the arcs that carry flow. When it meets its own stack it cancels
//! the cycle and backs up to the first arc that ran dry. O(m) plus the length of the cycles.

use std::mem::take;
use std::ops::Sub;

use super::adjacency::Adjacency;
use super::int::NONE;
use super::monitor::{Interrupted, Monitor};

/// An arc, in the direction in which it carries flow.
#[derive(Clone, Copy, Default)]
pub(crate) struct FlowArc<T> {
    pub arc: u32,
    pub to: u32,
    pub amount: T,
}

/// An integer, or an exact number. Its default is zero.
pub(crate) trait Amount: Clone + Default + Ord + Sub<Output = Self> {}

impl<T: Clone + Default + Ord + Sub<Output = Self>> Amount for T {}

const FINISHED: u32 = NONE - 1;

/// Lowers the amounts until no cycle is left. Returns the nodes, each after all that it feeds.
pub(crate) fn cancel_cycles<T: Amount>(
    arcs: &mut Adjacency<FlowArc<T>>,
    monitor: &mut Monitor,
) -> Result<Vec<u32>, Interrupted> {
    cancel_cycles_noting(arcs, monitor, |_| {})
}

/// As [`cancel_cycles`], and shows `note` the place of each amount that it lowers.
pub(crate) fn cancel_cycles_noting<T: Amount>(
    arcs: &mut Adjacency<FlowArc<T>>,
    monitor: &mut Monitor,
    mut note: impl FnMut(usize),
) -> Result<Vec<u32>, Interrupted> {
    let n = arcs.node_count();
    let mut current: Vec<u32> = (0..n).map(|node| arcs.range(node).start as u32).collect();
    // A node's position on the stack, or `NONE` or `FINISHED`.
    let mut place = vec![NONE; n];
    let mut stack = Vec::new();
    let mut order = Vec::with_capacity(n);
    for start in 0..n {
        if place[start] == NONE {
            place[start] = 0;
            stack.push(start);
        }
        while let Some(&node) = stack.last() {
            let live = |&index: &usize| {
                let FlowArc { to, amount, .. } = &arcs.items[index];
                *amount > T::default() && place[*to as usize] != FINISHED
            };
            let Some(index) = (current[node] as usize..arcs.range(node).end).find(live) else {
                place[node] = FINISHED;
                order.push(node as u32);
                stack.pop();
                monitor.spend(arcs.range(node).len())?;
                continue;
            };
            current[node] = index as u32;
            let to = arcs.items[index].to as usize;
            if place[to] == NONE {
                place[to] = stack.len() as u32;
                stack.push(to);
            } else {
                let first = place[to] as usize;
                monitor.spend(stack.len() - first)?;
                stack[first..].iter().for_each(|&node| note(current[node] as usize));
                let dry = first + cancel(&mut arcs.items, &stack[first..], &current);
                stack.drain(dry + 1..).for_each(|node| place[node] = NONE);
            }
        }
    }
    Ok(order)
}

/// Cancels the cycle along the current arcs of `nodes`, and finds the first that runs dry.
fn cancel<T: Amount>(arcs: &mut [FlowArc<T>], nodes: &[usize], current: &[u32]) -> usize {
    let indices = nodes.iter().map(|&node| current[node] as usize);
    let amounts = indices.clone().map(|index| arcs[index].amount.clone());
    let (least, dry) = amounts.zip(0..).min().expect("a cycle has an arc");
    indices.for_each(|index| arcs[index].amount = take(&mut arcs[index].amount) - least.clone());
    dry
}
