//! Replays the shell sessions that a Markdown page shows.
#![cfg(unix)]

use crate::desk::Desk;

/// The contents of the fenced blocks in this language.
pub fn blocks<'a>(page: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    let fenced = page.split("```").skip(1).step_by(2);
    fenced.filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
}

/// Runs each `$ command` of the `console` blocks, and asserts that it prints the lines below it.
///
/// A line `...` stands for any lines, and `...` at the end of a line for any end. A command that
/// fails ends with the line `[exit code N]`.
pub fn replay(page: &str, desk: &Desk) {
    let session = format!("\n{}", blocks(page, "console").collect::<String>());
    let steps: Vec<_> = session.split("\n$ ").skip(1).collect();
    assert!(!steps.is_empty());
    for step in steps {
        let lines: Vec<_> = step.lines().collect();
        let (command, shown) = lines.split_first().unwrap();
        let mut run = desk.shell(&format!("exec 2>&1\n{command}"));
        if run.code != Some(0) {
            run.out += &format!("[exit code {}]", run.code.unwrap());
        }
        let printed: Vec<_> = run.out.lines().collect();
        let has_same_exit = run.code == Some(0) || shown.last() == printed.last();
        assert!(has_same_exit && fits(shown, &printed), "$ {step}\n\nbut it prints:\n{}", run.out);
    }
}

fn fits(shown: &[&str], printed: &[&str]) -> bool {
    match (shown, printed) {
        ([], []) => true,
        (["...", rest @ ..], _) => (0..=printed.len()).any(|skip| fits(rest, &printed[skip..])),
        ([line, shown @ ..], [found, printed @ ..]) => {
            let start = line.strip_suffix("...");
            start.map_or(line == found, |start| found.starts_with(start)) && fits(shown, printed)
        }
        _ => false,
    }
}

#[test]
fn only_an_ellipsis_lets_output_differ() {
    assert!(fits(&["...", "b...", "..."], &["a", "bc"]));
    assert!(!fits(&["b"], &["bc"]));
    assert!(!fits(&["a"], &["a", "b"]));
    assert!(!fits(&["...", "b", "a"], &["a", "b"]));
}
