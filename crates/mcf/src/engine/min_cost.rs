//! Min-cost flow from end to end: presolve, a method, and the way back to the caller's network.

use super::acyclic::{Carrier, cancel_cycles};
use super::driver::Driver;
use super::finish::Origin;
use super::groups::Groups;
use super::instance::{Halt, Instance, State, dot};
use super::int::Int;
use super::monitor::{Monitor, Stopped};
use super::presolve::{Softened, Trimmed, rest};
use super::{Bounds, MinCostAnswer, Network, WarmStart, push_relabel};

/// What a solve begins with.
#[derive(Clone, Copy)]
enum Task<'a> {
    /// Run a method. Costs above `ordinary_cost` stand for "forbidden".
    Solve { warm: Option<WarmStart<'a>>, ordinary_cost: i128 },
    /// Run only the exact finish, from an optimum for other costs.
    Reprice(WarmStart<'a>),
}

pub(super) fn solve(
    network: &Network,
    warm: Option<WarmStart>,
    driver: &mut Driver,
) -> MinCostAnswer {
    if network.supply.iter().map(|&supply| i128::from(supply)).sum::<i128>() != 0 {
        let nodes = (0..network.supply.len() as u32).collect();
        return MinCostAnswer::Infeasible { nodes, unshipped: Vec::new() };
    }
    let Some(softened) = Softened::new(network) else {
        return perform(Task::Solve { warm, ordinary_cost: i128::MAX }, network, driver);
    };
    let task = Task::Solve { warm, ordinary_cost: softened.ordinary_cost.into() };
    match perform(task, &Network { cost: &softened.cost, ..*network }, driver) {
        MinCostAnswer::Optimal { flow, potential } if softened.is_exploited_by(&flow, network) => {
            drop(softened);
            perform(
                Task::Reprice(WarmStart { flow: &flow, potential: &potential }),
                network,
                driver,
            )
        }
        // Lower costs bound the optimum only from below.
        MinCostAnswer::Stopped { bounds, potential } => {
            MinCostAnswer::Stopped { bounds: Bounds { upper: None, ..bounds }, potential }
        }
        answer => answer,
    }
}

fn perform(task: Task, network: &Network, driver: &mut Driver) -> MinCostAnswer {
    let answer =
        Trimmed::new(network, &mut driver.monitor).and_then(|trimmed| match trimmed.fits_i64() {
            true => perform_in::<i64>(task, network, trimmed, driver),
            false => perform_in::<i128>(task, network, trimmed, driver),
        });
    answer.unwrap_or(MinCostAnswer::Stopped { bounds: Bounds::default(), potential: Vec::new() })
}

fn perform_in<T: Int>(
    task: Task,
    network: &Network,
    mut trimmed: Trimmed,
    driver: &mut Driver,
) -> Result<MinCostAnswer, Stopped> {
    let mut instance = trimmed.instance::<T>();
    let mut state = instance.zero_state();
    if let Some(cycle) = trimmed.unbounded_cycle.take() {
        return Ok(match ship_most(&instance, &mut state.flow, &mut driver.monitor)? {
            MinCostAnswer::Infeasible { nodes, .. } if nodes.is_empty() => {
                MinCostAnswer::Unbounded { flow: trimmed.restore(&state.flow), cycle }
            }
            infeasible => infeasible,
        });
    }
    if let Task::Solve { warm: Some(start), .. } | Task::Reprice(start) = task {
        resume(&trimmed, &instance, start, &mut state);
    }
    let outcome = match task {
        Task::Solve { warm, ordinary_cost } => {
            instance.ordinary_cost = T::narrow(ordinary_cost.min(instance.max_cost.wide()));
            driver.optimize(&instance, &mut state, warm.is_some())
        }
        Task::Reprice(_) => driver.finish(&instance, &mut state, Origin::Exact),
    };
    match outcome {
        Ok(()) => {
            let mut flow = trimmed.restore(&state.flow);
            let potential: Vec<i128> = state.potential.iter().map(|value| value.wide()).collect();
            match cancel_idle_cycles(network, &mut flow, &potential, &mut driver.monitor) {
                Ok(()) => Ok(MinCostAnswer::Optimal { flow, potential }),
                Err(Stopped) => Ok(stopped(&trimmed, &instance, &state)),
            }
        }
        Err(Halt::Infeasible) => ship_most(&instance, &mut state.flow, &mut driver.monitor),
        Err(Halt::Stopped) => Ok(stopped(&trimmed, &instance, &state)),
    }
}

/// Fills `state` from an earlier solution, within what the instance allows.
fn resume<T: Int>(
    trimmed: &Trimmed,
    instance: &Instance<T>,
    warm: WarmStart,
    state: &mut State<T>,
) {
    for (arc, (flow, &old)) in state.flow.iter_mut().zip(warm.flow).enumerate() {
        let capacity = instance.graph.capacity[arc].wide();
        *flow = T::narrow(old.saturating_sub(trimmed.base(arc)).clamp(0, capacity));
    }
    let bound = instance.path_bound().wide();
    let (least, most) = (warm.potential.iter().min(), warm.potential.iter().max());
    let middle = least.zip(most).map_or(0, |(&least, &most)| least.midpoint(most));
    for (potential, &old) in state.potential.iter_mut().zip(warm.potential) {
        *potential = T::narrow(old.saturating_sub(middle).clamp(-bound, bound));
    }
}

/// Ships all that can be shipped, and names the nodes where the rest is stuck, if any.
fn ship_most<T: Int>(
    instance: &Instance<T>,
    flow: &mut [T],
    monitor: &mut Monitor,
) -> Result<MinCostAnswer, Stopped> {
    let arcs: Vec<u32> = instance.graph.open_arcs().map(|arc| arc as u32).collect();
    let mut excess = instance.excess(flow);
    let stranded =
        push_relabel::route(&instance.graph, &arcs, flow, &mut excess, monitor)?.stranded;
    let nodes = (0..stranded.len() as u32).filter(|&node| stranded[node as usize]).collect();
    Ok(MinCostAnswer::Infeasible { nodes, unshipped: excess.into_iter().map(T::wide).collect() })
}

fn stopped<T: Int>(trimmed: &Trimmed, instance: &Instance<T>, state: &State<T>) -> MinCostAnswer {
    let base =
        dot(instance.cost.iter().enumerate().map(|(arc, cost)| (cost.wide(), trimmed.base(arc))));
    let shifted = |value: Option<i128>| value?.checked_add(base?);
    let gains = instance.cost.iter().map(|&cost| cost.min(T::ZERO));
    let trivial = dot(gains.zip(instance.graph.capacity.iter().copied()));
    let bounds = Bounds {
        lower: shifted(instance.dual_value(&state.potential).max(trivial)),
        upper: shifted(instance.primal_value(&state.flow)),
    };
    MinCostAnswer::Stopped { bounds, potential: state.potential.iter().map(|p| p.wide()).collect() }
}

/// Removes flow that goes round a cycle for nothing. In an optimum, every arc of such a cycle has
/// reduced cost 0.
fn cancel_idle_cycles(
    network: &Network,
    flow: &mut [i128],
    potential: &[i128],
    monitor: &mut Monitor,
) -> Result<(), Stopped> {
    if network.cost.iter().all(|&cost| cost > 0) && network.lower.iter().all(|&lower| lower >= 0) {
        return Ok(());
    }
    let carrier = |(arc, &flow): (usize, &i128)| {
        let (tail, head) = (network.tail[arc], network.head[arc]);
        let moved = flow - i128::from(rest(network, arc));
        let tight =
            || potential[tail as usize] - potential[head as usize] == network.cost[arc].into();
        let (from, to) = if moved > 0 { (tail, head) } else { (head, tail) };
        (moved != 0 && tight())
            .then(|| (from, Carrier { arc: arc as u32, to, amount: moved.abs() }))
    };
    let carriers: Vec<_> =
        flow.iter().enumerate().filter(|&(_, &flow)| flow != 0).filter_map(carrier).collect();
    let mut carriers = Groups::new(potential.len(), carriers.iter().copied());
    cancel_cycles(&mut carriers, monitor)?;
    for Carrier { arc, amount, .. } in carriers.items {
        let (flow, rest) = (&mut flow[arc as usize], i128::from(rest(network, arc as usize)));
        *flow = rest + (*flow - rest).signum() * amount;
    }
    Ok(())
}
