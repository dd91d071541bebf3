//! How `auto` chooses an engine for a min-cost flow.
//!
//! The simplex has the least overhead, but its work is hard to foresee, so it runs on a budget.
//! Cost scaling suits graphs on which all nodes are close together. The interior point method takes
//! about the same time on any graph of a size, and is the last resort. Only sizes and counted work
//! decide, never the clock, so the choice is the same on every run.

mod depth;

use super::cost_scaling;
use super::driver::Driver;
use super::instance::{Halt, Instance, State};
use super::int::Int;
use super::monitor::{Monitor, Stopped};
use crate::solution::Method;

/// From this many arcs on, the simplex seldom wins unless the graph is dense.
const LARGE: usize = 75_000;
/// Up to this many arcs, not even a path keeps the simplex long.
const TINY: usize = 4_000;
/// The arcs per node of a dense graph.
const DENSE: usize = 32;
/// The least depth at which the interior point method beats cost scaling, on a large graph and on a
/// small one.
const DEEP_IF_LARGE: f64 = 16.0;
const DEEP_IF_SMALL: f64 = 100.0;
/// About the work, per arc, that a combinatorial engine does in the time of an interior point solve.
const IPM_WORK: u64 = 600;
/// The work, per arc, of a try that costs little if it fails.
const GLANCE_WORK: u64 = 40;
/// Work that takes too little time to be worth a change of engine.
const GRACE: u64 = 4_000_000;

/// Makes `state` optimal. It holds an earlier solution if `warm`, and zeros otherwise.
pub(super) fn optimize<T: Int>(
    driver: &mut Driver,
    instance: &Instance<T>,
    state: &mut State<T>,
    warm: bool,
) -> Result<(), Halt> {
    let m = instance.graph.arc_count();
    let mut trials = Trials { driver, instance, state, warm, history: String::new() };
    let ipm_budget = GRACE + IPM_WORK * m as u64;

    if warm {
        let reason = "there is an earlier solution to start from";
        if let Some(outcome) = trials.run(Method::Simplex, reason, ipm_budget) {
            return outcome;
        }
    }
    if let Some((reason, budget)) = case_for_simplex(instance, &mut trials.driver.monitor)?
        && let Some(outcome) = trials.run(Method::Simplex, &reason, budget)
    {
        return outcome;
    }
    let depth = depth::depth(&instance.graph, &mut trials.driver.monitor)?;
    let shape = |word| {
        format!("the graph is {word}: a search crosses it in about {:.0} steps", depth.max(2.0))
    };
    let mut reason = shape("deep");
    if depth < if m >= LARGE { DEEP_IF_LARGE } else { DEEP_IF_SMALL } {
        if let Some(outcome) = trials.run(Method::CostScaling, &shape("shallow"), ipm_budget) {
            return outcome;
        }
        reason = "the interior point method's work varies least".into();
    }
    trials.run(Method::Ipm, &reason, u64::MAX).unwrap_or(Err(Halt::Stopped))
}

/// Why the simplex is worth a try, if it is, and its budget.
fn case_for_simplex<T: Int>(
    instance: &Instance<T>,
    monitor: &mut Monitor,
) -> Result<Option<(String, u64)>, Stopped> {
    let (n, m) = (instance.graph.node_count.max(1), instance.graph.arc_count());
    // About the work that it does in the time that cost scaling would take.
    let phase = 30 * m as u64 + 1000 * n as u64;
    let budget = GRACE + (cost_scaling::expected_phases(instance) + 1) * phase;
    Ok(if m >= DENSE * n {
        Some((format!("the graph is dense, with {} arcs per node", m / n), budget))
    } else if m < LARGE {
        // On a long path each pivot is slow, and round a hub each search for one.
        let is_path_or_star = m > TINY
            && 2 * m <= 5 * n
            && !(1.5..n as f64 / 8.0).contains(&depth::depth(&instance.graph, monitor)?);
        (!is_path_or_star).then(|| (format!("the graph is small, with {m} arcs"), budget))
    } else {
        // A single shipment often asks for little more than a shortest path.
        let terminals = instance.supply.iter().filter(|&&supply| supply != T::ZERO).count();
        (terminals == 2)
            .then(|| ("there is one source and one sink".into(), GLANCE_WORK * m as u64))
    })
}

/// The engines tried on one instance.
struct Trials<'a, 'd, T: Int> {
    driver: &'a mut Driver<'d>,
    instance: &'a Instance<'a, T>,
    state: &'a mut State<T>,
    warm: bool,
    /// What became of those that failed, for the report.
    history: String,
}

impl<T: Int> Trials<'_, '_, T> {
    /// Runs `method`. If it uses up `budget`, clears the state and returns `None`.
    fn run(&mut self, method: Method, reason: &str, budget: u64) -> Option<Result<(), Halt>> {
        self.driver.choose(method, format!("{}{reason}", self.history));
        self.driver.monitor.grant(budget);
        let outcome = self.driver.run(self.instance, self.state, self.warm);
        self.driver.monitor.grant(u64::MAX);
        if outcome != Err(Halt::Stopped) || self.driver.monitor.should_stop() {
            return Some(outcome);
        }
        let name = if std::mem::take(&mut self.warm) { "the warm start" } else { method.name() };
        self.history += &format!("{name} used up its budget of work; ");
        *self.state = self.instance.zero_state();
        None
    }
}
