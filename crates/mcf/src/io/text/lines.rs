//! Numbered lines from a stream, through one small buffer.

use std::borrow::Cow;
use std::fmt;
use std::io::{Cursor, Read};
use std::ops::Range;

use encoding_rs::{Encoding, WINDOWS_1252};

use super::cells::{is_padding, trim};
use super::decode::{Stream, decode, read_failure};
use crate::error::{Error, ErrorKind, Warning, WarningKind};

/// A line's number, and its bytes.
type AsciiLine<'a> = (u64, Cow<'a, [u8]>);

const BLOCK: usize = 1 << 18;
/// Room for a row of a cost matrix with half a million columns.
const MAX_LINE: usize = 16 << 20;

/// The lines of a text file as it is found, for readers of further formats. See
/// [`Reader::lines`](crate::io::Reader::lines).
///
/// It unpacks gzip, drops a byte-order mark, turns UTF-16 into UTF-8, takes LF, CRLF or CR as a
/// line end, and enforces the limits on line length and unpacked size.
pub struct Lines<'a> {
    input: Stream<'a>,
    buffer: Vec<u8>,
    /// Where the unread part of `buffer` starts.
    start: usize,
    number: u64,
    exhausted: bool,
    /// The first line that was not UTF-8.
    first_guess: Option<u64>,
}

impl<'a> Lines<'a> {
    pub(in crate::io) fn new(
        input: impl Read + 'a,
        encoding: Option<&'static Encoding>,
    ) -> Result<Self, Error> {
        let input = decode(input, encoding)?;
        let (buffer, first_guess) = (Vec::new(), None);
        let mut lines = Self { input, buffer, start: 0, number: 0, exhausted: false, first_guess };
        lines.refill()?;
        Ok(lines)
    }

    /// The next line's number, counted from 1, and its text without the line end. Bytes that are
    /// not UTF-8 are read as Windows-1252, with a [`warning`](Self::warning).
    ///
    /// # Errors
    /// If the input cannot be read or decoded, or is past a limit.
    pub fn next_line(&mut self) -> Result<Option<(u64, Cow<'_, str>)>, Error> {
        let Some(range) = self.advance()? else { return Ok(None) };
        let text = to_text(&self.buffer[range]);
        if let Cow::Owned(_) = text {
            self.first_guess.get_or_insert(self.number);
        }
        Ok(Some((self.number, text)))
    }

    /// A warning if the encoding of any line so far had to be guessed.
    pub fn warning(&self) -> Option<Warning> {
        let message =
            format!("line {} is not UTF-8, and was read as Windows-1252", self.first_guess?);
        Some(Warning::new(WarningKind::Encoding, message))
    }

    /// The next line's number and its bytes, for a format in which only ASCII counts. Other kinds
    /// of blank, which pasting brings, become spaces.
    #[inline]
    pub(in crate::io) fn next_ascii(&mut self) -> Result<Option<AsciiLine<'_>>, Error> {
        Ok(self.advance()?.map(|line| (self.number, with_ascii_blanks(&self.buffer[line]))))
    }

    /// The first unread line that is neither blank nor `skipped`, trimmed. It stays unread.
    pub(in crate::io) fn peek(
        &mut self,
        skipped: impl Fn(&str) -> bool,
    ) -> Result<Option<String>, Error> {
        let mut start = 0;
        while let Some(rest) = self.lookahead().get(start..) {
            let end = memchr::memchr2(b'\n', b'\r', rest).or(self.exhausted.then_some(rest.len()));
            match end.map(|end| (end, to_text(&rest[..end]))) {
                Some((end, line)) => match trim(&line) {
                    line if line.is_empty() || skipped(line) => start += end + 1,
                    line => return Ok(Some(line.to_owned())),
                },
                None if self.lookahead().len() > MAX_LINE => break,
                None => self.refill()?,
            }
        }
        Ok(None)
    }

    /// Moves past a line, and gives its place in the buffer.
    #[inline]
    fn advance(&mut self) -> Result<Option<Range<usize>>, Error> {
        let (length, line_end) = loop {
            let unread = &self.buffer[self.start..];
            match memchr::memchr2(b'\n', b'\r', unread).map(|at| (at, &unread[at..])) {
                Some((at, [b'\r', b'\n', ..])) => break (at, 2),
                // The LF of a CRLF may be in the next block.
                Some((_, [b'\r'])) | None if !self.exhausted => self.refill()?,
                Some((at, _)) => break (at, 1),
                None if unread.is_empty() => return Ok(None),
                None => break (unread.len(), 0),
            }
        };
        let line = self.start..self.start + length;
        self.start = line.end + line_end;
        self.number += 1;
        Ok(Some(line))
    }

    /// The text that is buffered and unread: at first, the start of the file.
    #[inline]
    pub(in crate::io) fn lookahead(&self) -> &[u8] {
        &self.buffer[self.start..]
    }

    /// The number of the line that the [`lookahead`](Self::lookahead) starts with.
    pub(in crate::io) fn next_number(&self) -> u64 {
        self.number + 1
    }

    /// Moves past that line, given its length with its line end.
    #[inline]
    pub(in crate::io) fn skip_line(&mut self, length: usize) {
        self.start += length;
        self.number += 1;
    }

    /// The first line of the [`lookahead`](Self::lookahead) that is not UTF-8.
    pub(in crate::io) fn first_line_not_utf8(&self) -> Option<u64> {
        let text = self.lookahead();
        // A character that the end of the buffer cuts in two is no fault.
        let fault = str::from_utf8(text).err().filter(|fault| fault.error_len().is_some())?;
        Some(
            self.number
                + 1
                + memchr::memchr_iter(b'\n', &text[..fault.valid_up_to()]).count() as u64,
        )
    }

    /// The unread text as a stream, with no limit on the length of a line.
    pub(in crate::io) fn into_stream(mut self) -> impl Read + 'a {
        Cursor::new(self.buffer.split_off(self.start)).chain(self.input)
    }

    #[cold]
    fn refill(&mut self) -> Result<(), Error> {
        self.buffer.drain(..self.start);
        self.start = 0;
        if self.buffer.len() > MAX_LINE {
            let message = format!("the line is longer than {} MiB", MAX_LINE >> 20);
            return Err(Error::new(ErrorKind::Limit, message).on_line(self.next_number()));
        }
        self.buffer.reserve(BLOCK);
        let count = self.input.by_ref().take(BLOCK as u64).read_to_end(&mut self.buffer);
        self.exhausted = count.map_err(read_failure)? < BLOCK;
        Ok(())
    }
}

/// The bytes as text. Those that are not UTF-8 are read as Windows-1252, and only then is it owned.
#[inline]
fn to_text(bytes: &[u8]) -> Cow<'_, str> {
    str::from_utf8(bytes).map(Cow::Borrowed).unwrap_or_else(|_| {
        let guess = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
        Cow::Owned(
            bytes.utf8_chunks().flat_map(|c| [c.valid().into(), guess(c.invalid())]).collect(),
        )
    })
}

/// The bytes with a space for each blank outside ASCII, and a hyphen for each minus.
#[inline]
pub(in crate::io) fn with_ascii_blanks(bytes: &[u8]) -> Cow<'_, [u8]> {
    if bytes.is_ascii() {
        return bytes.into();
    }
    let text = to_text(bytes).replace(|c: char| !c.is_ascii() && is_padding(c), " ");
    text.replace(['\u{2212}', '–'], "-").into_bytes().into()
}

impl fmt::Debug for Lines<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lines").field("number", &self.number).finish_non_exhaustive()
    }
}
