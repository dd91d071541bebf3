//! Matrix Market files: real, integer or pattern; coordinate or array; general or symmetric.

use std::collections::HashSet;

use super::number::{self, Reals};
use super::source::{Line, Source};
use crate::electrical::names::Names;
use crate::failure::Failure;
use crate::text::quoted;

/// A matrix as its file lists it. Rows and columns count from 0.
#[derive(Default)]
pub struct Market {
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
}

#[derive(Clone, Copy)]
pub struct Entry {
    pub row: usize,
    pub column: usize,
    pub value: f64,
    pub line: u64,
}

fn is_banner(line: &Line) -> bool {
    line.text
        .to_lowercase()
        .strip_prefix('%')
        .is_some_and(|rest| rest.trim_start_matches(['%', ' ']).starts_with("matrixmarket"))
}

/// Whether a banner comes before any line that is no comment. Drops the comments before it.
pub fn is_next(source: &mut Source) -> Result<bool, Failure> {
    while source.peek(0)?.is_some_and(|line| line.is_comment() && !is_banner(line)) {
        source.next()?;
    }
    Ok(source.peek(0)?.is_some_and(is_banner))
}

pub fn read(source: &mut Source) -> Result<Market, Failure> {
    let mut matrix = Market::default();
    let mut names = Vec::new();
    if let Some(banner) = source.next()? {
        matrix
            .read_banner(&banner.text)
            .map_err(|cause| source.failure_on(banner.number, cause))?;
    }
    let size = loop {
        match source.next()? {
            Some(line) if line.is_comment() => {
                let prefix = format!("% vertex {} = ", names.len() + 1);
                names.extend(line.text.strip_prefix(&prefix).map(String::from));
            }
            Some(line) => break line,
            None => return Err(source.failure("the file ends before the matrix's size")),
        }
    };
    matrix.read_size(&size).map_err(|cause| source.failure_on(size.number, cause))?;
    if !names.is_empty() {
        if names.len() != matrix.rows || names.iter().collect::<HashSet<_>>().len() != matrix.rows {
            let cause = "the `% vertex` comments above do not give each row a name of its own";
            return Err(source.failure_on(size.number, cause));
        }
        matrix.names = Some(Names::listed(names));
    }
    matrix.read_entries(source)?;
    Ok(matrix)
}

impl Market {
    fn read_banner(&mut self, text: &str) -> Result<(), String> {
        let text = text.to_lowercase();
        let [.., "matrix", layout, field, symmetry] =
            text.split_whitespace().collect::<Vec<_>>()[..]
        else {
            return Err(
                "expected a banner such as `%%MatrixMarket matrix coordinate real symmetric`"
                    .into(),
            );
        };
        let one_of = |word: &str, known: &[&str]| match known.contains(&word) {
            true => Ok(word == known[0]),
            false => {
                Err(format!("the matrix is {}; it must be {}", quoted(word), known.join(" or ")))
            }
        };
        self.is_array = one_of(layout, &["array", "coordinate"])?;
        self.is_pattern =
            one_of(field, &["pattern", "real", "double", "integer", "unsigned-integer"])?;
        self.is_symmetric = one_of(symmetry, &["symmetric", "general"])?;
        if self.is_array && self.is_pattern {
            return Err("an array cannot be a pattern".into());
        }
        Ok(())
    }

    fn read_size(&mut self, line: &Line) -> Result<(), String> {
        let counts: Result<Vec<_>, _> = line.text.split_whitespace().map(number::count).collect();
        (self.rows, self.columns, self.count) = match (self.is_array, &counts?[..]) {
            (false, &[rows, columns, count]) => (rows, columns, count),
            (true, &[rows, columns]) => {
                let cells = rows.saturating_mul(columns);
                (
                    rows,
                    columns,
                    if self.is_symmetric { cells.saturating_add(rows) / 2 } else { cells },
                )
            }
            (false, _) => return Err("expected `ROWS COLUMNS ENTRIES`".into()),
            (true, _) => return Err("expected `ROWS COLUMNS`".into()),
        };
        self.size_line = line.number;
        if self.is_symmetric { self.check_square() } else { Ok(()) }
    }

    pub fn check_square(&self) -> Result<(), String> {
        let Self { rows, columns, .. } = self;
        (rows == columns)
            .then_some(())
            .ok_or(format!("the matrix is {rows} by {columns}; it must be square"))
    }

    fn read_entries(&mut self, source: &mut Source) -> Result<(), Failure> {
        let (mut found, mut reals) = (0, Reals::default());
        // An array runs down its columns; a symmetric one starts each at the diagonal.
        let mut place = (0, 0);
        source.for_each(|line| {
            let words: Vec<_> = line.text.split_whitespace().collect();
            let at = |row, column| {
                Ok::<_, String>((
                    number::index(row, self.rows)?,
                    number::index(column, self.columns)?,
                ))
            };
            let ((row, column), value) = match (self.is_array, self.is_pattern, &words[..]) {
                _ if found == self.count => {
                    return Err(format!("line {} promises only {found} entries", self.size_line));
                }
                (true, _, [value]) => (place, reals.parse(value)?),
                (false, true, [row, column]) => (at(row, column)?, 1.0),
                (false, false, [row, column, value]) => (at(row, column)?, reals.parse(value)?),
                (true, ..) => return Err("expected one number".into()),
                (_, true, _) => return Err("expected `ROW COLUMN`".into()),
                _ => return Err("expected `ROW COLUMN VALUE`".into()),
            };
            let top = if self.is_symmetric { column + 1 } else { 0 };
            place = if row + 1 < self.rows { (row + 1, column) } else { (top, column + 1) };
            self.entries.extend((value != 0.0).then_some(Entry {
                row,
                column,
                value,
                line: line.number,
            }));
            found += 1;
            Ok(())
        })?;
        if found < self.count {
            let cause =
                format!("this line promises {} entries, but the file holds {found}", self.count);
            return Err(source.failure_on(self.size_line, cause));
        }
        Ok(())
    }
}
