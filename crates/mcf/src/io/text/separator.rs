//! Tells a table's separator from its first lines.
//!
//! A line `sep=;` says it. Otherwise the header shows it, or the first row of a list without one.
//! Failing that, it is the mark on which most lines agree.

use std::collections::HashMap;

use super::cells::{
    Cells, Separator, Splitter, Style, is_comment, is_padding, split, without_remark,
};
use super::numbers::is_number;
use crate::error::Error;

/// In order of preference.
const MARKS: [u8; 4] = *b"\t;|,";

/// Whether these cells are a header that the format knows.
pub(super) type IsHeader<'a> = &'a dyn Fn(&[&str]) -> bool;

/// The separator of a table that starts with this text.
pub(super) fn guess(sample: &str, style: Style, is_header: IsHeader) -> Separator {
    if let [b's', b'e', b'p', b'=', mark @ 0..=127, b'\n', ..] = *sample.as_bytes() {
        return if mark == b' ' { Separator::Blanks } else { Separator::Mark(mark) };
    }
    let may_be_row = |line: &&str| style == Style::Sheet || !is_comment(line);
    let lines: Vec<_> =
        sample.lines().filter(|line| has_content(line)).filter(may_be_row).collect();
    of_header(&lines, style, is_header).unwrap_or_else(|| match style {
        Style::Sheet => most_agreed(&lines),
        Style::List => of_first_row(&lines),
    })
}

/// The cells of a list's line, split by the separator that it shows itself.
pub(in crate::io) fn split_line(line: &str) -> Result<Vec<String>, Error> {
    let (mut splitter, mut cells) = (Splitter::new(shown_by(line), Style::List), Cells::default());
    splitter.split(line, &mut cells);
    splitter.finish().map(|()| cells.tail(0).map(String::from).collect())
}

/// Spreadsheets save an empty row as bare separators.
pub(super) fn has_content(line: &str) -> bool {
    let text = line.strip_prefix("sep=").unwrap_or(line);
    !text.chars().all(|c| is_padding(c) || ",;|\"".contains(c))
}

/// The separator of the header. A mark goes before blanks, since a title is a line of words too,
/// and a line goes before a comment.
fn of_header(lines: &[&str], style: Style, is_header: IsHeader) -> Option<Separator> {
    let headers = lines.iter().enumerate().filter_map(|(index, line)| {
        let separator = with_strict_tabs(line);
        let cells = split(line, separator, style);
        let follows = |row: &&&str| {
            with_strict_tabs(row) == separator || split(row, separator, style).len() == cells.len()
        };
        let below = lines[index + 1..].iter().filter(|row| !is_comment(row));
        let is_followed = || 2 * below.clone().filter(follows).count() >= below.clone().count();
        let rank = (is_comment(line), separator == Separator::Blanks);
        (is_header(&cells.to_vec()) && is_followed()).then_some((rank, separator))
    });
    headers.min_by_key(|&(rank, _)| rank).map(|(_, separator)| separator)
}

/// Tabs may only line up the cells of a list, unless its first line looks like a header.
fn of_first_row(lines: &[&str]) -> Separator {
    let has_number = |line: &str| line.split_whitespace().any(is_number);
    match lines {
        [] => Separator::Blanks,
        [first, second, ..] if !has_number(first) && has_number(second) => with_strict_tabs(first),
        [first, ..] => shown_by(first),
    }
}

/// The mark that splits the most lines into one and the same number of cells.
fn most_agreed(lines: &[&str]) -> Separator {
    let agreement = |mark| {
        let mut counts = HashMap::new();
        for line in lines.iter().filter(|line| line.as_bytes().contains(&mark)) {
            let len = split(line, Separator::Mark(mark), Style::Sheet).len();
            *counts.entry(len).or_insert(0) += usize::from(len > 1 + usize::from(is_comment(line)));
        }
        counts.into_values().max().unwrap_or(0)
    };
    let scored = MARKS.into_iter().rev().map(|mark| (agreement(mark), mark));
    let best = scored.filter(|&(score, _)| score > 0).max_by_key(|&(score, _)| score);
    best.map_or(Separator::Blanks, |(_, mark)| Separator::Mark(mark))
}

/// The separator that a header shows: under it, two tabs in a row enclose an empty cell.
fn with_strict_tabs(line: &str) -> Separator {
    match shown_by(line) {
        Separator::Blanks if line.trim().contains('\t') => Separator::Mark(b'\t'),
        separator => separator,
    }
}

/// The separator that one line shows. Tabs count as blanks.
fn shown_by(line: &str) -> Separator {
    let unquoted = without_remark(line).split('"').step_by(2).collect::<Vec<_>>().join("_");
    // As in `Paris, TX⇥Dallas`; a tab beside a mark is only padding.
    let has_tab_within =
        |mark: u8| unquoted.split(char::from(mark)).any(|cell| cell.trim().contains('\t'));
    match MARKS[1..].iter().find(|mark| unquoted.as_bytes().contains(mark)) {
        Some(&mark) if !ends_in_number(&unquoted) && !has_tab_within(mark) => Separator::Mark(mark),
        _ => Separator::Blanks,
    }
}

/// Whether the line's only marks are inside its last word, a number: as in `Bern 0,5` and
/// `1 2 1,500.5`, but not `Bus 1,200.5`.
fn ends_in_number(line: &str) -> bool {
    let Some((names, last)) = line.trim().rsplit_once(char::is_whitespace) else { return false };
    let is_fraction = || is_number(last) && last.matches([',', '.']).count() <= 1;
    let follows_numbers = || {
        let words = names.split_whitespace();
        words.clone().count() >= 2 && words.clone().all(is_number)
    };
    !names.contains([',', ';', '|']) && (is_fraction() || follows_numbers())
}
