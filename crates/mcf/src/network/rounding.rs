//! From a floating-point iterate to integers.
//!
//! The dual objective is piecewise linear with its breaks at integer differences of potentials, so
//! its value at `y` is the mean of its values at `⌊y + θ⌋` over θ in [0, 1). The best θ is
//! therefore no worse than `y`, and optimal as soon as `y` is within 1 of the optimum.

use super::instance::{Instance, State};
use super::int::Int;

/// How many values of θ are tried.
const STEPS: usize = 1 << 12;

/// Rounds any values, of any length, to a state.
pub(crate) fn round<T: Int>(instance: &Instance<T>, flow: &[f64], potential: &[f64]) -> State<T> {
    let padded = flow.iter().chain(std::iter::repeat(&0.0));
    let nearest = |(&capacity, &flow): (&T, &f64)| T::truncate(flow + 0.5).clamp(T::ZERO, capacity);
    State {
        flow: instance.graph.capacity.iter().zip(padded).map(nearest).collect(),
        potential: round_potentials(instance, potential),
    }
}

pub(crate) fn round_potentials<T: Int>(instance: &Instance<T>, potential: &[f64]) -> Vec<T> {
    let bound = instance.path_bound();
    // A node goes up by 1 from its floor once θ reaches `step / STEPS`.
    let (mut floor, step): (Vec<T>, Vec<u16>) = (0..instance.graph.node_count)
        .map(|node| {
            let value =
                potential.get(node).copied().filter(|value| value.is_finite()).unwrap_or(0.0);
            let steps_above = ((value - value.floor()) * STEPS as f64) as usize;
            let step = STEPS - steps_above.min(STEPS - 1);
            (T::truncate(value.floor()).clamp(-bound, bound - T::ONE), step as u16)
        })
        .unzip();

    // How the dual objective changes at each step of θ.
    let mut gain = [T::ZERO; STEPS + 1];
    step.iter().zip(&instance.supply).for_each(|(&step, &supply)| gain[step as usize] += supply);
    for (arc, &capacity) in instance.graph.capacity.iter().enumerate() {
        let (tail, head) = instance.graph.ends(arc);
        let (tail_step, head_step) = (step[tail] as usize, step[head] as usize);
        // Between the two steps the reduced cost is off by 1, which counts where it is negative.
        let least_harmless = if tail_step < head_step { T::ONE } else { T::ZERO };
        if instance.reduced_cost(arc, &floor) < least_harmless {
            gain[tail_step] -= capacity;
            gain[head_step] += capacity;
        }
    }
    let totals = gain[..STEPS].iter().scan(T::ZERO, |total, &gain| {
        *total += gain;
        Some(*total)
    });
    let best = totals.zip(0u16..).max().map_or(0, |(_, step)| step);
    for (potential, _) in floor.iter_mut().zip(step).filter(|&(_, step)| step <= best) {
        *potential += T::ONE;
    }
    floor
}

/// The size of the errors in the reduced costs, judged from a sample of the arcs with room both
/// ways, where they should be 0. Most are, unless the costs have more digits than the method found.
pub(crate) fn noise<T: Int>(instance: &Instance<T>, state: &State<T>) -> T {
    let graph = &instance.graph;
    let mut sample: Vec<T> = (graph.sample())
        .filter(|&arc| state.flow[arc] > T::ZERO && state.flow[arc] < graph.capacity[arc])
        .map(|arc| instance.reduced_cost(arc, &state.potential).abs())
        .collect();
    sample.sort_unstable();
    let percentile = |percent: usize| sample.get(sample.len() * percent / 100).copied();
    percentile(75).filter(|&error| error > T::ZERO).and(percentile(99)).unwrap_or(T::ZERO)
}
