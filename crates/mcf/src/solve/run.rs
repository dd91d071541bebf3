//! The engine calls that each goal takes: one, or two for the cheapest of the largest flows.

use std::ops::ControlFlow::{self, Break, Continue};
use std::time::Instant;

use super::hubs::Hubs;
use crate::check::Certificate;
use crate::engine::{self, Bounds, MaxFlowAnswer, MaxNetwork, MinCostAnswer, Network, WarmStart};
use crate::problem::Storage;
use crate::{Error, ErrorKind, Goal, Options, Problem, Progress, Report};

/// An unchecked answer to the problem as posed.
pub(super) enum Answer {
    Certified(Certificate),
    Stopped(Bounds),
}

/// A flow of the greatest amount, and the source side of its cut.
struct Largest {
    flow: Vec<i128>,
    cut: Vec<u32>,
}

pub(super) struct Run<'a> {
    problem: &'a Problem,
    options: &'a Options,
    began: Instant,
    report: Report,
}

impl<'a> Run<'a> {
    pub fn new(problem: &'a Problem, options: &'a Options, began: Instant) -> Self {
        Self { problem, options, began, report: Report::default() }
    }

    /// The report of the last engine call, with any takeover from the one before.
    pub fn into_report(self) -> Report {
        self.report
    }

    pub fn answer(&mut self, warm: Option<WarmStart>) -> Result<Answer, Error> {
        let (goal, method) = (self.problem.goal(), self.options.method);
        if goal.has_costs() && !method.handles_costs() {
            return Err(engine::EngineError::NeedsMaxFlow(method).into());
        }
        match self.problem.storage() {
            Storage::Plain(network) => Ok(match self.max_flow(network, warm)? {
                Continue(Largest { flow, cut }) => optimal(flow, Vec::new(), cut),
                Break(answer) => answer,
            }),
            Storage::General(network) if goal == Goal::MinCost => {
                Ok(match self.min_cost(network, warm, self.problem.objective_places())? {
                    MinCostAnswer::Optimal { flow, potential } => {
                        optimal(flow, potential, Vec::new())
                    }
                    MinCostAnswer::Infeasible { nodes } => infeasible(nodes),
                    MinCostAnswer::Unbounded { flow, cycle } => unbounded(flow, cycle),
                    MinCostAnswer::Stopped(bounds) => Answer::Stopped(bounds),
                })
            }
            Storage::General(network) => self.through_hubs(Hubs::new(self.problem, network), warm),
        }
    }

    fn through_hubs(&mut self, mut hubs: Hubs, warm: Option<WarmStart>) -> Result<Answer, Error> {
        let goal = self.problem.goal();
        let mut cut = Vec::new();
        if goal.maximises() {
            let largest = match self.largest_flow(&hubs, warm)? {
                Continue(largest) => largest,
                // Bounds on the amount say nothing of the cost.
                Break(Answer::Stopped(_)) if goal.has_costs() => {
                    return Ok(Answer::Stopped(Bounds::default()));
                }
                Break(answer) => return Ok(answer),
            };
            cut = hubs.own_nodes(largest.cut);
            if !goal.has_costs() {
                return Ok(optimal(hubs.own_flow(largest.flow), Vec::new(), cut));
            }
            hubs.link(hubs.sink, hubs.source, hubs.value(&largest.flow).unsigned_abs(), true);
        }
        let start = warm.map(|warm| hubs.extend_start(warm));
        let places = self.problem.objective_places();
        Ok(match self.min_cost(&hubs.network, borrow(&start), places)? {
            MinCostAnswer::Optimal { flow, potential } => {
                optimal(hubs.own_flow(flow), hubs.own_potentials(potential), cut)
            }
            MinCostAnswer::Infeasible { nodes } => infeasible(hubs.own_obstacle(nodes)),
            MinCostAnswer::Unbounded { flow, cycle } => unbounded(hubs.own_flow(flow), cycle),
            MinCostAnswer::Stopped(bounds) => Answer::Stopped(bounds),
        })
    }

