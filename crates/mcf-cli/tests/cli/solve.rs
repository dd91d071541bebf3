//! `mcf solve`: exit codes, the JSON summary, and the options that pose a problem.

use std::fs::File;

use instances::flow::Family;
use serde_json::json;

use crate::desk::{Desk, Run, generated};

pub const OPTIMAL: &str = "p min 3 3\nn 1 4\nn 3 -4\na 1 2 0 3 1\na 2 3 0 5 1.5\na 1 3 0 9 4\n";
pub const INFEASIBLE: &str = "p min 2 1\nn 1 5\nn 2 -5\na 1 2 0 4 1\n";
pub const UNBOUNDED: &str = "p min 2 2\na 1 2 0 inf -2\na 2 1 0 inf 1\n";
pub const MAX_FLOW: &str = "p max 3 3\nn 1 s\nn 3 t\na 1 2 4\na 2 3 3\na 1 3 1\n";

#[test]
fn each_outcome_has_its_exit_code_its_sentence_and_its_json() {
    for (text, code, sentence, objective) in [
        (OPTIMAL, 0, "optimal: cost 11.5", json!(11.5)),
        (MAX_FLOW, 0, "optimal: flow 4", json!(4)),
        (INFEASIBLE, 3, "carry at most 4", json!(null)),
        (UNBOUNDED, 4, "costs -1 a unit and has no capacity limit", json!(null)),
    ] {
        let desk = Desk::with(&[("p", text)]);
        let (plain, run) = (desk.run("solve p"), desk.run("solve p --json"));
        assert_eq!([plain.code, run.code], [Some(code); 2]);
        let (first, summary) = (plain.out.lines().next().unwrap(), run.json());
        assert!(first.ends_with(sentence), "{first}");
        assert_eq!(summary["status"], first.split_once(':').unwrap().0);
        assert_eq!(summary.get("objective"), Some(&objective));
        assert!(summary["method"].is_string() && summary["method"] != "auto");
        assert!(summary["solve_seconds"].is_f64() && summary["read_seconds"].is_f64());
        assert!(summary["stats"].is_object() && summary["version"] == 1);
    }
}

#[test]
fn a_named_method_runs_and_reports_its_own_figures() {
    let desk = Desk::with(&[("min", OPTIMAL), ("max", MAX_FLOW)]);
    let interior = ["iterations", "gap_before_finish", "finish_seconds"];
    let dynamic = [&interior[..], &["heavy_edges"]].concat();
    for (method, keys) in [
        ("ipm", &interior[..]),
        ("robust", &interior),
        ("dynamic", &dynamic),
        ("simplex", &["iterations"]),
        ("cost-scaling", &["iterations"]),
    ] {
        let summary = desk.run(&format!("solve min --json --method {method}")).json();
        assert!(summary["method"] == method && summary["objective"] == 11.5, "{summary}");
        assert!(keys.iter().all(|&key| summary["stats"][key].is_number()), "{summary}");
    }
    assert_eq!(desk.run("solve max --json --method push-relabel").json()["objective"], 4);
    desk.run("solve min --method push-relabel").assert_refused("solves max flow only");
}

#[test]
fn the_objective_keeps_every_digit_in_json() {
    let most = i64::MAX;
    let desk = Desk::with(&[("p", format!("p min 1 1\na 1 1 {most} {most} {most}\n"))]);
    let objective = format!("\"objective\":{},", i128::from(most).pow(2));
    assert!(desk.output("solve p --json").contains(&objective));
}

#[test]
fn the_content_tells_the_format_on_standard_input_too() {
    let desk = Desk::with(&[("p.csv", OPTIMAL), ("bad", "p min 2 1\na 1 2 0 x 1\n")]);
    let piped = |name| Run::of(desk.command("solve -").stdin(File::open(desk.path(name)).unwrap()));
    for run in [desk.run("solve p.csv"), piped("p.csv")] {
        // Standard error is no terminal here, so it gets no progress bar.
        assert!(run.out.starts_with("optimal: cost 11.5\n") && run.err.is_empty(), "{run:?}");
    }
    piped("bad").assert_refused("standard input: line 2: expected the capacity");
    desk.run("solve bad").assert_refused("bad: line 2: expected the capacity");
    desk.run("solve absent").assert_refused("absent: cannot open");
    desk.run("solve -").assert_refused("the file is empty");
}

#[test]
fn wrong_usage_exits_with_2() {
    let desk = Desk::with(&[("p", OPTIMAL)]);
    for arguments in [
        "",
        "solve",
        "solve p --method magic",
        "solve p --time-limit nan",
        "solve p --time-limit=-1",
        "solve p --threads 99999",
        "solve p --column cost",
        "solve p --column colour=Red",
        "solve p --encoding morse",
        "solve p --format csv",
        "solve p --source 1",
        "solve p --source 1 --sink 3 --goal ship-most",
        "solve p -o - --show paths",
        "solve - --warm -",
        "check p",
        "check - -",
    ] {
        let run = desk.run(arguments);
        assert!(run.code == Some(2) && run.out.is_empty() && !run.err.is_empty(), "{arguments}");
    }
}

