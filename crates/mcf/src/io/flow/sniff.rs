//! Tells the format from the start of the text.

use crate::error::Error;
use crate::io::text::{is_dimacs_comment, with_ascii_blanks};

/// How many lines are enough to tell.
const SAMPLE: usize = 5;

pub(super) enum Syntax {
    Dimacs,
    Json,
    Table,
}

pub(super) fn sniff(start: &[u8]) -> Result<Syntax, Error> {
    if start.is_empty() {
        return Err(Error::syntax("the file is empty"));
    }
    let start = with_ascii_blanks(start);
    let lines = start.split(|byte| matches!(byte, b'\n' | b'\r')).map(<[u8]>::trim_ascii);
    let lines = lines.filter(|line| !line.is_empty());
    let content = lines.clone().filter(|line| !is_dimacs_comment(line));
    let sample: Vec<_> = content.take(SAMPLE).collect();
    let keyed = match sample.is_empty() {
        true => lines.take(1).all(|line| starts_with_one_of(line, b"c#%")),
        false => sample.iter().all(|line| starts_with_one_of(line, b"pnasf")),
    };
    Ok(if keyed || sample.iter().any(|line| is_problem_line(line)) {
        Syntax::Dimacs
    } else if sample.iter().take(2).any(|line| opens_json(line)) {
        // From the second line too, so that a stray first one is reported as bad JSON.
        Syntax::Json
    } else {
        Syntax::Table
    })
}

fn words(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty())
}

fn starts_with_one_of(line: &[u8], keys: &[u8]) -> bool {
    matches!(words(line).next(), Some([key]) if keys.contains(&key.to_ascii_lowercase()))
}

fn is_problem_line(line: &[u8]) -> bool {
    let is_kind =
        |word: &[u8]| [b"min", b"max", b"asn"].iter().any(|k| word.eq_ignore_ascii_case(*k));
    starts_with_one_of(line, b"p") && words(line).nth(1).is_some_and(is_kind)
}

/// A brace alone is not enough: a node may be named `{3F2504E0-...}`.
fn opens_json(line: &[u8]) -> bool {
    let after = line[1..].trim_ascii_start().first();
    matches!(line[0], b'{' | b'[')
        && matches!(after, None | Some(b'"' | b'\'' | b'{' | b'[' | b'}'))
}
