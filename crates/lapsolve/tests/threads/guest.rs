//! Solves beside the caller's own use of `rayon`.

use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, Barrier};

use lapsolve::threads::{count, with_limit};
use rayon::prelude::*;

use crate::{solve, system, without_hanging};

#[test]
fn a_solve_does_not_wait_for_a_busy_global_pool() {
    without_hanging(|| {
        let gate = Arc::new(Barrier::new(rayon::current_num_threads() + 1));
        let theirs = Arc::clone(&gate);
        rayon::spawn_broadcast(move |_| _ = [theirs.wait(), theirs.wait()]);
        gate.wait();
        assert!(count() > 0);
        solve(&system());
        gate.wait();
    });
}

#[test]
fn a_solve_takes_up_no_job_of_the_pool_that_it_runs_in() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let has_run = AtomicBool::new(false);
    pool.scope(|scope| {
        scope.spawn(|_| has_run.store(true, SeqCst));
        with_limit(3, || solve(&system()));
        assert!(!has_run.load(SeqCst));
    });
}

#[test]
fn many_solves_at_once_agree_with_one_alone() {
    without_hanging(|| {
        let system = system();
        let alone = with_limit(1, || solve(&system));
        let pool = rayon::ThreadPoolBuilder::new().num_threads(4).build().unwrap();
        assert!(pool.install(|| (0..8).into_par_iter().all(|_| solve(&system) == alone)));
    });
}