#[test]
fn options_pose_each_kind_of_problem() {
    let desk = Desk::with_samples();
    desk.write("bare", "4 1 3\n2 0 5\n");
    for (arguments, sentence) in [
        ("routes.csv --supplies stock.csv", "cost 303.5"),
        ("routes.csv --source Hull --sink Dover", "cost 110.25 for a flow of 15"),
        ("routes.csv --source Hull --sink Dover --goal max-flow", "flow 15"),
        ("crew.csv", "cost 10 for a flow of 3"),
        ("bare --matrix", "cost 3 for a flow of 2"),
    ] {
        let summary = desk.output(&format!("solve {arguments}"));
        assert_eq!(summary.lines().next().unwrap(), format!("optimal: {sentence}"));
    }
    desk.run("solve routes.csv --source Hull --sink Oslo").assert_refused("no node `Oslo`");
    assert!(desk.run("solve routes.csv").err.contains("give --supplies"));
}

#[test]
fn the_goal_that_a_hint_names_makes_the_problem_feasible() {
    for (from, to, sentence, best) in [
        ("n 1 4", "n 1 6", "a surplus of 2", 11.5),
        ("n 1 4", "n 1 3", "a shortage of 1", 7.5),
        ("0 9 4", "0 0 4", "carry at most 3", 7.5),
    ] {
        let desk = Desk::with(&[("p", OPTIMAL.replace(from, to))]);
        let run = desk.run("solve p");
        assert!(run.code == Some(3) && run.out.contains(sentence), "{run:?}");
        let hinted = run.err.split('`').nth(1).unwrap();
        assert_eq!(desk.run(&format!("solve p --json {hinted}")).json()["objective"], best);
    }
}

#[test]
fn the_option_that_a_hint_names_makes_the_table_readable() {
    for (table, hint, option, cost) in [
        (&b"Whence,to,capacity,cost\na,b,1,2\n"[..], "--column", "--column from=Whence", 2.0),
        (b"from,to,capacity,Toll\na,b,1,2\n", "--column", "--column cost=toll", 2.0),
        (b"from;to;capacity;cost\na;b;1;1,250\n", "--decimal", "--decimal comma", 1.25),
        (b"from,to,capacity,cost\na,b,1,2\nb,\xa3,1,2\n", "--encoding", "--encoding cp1250", 2.0),
    ] {
        let desk = Desk::with(&[("p", table)]);
        assert!(desk.run("solve p --source a --sink b").err.contains(hint), "{option}");
        let run = desk.run(&format!("solve p --source a --sink b --json {option}"));
        assert!(run.err.is_empty() && run.json()["objective"] == cost, "{run:?}");
    }
}

#[test]
fn details_come_on_request_as_text_and_as_json() {
    let desk = Desk::with(&[("min", OPTIMAL), ("max", MAX_FLOW)]);
    let text = desk.output("solve min --show flows,paths,duals");
    let parts = ["flows\n  1 -> 2: 3\n", "  3: 1 -> 2 -> 3\n", "potentials\n", "  1 -> 2: -1.5\n"];
    assert!(parts.iter().all(|part| text.contains(part)), "{text}");
    let cut = "source side\n  1\n  2\n\narcs out\n  2 -> 3: capacity 3\n  1 -> 3: capacity 1\n";
    assert!(desk.output("solve max --show cut").ends_with(cut));

    let summary = desk.run("solve max --json --show cut,paths").json();
    assert_eq!(summary["cut"], json!(["1", "2"]));
    assert_eq!(summary["paths"][0], json!({"flow": 3, "nodes": ["1", "2", "3"], "arcs": [1, 2]}));
    assert!(summary.get("arcs").is_none());
}

#[test]
fn a_name_cannot_command_the_terminal() {
    let desk = Desk::with(&[("p", "from,to,capacity,cost\na,\x1b[2J,1,1\n\x1b[2J,b,1,1\n")]);
    let text = desk.output("solve p --source a --sink b --show flows,paths,duals,cut");
    assert!(text.contains("[2J") && !text.contains('\x1b'));
}

#[test]
fn the_flow_does_not_depend_on_the_thread_count() {
    let desk = Desk::with(&[("p", generated(Family::Image, 5000))]);
    let flow = |threads| desk.output(&format!("solve p --method ipm -o - --threads {threads}"));
    assert!(flow(1) == flow(3));
}

#[test]
fn a_warm_start_from_any_format_saves_work_and_changes_no_objective() {
    let mut problem = Family::Road.generate(5000, 1);
    let desk = Desk::with(&[("old", generated(Family::Road, 5000))]);
    problem.arcs.iter_mut().step_by(500).for_each(|arc| arc.cost /= 4);
    problem.write_dimacs(File::create(desk.path("new")).unwrap()).unwrap();
    let solve = |option: &str| desk.run(&format!("solve new --method simplex --json {option}"));
    let cold = solve("").json();
    let pivots = |summary: &serde_json::Value| summary["stats"]["iterations"].as_u64().unwrap();
    for file in ["old.sol", "old.csv", "old.json"] {
        let old = desk.run(&format!("solve old --json -o {file}")).json();
        let warm = solve(&format!("--warm {file}")).json();
        assert!(warm["objective"] == cold["objective"] && old["objective"] != cold["objective"]);
        assert!(2 * pivots(&warm) < pivots(&cold), "{warm} {cold}");
    }
    desk.write("stranger.csv", "from,to,flow\nLeeds,Bath,5\n");
    desk.write("stopped.sol", "s stopped\n");
    for file in ["stranger.csv", "stopped.sol"] {
        let run = solve(&format!("--warm {file}"));
        assert!(run.err.contains("the start is ignored") && run.json()["stats"] == cold["stats"]);
    }
    solve("--warm old").assert_refused("old: line 1: expected a solution line");
}
