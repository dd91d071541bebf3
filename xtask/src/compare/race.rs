//! Finds the fastest peer on an instance without waiting for the slow ones.

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::thread;

use super::Args;
use super::instance::{Instance, Kind};
use super::laplacian::TOLERANCE;
use super::peers::Installed;
use super::process::{best_of, run_driver};
use super::timing::Timing;
use crate::Fallible;

/// Seconds that a beaten peer may run on, so that a cold first run does not lose a close race.
const GRACE: f64 = 0.2;

/// Peers stop on an updated residual, from which the true one drifts.
const PEER_RESIDUAL: f64 = 2.0 * TOLERANCE;

struct Race<'a> {
    instance: &'a Instance,
    args: &'a Args,
    /// The seconds allowed, as bits: those of positive floats are ordered like the floats.
    limit: AtomicU64,
}

/// Times the peers in the given order, cutting each off once another has done better.
pub fn run(peers: &[&Installed], instance: &Instance, args: &Args) -> Fallible<Vec<Timing>> {
    let race = Race { instance, args, limit: args.cap.to_bits().into() };
    let started = AtomicUsize::new(0);
    let lane = || -> Vec<_> {
        let next = || peers.get(started.fetch_add(1, Relaxed));
        std::iter::from_fn(next)
            .map(|peer| best_of(args.repeats.get(), || race.time(peer)))
            .collect()
    };
    // Laplacian peers may use every core themselves.
    let jobs = if instance.label.kind == Kind::Laplacian { 1 } else { args.jobs.get() };
    thread::scope(|scope| {
        let lanes: Vec<_> = (0..jobs.min(peers.len())).map(|_| scope.spawn(lane)).collect();
        lanes.into_iter().flat_map(|lane| lane.join().expect("a lane does not panic")).collect()
    })
}

impl Race<'_> {
    fn time(&self, peer: &Installed) -> Fallible<Timing> {
        let mut command = peer.command();
        command.arg(peer.input(self.instance));
        let limit = || f64::from_bits(self.limit.load(Relaxed));
        let mut timing = run_driver(peer.name(), command, limit)?;
        if self.instance.label.kind == Kind::Laplacian {
            timing = timing.within_residual(PEER_RESIDUAL);
        }
        if let Some(seconds) = timing.outcome.solve_seconds().filter(|_| !self.args.patient) {
            self.limit.fetch_min((seconds + GRACE).to_bits(), Relaxed);
        }
        Ok(timing)
    }
}
