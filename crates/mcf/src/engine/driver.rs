//! Runs one method on a presolved instance, and keeps the report.

use std::time::Instant;

use super::finish::{self, Origin};
use super::instance::{Halt, Instance, State};
use super::int::Int;
use super::monitor::Monitor;
use super::relaxation::{Fractional, Handover, Relaxation, relax_with};
use super::{Options, auto, cost_scaling, interior, paper, simplex};
use crate::solution::{Method, Report, Stats, Takeover};

/// One solve: its settings, its clock and its report.
pub(super) struct Driver<'a> {
    pub options: &'a Options,
    pub monitor: Monitor<'a>,
    pub report: Report,
}

impl<'a> Driver<'a> {
    /// Until a method starts, the report names `fallback` in place of `auto`.
    pub fn new(options: &'a Options, fallback: Method) -> Self {
        let report = Report::before_start(options.method, fallback);
        let mut driver = Self { options, monitor: Monitor::new(options), report };
        driver.begin(driver.report.method);
        driver
    }

    /// Records a choice of `auto`.
    pub fn choose(&mut self, method: Method, reason: String) {
        self.report.reason = Some(reason);
        self.begin(method);
    }

    fn begin(&mut self, method: Method) {
        self.report.method = method;
        self.report.stats = Stats::default();
        self.monitor.begin(method);
        if matches!(method, Method::Ipm | Method::Robust | Method::Dynamic) {
            self.report.stats.finish_seconds = Some(0.0);
        }
    }

    /// Makes `state` optimal. It holds an earlier solution if `warm`, and zeros otherwise.
    pub fn optimize<T: Int>(
        &mut self,
        instance: &Instance<T>,
        state: &mut State<T>,
        warm: bool,
    ) -> Result<(), Halt> {
        match self.options.method {
            Method::Auto => auto::optimize(self, instance, state, warm),
            _ => self.run(instance, state, warm),
        }
    }

    /// As [`Self::optimize`], by the method in the report. Only the simplex can use a warm start.
    pub fn run<T: Int>(
        &mut self,
        instance: &Instance<T>,
        state: &mut State<T>,
        warm: bool,
    ) -> Result<(), Halt> {
        match self.report.method {
            Method::Ipm => self.relax_and_finish(instance, state, interior::relax),
            Method::Robust | Method::Dynamic => {
                self.relax_and_finish(instance, state, |problem, options, monitor| {
                    paper::relax(&problem, options, monitor)
                })
            }
            Method::CostScaling => {
                *state = instance.zero_state();
                let outcome = cost_scaling::approach(instance, state, None, &mut self.monitor);
                self.report.stats.iterations = self.monitor.iterations();
                outcome.and_then(|()| self.finish(instance, state, Origin::Exact))
            }
            Method::Simplex | Method::Auto | Method::PushRelabel => {
                let outcome = match warm {
                    true => {
                        finish::finish(instance, state, Origin::Exact, &mut self.monitor).map(drop)
                    }
                    false => simplex::solve(instance, state, &mut self.monitor),
                };
                self.report.stats.iterations = self.monitor.iterations();
                outcome
            }
        }
    }

    /// Runs the exact finish, and adds it to the report.
    pub fn finish<T: Int>(
        &mut self,
        instance: &Instance<T>,
        state: &mut State<T>,
        origin: Origin,
    ) -> Result<(), Halt> {
        let start = Instant::now();
        let pivots = finish::finish(instance, state, origin, &mut self.monitor);
        *self.report.stats.finish_seconds.get_or_insert(0.0) += start.elapsed().as_secs_f64();
        *self.report.stats.finish_pivots.get_or_insert(0) += pivots?;
        Ok(())
    }

    fn relax_and_finish<T: Int>(
        &mut self,
        instance: &Instance<T>,
        state: &mut State<T>,
        relax: fn(Relaxation, &Options, &mut Monitor) -> Fractional,
    ) -> Result<(), Halt> {
        self.monitor.check()?;
        // The iterate replaces the state, so the method may have its memory.
        *state = State { flow: Vec::new(), potential: Vec::new() };
        let fractional = relax_with(instance, |relaxation| match self.monitor.should_stop() {
            true => Fractional::default(),
            false => relax(relaxation, self.options, &mut self.monitor),
        });
        let Fractional { flow, potential, handover, stats, gave_up } =
            fractional.inspect_err(|_| *state = instance.zero_state())?;
        let start = Instant::now();
        *state = finish::round(instance, &flow, &potential);
        drop((flow, potential));
        self.report.stats = Stats { finish_seconds: Some(start.elapsed().as_secs_f64()), ..stats };
        self.monitor.check()?;
        if handover == Handover::Scale {
            let (start, error) = (Instant::now(), finish::noise(instance, state));
            let approached =
                cost_scaling::approach(instance, state, Some(error), &mut self.monitor);
            *self.report.stats.finish_seconds.get_or_insert(0.0) += start.elapsed().as_secs_f64();
            approached?;
        }
        self.finish(
            instance,
            state,
            if handover == Handover::Round { Origin::Rounded } else { Origin::Exact },
        )?;
        let by = if handover == Handover::Scale { Method::CostScaling } else { Method::Simplex };
        // On an infeasible problem there is no optimum for the method to have missed.
        self.report.takeover = gave_up.map(|reason| Takeover { by, reason });
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use instances::flow::{Family, Goal};

    use super::super::instance::Graph;
    use super::*;

    /// Potentials that are far off, beside a flow that makes them look exact.
    fn stall(problem: Relaxation, _: &Options, _: &mut Monitor) -> Fractional {
        let potential =
            (0..problem.supply.len()).map(|node| (node * 7919 % 101) as f64 * 1e10).collect();
        Fractional {
            potential,
            handover: Handover::Scale,
            gave_up: Some("stalled".into()),
            ..Fractional::default()
        }
    }

    #[test]
    fn cost_scaling_finishes_a_stall_from_any_potentials() {
        let problem = Family::Schedule.generate(2000, 1);
        let Goal::MinCost { supply } = problem.goal else { panic!() };
        let arcs = problem.arcs.iter();
        let graph = Graph {
            node_count: supply.len(),
            tail: arcs.clone().map(|arc| arc.tail).collect(),
            head: arcs.clone().map(|arc| arc.head).collect(),
            capacity: arcs.clone().map(|arc| arc.capacity).collect(),
        };
        let (cost, max_cost) = (arcs.map(|arc| arc.cost * 1_000_000_007).collect(), 1 << 40);
        let instance = Instance { graph, supply, cost, max_cost, ordinary_cost: max_cost };
        let (options, mut state) = (Options::new().method(Method::Ipm), instance.zero_state());
        let mut driver = Driver::new(&options, Method::Simplex);
        driver.monitor.grant(50_000_000);
        driver.relax_and_finish(&instance, &mut state, stall).unwrap();
        assert_eq!(driver.report.takeover.unwrap().by, Method::CostScaling);
        assert_eq!(
            instance.primal_value(&state.flow).unwrap(),
            instance.dual_value(&state.potential).unwrap()
        );
    }
}
