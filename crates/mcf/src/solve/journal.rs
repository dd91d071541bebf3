//! The bookkeeping of a solve: any number of runs, under one clock and with one report.

use std::time::Instant;

use robust_ipm::lapsolve::Seed;

use super::options::{Options, ProgressHook};
use crate::algorithms::simplex::KeptTree;
use crate::method::Method;
use crate::network::{Monitor, StopSignal};
use crate::report::{Progress, Report, Stats};

/// What a run is to the report.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    /// It uses the method that was asked for, and the report is about it.
    Main,
    /// It refines the main run, by whatever method suits it.
    Aside,
}

pub(super) struct Journal<'a> {
    pub options: &'a Options,
    pub began: Instant,
    signal: StopSignal,
    report: Report,
    /// That of the next run.
    role: Role,
    /// The simplex's tree of the last main run, if the caller keeps it from solve to solve.
    pub kept: Option<KeptTree>,
}

impl<'a> Journal<'a> {
    pub fn new(options: &'a Options, began: Instant) -> Self {
        Self::under(options.stop_signal(began), options, began)
    }

    /// For a solve that ends at `signal`.
    pub fn under(signal: StopSignal, options: &'a Options, began: Instant) -> Self {
        Self { options, began, signal, kept: None, report: Report::default(), role: Role::Main }
    }

    /// The method of the next run.
    pub fn method(&self) -> Method {
        if self.role == Role::Main { self.options.method } else { Method::Auto }
    }

    /// The report of the last main run, with any takeover from the one before.
    pub fn report(&mut self) -> Report {
        self.report.method = self.named();
        if self.options.method == Method::Auto {
            self.report
                .reason
                .get_or_insert_with(|| "the solve ended before a method began".into());
        }
        std::mem::take(&mut self.report)
    }

    /// Makes the next run a main one, as the first is.
    pub fn begin_phase(&mut self) {
        self.role = Role::Main;
    }

    /// A monitor for the work between runs.
    pub fn monitor(&self) -> Monitor {
        Monitor::new(self.signal.clone())
    }

    /// A run whose objective is in units of `10^-places`. Until a method starts, its report names
    /// `fallback` in place of `auto`.
    pub fn begin_run(&mut self, places: i32, fallback: Method) -> Run {
        let main =
            (self.role == Role::Aside).then_some((self.named(), self.report.stats.iterations));
        let relay = |hook| Relay { hook, began: self.began, places, main };
        let mut run = Run {
            requested: self.method(),
            seed: Seed::new(self.options.seed),
            monitor: self.monitor(),
            report: Report::default(),
            relay: self.options.progress.clone().map(relay),
            places,
            kept: self.kept.take_if(|_| self.role == Role::Main),
        };
        run.begin(if run.requested == Method::Auto { fallback } else { run.requested });
        run
    }

    /// The method that the caller is told of: never `auto`.
    fn named(&self) -> Method {
        let candidates = [self.report.method, self.options.method];
        candidates.into_iter().find(|&method| method != Method::Auto).unwrap_or(Method::Simplex)
    }

    /// A main run that proves its problem infeasible leaves its role to the next, if a reduction
    /// offers another.
    pub fn end_run(&mut self, Run { mut report, places, kept, .. }: Run, is_infeasible: bool) {
        self.kept = kept.or(self.kept.take());
        if self.role == Role::Aside {
            *self.report.stats.refinements.get_or_insert(0) += 1;
            return;
        }
        report.stats.gap_before_finish = unscaled(report.stats.gap_before_finish, places);
        report.stats.refinements = self.report.stats.refinements;
        report.takeover = report.takeover.or(self.report.takeover.take());
        self.report = report;
        self.role = if is_infeasible { Role::Main } else { Role::Aside };
    }
}

/// One integer problem under way.
pub(super) struct Run {
    pub requested: Method,
    pub seed: Seed,
    pub monitor: Monitor,
    pub report: Report,
    pub kept: Option<KeptTree>,
    relay: Option<Relay>,
    places: i32,
}

impl Run {
    /// Records a choice of `auto`.
    pub fn choose(&mut self, method: Method, reason: String) {
        self.report.reason = Some(reason);
        self.begin(method);
    }

    fn begin(&mut self, method: Method) {
        let has_finish = matches!(method, Method::Ipm | Method::Robust | Method::Dynamic);
        self.report.method = method;
        self.report.stats = Stats { finish_seconds: has_finish.then_some(0.0), ..Stats::default() };
        let listener = |relay: Relay| move |iterations, gap| relay.tell(method, iterations, gap);
        self.monitor.begin(self.relay.clone().map(listener));
    }

    /// Calls `step`, and counts its time as part of the exact finish.
    pub fn time_finish<A>(&mut self, step: impl FnOnce(&mut Monitor) -> A) -> A {
        let start = Instant::now();
        let outcome = step(&mut self.monitor);
        *self.report.stats.finish_seconds.get_or_insert(0.0) += start.elapsed().as_secs_f64();
        outcome
    }
}

/// Passes a run's progress to the caller, in the caller's terms.
#[derive(Clone)]
struct Relay {
    hook: ProgressHook,
    began: Instant,
    places: i32,
    /// During a run aside, the method and the steps of the main one.
    main: Option<(Method, u64)>,
}

impl Relay {
    fn tell(&self, method: Method, iterations: u64, gap: Option<f64>) {
        let gap = unscaled(gap, self.places).filter(|_| self.main.is_none());
        let (method, iterations) = self.main.unwrap_or((method, iterations));
        (self.hook)(&Progress { method, iterations, gap, elapsed: self.began.elapsed() });
    }
}

fn unscaled(gap: Option<f64>, places: i32) -> Option<f64> {
    Some(gap? * 10_f64.powi(-places)).filter(|gap| gap.is_finite())
}
