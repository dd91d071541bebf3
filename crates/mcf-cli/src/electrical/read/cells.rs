//! Splits the lines of a table into cells.

use super::number::{Reals, is_number};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Separator {
    /// Tabs, or runs of spaces.
    Blank,
    Mark(char),
}

impl Separator {
    /// The separator that a table's first line shows.
    pub fn of(line: &str) -> Self {
        let unquoted: String =
            without_remark(line).split('"').step_by(2).collect::<Vec<_>>().join("_");
        let words: Vec<_> = unquoted.split_whitespace().collect();
        // As in `Bern 0,5` and `1 2 1,500.5`, but not `Bus 1,200.5`.
        let has_decimal_comma = words.split_last().is_some_and(|(last, names)| {
            let is_plain = |name: &&str| !name.contains([',', ';', '|']);
            let is_fraction = is_number(last) && last.matches([',', '.']).count() <= 1;
            let follows_ends = names.len() >= 2 && names.iter().all(|name| is_number(name));
            !names.is_empty() && names.iter().all(is_plain) && (is_fraction || follows_ends)
        });
        // As in `Paris, TX⇥Dallas`; a tab beside a mark is only padding.
        let has_tab_within =
            |mark| unquoted.split(mark).any(|cell: &str| cell.trim().contains('\t'));
        match [';', '|', ','].into_iter().find(|&mark| unquoted.contains(mark)) {
            Some(mark) if !has_decimal_comma && !has_tab_within(mark) => Self::Mark(mark),
            _ => Self::Blank,
        }
    }

    pub fn reals(self) -> Reals {
        Reals::new(self == Self::Mark(';'))
    }

    /// The trimmed cells of a line, without the empty ones at its end.
    pub fn split(self, line: &str) -> Result<Vec<String>, String> {
        if line.contains(|c: char| c.is_control() && c != '\t') {
            return Err("the line holds a control character; is this a text file?".into());
        }
        let mut cells = match self {
            Self::Mark(mark) => split_at(line, |c| c == mark)?,
            Self::Blank => split_at_blanks(without_remark(line))?,
        };
        while cells.last().is_some_and(String::is_empty) {
            cells.pop();
        }
        Ok(cells)
    }
}

/// The line up to a `#` that stands alone, outside quotes.
fn without_remark(line: &str) -> &str {
    let is_remark = |&at: &usize| {
        let (before, after) = (&line[..at], &line[at + 1..]);
        before.ends_with([' ', '\t']) && after.starts_with(' ') && !after.contains('"')
    };
    &line[..line.find('#').filter(is_remark).unwrap_or(line.len())]
}

/// Between tabs, a name may hold spaces. Among numbers alone, any blanks separate.
fn split_at_blanks(line: &str) -> Result<Vec<String>, String> {
    let by_tabs = line.trim().contains('\t') && !line.split_whitespace().all(is_number);
    let mut cells = split_at(line, |c| if by_tabs { c == '\t' } else { c.is_whitespace() })?;
    cells.retain(|cell| !cell.is_empty());
    Ok(cells)
}

/// A cell may stand in double quotes, within which `""` is one.
fn split_at(line: &str, separates: impl Fn(char) -> bool) -> Result<Vec<String>, String> {
    let (mut cells, mut cell) = (Vec::new(), String::new());
    let (mut chars, mut quoted) = (line.chars().peekable(), false);
    while let Some(c) = chars.next() {
        match c {
            '"' if quoted && chars.next_if_eq(&'"').is_some() => cell.push('"'),
            '"' if quoted || cell.is_empty() => quoted = !quoted,
            _ if !quoted && separates(c) => cells.push(std::mem::take(&mut cell)),
            _ if c.is_whitespace() && cell.is_empty() => {}
            _ => cell.push(c),
        }
    }
    if quoted {
        return Err("a quote is not closed on its line".into());
    }
    cells.push(cell);
    cells.iter_mut().for_each(|cell| cell.truncate(cell.trim_end().len()));
    Ok(cells)
}
