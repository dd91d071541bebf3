//! Finds where a table's rows start, under any title and header, and what separates its cells.

use super::cells::Separator;
use super::number::is_number;
use super::source::{Line, Source};
use crate::failure::Failure;

/// How far down a header is looked for.
const TITLE_LINES: usize = 10;

pub struct Head {
    pub separator: Separator,
    /// The header's cells as [`title`] gives them; none if there is no header.
    pub titles: Vec<String>,
}

impl Head {
    /// Hands `read` the cells of each row that is neither empty nor the header again.
    pub fn for_each_row(
        &self,
        source: &mut Source,
        mut read: impl FnMut(&[String]) -> Result<(), String>,
    ) -> Result<(), Failure> {
        source.for_each(|line| {
            let cells = self.separator.split(&line.text)?;
            let is_header = || {
                cells.len() == self.titles.len()
                    && cells.iter().zip(&self.titles).all(|(cell, t)| title(cell) == *t)
            };
            if cells.is_empty() || is_header() { Ok(()) } else { read(&cells) }
        })
    }
}

/// A header's cell in lower case, up to any unit in brackets, with only its letters and digits.
pub fn title(cell: &str) -> String {
    let name = cell.chars().take_while(|c| !matches!(c, '(' | '['));
    name.filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The column with the first of `names` that any has.
pub fn position(titles: &[String], names: &[&str]) -> Option<usize> {
    names.iter().find_map(|name| titles.iter().position(|title| title == name))
}

/// Reads past the header, which is the first line that `is_known` by its titles, or else a first
/// line of words alone above numbers. A row starts with `name_columns` names.
pub fn read(
    source: &mut Source,
    name_columns: usize,
    is_known: impl Fn(&[String]) -> bool,
) -> Result<Head, Failure> {
    let mut top = Vec::new();
    while top.len() < TITLE_LINES
        && let Some(line) = source.next_content()?
    {
        // Spreadsheets save empty rows as bare separators, and may name the separator first.
        let text = line.text.strip_prefix("sep=").unwrap_or(&line.text);
        if !text.chars().all(|c| c.is_whitespace() || ",;|\"".contains(c)) {
            top.push(Split::new(line));
        }
    }
    // A line above the header is a title only if it could not be a row.
    let known = top.iter().position(|line| is_known(&line.titles()));
    let known = known.filter(|&at| top[..at].iter().all(|above| !above.is_shaped_like(&top[at])));
    let guessed =
        top.split_first().is_some_and(|(first, rows)| first.stands_out_from(rows, name_columns));

    let header = known.or(guessed.then_some(0));
    let rows = top.split_off(header.map_or(0, |at| at + 1));
    if header.is_some() && known != Some(0) {
        let line = top[top.len() - 1].line.number;
        source.note(format_args!("line {line} is taken as the header"));
    }
    let separator = match top.last() {
        // Under a header, two tabs in a row enclose an empty cell.
        Some(header) if header.separator == Separator::Blank && header.line.text.contains('\t') => {
            Separator::Mark('\t')
        }
        header => header.or(rows.first()).map_or(Separator::Blank, |line| line.separator),
    };
    rows.into_iter().rev().for_each(|row| source.unread(row.line));
    Ok(Head { separator, titles: top.last().map(Split::titles).unwrap_or_default() })
}

/// A line, split by the separator that it shows itself.
struct Split {
    line: Line,
    separator: Separator,
    cells: Vec<String>,
}

impl Split {
    fn new(line: Line) -> Self {
        let separator = Separator::of(&line.text);
        Self { cells: separator.split(&line.text).unwrap_or_default(), line, separator }
    }

    fn titles(&self) -> Vec<String> {
        self.cells.iter().map(|cell| title(cell)).collect()
    }

    /// Whether this line holds only words, above numbers in a column of values or in all columns.
    fn stands_out_from(&self, rows: &[Self], name_columns: usize) -> bool {
        let rows = || rows.iter().filter(|row| row.cells != self.cells);
        let is_numeric =
            |k: usize| rows().all(|row| row.cells.get(k).is_some_and(|cell| is_number(cell)));
        let width = self.cells.len();
        let is_words = width > 0 && !self.cells.iter().any(|cell| is_number(cell));
        is_words
            && rows().next().is_some()
            && ((name_columns..width).any(is_numeric) || (0..width).all(is_numeric))
    }

    fn is_shaped_like(&self, other: &Self) -> bool {
        (self.separator, self.cells.len()) == (other.separator, other.cells.len())
            && !self.cells.iter().take(2).any(String::is_empty)
    }
}
