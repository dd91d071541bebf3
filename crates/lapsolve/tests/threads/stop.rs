//! The stop hook.

use std::cell::Cell;
use std::rc::Rc;
use std::thread;

use lapsolve::threads::{for_each, poll, with_limit, with_stop};
use lapsolve::{Error, Options, Solver};

use crate::{solve, system, without_hanging};

/// A hook that says to stop at its `call`-th call alone, and must stay on this thread.
fn at_call(call: usize) -> impl Fn() -> bool {
    let (home, calls) = (thread::current().id(), Cell::new(0));
    move || {
        assert_eq!(thread::current().id(), home);
        calls.replace(calls.get() + 1) + 1 == call
    }
}

#[test]
fn building_factoring_and_solving_can_each_be_stopped() {
    let (graph, b) = system();
    let build = || Solver::new(&graph, Options::default());
    assert_eq!(with_stop(|| true, build).unwrap_err(), Error::Stopped);
    let mut solver = build().unwrap();
    assert_eq!(with_stop(|| true, || solver.solve(&b)), Err(Error::Stopped));
    let factor = || solver.set_conductances(graph.conductances());
    assert_eq!(with_stop(|| true, factor), Err(Error::Stopped));
}

#[test]
fn a_solver_that_was_stopped_anywhere_goes_on_as_if_it_never_was() {
    let system = system();
    let ((graph, b), expected) = (&system, solve(&system));
    let mut solver = Solver::new(graph, Options::default()).unwrap();
    for call in 1..8 {
        let both = || solver.set_conductances(graph.conductances()).and_then(|()| solver.solve(b));
        let stopped = with_limit(3, || with_stop(at_call(call), both));
        assert!(matches!(stopped, Ok(_) | Err(Error::Stopped)));
        assert!(solver.solve(b).unwrap().potentials == expected);
    }
}

#[test]
fn helpers_stop_even_when_the_caller_has_nothing_left_to_do() {
    without_hanging(|| {
        let home = thread::current().id();
        let task = |_| {
            thread::yield_now();
            while thread::current().id() != home && poll().is_ok() {
                thread::yield_now();
            }
        };
        (0..10).for_each(|_| with_limit(3, || with_stop(at_call(2), || for_each(0..50, task))));
    });
}

#[test]
fn a_hook_may_run_a_loop_of_its_own() {
    let inner = Rc::new(Cell::new(None));
    let seen = Rc::clone(&inner);
    let hook = move || {
        seen.set(Some((poll().is_ok(), with_stop(|| true, poll).is_err())));
        false
    };
    assert!(with_stop(hook, poll).is_ok());
    assert_eq!(inner.get(), Some((true, true)));
}
