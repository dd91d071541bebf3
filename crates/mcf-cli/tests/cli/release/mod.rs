//! What the release stored keeps opening, and its command line keeps working.
//!
//! Never edit `stored/`: if a test fails, mend the product. Release 0.1.0 wrote all but the problems
//! in `inputs`.
//!
//! | Path | Content |
//! |---|---|
//! | `inputs` | Problems and graphs as a user writes them, and a few results to read back |
//! | `cases.tsv` | The name of each case, and the arguments that pose it in `inputs` |
//! | `cases/NAME` | That problem and its solution, in each format that can hold them |
//! | `summaries.tsv` | Arguments of `solve`, and what it printed with `--json` |
//! | `commands.md` | A session with every subcommand, option and keyword |
//! | `values.json` | Options, reports and other values, as `serde` stored them |

mod command_line;
mod files;
mod values;

use std::fs;
use std::path::PathBuf;

use serde_json::Value;

use crate::desk::Desk;

fn stored(name: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "tests/cli/release/stored", name].iter().collect()
}

fn stored_json(name: &str) -> Value {
    serde_json::from_slice(&fs::read(stored(name)).unwrap()).unwrap()
}

/// The rows of a stored table with two columns.
fn rows(name: &str) -> Vec<(String, String)> {
    let table = fs::read_to_string(stored(name)).unwrap();
    assert!(!table.is_empty());
    let cells = table.lines().map(|line| line.split_once('\t').unwrap());
    cells.map(|(first, second)| (first.into(), second.into())).collect()
}

/// A desk with a copy of each file in these stored folders.
fn desk_with(folders: &[&str]) -> Desk {
    let desk = Desk::with(&[] as &[(&str, &str)]);
    for file in folders.iter().flat_map(|folder| fs::read_dir(stored(folder)).unwrap()) {
        let file = file.unwrap();
        desk.write(file.file_name().to_str().unwrap(), fs::read(file.path()).unwrap());
    }
    desk
}

/// Asserts that `now` has all that `then` has, with leaves that `agree`. It may have more keys.
fn assert_keeps(then: &Value, now: &Value, agree: fn(&Value, &Value) -> bool, place: &str) {
    match (then, now) {
        (Value::Object(then), Value::Object(now)) => then.iter().for_each(|(key, then)| {
            let place = format!("{place}/{key}");
            let now = now.get(key).unwrap_or_else(|| panic!("{place} is gone"));
            assert_keeps(then, now, agree, &place);
        }),
        (Value::Array(old), Value::Array(new)) if agree(then, now) => {
            old.iter().zip(new).for_each(|(then, now)| assert_keeps(then, now, agree, place));
        }
        _ => assert!(agree(then, now), "{place} was {then}, and is {now}"),
    }
}

/// Equal leaves, and arrays of one length.
fn same_value(then: &Value, now: &Value) -> bool {
    match (then, now) {
        (Value::Array(then), Value::Array(now)) => then.len() == now.len(),
        _ => then == now,
    }
}
