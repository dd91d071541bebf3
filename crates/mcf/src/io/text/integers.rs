//! The fast path, for a line that is one letter and then only integers.
//!
//! It works on the buffered text, with no search for the line's end, and takes eight digits at a
//! time. It reports no errors: a line that it declines is read again by the general path.

use super::lines::Lines;

const EACH_BYTE: u64 = 0x0101_0101_0101_0101;
/// So many digits always fit in an `i64`.
const MAX_DIGITS: usize = 18;

/// Hands `accept` the number and the integers of each next line that is `key` and `N` integers,
/// until a line is not, or `accept` declines it.
#[inline]
pub(in crate::io) fn take_integer_lines<const N: usize>(
    lines: &mut Lines,
    key: u8,
    mut accept: impl FnMut(u64, [i64; N]) -> bool,
) {
    while let Some((values, length)) = line(lines.lookahead(), key)
        && accept(lines.next_number(), values)
    {
        lines.skip_line(length);
    }
}

/// The integers of the first line, and its length with its line end.
#[inline]
fn line<const N: usize>(text: &[u8], key: u8) -> Option<([i64; N], usize)> {
    if text.first()?.to_ascii_lowercase() != key {
        return None;
    }
    let (mut values, mut at) = ([0; N], 1);
    for value in &mut values {
        let start = after_blanks(text, at);
        if start == at {
            return None;
        }
        (*value, at) = match text.get(start)? {
            b'-' => digits(text, start + 1).map(|(size, end)| (-size, end))?,
            _ => digits(text, start)?,
        };
    }
    at = after_blanks(text, at);
    match text.get(at..)? {
        [b'\n', ..] => Some((values, at + 1)),
        [b'\r', b'\n', ..] => Some((values, at + 2)),
        _ => None,
    }
}

#[inline]
fn after_blanks(text: &[u8], mut at: usize) -> usize {
    while matches!(text.get(at), Some(b' ' | b'\t')) {
        at += 1;
    }
    at
}

/// The value of the digits at `start`, and where they end.
#[inline]
fn digits(text: &[u8], start: usize) -> Option<(i64, usize)> {
    // A digit's byte now holds its value. Any other holds 10 or more, which 0x76 lifts to 0x80.
    let word = u64::from_le_bytes(*text.get(start..)?.first_chunk()?) ^ (0x30 * EACH_BYTE);
    let others = (word.wrapping_add(0x76 * EACH_BYTE) | word) & (0x80 * EACH_BYTE);
    let count = others.trailing_zeros() / 8;
    let (mut value, mut end) = (combine(word.checked_shl(64 - 8 * count)?), start + count as usize);
    while count == 8
        && let digit @ b'0'..=b'9' = *text.get(end)?
    {
        if end - start == MAX_DIGITS {
            return None;
        }
        (value, end) = (10 * value + i64::from(digit - b'0'), end + 1);
    }
    Some((value, end))
}

/// The number whose eight digits are these bytes, the lowest byte first: in pairs, fours, and whole.
#[inline]
fn combine(digits: u64) -> i64 {
    let pairs = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    i64::from(fours.wrapping_mul(10_000).wrapping_add(fours >> 32) as u32)
}
