//! The time limit and Ctrl-C.

use instances::flow::Family;

use crate::desk::{Desk, Run, generated};

/// A solve that would run for far longer than any test.
const ENDLESS: &str = "solve p --method robust --force --json -o s";

/// Asserts a stop whose bounds, as far as it has any, hold the optimum, and that left no flow.
#[track_caller]
fn assert_stopped(desk: &Desk, run: &Run, optimum: f64) {
    let summary = run.json();
    assert!(run.code == Some(5) && summary["status"] == "stopped", "{run:?}");
    assert!(summary["objective"].is_null());
    let [lower, upper] = ["lower_bound", "upper_bound"].map(|key| summary.get(key).unwrap());
    assert!(lower.as_f64().is_none_or(|lower| lower <= optimum), "{summary}");
    assert!(upper.as_f64().is_none_or(|upper| upper >= optimum), "{summary}");
    let file = desk.read("s");
    assert!(file.starts_with("s stopped\n") && !file.contains("\nf "), "{file}");
}

fn optimum(desk: &Desk) -> f64 {
    desk.run("solve p --json --time-limit inf").json()["objective"].as_f64().unwrap()
}

#[test]
fn a_time_limit_stops_every_method() {
    let desk = Desk::with(&[("p", generated(Family::Segment, 3000))]);
    let optimum = optimum(&desk);
    for method in mcf::Method::ALL {
        let run =
            desk.run(&format!("solve p --method {method} --force --json -o s --time-limit 0"));
        assert_stopped(&desk, &run, optimum);
    }
}

#[test]
fn a_time_limit_stops_a_solve_under_way() {
    let desk = Desk::with(&[("p", generated(Family::Image, 20_000))]);
    assert_stopped(&desk, &desk.run(&format!("{ENDLESS} --time-limit 0.1")), optimum(&desk));
}

#[test]
fn a_hopeless_method_is_refused_unless_forced() {
    let desk = Desk::with(&[("p", generated(Family::Image, 200_000))]);
    desk.run("solve p --method dynamic --time-limit 0").assert_refused("--force");
}

#[cfg(unix)]
mod interrupts {
    use std::io::{BufRead, BufReader, Write};
    use std::process::{Child, Stdio};
    use std::thread::sleep;
    use std::time::Duration;

    use super::*;

    fn interrupt(desk: &Desk, child: Child) -> Run {
        assert_eq!(desk.shell(&format!("kill -INT {}", child.id())).code, Some(0));
        child.wait_with_output().unwrap().into()
    }

    #[test]
    fn ctrl_c_stops_a_solve_in_good_order() {
        // A supply beside a source and a sink draws a warning, which shows that reading is over.
        let desk = Desk::with(&[("p", generated(Family::Image, 20_000))]);
        let terminals = "--source 1 --sink 2000";
        let best = desk.run(&format!("solve p --json {terminals}")).json()["objective"].as_f64();
        let attempt = |wait| {
            let mut child = desk.command(&format!("{ENDLESS} {terminals}")).spawn().unwrap();
            BufReader::new(child.stderr.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
            sleep(Duration::from_millis(wait));
            interrupt(&desk, child)
        };
        // On a busy machine, a signal may still come before the solve has begun.
        let run = [20, 200, 2000].into_iter().map(attempt).find(|run| !run.out.is_empty());
        assert_stopped(&desk, &run.unwrap(), best.unwrap());
    }

    #[test]
    fn ctrl_c_ends_any_command_that_waits_for_input() {
        let desk = Desk::with(&[("s", "kept")]);
        for arguments in ["solve - -o s", "check - s", "sparsify - -o s"] {
            let mut child = desk.command(arguments).stdin(Stdio::piped()).spawn().unwrap();
            // This is more than a pipe holds, so the command is reading once it has been written.
            let mut input = child.stdin.take().unwrap();
            input.write_all(format!("# {:1000}\n", "").repeat(2000).as_bytes()).unwrap();
            let run = interrupt(&desk, child);
            assert!(run.code == Some(5) && run.err == "stopped: interrupted\n", "{run:?}");
            assert_eq!((desk.read("s").as_str(), desk.file_count()), ("kept", 1));
        }
    }
}
