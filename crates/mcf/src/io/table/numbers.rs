//! Numbers in cells, with a decimal point or comma and perhaps grouped thousands.
//!
//! `0,7` and `1.234,5` can be read in one way only, and settle the mark for the whole table.
//! `1,234` can be read in two: if nothing settles it, that is an error and not a guess.

use std::borrow::Cow;

use super::Settings;
use super::cells::Table;
use crate::error::{Error, ErrorKind, quote};
use crate::number::{Decimal, Exact, Number};

/// What parts the whole number from the fraction. The other mark may group thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DecimalMark {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}

impl DecimalMark {
    /// The mark that these cells, each with its line, are written with.
    pub(super) fn infer<'a>(
        table: &Table,
        settings: &Settings,
        cells: impl Iterator<Item = (&'a str, u64)>,
    ) -> Result<Self, Error> {
        if let Some(mark) = settings.mark {
            return Ok(mark);
        }
        let (mut point, mut comma, mut doubtful) = (None, None, None);
        for (cell, line) in cells.filter(|(cell, _)| cell.contains(['.', ','])) {
            if point.is_some() && !cell.contains(',') {
                continue;
            }
            let witness = match (Self::Point.fits(cell), Self::Comma.fits(cell)) {
                (true, false) => &mut point,
                (false, true) => &mut comma,
                // Semicolons suggest a decimal comma; elsewhere a lone point is taken as usual.
                (true, true) if table.separator == b';' || cell.contains(',') => &mut doubtful,
                _ => continue,
            };
            witness.get_or_insert((cell, line));
        }
        let (line, message) = match (point, comma, doubtful) {
            (Some((a, line)), Some((b, other)), _) => {
                let (a, b) = (quote(a), quote(b));
                (line, format!("{a} has a decimal point, but {b} on line {other} a decimal comma"))
            }
            (None, Some(_), _) => return Ok(Self::Comma),
            (None, None, Some((cell, line))) => {
                let (fraction, whole) = (cell.replace(',', "."), cell.replace(['.', ','], ""));
                (line, format!("{} could be {fraction} or {whole}", quote(cell)))
            }
            _ => return Ok(Self::Point),
        };
        Err(Error::new(ErrorKind::DecimalMark, message).on_line(line))
    }

    /// Reads a cell, or says what was expected.
    pub(super) fn parse(self, cell: &str) -> Result<Number, &'static str> {
        Number::parse(self.plain(cell)?.as_bytes())
    }

    /// Whether the cell is a finite number with this mark.
    fn fits(self, cell: &str) -> bool {
        self.plain(cell).is_ok_and(|plain| Exact::parse(plain.as_bytes()).is_ok())
    }

    /// The cell with a decimal point, and without grouping.
    fn plain(self, cell: &str) -> Result<Cow<'_, str>, &'static str> {
        let (mark, other) = if self == Self::Point { ('.', ',') } else { (',', '.') };
        let is_grouping = |c| c == other || matches!(c, ' ' | '\'' | '\u{a0}' | '\u{202f}' | '’');
        if !cell.contains(|c: char| c == ',' || !c.is_ascii() || is_grouping(c)) {
            return Ok(cell.into());
        }
        let cell = cell.replace('\u{2212}', "-").replace('∞', "inf");
        let (whole, fraction) = cell.split_at(cell.find(mark).unwrap_or(cell.len()));
        let mut groups = whole.trim_start_matches(['+', '-']).split(is_grouping);
        let first = groups.next().unwrap_or_default();
        let leads = (1..=3).contains(&first.len()) && !first.starts_with('0');
        let is_thousand =
            |group: &str| group.len() == 3 && group.bytes().all(|b| b.is_ascii_digit());
        if fraction.contains(other) || !groups.all(|group| leads && is_thousand(group)) {
            return Err("a number");
        }
        Ok((whole.replace(is_grouping, "") + &fraction.replace(mark, ".")).into())
    }

    /// The number in a cell under this heading.
    pub(super) fn number(self, cell: &str, heading: &str) -> Result<Number, Error> {
        self.parse(cell).map_err(|wanted| unexpected(wanted, cell, heading))
    }

    /// The number of a solution, of any length, in a cell under this heading.
    pub(super) fn exact(self, cell: &str, heading: &str) -> Result<Exact, Error> {
        let parsed = self.plain(cell).and_then(|plain| Exact::parse(plain.as_bytes()));
        parsed.map_err(|wanted| unexpected(wanted, cell, heading))
    }

    /// The finite number in a cell under this heading; zero if the cell is empty.
    pub(super) fn amount(self, cell: &str, heading: &str) -> Result<Decimal, Error> {
        if cell.is_empty() {
            return Ok(Decimal::ZERO);
        }
        let infinite = || unexpected("a finite number", cell, heading);
        self.number(cell, heading)?.finite().ok_or_else(infinite)
    }
}

fn unexpected(wanted: &str, cell: &str, heading: &str) -> Error {
    let found = if cell.is_empty() { "nothing".to_owned() } else { quote(cell) };
    Error::syntax(format!("expected {wanted} under {}, found {found}", quote(heading)))
}
