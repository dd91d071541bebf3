//! Numbers from text: `7`, `-0.25`, `.5`, `2.5e-2`, `1E+06`, `inf`.

use std::str::FromStr;

use super::{Decimal, Number, Value};
use crate::Error;
use crate::error::quote;

/// Room for the product of any two `f64`, so that every total we print can be read back.
const MAX_DECADE: i32 = 1000;

impl Number {
    /// Reads a number, or says what was expected in its place.
    pub(crate) fn parse(text: &[u8]) -> Result<Self, &'static str> {
        let (negative, body) = split_sign(text);
        if (1..=18).contains(&body.len()) && body.iter().all(u8::is_ascii_digit) {
            let size = body.iter().fold(0, |size, digit| 10 * size + i64::from(digit - b'0'));
            return Ok(if negative { -size } else { size }.into());
        }
        if body.eq_ignore_ascii_case(b"inf") || body.eq_ignore_ascii_case(b"infinity") {
            return Ok(Self(if negative { Value::NegativeInfinity } else { Value::Infinity }));
        }
        let (digits, exponent) = match body.iter().position(|byte| matches!(byte, b'e' | b'E')) {
            Some(at) => (&body[..at], parse_exponent(&body[at + 1..])?),
            None => (body, 0),
        };
        let (size, places) = parse_digits(digits)?;
        let mantissa = match negative {
            true => 0_i128.checked_sub_unsigned(size),
            false => size.try_into().ok(),
        };
        let value = match mantissa.ok_or(TOO_LONG)? {
            0 => Decimal::ZERO,
            mantissa => Decimal::new(mantissa, places.saturating_sub(exponent)),
        };
        match value.decade() {
            Some(decade) if decade.abs() > MAX_DECADE => Err(OUT_OF_RANGE),
            _ => Ok(value.into()),
        }
    }
}

const NOT_A_NUMBER: &str = "a number";
const TOO_LONG: &str = "a number of at most 38 significant digits";
const OUT_OF_RANGE: &str = "a number between 1e-1000 and 1e1000 in size";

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

/// The digits as an integer without its trailing zeros, and its decimal places.
fn parse_digits(text: &[u8]) -> Result<(u128, i32), &'static str> {
    let (whole, fraction) = match text.iter().position(|&byte| byte == b'.') {
        Some(at) => (&text[..at], &text[at + 1..]),
        None => (text, &[][..]),
    };
    let digits = whole.iter().chain(fraction);
    let count = whole.len() + fraction.len();
    if count == 0 || !digits.clone().all(u8::is_ascii_digit) {
        return Err(NOT_A_NUMBER);
    }
    if count > 4 * MAX_DECADE as usize {
        return Err(TOO_LONG);
    }
    let zeros = digits.clone().rev().take_while(|&&digit| digit == b'0').count();
    let size = digits
        .take(count - zeros)
        .try_fold(0_u128, |size, digit| size.checked_mul(10)?.checked_add((digit - b'0').into()));
    Ok((size.ok_or(TOO_LONG)?, fraction.len() as i32 - zeros as i32))
}

impl FromStr for Number {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text.as_bytes())
            .map_err(|wanted| Error::syntax(format!("expected {wanted}, found {}", quote(text))))
    }
}

impl FromStr for Decimal {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let infinite = || Error::syntax(format!("expected a finite number, found {}", quote(text)));
        text.parse::<Number>()?.finite().ok_or_else(infinite)
    }
}
