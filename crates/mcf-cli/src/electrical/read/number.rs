//! Numbers as files spell them.

use crate::text::quoted;

const DOUBTFUL: &str = "may hold a decimal mark or a thousands separator; leave out a separator, or \
                        put a 0 after a fraction";

/// Reads the real numbers of one file, which must agree on the decimal mark.
#[derive(Default)]
pub struct Reals {
    /// Semicolons between cells suggest a decimal comma, even in `1,234`, and cast doubt on `1.234`.
    expects_comma: bool,
    mark: Option<char>,
}

impl Reals {
    pub fn new(expects_comma: bool) -> Self {
        Self { expects_comma, mark: None }
    }

    pub fn parse(&mut self, text: &str) -> Result<f64, String> {
        let complaint = |fault: &str| format!("{} {fault}", quoted(text));
        let value = self.read(text).map_err(complaint)?;
        if !value.is_finite() {
            return Err(complaint("is not a finite number"));
        }
        let mut digits = text.chars().take_while(|c| !c.is_alphabetic());
        if value == 0.0 && digits.any(|c| matches!(c, '1'..='9')) {
            return Err(complaint("is too small for a 64-bit float"));
        }
        Ok(value)
    }

    /// The first number that can be read with one mark only settles it for the file.
    fn read(&mut self, text: &str) -> Result<f64, &'static str> {
        if let Some(value) = self.mark.and_then(|mark| spelled(text, mark)) {
            return Ok(value);
        }
        let (mark, value) = match (spelled(text, '.'), spelled(text, ',')) {
            (None, None) => return Err("is not a number"),
            _ if self.mark.is_some() => {
                return Err("has another decimal mark than the numbers before it");
            }
            (Some(value), Some(_)) if !text.contains(['.', ',']) => return Ok(value),
            (Some(value), None) => ('.', value),
            (None, Some(value)) => (',', value),
            (Some(point), Some(comma)) => match (self.expects_comma, text.contains(',')) {
                (true, true) => (',', comma),
                (false, false) => ('.', point),
                _ => return Err(DOUBTFUL),
            },
        };
        self.mark = Some(mark);
        Ok(value)
    }
}

pub fn is_number(text: &str) -> bool {
    ['.', ','].into_iter().any(|mark| spelled(text, mark).is_some_and(f64::is_finite))
}

/// Reads a number with this decimal mark. It may have grouped thousands, a typeset minus or
/// Fortran's `D` exponent.
fn spelled(text: &str, mark: char) -> Option<f64> {
    if let Some(value) = text.parse().ok().filter(|_| mark == '.' || !text.contains('.')) {
        return Some(value);
    }
    let groups_by = |c| c != mark && matches!(c, '.' | ',' | ' ' | '\'' | '\u{a0}' | '\u{202f}');
    let (whole, fraction) = text.split_at(text.find(mark).unwrap_or(text.len()));
    let mut groups = whole.trim_start_matches(['+', '-', '−']).split(groups_by);
    let leads = groups.next().is_some_and(|g| (1..=3).contains(&g.len()) && !g.starts_with('0'));
    if !groups.all(|group| leads && group.len() == 3 && group.bytes().all(|b| b.is_ascii_digit())) {
        return None;
    }
    let plain = whole.replace(groups_by, "") + &fraction.replacen(mark, ".", 1);
    plain.replace('−', "-").replace(['d', 'D'], "e").parse().ok()
}

pub fn count(text: &str) -> Result<usize, String> {
    text.parse().map_err(|_| format!("{} is not a count", quoted(text)))
}

/// A number from 1 to `size`, as an index from 0.
pub fn index(text: &str, size: usize) -> Result<usize, String> {
    match text.parse() {
        Ok(number) if (1..=size).contains(&number) => Ok(number - 1),
        _ => Err(format!("{} is not a number from 1 to {size}", quoted(text))),
    }
}
