//! Order, limits and panics.

use std::panic::catch_unwind;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::thread;

use lapsolve::threads::{count, for_each, join, map, with_limit};

#[test]
fn results_come_in_order_on_any_number_of_threads() {
    for threads in [0, 1, 2, 7, usize::MAX] {
        for len in [0, 1, 2, 40] {
            let squares = with_limit(threads, || map(0..len, |n: usize| join(|| n, || n * n)));
            assert!(squares.into_iter().eq((0..len).map(|n| (n, n * n))));
        }
    }
}

#[test]
fn the_limit_is_the_innermost_one_or_else_the_pools_size() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(5).build().unwrap();
    assert_eq!(pool.install(count), 5);
    assert_eq!(pool.install(|| with_limit(3, || (with_limit(0, count), count()))), (5, 3));
}

#[test]
fn loops_within_loops_keep_to_the_limit_together() {
    let (running, most) = (AtomicUsize::new(0), AtomicUsize::new(0));
    let task = |_| {
        most.fetch_max(running.fetch_add(1, SeqCst) + 1, SeqCst);
        thread::yield_now();
        running.fetch_sub(1, SeqCst);
    };
    with_limit(4, || for_each(0..2, |_| for_each(0..200, task)));
    assert!(most.into_inner() <= 4);
}

#[test]
fn the_first_half_of_a_join_runs_on_the_calling_thread() {
    let id = || thread::current().id();
    assert!((0..100).all(|_| with_limit(2, || join(id, id)).0 == id()));
}

#[test]
fn a_panic_reaches_the_caller_and_harms_no_later_loop() {
    for bad in 0..20 {
        let task = |n| {
            thread::yield_now();
            assert!(n != bad, "on purpose");
        };
        let panic = catch_unwind(|| with_limit(3, || for_each(0..20, task))).unwrap_err();
        assert_eq!(panic.downcast_ref(), Some(&"on purpose"));
        assert_eq!(with_limit(3, || map(0..3, |n| n)), [0, 1, 2]);
    }
}
