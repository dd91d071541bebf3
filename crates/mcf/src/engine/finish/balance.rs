//! Makes a flow meet its supplies while staying as close to complementary slackness as it can.

use crate::engine::instance::{Graph, Halt, Instance, State, balanced};
use crate::engine::int::Int;
use crate::engine::monitor::Monitor;
use crate::engine::{knob, push_relabel};

/// Routes the excess over the arcs of reduced cost 0, then over ever dearer ones. Returns how many
/// times it had to widen the choice.
pub(super) fn balance<T: Int>(
    instance: &Instance<T>,
    state: &mut State<T>,
    monitor: &mut Monitor,
) -> Result<u64, Halt> {
    let graph = &instance.graph;
    let mut excess = instance.excess(&state.flow);
    let mut tolerance = T::ZERO;
    let mut widenings = 0;
    while !balanced(&excess) {
        let movable = |&arc: &usize| {
            let reduced_cost = instance.reduced_cost(arc, &state.potential);
            reduced_cost.abs() <= tolerance || instance.violates(arc, state.flow[arc], reduced_cost)
        };
        let mut arcs: Vec<u32> = graph.open_arcs().filter(movable).map(|arc| arc as u32).collect();
        let wanted = arcs.len() + ((graph.node_count / 32 + 16) << (2 * widenings).min(30));
        if knob("TRACE", 0.0) > 0.0 {
            eprintln!(
                "tol {tolerance:?} arcs {} unbalanced {}",
                arcs.len(),
                excess.iter().filter(|&&e| e != T::ZERO).count()
            );
        }
        monitor.spend(graph.arc_count())?;
        settle_leaves(graph, &mut arcs, &mut state.flow, &mut excess);
        if !balanced(&excess) {
            push_relabel::route(graph, &arcs, &mut state.flow, &mut excess, monitor)?;
        }
        if balanced(&excess) {
            break;
        } else if tolerance == T::INFINITY {
            return Err(Halt::Infeasible);
        }
        tolerance = tolerance_for(instance, &state.potential, wanted);
        widenings += 1;
    }
    Ok(widenings)
}

/// The size of reduced cost that about `wanted` arcs stay within, judged from a sample.
fn tolerance_for<T: Int>(instance: &Instance<T>, potential: &[T], wanted: usize) -> T {
    let stride = (instance.graph.arc_count() >> 14) | 1;
    let mut sample: Vec<T> = (instance.graph.open_arcs().step_by(stride))
        .map(|arc| instance.reduced_cost(arc, potential).abs())
        .collect();
    match wanted / stride {
        rank if rank < sample.len() => (*sample.select_nth_unstable(rank).1).max(T::ONE),
        _ => T::INFINITY,
    }
}

/// A node with one arc has no choice. Settles such arcs until none is left, and drops them.
///
/// At an optimum the arcs of reduced cost 0 are nearly a forest, so this does most of the work.
fn settle_leaves<T: Int>(graph: &Graph<T>, arcs: &mut Vec<u32>, flow: &mut [T], excess: &mut [T]) {
    // Each node's degree, and the XOR of its arcs: at a leaf, the one arc itself.
    let mut incident = vec![(0u32, 0u32); graph.node_count];
    for &arc in arcs.iter() {
        for node in <[usize; 2]>::from(graph.ends(arc as usize)) {
            incident[node] = (incident[node].0 + 1, incident[node].1 ^ arc);
        }
    }
    for mut leaf in 0..graph.node_count {
        while let (1, arc) = incident[leaf] {
            let (index, (tail, head)) = (arc as usize, graph.ends(arc as usize));
            let wanted = if leaf == tail { excess[leaf] } else { -excess[leaf] };
            if wanted != T::ZERO {
                let moved = wanted.clamp(-flow[index], graph.capacity[index] - flow[index]);
                flow[index] += moved;
                excess[tail] -= moved;
                excess[head] += moved;
            }
            incident[leaf] = (0, 0);
            leaf = tail + head - leaf;
            incident[leaf] = (incident[leaf].0 - 1, incident[leaf].1 ^ arc);
        }
    }
    arcs.retain(|&arc| {
        let (tail, head) = graph.ends(arc as usize);
        incident[tail].0 > 0 && incident[head].0 > 0
    });
}
