//! Numbers as people write them: with a decimal point or comma, and perhaps grouped thousands.

use std::borrow::Cow;

use crate::error::{Error, quote};
use crate::number::{Decimal, Exact, Number};

/// What parts the whole number from the fraction. The other mark may group thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DecimalMark {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}

/// Whether the text is a number, perhaps an infinite one, with either decimal mark.
pub(in crate::io) fn is_number(text: &str) -> bool {
    DecimalMark::Point.fits(text) || DecimalMark::Comma.fits(text)
}

/// Whether a cell is empty, or holds what R, databases and people write for no value.
pub(in crate::io) fn is_missing(cell: &str) -> bool {
    cell.len() <= 4
        && ["", "NA", "N/A", "null", "None", "-", "--", "–", "—", "\u{2212}"]
            .iter()
            .any(|mark| cell.eq_ignore_ascii_case(mark))
}

fn is_currency(c: char) -> bool {
    matches!(c, '$' | '¢'..='¥' | '฿' | '元' | '円' | '\u{20a0}'..='\u{20cf}')
}

/// The text without a currency at either end, and that currency.
pub(super) fn split_currency(text: &str) -> (&str, Option<&str>) {
    const CODES: [&str; 14] = [
        "EUR", "USD", "GBP", "CHF", "JPY", "US$", "R$", "CA$", "A$", "Fr.", "kr.", "kr", "zł", "Kč",
    ];
    let mut signs = [
        text.chars().next().map(|c| &text[..c.len_utf8()]),
        text.chars().next_back().map(|c| &text[text.len() - c.len_utf8()..]),
    ]
    .into_iter()
    .flatten()
    .filter(|sign| sign.starts_with(is_currency));
    // A code stands apart, so that a name such as `EUR1` is no number.
    let code = CODES.into_iter().find(|code| {
        let is_apart = |rest: &str| code.ends_with('$') || rest.trim() != rest;
        text.strip_prefix(code).or_else(|| text.strip_suffix(code)).is_some_and(is_apart)
    });
    match code.or_else(|| signs.next()) {
        Some(sign) => (
            text.strip_prefix(sign).or_else(|| text.strip_suffix(sign)).unwrap_or(text).trim(),
            Some(sign),
        ),
        None => (text, None),
    }
}

/// An amount as a spreadsheet shows it, without its currency and with a plain sign: `-5` for `($5)`.
fn without_dress(text: &str) -> Option<String> {
    let minus = |text: &'_ str| {
        text.strip_prefix(['-', '\u{2212}', '–', '‐', '‑', '‒']).map(|rest| rest.len())
    };
    let (mut rest, mut signs, mut has_currency) = (text, 0, false);
    for _ in 0..2 {
        if let Some(inside) = rest.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) {
            (rest, signs) = (inside.trim(), signs + 1);
        } else if let Some(len) = minus(rest) {
            (rest, signs) = (rest[rest.len() - len..].trim_start(), signs + 1);
        }
        if let (bare, Some(_)) = split_currency(rest)
            && !has_currency
        {
            (rest, has_currency) = (bare, true);
        }
    }
    match (rest, signs) {
        // The accounting format shows zero as `$ -`.
        ("", 1) if has_currency => Some("0".into()),
        _ if !rest.starts_with(|c: char| c.is_ascii_digit() || matches!(c, '.' | ',')) => None,
        (_, 0) => has_currency.then(|| rest.into()),
        (_, 1) => Some(format!("-{rest}")).filter(|plain| plain != text),
        _ => None,
    }
}

impl DecimalMark {
    /// Whether the text is a number with this mark.
    pub(in crate::io) fn fits(self, text: &str) -> bool {
        self.plain(text).is_ok_and(|plain| plain.parse().is_ok_and(|value: f64| !value.is_nan()))
    }

    /// The text with a decimal point, and without a currency, grouping, typeset signs or Fortran's `D`.
    fn plain(self, text: &str) -> Result<Cow<'_, str>, &'static str> {
        let is_bare =
            text.bytes().all(|byte| byte.is_ascii_digit() || matches!(byte, b'.' | b',' | b'-'));
        match (!is_bare).then(|| without_dress(text)).flatten() {
            Some(bare) => self.ungrouped(&bare).map(|plain| plain.into_owned().into()),
            None => self.ungrouped(text),
        }
    }

