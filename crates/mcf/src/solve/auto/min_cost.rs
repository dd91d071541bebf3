//! The engines for a min-cost flow, in the order in which they are tried.
//!
//! Shortest paths suit small supplies. The simplex has the least overhead, and cost scaling suits
//! graphs on which all nodes are close together. The interior point method takes about the same time
//! on any graph of a size, and is the last resort.

use super::depth;
use super::trial::{GRACE, Trial};
use crate::algorithms::cost_scaling;
use crate::method::Method;
use crate::network::{Instance, Int, Interrupted, Monitor};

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
/// Supplies are small if their mean is at most this.
const SMALL_SUPPLY: i128 = 4;
/// The work, per arc, that shortest paths may do.
const SEARCH_WORK: u64 = 25;

/// The candidates, in the order in which they are considered.
#[derive(Clone, Copy)]
enum Candidate {
    WarmStart,
    ShortestPaths,
    Simplex,
    CostScaling,
    Ipm,
}

/// The methods for one instance. Each is asked for once the one before has used up its budget.
pub(in crate::solve) struct Plan {
    next: Candidate,
    /// What became of those so far, for the report.
    history: String,
}

impl Plan {
    pub fn new(warm: bool) -> Self {
        Self {
            next: if warm { Candidate::WarmStart } else { Candidate::ShortestPaths },
            history: String::new(),
        }
    }

    pub fn next<T: Int>(
        &mut self,
        instance: &Instance<T>,
        monitor: &mut Monitor,
    ) -> Result<Trial, Interrupted> {
        let m = instance.graph.arc_count();
        let (ipm_budget, warm) =
            (GRACE + IPM_WORK * m as u64, matches!(self.next, Candidate::WarmStart));
        let (method, reason, budget) = match self.next {
            Candidate::WarmStart => {
                self.next = Candidate::ShortestPaths;
                (Method::Simplex, "there is an earlier solution to start from".into(), ipm_budget)
            }
            Candidate::ShortestPaths => {
                self.next = Candidate::Simplex;
                match case_for_shortest_paths(instance) {
                    Some(reason) => (Method::ShortestPaths, reason, SEARCH_WORK * m as u64),
                    None => return self.next(instance, monitor),
                }
            }
            Candidate::Simplex => {
                self.next = Candidate::CostScaling;
                match case_for_simplex(instance, monitor)? {
                    Some((reason, budget)) => (Method::Simplex, reason, budget),
                    None => return self.next(instance, monitor),
                }
            }
            Candidate::CostScaling => {
                self.next = Candidate::Ipm;
                let depth = depth::depth(&instance.graph, monitor)?.max(2.0);
                let shape = |word| {
                    format!("the graph is {word}: a search crosses it in about {depth:.0} steps")
                };
                match depth < if m >= LARGE { DEEP_IF_LARGE } else { DEEP_IF_SMALL } {
                    true => (Method::CostScaling, shape("shallow"), ipm_budget),
                    false => (Method::Ipm, shape("deep"), u64::MAX),
                }
            }
            Candidate::Ipm => {
                (Method::Ipm, "the interior point method's work varies least".into(), u64::MAX)
            }
        };
        let reason = format!("{}{reason}", self.history);
        let name = if warm { "the warm start" } else { method.name() };
        self.history += &format!("{name} used up its budget of work; ");
        Ok(Trial { method, reason, budget, warm })
    }
}

/// Why shortest paths are worth a try, if they are. An arc of negative cost counts as a supply of its
/// capacity, since they begin by filling it.
fn case_for_shortest_paths<T: Int>(instance: &Instance<T>) -> Option<String> {
    let Instance { graph, supply, cost, .. } = instance;
    if graph.arc_count() <= TINY {
        return None;
    }
    let gainful = cost.iter().zip(&*graph.capacity).filter(|(cost, _)| **cost < T::ZERO);
    let amounts = supply
        .iter()
        .chain(gainful.map(|(_, capacity)| capacity))
        .filter(|&&amount| amount > T::ZERO);
    let (count, total) =
        amounts.fold((0, 0), |(count, total), amount| (count + 1, total + amount.wide()));
    (total <= SMALL_SUPPLY * count)
        .then(|| format!("the supplies are small: {total} units from {count} places"))
}

/// Why the simplex is worth a try, if it is, and its budget.
fn case_for_simplex<T: Int>(
    instance: &Instance<T>,
    monitor: &mut Monitor,
) -> Result<Option<(String, u64)>, Interrupted> {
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
