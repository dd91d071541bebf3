//! Splits lines into cells, with quotes as in RFC 4180 and blanks around a cell dropped.

use super::numbers::is_number;
use crate::error::Error;

/// The two kinds of table, which give a few lines different meanings.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::io) enum Style {
    /// As a spreadsheet saves it: any title, then a header or labels. A row may start with `#`, and
    /// a no-break space belongs to its cell.
    Sheet,
    /// As a program prints it: without a header, the first line is a row. Every line that starts
    /// with `#` is a comment, and any kind of space is a blank.
    List,
}

/// What stands between two cells.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::io) enum Separator {
    /// One of this ASCII character, so that two in a row enclose an empty cell.
    Mark(u8),
    /// Any run of blanks. On a line with tabs between its names, only of tabs.
    Blanks,
}

pub(super) const COMMENT_MARKS: [&str; 4] = ["#", "%", "//", "```"];

/// What follows the mark, if the line starts as a comment does.
pub(super) fn comment_text(line: &str) -> Option<&str> {
    COMMENT_MARKS.iter().find_map(|mark| line.strip_prefix(mark))
}

/// Whether the line starts as a comment does.
pub(in crate::io) fn is_comment(line: &str) -> bool {
    comment_text(line.trim_start_matches(is_padding)).is_some()
}

/// Files that were joined have byte-order marks inside, and DOS ends a file with 0x1a.
pub(super) fn is_padding(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\x1a')
}

/// The text without the blanks around it.
pub(in crate::io) fn trim(text: &str) -> &str {
    text.trim_matches(is_padding)
}

/// The line up to a `#` that stands alone, outside quotes.
pub(super) fn without_remark(line: &str) -> &str {
    let is_remark = |&at: &usize| {
        let (before, after) = (&line[..at], &line[at + 1..]);
        before.ends_with([' ', '\t']) && after.starts_with(' ') && !after.contains('"')
    };
    &line[..line.find('#').filter(is_remark).unwrap_or(line.len())]
}

/// Trimmed cells, end to end in one string.
#[derive(Default)]
pub(super) struct Cells {
    text: String,
    ends: Vec<usize>,
}

impl Cells {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub fn get(&self, index: usize) -> &str {
        &self.text[self.start(index)..self.ends[index]]
    }

    /// The cells from this one on.
    pub fn tail(&self, first: usize) -> impl Iterator<Item = &str> + Clone {
        (first..self.len()).map(|index| self.get(index))
    }

    pub fn to_vec(&self) -> Vec<&str> {
        self.tail(0).collect()
    }

    pub fn truncate(&mut self, len: usize) {
        self.text.truncate(self.start(len));
        self.ends.truncate(len);
    }

    #[inline]
    fn start(&self, index: usize) -> usize {
        index.checked_sub(1).map_or(0, |previous| self.ends[previous])
    }

    #[inline]
    pub fn push(&mut self, cell: &str) {
        let is_trimmed = |end: Option<&u8>| end.is_none_or(u8::is_ascii_graphic);
        let is_trimmed = is_trimmed(cell.as_bytes().first()) && is_trimmed(cell.as_bytes().last());
        self.text.push_str(if is_trimmed { cell } else { trim(cell) });
        self.ends.push(self.text.len());
    }
}

/// The cells of a line on its own. An open quote ends them.
pub(super) fn split(line: &str, separator: Separator, style: Style) -> Cells {
    let mut cells = Cells::default();
    Splitter::new(separator, style).split(line, &mut cells);
    cells
}

/// Splits one line after another. A quoted cell may span several.
pub(super) struct Splitter {
    separator: Separator,
    style: Style,
    /// The text so far of a cell whose quote is still open.
    quoted: Option<String>,
}

impl Splitter {
    pub fn new(separator: Separator, style: Style) -> Self {
        Self { separator, style, quoted: None }
    }

    /// Whether the last line ended inside quotes.
    pub fn is_in_quotes(&self) -> bool {
        self.quoted.is_some()
    }

    /// The first line of the cell whose quote is still open.
    pub fn first_quoted_line(&self) -> &str {
        self.quoted.as_deref().and_then(|text| text.lines().next()).unwrap_or_default()
    }

    /// Checks that the last line did not end inside quotes.
    pub fn finish(&self) -> Result<(), Error> {
        match self.is_in_quotes() {
            true => Err(Error::syntax("a quote is opened and never closed")),
            false => Ok(()),
        }
    }

    /// Adds the line's cells to `cells`.
    pub fn split(&mut self, line: &str, cells: &mut Cells) {
        if let Separator::Mark(mark) = self.separator {
            let find = |text: &str| text.bytes().position(|byte| byte == mark);
            return self.split_at(line, Some(mark.into()), find, cells);
        }
        let line = if self.is_in_quotes() { line } else { without_remark(line) };
        if has_spaces_in_cells(line) {
            self.split_at(line, None, |text| text.find('\t'), cells);
        } else if self.style == Style::List && !line.is_ascii() {
            self.split_at(line, None, |text| text.find(char::is_whitespace), cells);
        } else {
            let find = |text: &str| text.bytes().position(|byte| byte.is_ascii_whitespace());
            self.split_at(line, None, find, cells);
        }
    }

    /// `find_end` gives the end of an unquoted cell. It is at a `mark`, or else at a blank.
    #[inline]
    fn split_at(
        &mut self,
        mut rest: &str,
        mark: Option<char>,
        find_end: impl Fn(&str) -> Option<usize>,
        cells: &mut Cells,
    ) {
        loop {
            if self.quoted.is_none() {
                rest = rest.trim_start_matches(|c| is_padding(c) && Some(c) != mark);
                match rest.strip_prefix('"') {
                    Some(inside) => (rest, self.quoted) = (inside, Some(String::new())),
                    None if rest.is_empty() && mark.is_none() => return,
                    None => {}
                }
            }
            if let Some(text) = &mut self.quoted {
                let Some(after) = read_quoted(rest, text) else { return text.push('\n') };
                rest = after;
            }
            let (cell, after) = rest.split_at(find_end(rest).unwrap_or(rest.len()));
            match self.quoted.take() {
                Some(text) => cells.push(&(text + cell)),
                None => cells.push(cell),
            }
            if after.is_empty() {
                return;
            }
            rest = &after[usize::from(mark.is_some())..];
        }
    }
}

/// Between tabs, a name may hold spaces. Among numbers alone, any blanks separate.
fn has_spaces_in_cells(line: &str) -> bool {
    line.trim().contains('\t')
        && (line.contains(' ') || !line.is_ascii())
        && !line.split_whitespace().all(is_number)
}

/// Adds to `text` all up to the closing quote, and gives what follows that. `""` is one quote.
fn read_quoted<'a>(mut rest: &'a str, text: &mut String) -> Option<&'a str> {
    while let Some((inside, after)) = rest.split_once('"') {
        text.push_str(inside);
        let Some(further) = after.strip_prefix('"') else { return Some(after) };
        text.push('"');
        rest = further;
    }
    text.push_str(rest);
    None
}
