//! Numbers from text: `7`, `-0.25`, `.5`, `2.5e-2`, `1E+06`, `inf`.

use std::str::FromStr;

use num_bigint::{BigInt, Sign};

use super::{Decimal, Exact, Number};
use crate::error::{Error, quote};

/// The range of a problem's numbers, with room for the product of any two `f64`.
const MAX_DECADE: i32 = 1000;
/// The range of a solution's numbers, with room for sums of products of a problem's.
const MAX_EXACT_DECADE: i32 = 4000;
const MAX_DIGITS: usize = 4000;

const NOT_A_NUMBER: &str = "a number";
const NOT_FINITE: &str = "a finite number";
const TOO_LONG: &str = "a number of at most 38 significant digits";
const FAR_TOO_LONG: &str = "a number of at most 4000 digits";
const OUT_OF_RANGE: &str = "a number between 1e-1000 and 1e1000 in size";

impl Number {
    /// Reads a number of a problem, or says what was expected in its place.
    pub(crate) fn parse(text: &[u8]) -> Result<Self, &'static str> {
        match Exact::parse(text) {
            Err(NOT_FINITE) if text[0] == b'-' => Ok(Self::INFINITY.negated()),
            Err(NOT_FINITE) => Ok(Self::INFINITY),
            Err(FAR_TOO_LONG) => Err(TOO_LONG),
            parsed => Self::from_exact(&parsed?),
        }
    }

    /// The value, if a problem may hold it.
    fn from_exact(value: &Exact) -> Result<Self, &'static str> {
        let mantissa = value.short().ok_or(TOO_LONG)?;
        match is_within(value, MAX_DECADE) {
            true => Ok(Decimal::new(mantissa, value.places()).into()),
            false => Err(OUT_OF_RANGE),
        }
    }
}

impl Exact {
    /// Reads a number of a solution, which may be far longer than those of its problem.
    pub(crate) fn parse(text: &[u8]) -> Result<Self, &'static str> {
        let (negative, body) = split_sign(text);
        if (1..=18).contains(&body.len()) && body.iter().all(u8::is_ascii_digit) {
            let size = body.iter().fold(0, |size, digit| 10 * size + i64::from(digit - b'0'));
            return Ok(if negative { -size } else { size }.into());
        }
        if body.eq_ignore_ascii_case(b"inf") || body.eq_ignore_ascii_case(b"infinity") {
            return Err(NOT_FINITE);
        }
        let (digits, exponent) = match body.iter().position(|byte| matches!(byte, b'e' | b'E')) {
            Some(at) => (&body[..at], parse_exponent(&body[at + 1..])?),
            None => (body, 0),
        };
        match parse_digits(digits, exponent)? {
            size if size.is_zero() => Ok(Self::ZERO),
            size if !is_within(&size, MAX_EXACT_DECADE) => Err(OUT_OF_RANGE),
            size => Ok(if negative { -&size } else { size }),
        }
    }
}

fn is_within(value: &Exact, decades: i32) -> bool {
    let is_plain = value.short().is_some() && value.places().abs() < decades - 40;
    is_plain || value.decade().is_none_or(|decade| decade.abs() <= decades)
}

fn split_sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [b'-', rest @ ..] => (true, rest),
        [b'+', rest @ ..] => (false, rest),
        _ => (false, text),
    }
}

fn parse_exponent(text: &[u8]) -> Result<i32, &'static str> {
    let (negative, digits) = split_sign(text);
    if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
        return Err(NOT_A_NUMBER);
    }
    let size = digits.iter().fold(0, |size, d| (size * 10 + i32::from(d - b'0')).min(1 << 26));
    Ok(if negative { -size } else { size })
}

/// The digits, which may have a point, times `10^exponent`. The mantissa has no trailing zeros.
fn parse_digits(text: &[u8], exponent: i32) -> Result<Exact, &'static str> {
    let (whole, fraction) = match text.iter().position(|&byte| byte == b'.') {
        Some(at) => (&text[..at], &text[at + 1..]),
        None => (text, &[][..]),
    };
    let digits = whole.iter().chain(fraction);
    let count = whole.len() + fraction.len();
    if count == 0 || !digits.clone().all(u8::is_ascii_digit) {
        return Err(NOT_A_NUMBER);
    }
    if count > MAX_DIGITS {
        return Err(FAR_TOO_LONG);
    }
    let zeros = digits.clone().rev().take_while(|&&digit| digit == b'0').count();
    let digits = digits.take(count - zeros).map(|digit| digit - b'0');
    let places = fraction.len() as i32 - zeros as i32 - exponent;
    if count - zeros <= 38 {
        return Ok(Exact::new(digits.fold(0, |size, digit| 10 * size + i128::from(digit)), places));
    }
    let size = BigInt::from_radix_be(Sign::Plus, &digits.collect::<Vec<_>>(), 10);
    Ok(Exact::from_long(size.ok_or(NOT_A_NUMBER)?, places))
}

impl FromStr for Number {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text.as_bytes()).map_err(|wanted| unexpected(wanted, text))
    }
}

impl FromStr for Decimal {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        text.parse::<Number>()?.finite().ok_or_else(|| unexpected(NOT_FINITE, text))
    }
}

impl FromStr for Exact {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text.as_bytes()).map_err(|wanted| unexpected(wanted, text))
    }
}

fn unexpected(wanted: &str, text: &str) -> Error {
    Error::syntax(format!("expected {wanted}, found {}", quote(text)))
}