    fn ungrouped(self, text: &str) -> Result<Cow<'_, str>, &'static str> {
        let (mark, other) = if self == Self::Point { (".", ',') } else { (",", '.') };
        let is_plain = |byte| match byte {
            b'.' => self == Self::Point,
            _ => !matches!(byte, b',' | b' ' | b'\'' | b'd' | b'D' | 0x80..),
        };
        if text.bytes().all(is_plain) {
            return Ok(text.into());
        }
        let is_grouping = |c| c == other || matches!(c, ' ' | '\'' | '\u{a0}' | '\u{202f}' | '’');
        let (whole, fraction) = text.split_once(mark).map_or((text, None), |(w, f)| (w, Some(f)));
        let mut groups = whole.trim_start_matches(['+', '-', '\u{2212}']).split(is_grouping);
        let first = groups.next().unwrap_or_default();
        let leads = (1..=3).contains(&first.len()) && !first.starts_with('0');
        let is_thousand =
            |group: &str| group.len() == 3 && group.bytes().all(|b| b.is_ascii_digit());
        if !groups.all(|group| leads && is_thousand(group)) {
            return Err("a number");
        }
        let mut plain = String::with_capacity(text.len());
        let fraction = fraction.into_iter().flat_map(|digits| ".".chars().chain(digits.chars()));
        for c in whole.chars().filter(|&c| !is_grouping(c)).chain(fraction) {
            match c {
                '\u{2212}' => plain.push('-'),
                '∞' => plain.push_str("inf"),
                'd' | 'D' => plain.push('e'),
                _ => plain.push(c),
            }
        }
        Ok(plain.into())
    }

    /// The nearest double, which must be finite, or what was expected.
    pub(super) fn parse_real(self, text: &str) -> Result<f64, &'static str> {
        let plain = self.plain(text)?;
        let value: f64 = plain.parse().map_err(|_| "a number")?;
        let mut digits = plain.bytes().take_while(|byte| !byte.is_ascii_alphabetic());
        match value {
            _ if !value.is_finite() => Err("a finite number"),
            0.0 if digits.any(|digit| matches!(digit, b'1'..=b'9')) => {
                Err("a number that is not too small for a 64-bit float")
            }
            _ => Ok(value),
        }
    }

    /// The finite double in a cell under this heading.
    pub(in crate::io) fn real(self, cell: &str, heading: &str) -> Result<f64, Error> {
        self.parse_real(cell).map_err(|wanted| unexpected(wanted, cell, heading))
    }

    /// The same, or an infinity that is spelt out.
    pub(in crate::io) fn real_or_infinite(self, cell: &str, heading: &str) -> Result<f64, Error> {
        let is_word = || !cell.contains(|c: char| c.is_ascii_digit());
        let infinite = || {
            self.plain(cell)
                .ok()?
                .parse()
                .ok()
                .filter(|value: &f64| value.is_infinite() && is_word())
        };
        self.real(cell, heading).or_else(|error| infinite().ok_or(error))
    }

    /// The exact number in a cell under this heading.
    pub(in crate::io) fn number(self, cell: &str, heading: &str) -> Result<Number, Error> {
        let parsed = self.plain(cell).and_then(|plain| Number::parse(plain.as_bytes()));
        parsed.map_err(|wanted| unexpected(wanted, cell, heading))
    }

    /// The finite number, of any length, in a cell under this heading.
    pub(in crate::io) fn exact(self, cell: &str, heading: &str) -> Result<Exact, Error> {
        let parsed = self.plain(cell).and_then(|plain| Exact::parse(plain.as_bytes()));
        parsed.map_err(|wanted| unexpected(wanted, cell, heading))
    }

    /// The finite number in a cell under this heading; zero if it is missing.
    pub(in crate::io) fn amount(self, cell: &str, heading: &str) -> Result<Decimal, Error> {
        if is_missing(cell) {
            return Ok(Decimal::ZERO);
        }
        let infinite = || unexpected("a finite number", cell, heading);
        self.number(cell, heading)?.finite().ok_or_else(infinite)
    }
}

fn unexpected(wanted: &str, cell: &str, heading: &str) -> Error {
    let found = if cell.is_empty() { "nothing".to_owned() } else { quote(cell) };
    let place =
        if heading.is_empty() { String::new() } else { format!(" under {}", quote(heading)) };
    Error::syntax(format!("expected {wanted}{place}, found {found}"))
}
