//! Numbers as files spell them.

use crate::text::quoted;

/// Reads the real numbers of one file, which must agree on the decimal mark.
#[derive(Default)]
pub struct Reals {
    /// Semicolons between cells show that a comma is a decimal mark, even in `1,234`.
    comma_is_decimal: bool,
    mark: Option<char>,
}

impl Reals {
    pub fn new(comma_is_decimal: bool) -> Self {
        Self { comma_is_decimal, mark: None }
    }

    pub fn parse(&mut self, text: &str) -> Result<f64, String> {
        let complaint = |fault| Err(format!("{} {fault}", quoted(text)));
        let Some(value) = spelled(text) else { return complaint("is not a number") };
        if !value.is_finite() {
            return complaint("is not a finite number");
        }
        let mut digits = text.chars().take_while(|c| !c.is_alphabetic());
        if value == 0.0 && digits.any(|c| matches!(c, '1'..='9')) {
            return complaint("is too small for a 64-bit float");
        }
        let Some(mark) = text.chars().find(|c| matches!(c, '.' | ',')) else { return Ok(value) };
        if self.mark.is_none() && !self.comma_is_decimal && may_be_thousands(text) {
            return complaint(
                "may hold a decimal comma or a thousands separator; use a point or neither",
            );
        }
        if *self.mark.get_or_insert(mark) != mark {
            return complaint("has another decimal mark than the numbers before it");
        }
        Ok(value)
    }
}

pub fn is_number(text: &str) -> bool {
    spelled(text).is_some_and(f64::is_finite)
}

/// Takes a decimal comma, a typeset minus and Fortran's `D` exponent too.
fn spelled(text: &str) -> Option<f64> {
    let usual = || text.replace(',', ".").replace('−', "-").replace(['d', 'D'], "e");
    text.parse().or_else(|_| usual().parse()).ok()
}

fn may_be_thousands(text: &str) -> bool {
    text.trim_start_matches(['-', '+', '−']).split_once(',').is_some_and(|(whole, rest)| {
        let is_group = rest.len() == 3 && rest.bytes().all(|byte| byte.is_ascii_digit());
        is_group && (1..=3).contains(&whole.len()) && !whole.starts_with('0')
    })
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
