//! NetworkX's edge lists: two nodes and a Python dictionary on each line.

use super::records::Records;
use crate::error::{Error, quote};
use crate::io::text::{Lines, Table, is_comment, trim};

/// Whether this is such a line.
pub(super) fn starts(line: &str) -> bool {
    parts(line).is_some_and(|(_, inside)| inside.is_empty() || inside.starts_with('\''))
}

/// The two nodes, and the inside of the dictionary.
fn parts(line: &str) -> Option<([&str; 2], &str)> {
    let (names, inside) = line.strip_suffix('}')?.split_once('{')?;
    let separator = names.chars().next_back().filter(|&c| matches!(c, ' ' | '\t' | ',' | ';'))?;
    let mut names = outer_pieces(names, separator).map(trim).filter(|name| !name.is_empty());
    let ends = [names.next()?, names.next()?];
    names.next().is_none().then_some((ends, trim(inside)))
}

pub(super) fn read(mut lines: Lines) -> Result<Vec<Table>, Error> {
    let mut arcs = Records::of_arcs();
    while let Some((number, line)) = lines.next_line()? {
        if !trim(&line).is_empty() && !is_comment(&line) {
            add(&mut arcs, number, trim(&line)).map_err(|error| error.on_line(number))?;
        }
    }
    let mut table = arcs.into_table();
    table.warnings.extend(lines.warning());
    Ok(vec![table])
}

fn add(arcs: &mut Records, number: u64, line: &str) -> Result<(), Error> {
    let expected =
        |what: &str, found: &str| Error::syntax(format!("expected {what}, found {}", quote(found)));
    let (ends, inside) = parts(line).ok_or_else(|| expected("two nodes and a dictionary", line))?;
    arcs.start(number, &ends);
    for entry in outer_pieces(inside, ',').map(trim).filter(|entry| !entry.is_empty()) {
        let key = outer_pieces(entry, ':').next().unwrap_or_default();
        let value = entry.get(key.len() + 1..).ok_or_else(|| expected("'key': value", entry))?;
        arcs.set(bare(key), bare(value))?;
    }
    Ok(())
}

/// A value without its quotes, or without a wrapper as in `np.float64(2.5)`.
fn bare(value: &str) -> &str {
    let wrapped = trim(value).strip_suffix(')').and_then(|call| call.split_once('('));
    let inner = wrapped
        .filter(|(name, _)| name.starts_with("np.") || *name == "Decimal")
        .map_or(value, |call| call.1);
    trim(inner).trim_matches(['\'', '"'])
}

/// The text split at each separator that is outside brackets and strings.
fn outer_pieces(text: &str, separator: char) -> impl Iterator<Item = &str> {
    let (mut depth, mut open_quote, mut before) = (0_usize, None, ' ');
    text.split(move |c| {
        let is_outside = depth == 0 && open_quote.is_none();
        match (c, open_quote) {
            (_, Some(quote)) => open_quote = Some(quote).filter(|_| c != quote || before == '\\'),
            // An apostrophe inside a word opens nothing.
            ('\'' | '"', None) if !before.is_alphanumeric() => open_quote = Some(c),
            ('(' | '[' | '{', None) => depth += 1,
            (')' | ']' | '}', None) => depth = depth.saturating_sub(1),
            _ => {}
        }
        before = if before == '\\' { ' ' } else { c };
        is_outside && c == separator
    })
}
