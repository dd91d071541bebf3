//! From lines to rows of cells, without the comments and the rows that say nothing.

use super::cells::{
    Cells, Separator, Splitter, Style, comment_text, is_comment, is_padding, split, trim,
};
use super::evidence::MarkEvidence;
use super::lines::Lines;
use super::numbers::{DecimalMark, is_number, split_currency};
use super::separator::{self, IsHeader, has_content};
use crate::error::{Error, Warning, WarningKind};

/// A header must be among this many first rows.
pub(in crate::io) const MAX_TITLE_ROWS: usize = 50;
/// So many lines decide the separator or, of very long ones, as many as fill `SAMPLE_BYTES`.
const SAMPLE_LINES: usize = 200;
const SAMPLE_BYTES: usize = 1 << 20;

#[derive(Clone, Copy, Default)]
pub(super) struct RowStart {
    pub cell: usize,
    pub line: u64,
}

#[derive(Clone, Copy)]
pub(in crate::io) struct Row<'a> {
    cells: &'a Cells,
    first: usize,
    pub len: usize,
    pub line: u64,
}

impl<'a> Row<'a> {
    /// A cell; empty past the end of the row.
    #[inline]
    pub fn get(self, column: usize) -> &'a str {
        if column < self.len { self.cells.get(self.first + column) } else { "" }
    }

    pub fn cells(self) -> impl Iterator<Item = &'a str> + Clone {
        (0..self.len).map(move |column| self.get(column))
    }

    /// The length without the empty cells at the end.
    pub fn width(self) -> usize {
        (0..self.len).rfind(|&column| !self.get(column).is_empty()).map_or(0, |last| last + 1)
    }

    /// Whether this is the header again, as in files that were joined.
    pub fn repeats(self, header: Self) -> bool {
        let same = |at| self.get(at).eq_ignore_ascii_case(header.get(at));
        (0..self.len.max(header.len)).all(same)
    }

    /// Whether this row could be of a kind with `other`: as wide, and with numbers where that has.
    /// A word that ends in a comma is prose.
    pub fn is_shaped_like(self, other: Self) -> bool {
        let is_alike = |(own, other): (&str, &str)| !is_number(other) || is_number(own);
        self.width() == other.width()
            && !self.cells().take(2).any(|cell| cell.is_empty() || cell.ends_with(','))
            && self.cells().zip(other.cells()).all(is_alike)
    }
}

/// The rows of a file.
pub(in crate::io) struct Table {
    pub separator: Separator,
    pub warnings: Vec<Warning>,
    /// An empty cell is an attribute that its row lacks, and so has the usual value.
    pub is_sparse: bool,
    /// Which part of its file it is, if there are several.
    pub place: Option<String>,
    cells: Cells,
    rows: Vec<RowStart>,
    /// The rows from this one on start with a name that has no heading, and is left out.
    first_named: usize,
}

impl Table {
    pub(super) fn new(separator: Separator, cells: Cells, rows: Vec<RowStart>) -> Self {
        Self {
            separator,
            warnings: Vec::new(),
            is_sparse: false,
            place: None,
            cells,
            rows,
            first_named: usize::MAX,
        }
    }

    /// Says in an error which part of the file this is.
    pub fn place_errors<T>(&self, result: Result<T, Error>) -> Result<T, Error> {
        result.map_err(|error| self.place.iter().fold(error, |error, place| error.within(place)))
    }

    /// R gives the rows' names no heading, so each row has one cell more than the header, and counts up.
    fn drop_row_names(&mut self, header: usize) {
        let width = self.rows_from(header).next().map_or(0, |row| row.len);
        let name = |row: Row| row.get(0).parse::<u64>().ok().filter(|_| row.len == width + 1);
        let names: Option<Vec<_>> = self.rows_from(header + 1).map(name).collect();
        let is_filled = self.rows_from(header + 1).any(|row| row.width() > width);
        if is_filled && names.is_some_and(|names| names.is_sorted_by(|a, b| a < b)) {
            self.first_named = header + 1;
            let message =
                "each row has one cell more than the header, so its first is taken as R's row name";
            self.warnings.push(Warning::new(WarningKind::Guess, message));
        }
    }

