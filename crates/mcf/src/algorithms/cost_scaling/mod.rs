//! Cost scaling: push-relabel on costs, with a tolerance ε that shrinks from phase to phase.
//!
//! - **Problem.** Min-cost flow, to near enough an optimum for the exact finish.
//! - **Notation.** A flow is *ε-optimal* if no residual arc has reduced cost below -ε. `C` is the
//!   largest cost.
//! - **Invariant.** After a phase the flow is feasible, and ε-optimal on the arcs that took part.
//!   Arcs whose reduced cost is far from 0 sit a phase out, and are priced again before the next.
//! - **Cost.** O(log nC) phases of O(n²m) at worst, and of some tens of passes in practice. The
//!   textbook goes on until ε is 1/n of a unit. The exact finish is quicker than those last phases,
//!   so this stops at about one unit, or sooner if the flow has settled.
//! - **Source.** Goldberg and Tarjan, "Finding minimum-cost circulations by successive
//!   approximation"; Goldberg, "An efficient implementation of a scaling minimum-cost flow
//!   algorithm".

mod abort;
mod global_update;
mod refine;
mod residual;

use abort::{Abort, ceiling};
use refine::Refine;
use residual::ResidualGraph;

use crate::network::rounding;
use crate::network::{Halt, Instance, Int, Monitor, State};

/// ε shrinks by this factor in each phase.
const SHRINK: i128 = 8;
/// The first ε is the dearest ordinary cost over this.
const FIRST_SHRINK: i128 = 32;
/// The arcs with reduced cost within this many ε take part in the next phase, and at least
/// `KEPT_PER_NODE` times as many arcs as there are nodes.
const WINDOW: i128 = 16;
const KEPT_PER_NODE: usize = 2;
/// A phase that changes less than one flow for so many nodes is the last, however long the costs.
const NODES_PER_CHANGE: usize = 50;

/// Brings `state` near enough to an optimum for the exact finish. It holds zeros, or potentials
/// whose reduced costs are off by about `error`.
pub(crate) fn approach<T: Int>(
    instance: &Instance<T>,
    state: &mut State<T>,
    error: Option<T>,
    monitor: &mut Monitor,
) -> Result<(), Halt> {
    let scale = scale(instance);
    let cold = first_tolerance(instance, scale);
    let first =
        error.map_or(cold, |error| (error.min(instance.max_cost) * scale).clamp(T::ONE, cold));
    state.potential.iter_mut().for_each(|potential| *potential = *potential * scale);
    let outcome = shrink_tolerance(instance, state, scale, first, monitor);
    let least = state.potential.iter().copied().min().unwrap_or(T::ZERO);
    if scale == T::ONE {
        let bound = instance.path_bound();
        state.potential.iter_mut().for_each(|value| *value = (*value - least).min(bound));
    } else {
        let unscaled = |&potential: &T| (potential - least).float() / scale.float();
        let potential: Vec<f64> = state.potential.iter().map(unscaled).collect();
        state.potential = rounding::round_potentials(instance, &potential);
    }
    match outcome {
        Err(Abort::Halt(halt)) => Err(halt),
        Ok(()) | Err(Abort::Overflow) => Ok(()),
    }
}

/// The number of phases, if none has to be repeated.
pub(crate) fn expected_phases<T: Int>(instance: &Instance<T>) -> u64 {
    let first = first_tolerance(instance, scale(instance));
    let next = |&epsilon: &T| (epsilon > T::ONE).then(|| shrunk(epsilon));
    std::iter::successors(Some(first), next).count() as u64
}

/// The parts into which a unit of cost is split; the last ε is one of them. Its errors add up along
/// paths, so a large graph with small costs needs finer parts.
fn scale<T: Int>(instance: &Instance<T>) -> T {
    let wanted =
        T::narrow(instance.graph.node_count as i128 / 64) / instance.ordinary_cost.max(T::ONE);
    wanted.min(ceiling::<T>() / instance.path_bound()).max(T::ONE)
}

fn first_tolerance<T: Int>(instance: &Instance<T>, scale: T) -> T {
    (instance.ordinary_cost * scale / T::narrow(FIRST_SHRINK)).max(T::ONE)
}

/// Rounding down to 1 early saves a phase that would shrink ε by little.
fn shrunk<T: Int>(epsilon: T) -> T {
    if epsilon < T::narrow(3 * SHRINK) { T::ONE } else { epsilon / T::narrow(SHRINK) }
}

/// Runs the phases, with costs and potentials in units of `1 / scale`.
fn shrink_tolerance<T: Int>(
    instance: &Instance<T>,
    state: &mut State<T>,
    scale: T,
    first: T,
    monitor: &mut Monitor,
) -> Result<(), Abort> {
    let graph = &instance.graph;
    let (mut epsilon, mut window) = (first, WINDOW);
    // Only the first phase may start from potentials of unknown quality.
    let mut loosest = Some(first_tolerance(instance, scale));
    // The first phase has to find a feasible flow, so it needs every arc.
    let (mut horizon, mut most_changed) = (T::INFINITY, 0);
    loop {
        let residual = ResidualGraph::new(instance, state, scale, horizon, monitor)?;
        let mut refine = Refine::new(instance, state, residual, epsilon);
        let outcome = refine.run(loosest.take().unwrap_or(epsilon), monitor);
        epsilon = refine.epsilon;
        let changed = refine.store(state);
        monitor.count(1);
        outcome?;

        let reduced_cost = |arc| residual::scaled_reduced_cost(instance, state, scale, arc);
        let violation = |arc| match instance.violates(arc, state.flow[arc], reduced_cost(arc)) {
            true => reduced_cost(arc).abs(),
            false => T::ZERO,
        };
        let worst = (0..graph.arc_count()).map(violation).max().unwrap_or(T::ZERO);
        // With few sources, few flows change even in the first phases.
        most_changed = most_changed.max(changed);
        let has_settled = changed < (graph.node_count / NODES_PER_CHANGE).min(most_changed / 4);
        if worst / T::narrow(SHRINK) > epsilon {
            // An arc that sat out has gone far wrong: step back, and leave out fewer.
            (epsilon, window) = (worst / T::narrow(SHRINK), window.saturating_mul(4));
        } else if worst == T::ZERO || epsilon == T::ONE || has_settled {
            return Ok(());
        }
        let near = T::narrow(epsilon.wide().saturating_mul(window).min(T::INFINITY.wide()));
        horizon = near.max(graph.quantile(KEPT_PER_NODE * graph.node_count, reduced_cost));
        epsilon = shrunk(epsilon);
    }
}