    /// The largest flow between the hubs, or the answer that ends the solve.
    fn largest_flow(
        &mut self,
        hubs: &Hubs,
        warm: Option<WarmStart>,
    ) -> Result<ControlFlow<Answer, Largest>, Error> {
        let start = warm.map(|warm| hubs.extend_start(warm));
        if let Some(network) = hubs.as_max_flow() {
            return self.max_flow(&network, borrow(&start));
        }
        let method = self.options.method;
        if !method.handles_costs() {
            let message = format!("the method `{method}` does not handle lower bounds");
            return Err(Error::new(ErrorKind::Method, message));
        }
        let network = hubs.with_return_arc();
        Ok(Break(match self.min_cost(&network, None, self.problem.amount_places())? {
            MinCostAnswer::Optimal { flow, .. } => {
                return Ok(Continue(Largest { cut: hubs.source_side(&flow), flow }));
            }
            MinCostAnswer::Infeasible { nodes } => infeasible(hubs.own_obstacle(nodes)),
            MinCostAnswer::Unbounded { flow, mut cycle } => {
                // Without the return arc, the cycle is a path from the source to the sink.
                let back = cycle.iter().position(|&arc| arc as usize + 1 == network.tail.len());
                cycle.rotate_left(back.map_or(0, |back| back + 1));
                cycle.pop();
                unbounded(hubs.own_flow(flow), cycle)
            }
            MinCostAnswer::Stopped(Bounds { lower, upper }) => Answer::Stopped(Bounds {
                lower: upper.and_then(i128::checked_neg),
                upper: lower.and_then(i128::checked_neg),
            }),
        }))
    }

    fn max_flow(
        &mut self,
        network: &MaxNetwork,
        warm: Option<WarmStart>,
    ) -> Result<ControlFlow<Answer, Largest>, Error> {
        let places = self.problem.amount_places();
        Ok(match self.call(places, |options| engine::max_flow(network, warm, options))? {
            MaxFlowAnswer::Optimal { flow, source_side: cut } => Continue(Largest { flow, cut }),
            MaxFlowAnswer::Unbounded { path } => {
                Break(unbounded(vec![0; self.problem.arc_count()], path))
            }
            MaxFlowAnswer::Stopped(bounds) => Break(Answer::Stopped(bounds)),
        })
    }

    fn min_cost(
        &mut self,
        network: &Network,
        warm: Option<WarmStart>,
        places: i32,
    ) -> Result<MinCostAnswer, Error> {
        self.call(places, |options| engine::min_cost(network, warm, options))
    }

    /// Runs an engine in the time that is left. Its gaps are in units of `10^-places`.
    fn call<A>(
        &mut self,
        places: i32,
        engine: impl FnOnce(&Options) -> Result<(A, Report), engine::EngineError>,
    ) -> Result<A, Error> {
        let (spent, unit) = (self.began.elapsed(), 10_f64.powi(-places));
        let mut options = self.options.clone();
        options.time_limit = options.time_limit.map(|limit| limit.saturating_sub(spent));
        if let Some(hook) = options.progress.take() {
            options = options.on_progress(move |progress| {
                let gap = progress.gap.map(|gap| gap * unit);
                hook(&Progress { gap, elapsed: progress.elapsed + spent, ..*progress });
            });
        }
        let (answer, mut report) = engine(&options)?;
        report.stats.gap_before_finish = report.stats.gap_before_finish.map(|gap| gap * unit);
        report.takeover = report.takeover.or(self.report.takeover.take());
        self.report = report;
        Ok(answer)
    }
}

fn borrow(start: &Option<(Vec<i128>, Vec<i128>)>) -> Option<WarmStart<'_>> {
    start.as_ref().map(|(flow, potential)| WarmStart { flow, potential })
}

fn optimal(flow: Vec<i128>, potential: Vec<i128>, cut: Vec<u32>) -> Answer {
    Answer::Certified(Certificate::Optimal { flow, potential, cut })
}

fn infeasible(nodes: Vec<u32>) -> Answer {
    Answer::Certified(Certificate::Infeasible { nodes })
}

fn unbounded(flow: Vec<i128>, arcs: Vec<u32>) -> Answer {
    Answer::Certified(Certificate::Unbounded { flow, arcs })
}