    /// Reads all lines. `is_header` knows the format's header, which shows the separator.
    pub fn read(mut lines: Lines, style: Style, is_header: IsHeader) -> Result<Self, Error> {
        let sample = sample(&mut lines)?;
        let separator = separator::guess(&sample, style, is_header);
        let mut first_lines: Vec<_> = sample.lines().collect();
        uncomment_header(&mut first_lines, |line| split(line, separator, style), is_header);
        let mut parser = Parser::new(separator, style, is_header);
        (1..).zip(first_lines).for_each(|(number, line)| parser.line(number, line));
        while let Some((number, line)) = lines.next_line()? {
            parser.line(number, &line);
        }
        let mut table = parser.finish()?;
        table.warnings.splice(..0, lines.warning());
        Ok(table)
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// The decimal mark of these cells, each with its line, unless one was `chosen`.
    pub fn decimal_mark<'a>(
        &self,
        chosen: Option<DecimalMark>,
        cells: impl Iterator<Item = (&'a str, u64)>,
    ) -> Result<DecimalMark, Error> {
        let (mut first, mut other) = (None, None);
        let cells = cells.inspect(|&(cell, line)| {
            if !cell.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')
                && let (_, Some(sign)) = split_currency(cell.trim_matches(['(', ')', '-']))
            {
                other = other.or(Some((sign, line)).filter(|_| *first.get_or_insert(sign) != sign));
            }
        });
        let mark = MarkEvidence::new(chosen, self.separator == Separator::Mark(b';')).infer(cells);
        match first.zip(other) {
            Some((first, (other, line))) => {
                Err(Error::invalid(format!("the amounts are in both {first} and {other}"))
                    .on_line(line))
            }
            None => mark,
        }
    }

    /// The rows, from the one at this position.
    pub fn rows_from(&self, start: usize) -> impl Iterator<Item = Row<'_>> + Clone {
        (start..self.rows.len()).map(|index| {
            let RowStart { cell, line } = self.rows[index];
            let first = cell + usize::from(index >= self.first_named);
            let end = self.rows.get(index + 1).map_or(self.cells.len(), |next| next.cell);
            Row { cells: &self.cells, first, len: end - first, line }
        })
    }
}

/// The first lines, each ended by LF. Comments and blank lines do not count.
fn sample(lines: &mut Lines) -> Result<String, Error> {
    let (mut text, mut count) = (String::new(), 0);
    while count < SAMPLE_LINES
        && (count < 3 || text.len() < SAMPLE_BYTES)
        && let Some((_, line)) = lines.next_line()?
    {
        count += usize::from(!is_comment(&line) && !line.trim().is_empty());
        text.extend([&line, "\n"]);
    }
    Ok(text)
}

/// Drops the mark of a header that stands in a comment just above the first row, as NumPy writes
/// it. Prose is no header: it must start with two known headings, and be as wide as the row.
/// Above a header that is no comment, comments are only that.
fn uncomment_header(lines: &mut [&str], split: impl Fn(&str) -> Cells, is_header: IsHeader) {
    let mut filled = lines.iter_mut().filter(|line| has_content(line)).peekable();
    let mut comments: Vec<_> =
        std::iter::from_fn(|| filled.next_if(|line| is_comment(line))).collect();
    let Some(row) = filled.next().map(|row| split(row)) else { return };
    if is_header(&row.to_vec()) {
        return comments.into_iter().for_each(|comment| *comment = "");
    }
    let Some(comment) = comments.pop() else { return };
    let text = comment_text(trim(comment)).unwrap_or_default();
    let headings = split(text);
    let headings = headings.to_vec();
    let starts_as_header = headings.get(..2).is_some_and(is_header) && is_header(&headings);
    if starts_as_header && headings.len() == row.len() {
        *comment = text;
    }
}

struct Parser<'a> {
    table: Table,
    style: Style,
    splitter: Splitter,
    is_header: IsHeader<'a>,
    /// The number of cells in the header, once it has been seen, and its position.
    header_len: Option<usize>,
    header: usize,
    /// The row that is being read.
    row: RowStart,
    /// The first comment, and the first line inside quotes, that may be meant as a row.
    skipped_row: Option<u64>,
    swallowed_row: Option<u64>,
    /// The line of a quote that has surely swallowed a row.
    stray_quote: Option<u64>,
}

impl<'a> Parser<'a> {
    fn new(separator: Separator, style: Style, is_header: IsHeader<'a>) -> Self {
        Self {
            table: Table::new(separator, Cells::default(), Vec::new()),
            style,
            splitter: Splitter::new(separator, style),
            is_header,
            header_len: None,
            header: 0,
            row: RowStart::default(),
            skipped_row: None,
            swallowed_row: None,
            stray_quote: None,
        }
    }

    fn line(&mut self, number: u64, line: &str) {
        if self.splitter.is_in_quotes() {
            self.note_if_swallowed(number, line);
        } else {
            self.row = RowStart { cell: self.table.cells.len(), line: number };
            if let Some(text) = comment_text(line.trim_start_matches(is_padding))
                && !self.is_row(line, text)
            {
                return;
            }
        }
        self.splitter.split(line, &mut self.table.cells);
        if !self.splitter.is_in_quotes() {
            self.end_row();
        }
    }

