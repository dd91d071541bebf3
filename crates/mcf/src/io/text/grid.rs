//! A table from cells that another format has already told apart.

use super::cells::{Cells, Separator};
use super::table::{RowStart, Table};

#[derive(Default)]
pub(in crate::io) struct Grid {
    cells: Cells,
    rows: Vec<RowStart>,
}

impl Grid {
    pub fn row<'a>(&mut self, line: u64, cells: impl IntoIterator<Item = &'a str>) {
        self.rows.push(RowStart { cell: self.cells.len(), line });
        cells.into_iter().for_each(|cell| self.cells.push(cell));
    }

    pub fn into_table(self) -> Table {
        Table::new(Separator::Mark(b','), self.cells, self.rows)
    }
}
