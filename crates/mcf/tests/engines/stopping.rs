//! The cancel hook and the time limit. Stops come at counted calls of the hook, not at times.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use instances::flow::Family;
use mcf::{Method, Options, Outcome, Problem, Solution, Status};

use crate::case::{Case, QUICK};

/// Solves with a hook that cancels from its call number `limit` on. Also returns its calls.
fn cancel_at(limit: usize, problem: &Problem, method: Method) -> (Solution, usize) {
    let calls = Arc::new(AtomicUsize::new(0));
    let counter = Arc::clone(&calls);
    let hook = move || counter.fetch_add(1, Relaxed) >= limit;
    let options = Options::new().method(method).threads(1).cancel_when(hook);
    (problem.solve_with(&options).unwrap(), calls.load(Relaxed))
}

fn assert_stopped_around(solution: &Solution, optimum: &Solution) {
    let method = solution.report().method;
    let Outcome::Stopped(stopped) = solution.outcome() else { panic!("{method} did not stop") };
    let objective = optimum.optimum().unwrap().objective();
    assert!(stopped.lower_bound().is_none_or(|bound| bound <= objective), "{method}");
    assert!(stopped.upper_bound().is_none_or(|bound| bound >= objective), "{method}");
}

#[test]
fn every_method_heeds_a_time_limit_and_a_hook() {
    for family in [Family::Volume, Family::Frames] {
        let case = Case::generate(family, 100, 1);
        let problem = case.problem();
        let optimum = problem.solve().unwrap();
        for method in case.methods(Method::ALL) {
            let options = Options::new().method(method).time_limit(Duration::ZERO);
            assert_stopped_around(&problem.solve_with(&options).unwrap(), &optimum);
            assert_stopped_around(&cancel_at(0, &problem, method).0, &optimum);
        }
    }
}

#[test]
fn a_stop_midway_is_prompt_and_its_bounds_hold() {
    for (family, arcs) in [(Family::Schedule, 8000), (Family::Frames, 20_000)] {
        let case = Case::generate(family, arcs, 2);
        let problem = case.problem();
        for method in case.methods(&QUICK) {
            let (optimum, all_calls) = cancel_at(usize::MAX, &problem, method);
            // It asks at each iteration, and within one by the clock.
            let iterations = optimum.report().stats.iterations as usize;
            let all_calls =
                if optimum.report().method == Method::Ipm { iterations } else { all_calls };
            assert!(all_calls > 1, "{method} asks only once");
            for limit in [all_calls / 3, all_calls * 2 / 3, all_calls - 1] {
                let (solution, calls) = cancel_at(limit, &problem, method);
                assert_stopped_around(&solution, &optimum);
                assert!(calls <= limit + 4, "{method} ran on for {} calls", calls - limit);
            }
        }
    }
}

#[test]
fn the_papers_methods_stop_midway() {
    let problem = Case::generate(Family::Volume, 100, 3).problem();
    let optimum = problem.solve().unwrap();
    for method in [Method::Robust, Method::Dynamic] {
        assert_stopped_around(&cancel_at(12, &problem, method).0, &optimum);
    }
}

#[test]
fn a_generous_limit_changes_nothing() {
    let problem = Case::generate(Family::Road, 500, 4).problem();
    let solution = problem.solve_with(&Options::new().time_limit(Duration::MAX)).unwrap();
    assert_eq!(solution.status(), Status::Optimal);
}