    /// Whether a line that starts like a comment is a row. `text` follows its mark.
    fn is_row(&mut self, line: &str, text: &str) -> bool {
        if self.style == Style::List {
            // Such as a row that starts with a hashtag, or with a spreadsheet's `#N/A`.
            let is_word = text.starts_with(char::is_alphabetic) && line.trim().starts_with('#');
            if is_word && text.contains([',', ';', '\t']) {
                self.skipped_row.get_or_insert(self.row.line);
            }
            return false;
        }
        let cells = split(line, self.table.separator, self.style);
        let is_prose = text.trim_start_matches(['#', '%', '/']).starts_with(' ');
        let fits = cells.len() >= self.header_len.unwrap_or(2);
        !is_prose
            || (fits && self.table.separator != Separator::Blanks)
            || (self.header_len.is_none() && (self.is_header)(&cells.to_vec()))
    }

    /// Two stray quotes make one cell of all that lies between them.
    fn note_if_swallowed(&mut self, number: u64, line: &str) {
        let Some(above) = self.table.rows.last() else { return };
        let count =
            |text: &str| split(&text.replace('"', ""), self.table.separator, self.style).len();
        let (width, opened_in) =
            (self.row.cell - above.cell, self.table.cells.len() - self.row.cell);
        let ends_its_row = || opened_in + count(self.splitter.first_quoted_line()) == width;
        let is_second_line = number == self.row.line + 1;
        let unescaped = line.replace("\"\"", "");
        let runs_on = unescaped
            .split_once('"')
            .is_some_and(|(_, after)| after.starts_with(char::is_alphanumeric));
        if runs_on || (is_second_line && ends_its_row() && self.is_shaped_like_last_row(line)) {
            self.stray_quote.get_or_insert(self.row.line);
        }
        let inside = count(line.split('"').next().unwrap_or_default());
        if inside > opened_in.max(1) && inside <= width {
            self.swallowed_row.get_or_insert(number);
        }
    }

    /// Whether a line without its quotes has as many cells as the row above, and numbers where that has.
    fn is_shaped_like_last_row(&self, line: &str) -> bool {
        let bare = split(&line.replace('"', ""), self.table.separator, self.style);
        let first = self.table.rows.last().map_or(0, |above| above.cell);
        let above = (first..self.row.cell).map(|at| self.table.cells.get(at));
        let mut numbers =
            above.clone().zip(bare.tail(0)).filter(|(above, _)| is_number(above)).peekable();
        above.len() == bare.len()
            && numbers.peek().is_some()
            && numbers.all(|(_, cell)| is_number(cell) || cell.is_empty())
    }

    fn end_row(&mut self) {
        if says_nothing(self.table.cells.tail(self.row.cell)) {
            return self.table.cells.truncate(self.row.cell);
        }
        if self.header_len.is_none() && self.table.rows.len() < MAX_TITLE_ROWS {
            let cells: Vec<_> = self.table.cells.tail(self.row.cell).collect();
            self.header_len = (self.is_header)(&cells).then_some(cells.len());
            self.header = self.table.rows.len();
        }
        self.table.rows.push(self.row);
    }

    fn finish(mut self) -> Result<Table, Error> {
        self.splitter.finish().map_err(|error| error.on_line(self.row.line))?;
        if let Some(line) = self.stray_quote {
            return Err(Error::syntax(
                "a quote opens here and takes in the next row; inside quotes, write a quote twice",
            )
            .on_line(line));
        }
        if self.header_len.is_some() {
            self.table.drop_row_names(self.header);
        }
        let skipped =
            self.skipped_row.map(|line| format!("line {line} starts with #, and is skipped"));
        let swallowed = self.swallowed_row.map(|line| {
            format!("line {line} looks like a row, but is inside a quote that opens above it")
        });
        let warning = |message| Warning::new(WarningKind::Ignored, message);
        self.table.warnings.extend(skipped.into_iter().chain(swallowed).map(warning));
        Ok(self.table)
    }
}

/// Whether a row is empty, a rule as in Markdown, or one cell with a remark.
fn says_nothing<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    let is_rule = |cell: &&str| {
        cell.len() >= 3
            && cell.contains('-')
            && cell.bytes().all(|byte| matches!(byte, b'-' | b':' | b'+'))
    };
    if cells.clone().all(|cell| cell.is_empty() || is_rule(&cell)) {
        return true;
    }
    let mut filled = cells.filter(|cell| !cell.is_empty());
    let is_remark = |cell: &str| is_comment(cell) || cell.starts_with("sep=");
    filled.next().is_none_or(|first| filled.next().is_none() && is_remark(first))
}
