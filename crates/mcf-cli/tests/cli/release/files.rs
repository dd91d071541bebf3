//! The release's problems and solutions open whole, verify, and serve as warm starts.
//!
//! What they must hold is taken from their JSON forms, without our readers.

use std::fs::File;

use mcf::{Claim, Decimal, Goal, NodeId, Outcome, Problem, io};
use serde_json::{Value, json};

use super::{assert_keeps, desk_with, rows, same_value, stored, stored_json};

const SOLUTIONS: [&str; 4] = ["solution.sol", "solution.csv", "solution.tsv", "solution.json"];
const NO_ANSWER: &str = "the solve was stopped, and left no answer";

fn open(case: &str, file: &str) -> File {
    File::open(stored(&format!("cases/{case}/{file}"))).unwrap()
}

fn number(value: Decimal) -> Value {
    serde_json::from_str(&value.to_string()).unwrap()
}

/// A problem as its JSON file states it, which leaves out defaults.
fn describe_problem(problem: &Problem, name: impl Fn(NodeId) -> Value) -> Value {
    let without_defaults = |mut item: Value| {
        let is_default =
            |key: &str, value: &Value| value.is_null() || key != "capacity" && value == 0;
        item.as_object_mut().unwrap().retain(|key, value| !is_default(key, value));
        item
    };
    let node = |node| json!({"name": name(node), "supply": number(problem.supply(node))});
    let arc = |arc| {
        let (tail, head) = problem.ends(arc);
        json!({"from": name(tail), "to": name(head), "lower": number(problem.lower(arc)),
            "capacity": problem.capacity(arc).map(number), "cost": number(problem.cost(arc))})
    };
    let ends = match problem.goal() {
        Goal::MaxFlow { source, sink } | Goal::MinCostMaxFlow { source, sink } => {
            [name(source), name(sink)]
        }
        _ => [Value::Null, Value::Null],
    };
    without_defaults(json!({
        "version": 1, "goal": problem.goal().to_string(), "source": ends[0], "sink": ends[1],
        "nodes": problem.nodes().map(node).map(without_defaults).collect::<Value>(),
        "arcs": problem.arcs().map(arc).map(without_defaults).collect::<Value>(),
    }))
}

/// An outcome and its certificate, under the keys of a JSON solution.
fn describe_outcome(problem: &Problem, outcome: &Outcome) -> Value {
    let names = |nodes: &[NodeId]| nodes.iter().map(|&node| problem.name(node)).collect::<Value>();
    match outcome {
        Outcome::Optimal(best) => {
            let arc = |arc| json!({"flow": number(best.flow(arc)), "reduced_cost": best.reduced_cost(arc).map(number)});
            let node = |node| json!({"potential": best.potential(node).map(number)});
            json!({
                "objective": number(best.objective()), "shipped": number(best.shipped()),
                "arcs": problem.arcs().map(arc).collect::<Value>(),
                "nodes": problem.nodes().map(node).collect::<Value>(),
                "cut": best.min_cut().map(names),
            })
        }
        Outcome::Infeasible(proof) => json!({"cut": names(proof.nodes())}),
        Outcome::Unbounded(proof) => {
            json!({"cycle": proof.arcs().iter().map(|arc| arc.index() + 1).collect::<Value>()})
        }
        other => panic!("{other}"),
    }
}

/// Whether `then` has this value, where a missing key counts as `null`.
fn is_stored(found: &Value, then: &Value) -> bool {
    match found {
        Value::Object(found) => found.iter().all(|(key, found)| is_stored(found, &then[key])),
        Value::Array(found) => {
            then.as_array().is_none_or(|then| then.len() == found.len())
                && found.iter().enumerate().all(|(index, found)| is_stored(found, &then[index]))
        }
        _ => found == then,
    }
}

#[test]
fn problems_open_with_every_name_and_number() {
    let mut in_dimacs = 0;
    for (case, _) in rows("cases.tsv") {
        let then = stored_json(&format!("cases/{case}/problem.json"));
        let problem = io::read_problem(open(&case, "problem.json")).unwrap();
        assert_eq!(describe_problem(&problem, |node| problem.name(node).into()), then, "{case}");
        assert_keeps(&then, &serde_json::to_value(&problem).unwrap(), same_value, &case);
        if let Ok(file) = File::open(stored(&format!("cases/{case}/problem.dimacs"))) {
            // DIMACS has names only in comments, which are not read back.
            let name = |node: NodeId| then["nodes"][node.index()]["name"].clone();
            assert_eq!(describe_problem(&io::read_problem(file).unwrap(), name), then, "{case}");
            in_dimacs += 1;
        }
    }
    assert_eq!(in_dimacs, 6);
}

/// Most of these potentials are not those that `auto` finds, so a reader that lost them would show.
#[test]
fn solutions_open_with_their_flows_and_certificates() {
    for (case, _) in rows("cases.tsv") {
        let then = stored_json(&format!("cases/{case}/solution.json"));
        let problem = io::read_problem(open(&case, "problem.json")).unwrap();
        let read = SOLUTIONS.map(|file| (file, io::read_claim(open(&case, file)).unwrap()));
        let deserialized: Claim = serde_json::from_reader(open(&case, "solution.json")).unwrap();
        for (file, claim) in read.into_iter().chain([("serde", deserialized)]) {
            let checked = problem.check(&claim);
            if then["status"] == "stopped" {
                assert!(checked.unwrap_err().to_string().contains(NO_ANSWER), "{file}");
                continue;
            }
            let found = describe_outcome(&problem, &checked.unwrap());
            assert!(is_stored(&found, &then), "{case}/{file} opens as {found}");
        }
    }
}

#[test]
fn solutions_verify_against_the_files_that_posed_them() {
    for (case, posed) in rows("cases.tsv") {
        let desk = desk_with(&["inputs", &format!("cases/{case}")]);
        let then = stored_json(&format!("cases/{case}/solution.json"));
        for file in SOLUTIONS {
            let command = format!("check {posed} {file}");
            if then["status"] == "stopped" {
                desk.run(&command).assert_refused(NO_ANSWER);
            } else {
                let verdict = format!("verified {}\n", then["message"].as_str().unwrap());
                assert_eq!(desk.output(&command), verdict, "{case}/{file}");
            }
        }
    }
}

#[test]
fn solutions_serve_as_warm_starts() {
    for (case, posed) in rows("cases.tsv") {
        let desk = desk_with(&["inputs", &format!("cases/{case}")]);
        let cold = desk.run(&format!("solve {posed} --json")).json();
        let has_optimum =
            stored_json(&format!("cases/{case}/solution.json"))["status"] == "optimal";
        for file in SOLUTIONS {
            let run = desk.run(&format!("solve {posed} --json --warm {file}"));
            let warm = run.json();
            assert_eq!(warm["message"], cold["message"], "{case}/{file}");
            if has_optimum {
                let is_used = run.err.is_empty() && warm["warnings"] == json!([]);
                let is_min_cost = warm["goal"] != "max-flow";
                let says_so = warm["reason"].as_str().unwrap().contains("earlier solution");
                assert!(is_used && (says_so || !is_min_cost), "{case}/{file}: {run:?}");
            }
        }
    }
}
