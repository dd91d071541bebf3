//! Files as people's tools save them, and models as people pose them, each with its right answer.
//!
//! A line of `cases.tsv` has a kind, a shell command that runs among the `inputs`, and conditions
//! joined by `&&`:
//!
//! | Condition | Holds if |
//! |---|---|
//! | `exit=N` | That is the exit code |
//! | `KEY=VALUE` | The JSON output has that value. `~TOLERANCE` may follow, which is relative |
//! | `number=VALUE` | Some number of the output has it |
//! | `out:PATTERN`, `err:PATTERN` | That stream matches, whatever the case |
//! | `!CONDITION` | That one does not |
#![cfg(target_os = "linux")]

use regex::{Regex, RegexBuilder};
use serde_json::Value;

use crate::desk::{Desk, Run};

#[test]
fn each_file_gets_its_answer_or_its_reason() {
    let cases = include_str!("cases.tsv").lines();
    let faults: Vec<_> = cases.filter_map(fault).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_condition_can_fail() {
    let run = Run { code: Some(0), out: r#"{"objective": 2.5}"#.into(), err: String::new() };
    for condition in ["exit=0", "objective=2.5", "number=2.6~0.1", "out:OBJ", "!err:."] {
        assert!(holds(condition, &run), "{condition}");
    }
    for condition in ["exit=1", "objective=2", "shipped=2.5", "number=2.6~0.01", "err:obj"] {
        assert!(!holds(condition, &run), "{condition}");
    }
}

fn fault(case: &str) -> Option<String> {
    let [kind, command, conditions] = case.split('\t').collect::<Vec<_>>()[..] else {
        panic!("three cells in {case}")
    };
    let run = Desk::with_copy_of("tests/cli/as_saved/inputs").bash(command);
    let failed = conditions.split(" && ").find(|condition| !holds(condition, &run))?;
    Some(format!("{kind}: {command}: expected {failed} from {run:?}"))
}

fn holds(condition: &str, run: &Run) -> bool {
    let matches = |pattern, text| {
        let mut pattern = RegexBuilder::new(pattern);
        pattern.case_insensitive(true).multi_line(true).build().unwrap().is_match(text)
    };
    match condition.split_at(condition.find([':', '=']).unwrap() + 1) {
        _ if condition.starts_with('!') => !holds(&condition[1..], run),
        ("out:", pattern) => matches(pattern, &run.out),
        ("err:", pattern) => matches(pattern, &run.err),
        ("exit=", code) => run.code == code.parse().ok(),
        ("number=", wanted) => {
            let number = Regex::new(r"-?\d+\.?\d*([eE][-+]?\d+)?").unwrap();
            number.find_iter(&run.out).any(|found| is_equal(found.as_str(), wanted))
        }
        (key, wanted) => serde_json::from_str::<Value>(&run.out)
            .is_ok_and(|json| is_equal(&json[key.trim_end_matches('=')].to_string(), wanted)),
    }
}

fn is_equal(found: &str, wanted: &str) -> bool {
    let Some((wanted, tolerance)) = wanted.split_once('~') else { return found == wanted };
    let [wanted, tolerance] = [wanted, tolerance].map(|text| text.parse::<f64>().unwrap());
    found.parse().is_ok_and(|found: f64| (found - wanted).abs() <= tolerance * wanted.abs())
}
