//! The engines as one solve sees them: any number of calls, under one clock and with one report.

use std::time::Instant;

use crate::engine::{
    self, EngineError, MaxFlowAnswer, MaxNetwork, MinCostAnswer, Monitor, Network, Options,
    Stopped, WarmStart,
};
use crate::solution::{Method, Progress, Report};

/// What the next call is to the report.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Turn {
    /// It runs the method that was asked for, and the report is about it.
    Main,
    /// It prepares or refines the main call, by whatever method suits it.
    Aside,
}

pub(super) struct Engines<'a> {
    options: &'a Options,
    began: Instant,
    report: Report,
    turn: Turn,
    last_turn: Turn,
}

impl<'a> Engines<'a> {
    pub fn new(options: &'a Options, began: Instant) -> Self {
        Self {
            options,
            began,
            report: Report::before_start(options.method, Method::Simplex),
            turn: Turn::Main,
            last_turn: Turn::Main,
        }
    }

    pub fn method(&self) -> Method {
        self.options.method
    }

    /// The report of the last main call, with any takeover from the one before.
    pub fn into_report(self) -> Report {
        self.report
    }

    /// Makes the next call a main one, as the first is.
    pub fn begin_phase(&mut self) {
        self.turn = Turn::Main;
    }

    /// Makes the next call take the place of the last.
    pub fn repeat(&mut self) {
        self.turn = self.last_turn;
    }

    /// Runs `prepare`, whose calls do not count as the main one.
    pub fn aside<A>(&mut self, prepare: impl FnOnce(&mut Self) -> A) -> A {
        let turn = std::mem::replace(&mut self.turn, Turn::Aside);
        let prepared = prepare(self);
        self.turn = turn;
        prepared
    }

    /// The objective of `network` is in units of `10^-places`.
    pub fn min_cost(
        &mut self,
        network: &Network,
        warm: Option<WarmStart>,
        places: i32,
    ) -> Result<MinCostAnswer, EngineError> {
        self.call(places, |options| engine::min_cost(network, warm, options))
    }

    /// As [`Self::min_cost`].
    pub fn max_flow(
        &mut self,
        network: &MaxNetwork,
        warm: Option<WarmStart>,
        places: i32,
    ) -> Result<MaxFlowAnswer, EngineError> {
        self.call(places, |options| engine::max_flow(network, warm, options))
    }

    /// Runs a search of our own in the time that is left.
    pub fn watch<A>(
        &self,
        search: impl FnOnce(&mut Monitor) -> Result<A, Stopped>,
    ) -> Result<A, Stopped> {
        search(&mut Monitor::new(&Options { progress: None, ..self.remaining() }))
    }

    fn remaining(&self) -> Options {
        let time_limit =
            self.options.time_limit.map(|limit| limit.saturating_sub(self.began.elapsed()));
        Options { time_limit, ..self.options.clone() }
    }

    fn call<A>(
        &mut self,
        places: i32,
        engine: impl FnOnce(&Options) -> Result<(A, Report), EngineError>,
    ) -> Result<A, EngineError> {
        let (turn, mut options) =
            (std::mem::replace(&mut self.turn, Turn::Aside), self.remaining());
        self.last_turn = turn;
        let in_own_units =
            move |gap: Option<f64>| Some(gap? * 10_f64.powi(-places)).filter(|gap| gap.is_finite());
        if turn == Turn::Aside {
            options.method = Method::Auto;
        }
        if let Some(hook) = options.progress.take() {
            let (spent, method, iterations) =
                (self.began.elapsed(), self.report.method, self.report.stats.iterations);
            options = options.on_progress(move |progress| {
                let elapsed = progress.elapsed + spent;
                hook(&match turn {
                    Turn::Main => {
                        Progress { gap: in_own_units(progress.gap), elapsed, ..*progress }
                    }
                    Turn::Aside => Progress { method, iterations, gap: None, elapsed },
                });
            });
        }
        let (answer, mut report) = engine(&options)?;
        match turn {
            Turn::Aside => *self.report.stats.refinements.get_or_insert(0) += 1,
            Turn::Main => {
                report.stats.gap_before_finish = in_own_units(report.stats.gap_before_finish);
                report.stats.refinements = self.report.stats.refinements;
                report.takeover = report.takeover.or(self.report.takeover.take());
                self.report = report;
            }
        }
        Ok(answer)
    }
}
