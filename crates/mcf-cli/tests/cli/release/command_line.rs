//! The release's options, exit codes and JSON keys.

use std::mem::discriminant;

use serde_json::Value;

use super::{assert_keeps, desk_with, rows, stored_json};

fn same_type(then: &Value, now: &Value) -> bool {
    discriminant(then) == discriminant(now)
}

#[test]
#[cfg(unix)]
fn its_commands_print_and_exit_as_they_did() {
    crate::transcript::replay(include_str!("stored/commands.md"), &desk_with(&["inputs"]));
}

#[test]
fn the_json_summary_keeps_its_keys() {
    let desk = desk_with(&["inputs"]);
    for (arguments, then) in rows("summaries.tsv") {
        let then: Value = serde_json::from_str(&then).unwrap();
        let now = desk.run(&format!("solve {arguments} --json")).json();
        assert_keeps(&then, &now, same_type, &arguments);
        for key in ["version", "status", "goal", "node_count", "arc_count"] {
            assert_eq!(then[key], now[key], "{arguments}: {key}");
        }
    }
}

#[test]
fn each_outcome_keeps_its_exit_code_and_the_keys_and_columns_of_its_files() {
    for (name, posed) in rows("cases.tsv") {
        let desk = desk_with(&["inputs", &format!("cases/{name}")]);
        let then = stored_json(&format!("cases/{name}/solution.json"));
        let (code, limit) = match then["status"].as_str().unwrap() {
            "optimal" => (0, ""),
            "infeasible" => (3, ""),
            "unbounded" => (4, ""),
            _ => (5, "--time-limit 1e-9"),
        };
        let method =
            if then["reason"].is_null() { then["method"].as_str().unwrap() } else { "auto" };
        for file in ["now.json", "now.csv"] {
            let run = desk.run(&format!("solve {posed} --method {method} {limit} -o {file}"));
            assert_eq!(run.code, Some(code), "{name}: {run:?}");
        }
        let now = serde_json::from_str(&desk.read("now.json")).unwrap();
        assert_keeps(&then, &now, same_type, &name);
        assert_eq!(desk.read("now.csv").lines().next(), desk.read("solution.csv").lines().next());
    }
}
