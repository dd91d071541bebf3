//! Arcs or nodes with named attributes, of which each may have any.

use crate::error::{Error, ErrorKind, quote};
use crate::io::text::{Grid, Table};

/// Each takes a column, whether or not a record has it.
const MAX_ATTRIBUTES: usize = 100;

pub(in crate::io) struct Records {
    headings: Vec<String>,
    /// The columns that name the record.
    leading: usize,
    /// Each record's line, and the end of its cells.
    records: Vec<(u64, usize)>,
    cells: Vec<(usize, Box<str>)>,
}

impl Records {
    pub fn of_arcs() -> Self {
        Self::under(&["from", "to"])
    }

    pub fn of_nodes() -> Self {
        Self::under(&["node"])
    }

    fn under(headings: &[&str]) -> Self {
        let headings: Vec<_> = headings.iter().map(|&heading| heading.to_owned()).collect();
        Self { leading: headings.len(), headings, records: Vec::new(), cells: Vec::new() }
    }

    /// Starts a record, with the two ends of an arc or the name of a node.
    pub fn start(&mut self, line: u64, names: &[&str]) {
        self.cells.extend(names.iter().map(|&name| name.into()).enumerate());
        self.records.push((line, self.cells.len()));
    }

    /// Gives the last record an attribute. A later value replaces an earlier one.
    pub fn set(&mut self, key: &str, value: &str) -> Result<(), Error> {
        let known = self.headings[self.leading..].iter().position(|heading| heading == key);
        let column = known.map_or(self.headings.len(), |at| self.leading + at);
        if column == self.leading + MAX_ATTRIBUTES {
            let message = format!(
                "there are more than {MAX_ATTRIBUTES} kinds of attribute, such as {}",
                quote(key)
            );
            return Err(Error::new(ErrorKind::Limit, message));
        }
        self.headings.extend(known.is_none().then(|| key.to_owned()));
        self.cells.push((column, value.into()));
        self.records.last_mut().into_iter().for_each(|record| record.1 = self.cells.len());
        Ok(())
    }

    pub fn into_table(self) -> Table {
        let (mut grid, mut start) = (Grid::default(), 0);
        grid.row(
            self.records.first().map_or(1, |record| record.0),
            self.headings.iter().map(String::as_str),
        );
        let mut row = vec![""; self.headings.len()];
        for &(line, end) in &self.records {
            row.fill("");
            self.cells[std::mem::replace(&mut start, end)..end]
                .iter()
                .for_each(|(column, value)| row[*column] = value);
            grid.row(line, row.iter().copied());
        }
        let mut table = grid.into_table();
        table.is_sparse = true;
        table
    }
}
