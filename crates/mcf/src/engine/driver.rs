//! Runs one method on a presolved instance, and keeps the report.

use std::time::Instant;

use super::instance::{Halt, Instance, State};
use super::int::Int;
use super::monitor::Monitor;
use super::relaxation::{Fractional, Relaxation, relax_with};
use super::{Method, Options, Report, Takeover, finish, interior, knob, paper, simplex};

/// One solve: its settings, its clock and its report.
pub(super) struct Driver<'a> {
    pub options: &'a Options,
    pub monitor: Monitor<'a>,
    pub report: Report,
}

type Relax = fn(&Relaxation, &Options, &mut Monitor) -> Fractional;

impl<'a> Driver<'a> {
    /// Until a method starts, the report names `fallback` in place of `auto`.
    pub fn new(options: &'a Options, fallback: Method) -> Self {
        let mut driver =
            Self { options, monitor: Monitor::new(options), report: Report::default() };
        match options.method {
            Method::Auto => driver.choose(fallback, "the solve ended in presolve".into()),
            named => driver.begin(named),
        }
        driver
    }

    /// Records a choice of `auto`.
    pub fn choose(&mut self, method: Method, reason: String) {
        self.report.reason = Some(reason);
        self.begin(method);
    }

    fn begin(&mut self, method: Method) {
        self.report.method = method;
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
        if self.options.method == Method::Auto {
            let big = instance.graph.arc_count() > 200_000 && !warm;
            self.choose(if big { Method::Ipm } else { Method::Simplex }, "by size".into());
        }
        let outcome = match self.report.method {
            Method::Ipm => return self.relax_and_finish(instance, state, interior::relax),
            Method::Robust | Method::Dynamic => {
                return self.relax_and_finish(instance, state, paper::relax);
            }
            _ if warm => finish::finish(instance, state, T::ZERO, &mut self.monitor).map(drop),
            _ => simplex::solve(instance, state, &mut self.monitor),
        };
        self.report.stats.iterations = self.monitor.iterations();
        outcome
    }

    fn relax_and_finish<T: Int>(
        &mut self,
        instance: &Instance<T>,
        state: &mut State<T>,
        relax: Relax,
    ) -> Result<(), Halt> {
        // The iterate replaces the state, so the method may have its memory.
        *state = State { flow: Vec::new(), potential: Vec::new() };
        let fractional =
            relax_with(instance, |relaxation| relax(relaxation, self.options, &mut self.monitor));
        let Fractional { flow, potential, stats, gave_up } =
            fractional.inspect_err(|_| *state = instance.zero_state())?;
        let start = Instant::now();
        *state = finish::round(instance, &flow, &potential);
        drop((flow, potential));
        self.report.stats = stats;
        let outcome = if self.monitor.should_stop() {
            Err(Halt::Stopped)
        } else {
            finish::finish(instance, state, T::truncate(knob("SNAP", 8.0)), &mut self.monitor)
        };
        self.report.stats.finish_seconds = Some(start.elapsed().as_secs_f64());
        self.report.stats.finish_pivots = outcome.ok();
        // On an infeasible problem there is no optimum for the method to have missed.
        if outcome.is_ok() {
            self.report.takeover = gave_up.map(|reason| Takeover { by: Method::Simplex, reason });
        }
        outcome.map(drop)
    }
}
