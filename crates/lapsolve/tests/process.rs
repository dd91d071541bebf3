//! What a solve does to its process. One test, so that no other starts threads meanwhile.

#![cfg(target_os = "linux")]
#![allow(unsafe_code)]

use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::{fs, panic, thread};

use lapsolve::{Graph, Options, Solver, threads};

fn solve(side: usize) -> Vec<f64> {
    let list = instances::graph::grid(&[side, side]);
    let graph = Graph::from_edges(list.vertex_count, list.edges.iter().copied()).unwrap();
    let mut solver = Solver::new(&graph, Options::default()).unwrap();
    solver.solve(&list.right_hand_side(1)).unwrap().potentials
}

fn thread_count() -> usize {
    fs::read_dir("/proc/self/task").unwrap().count()
}

/// Whether `test` holds in a forked child, which an alarm ends if it hangs.
fn holds_in_a_child(test: impl FnOnce() -> bool + panic::UnwindSafe) -> bool {
    let mut status = -1;
    // SAFETY: plain system calls. The child never returns into the test harness.
    unsafe {
        let child = libc::fork();
        if child == 0 {
            libc::alarm(120);
            libc::_exit(i32::from(!panic::catch_unwind(test).unwrap_or(false)));
        }
        child > 0 && libc::waitpid(child, &mut status, 0) == child && status == 0
    }
}

#[test]
fn a_small_solve_starts_no_thread_and_a_forked_child_starts_its_own() {
    let at_first = thread_count();
    solve(30);
    threads::with_limit(8, || solve(30));
    assert_eq!(thread_count(), at_first);

    rayon::ThreadPoolBuilder::new().num_threads(3).build_global().unwrap();
    assert_eq!(threads::count(), 3);
    let expected = solve(200);
    assert_eq!(thread_count(), at_first + 3 + 2);
    assert!(holds_in_a_child(|| solve(200) == expected && thread_count() == 3));

    // Another thread keeps taking the pool's locks while this one forks.
    let is_done = AtomicBool::new(false);
    let short_loop = || threads::map(0..4, |n| n) == [0, 1, 2, 3];
    thread::scope(|scope| {
        scope.spawn(|| {
            while !is_done.load(SeqCst) {
                assert!(short_loop());
            }
        });
        let all_hold = (0..50).all(|_| holds_in_a_child(short_loop));
        is_done.store(true, SeqCst);
        assert!(all_hold);
    });
}
