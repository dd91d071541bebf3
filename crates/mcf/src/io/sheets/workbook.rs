//! `.xlsx` workbooks: a table for each sheet that is shown.

use std::io::{self, Cursor, Read};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx, XlsxCellFormula};
use zip::ZipArchive;

use crate::error::{Error, ErrorKind, Printable, quote};
use crate::io::text::{Grid, Table, read_failure, unpacked_limit};

const MAX_PACKED: u64 = 1 << 30;
const MAX_SHEETS: usize = 256;

pub(super) fn read(input: impl Read) -> Result<Vec<Table>, Error> {
    let mut bytes = Vec::new();
    input.take(MAX_PACKED + 1).read_to_end(&mut bytes).map_err(read_failure)?;
    if bytes.len() as u64 > MAX_PACKED {
        return Err(too_large("is over 1 GiB"));
    }
    let mut budget = unpacked_limit(bytes.len() as u64);
    check_size(&bytes, budget)?;
    let mut workbook = Xlsx::new(Cursor::new(&bytes)).map_err(damaged)?;
    let shown = workbook.sheets_metadata().iter().filter(|sheet| {
        sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible
    });
    let names: Vec<_> = shown.map(|sheet| sheet.name.clone()).collect();
    if names.len() > MAX_SHEETS {
        return Err(too_large(&format!("has more than {MAX_SHEETS} sheets")));
    }
    let sheet = |name: String| {
        let place = format!("sheet {}", quote(&name));
        let mut table =
            read_sheet(&mut workbook, &name, &mut budget).map_err(|error| error.within(&place))?;
        table.place = Some(place);
        Ok(table)
    };
    names
        .into_iter()
        .map(sheet)
        .filter(|table| !table.as_ref().is_ok_and(Table::is_empty))
        .collect()
}

fn damaged(cause: impl ToString) -> Error {
    let cause: String = cause.to_string().chars().take(200).collect();
    Error::syntax(format!(
        "the file is a zip archive, but no workbook that can be read ({}); save it as CSV, or unpack it",
        Printable(&cause)
    ))
}

fn too_large(fault: &str) -> Error {
    Error::new(ErrorKind::Limit, format!("the workbook {fault}; save it as CSV"))
}

/// Unpacks every part and counts, since the sizes that an archive states need not be true.
fn check_size(bytes: &[u8], mut left: u64) -> Result<(), Error> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    for index in 0..archive.len() {
        let size = io::copy(
            &mut archive.by_index(index).map_err(damaged)?.take(left + 1),
            &mut io::sink(),
        );
        left = left
            .checked_sub(size.map_err(damaged)?)
            .ok_or_else(|| too_large("unpacks to over 200 times its size"))?;
    }
    Ok(())
}

/// Shared strings and far columns take more room in a table than in the file, so `budget` limits that too.
fn read_sheet(
    workbook: &mut Xlsx<Cursor<&Vec<u8>>>,
    name: &str,
    budget: &mut u64,
) -> Result<Table, Error> {
    let (mut reader, mut cells) =
        (workbook.worksheet_cells_reader(name).map_err(damaged)?, Vec::new());
    let mut spend = |bytes: u64| {
        budget
            .checked_sub(bytes)
            .map(|left| *budget = left)
            .ok_or_else(|| too_large("unfolds to over 200 times its size"))
    };
    while let Some(cell) = reader.next_cell_with_formula().map_err(damaged)? {
        let (place, text) = (cell.pos, text_of(cell)?);
        spend(text.len() as u64 + 1)?;
        cells.extend((!text.trim().is_empty()).then_some((place, text)));
    }
    cells.sort_by_key(|cell| cell.0);
    let columns = || cells.iter().map(|((_, column), _)| *column as usize);
    let (first, mut grid) = (columns().min().unwrap_or(0), Grid::default());
    let width = columns().max().map_or(0, |last| last - first + 1);
    for cells in cells.chunk_by(|a, b| a.0.0 == b.0.0) {
        spend(8 * width as u64)?;
        let mut row = vec![""; width];
        cells.iter().for_each(|((_, column), text)| row[*column as usize - first] = text);
        grid.row(u64::from(cells[0].0.0) + 1, row);
    }
    Ok(grid.into_table())
}

fn text_of(
    XlsxCellFormula { pos: (row, column), value, formula }: XlsxCellFormula,
) -> Result<String, Error> {
    Ok(match value {
        DataRef::Empty if formula.is_some() => {
            let letters = std::iter::successors(Some(column), |rest| (rest / 26).checked_sub(1));
            let letters: Vec<_> =
                letters.map(|rest| char::from(b'A' + (rest % 26) as u8)).collect();
            let cell =
                format!("{}{}", String::from_iter(letters.into_iter().rev()), u64::from(row) + 1);
            return Err(Error::syntax(format!(
                "cell {cell} has a formula without its value; open the workbook and save it"
            )));
        }
        DataRef::Empty => String::new(),
        DataRef::Int(value) => value.to_string(),
        DataRef::Float(value) => value.to_string(),
        DataRef::Bool(value) => value.to_string(),
        DataRef::SharedString(text) => text.to_owned(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => text,
        // A spreadsheet turns 1.5 into the first of May. That must not pass for a number.
        DataRef::DateTime(date) => format!("date {date}"),
        DataRef::Error(error) => error.to_string(),
    })
}
