//! Matrix Market files: real, integer or pattern; coordinate or array; general or symmetric.

use super::names;
use crate::error::{Error, Warning, quote};
use crate::io::text::{DecimalMark, Fields, Lines, MarkEvidence, check_count, is_comment, trim};
use crate::model::Names;

/// A matrix as its file lists it. Rows and columns count from 0.
#[derive(Default)]
pub(in crate::io) struct MarketMatrix {
    pub rows: usize,
    pub columns: usize,
    pub size_line: u64,
    pub is_symmetric: bool,
    pub is_pattern: bool,
    is_array: bool,
    /// The number of entries that the size line promises, and the file holds.
    pub count: usize,
    /// The entries that are not zero.
    pub entries: Vec<Entry>,
    /// From comments `% vertex ROW = NAME`, if each row has one.
    pub names: Option<Names>,
    pub warnings: Vec<Warning>,
}

#[derive(Clone, Copy)]
pub(in crate::io) struct Entry {
    pub row: usize,
    pub column: usize,
    pub value: f64,
    pub line: u64,
}

fn is_banner(line: &str) -> bool {
    let word =
        line.strip_prefix('%').and_then(|rest| rest.trim_start_matches(['%', ' ']).get(..12));
    word.is_some_and(|word| word.eq_ignore_ascii_case("matrixmarket"))
}

/// Whether a banner comes before any line that is no comment.
pub(in crate::io) fn is_next(lines: &mut Lines) -> Result<bool, Error> {
    let first = lines.peek(|line| is_comment(line) && !is_banner(line))?;
    Ok(first.is_some_and(|line| is_banner(&line)))
}

pub(in crate::io) fn read(
    mut lines: Lines,
    mark: Option<DecimalMark>,
) -> Result<MarketMatrix, Error> {
    let mut matrix = MarketMatrix::default();
    while let Some((number, line)) = lines.next_line()? {
        if is_banner(trim(&line)) {
            matrix.read_banner(trim(&line)).map_err(|error| error.on_line(number))?;
            break;
        }
    }
    let names = matrix.read_to_size(&mut lines)?;
    if !names.is_empty() {
        let names = names::distinct(names).ok().filter(|names| names.len() == matrix.rows);
        let fault = "the `% vertex` comments above do not give each row a name of its own";
        matrix.names = Some(names.ok_or_else(|| Error::syntax(fault).on_line(matrix.size_line))?);
    }
    matrix.warnings.extend(lines.warning());
    matrix.read_entries(&mut lines, MarkEvidence::new(mark, false))?;
    Ok(matrix)
}

/// Whether a word of the banner is the first of those `known`.
fn is_first_of(word: &str, known: &[&str]) -> Result<bool, Error> {
    if !known.contains(&word) {
        let (word, known) = (quote(word), known.join(" or "));
        return Err(Error::syntax(format!("the matrix is {word}; it must be {known}")));
    }
    Ok(word == known[0])
}

impl MarketMatrix {
    pub fn check_square(&self) -> Result<(), Error> {
        let Self { rows, columns, .. } = self;
        if rows != columns {
            let message = format!("the matrix is {rows} by {columns}; it must be square");
            return Err(Error::invalid(message));
        }
        Ok(())
    }

    fn read_banner(&mut self, text: &str) -> Result<(), Error> {
        let text = text.to_lowercase();
        let words: Vec<_> = text.split_whitespace().collect();
        let [.., "matrix", layout, field, symmetry] = words[..] else {
            let example = "%%MatrixMarket matrix coordinate real symmetric";
            return Err(Error::syntax(format!("expected a banner such as `{example}`")));
        };
        self.is_array = is_first_of(layout, &["array", "coordinate"])?;
        self.is_pattern =
            is_first_of(field, &["pattern", "real", "double", "integer", "unsigned-integer"])?;
        self.is_symmetric = is_first_of(symmetry, &["symmetric", "general"])?;
        if self.is_array && self.is_pattern {
            return Err(Error::syntax("an array cannot be a pattern"));
        }
        Ok(())
    }

    /// Reads the size line, and gives the names in the comments before it.
    fn read_to_size(&mut self, lines: &mut Lines) -> Result<Vec<String>, Error> {
        let mut names = Vec::new();
        while let Some((number, line)) = lines.next_line()? {
            let line = trim(&line);
            if !line.is_empty() && !is_comment(line) {
                self.size_line = number;
                let size = line.replace(char::is_whitespace, " ");
                self.read_size(Fields::new(size.as_bytes())).map_err(|e| e.on_line(number))?;
                return Ok(names);
            }
            let prefix = format!("% vertex {} = ", names.len() + 1);
            names.extend(line.strip_prefix(&prefix).map(String::from));
        }
        Err(Error::syntax("the file ends before the matrix's size"))
    }

    fn read_size(&mut self, mut fields: Fields) -> Result<(), Error> {
        (self.rows, self.columns) = (fields.size("rows")?, fields.size("columns")?);
        let cells = self.rows.saturating_mul(self.columns);
        self.count = match (self.is_array, self.is_symmetric) {
            (false, _) => fields.size("entries")?,
            (true, false) => cells,
            (true, true) => cells.saturating_add(self.rows) / 2,
        };
        fields.end()?;
        if self.is_symmetric { self.check_square() } else { Ok(()) }
    }

    fn read_entries(&mut self, lines: &mut Lines, mut marks: MarkEvidence) -> Result<(), Error> {
        let (mut found, mut place) = (0, (0, 0));
        while let Some((number, line)) = lines.next_ascii()? {
            let fields = Fields::new(&line);
            if fields.is_blank_or_comment() {
                continue;
            }
            if found == self.count {
                let message = format!("line {} promises only {found} entries", self.size_line);
                return Err(Error::syntax(message).on_line(number));
            }
            let entry = self.entry(fields, number, place, &mut marks);
            let entry = entry.map_err(|error| error.on_line(number))?;
            self.entries.extend((entry.value != 0.0).then_some(entry));
            (found, place) = (found + 1, self.place_after(entry));
        }
        check_count("entries", self.count, found).map_err(|error| error.on_line(self.size_line))
    }

    /// The entry on a line. That of an array stands at this `place`.
    fn entry(
        &self,
        mut fields: Fields,
        line: u64,
        place: (usize, usize),
        marks: &mut MarkEvidence,
    ) -> Result<Entry, Error> {
        let (row, column) = match self.is_array {
            true => place,
            false => {
                (fields.index("the row", self.rows)?, fields.index("the column", self.columns)?)
            }
        };
        let value = if self.is_pattern { 1.0 } else { fields.real("the value", marks, line)? };
        fields.end().map(|()| Entry { row, column, value, line })
    }

    /// An array runs down its columns; a symmetric one starts each at the diagonal.
    fn place_after(&self, Entry { row, column, .. }: Entry) -> (usize, usize) {
        let top = if self.is_symmetric { column + 1 } else { 0 };
        if row + 1 < self.rows { (row + 1, column) } else { (top, column + 1) }
    }
}
