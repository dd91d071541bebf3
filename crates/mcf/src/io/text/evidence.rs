//! Tells a file's decimal mark from its numbers.
//!
//! `0,7` and `1.234,5` can be read in one way only, and settle the mark for the whole file.
//! `1,234` can be read in two: if nothing settles it, that is an error and not a guess.

use super::numbers::DecimalMark;
use crate::error::{Error, ErrorKind, quote};

/// What the numbers of one file say about its decimal mark.
#[derive(Default)]
pub(in crate::io) struct MarkEvidence {
    chosen: Option<DecimalMark>,
    /// Semicolons between cells suggest a decimal comma, and so cast doubt on `1.234`.
    has_semicolons: bool,
    /// The first number that needs a point, the first that needs a comma, and the first in doubt.
    point: Option<Witness>,
    comma: Option<Witness>,
    doubtful: Option<Witness>,
}

struct Witness {
    text: String,
    line: u64,
}

impl MarkEvidence {
    /// A mark that the user has `chosen` overrules all evidence.
    pub fn new(chosen: Option<DecimalMark>, has_semicolons: bool) -> Self {
        Self { chosen, has_semicolons, ..Self::default() }
    }

    /// The mark that these numbers, each with its line, are written with.
    pub fn infer<'a>(
        mut self,
        numbers: impl Iterator<Item = (&'a str, u64)>,
    ) -> Result<DecimalMark, Error> {
        numbers.for_each(|(text, line)| self.observe(text, line));
        self.verdict()
    }

    /// The mark for the next number of a stream, where later ones can settle nothing.
    #[inline]
    pub fn settle(&mut self, text: &str, line: u64) -> Result<DecimalMark, Error> {
        self.observe(text, line);
        let mark = self.verdict()?;
        if mark == DecimalMark::Point && self.point.is_none() && text.contains('.') {
            self.point = Some(Witness { text: text.to_owned(), line });
        }
        Ok(mark)
    }

    #[inline]
    fn observe(&mut self, text: &str, line: u64) {
        let is_news = |byte| match byte {
            b'.' => self.point.is_none(),
            b',' => self.comma.is_none(),
            _ => false,
        };
        if self.chosen.is_some() || !text.bytes().any(is_news) {
            return;
        }
        let witness = match (DecimalMark::Point.fits(text), DecimalMark::Comma.fits(text)) {
            (true, false) => &mut self.point,
            (false, true) => &mut self.comma,
            // Without semicolons, a lone point is taken as usual.
            (true, true) if self.has_semicolons || text.contains(',') => &mut self.doubtful,
            _ => return,
        };
        witness.get_or_insert_with(|| Witness { text: text.to_owned(), line });
    }

    #[inline]
    fn verdict(&self) -> Result<DecimalMark, Error> {
        let (line, message) = match (&self.point, &self.comma, &self.doubtful) {
            _ if let Some(mark) = self.chosen => return Ok(mark),
            (Some(point), Some(Witness { text, line }), _) => {
                let (a, b) = (quote(&point.text), quote(text));
                let both =
                    format!("{a} has a decimal point, but {b} on line {line} a decimal comma");
                (point.line, both)
            }
            (None, Some(_), _) => return Ok(DecimalMark::Comma),
            (None, None, Some(Witness { text, line })) => {
                let (fraction, whole) = (text.replace(',', "."), text.replace(['.', ','], ""));
                (*line, format!("{} could be {fraction} or {whole}", quote(text)))
            }
            _ => return Ok(DecimalMark::Point),
        };
        Err(Error::new(ErrorKind::DecimalMark, message).on_line(line))
    }
}
