//! Numbered lines from a stream, through one small buffer.

use std::io::{Cursor, Read};

use encoding_rs::Encoding;

use super::decode::{Stream, decode, read_failure};
use crate::{Error, ErrorKind};

const BLOCK: usize = 1 << 18;
/// Room for a row of a cost matrix with half a million columns.
const MAX_LINE: usize = 16 << 20;

/// The lines of a text file as it is found, for readers of further formats.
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
}

impl<'a> Lines<'a> {
    /// Starts to read. The input needs no buffering.
    ///
    /// # Errors
    /// If the input cannot be read, or is in a container other than gzip.
    pub fn new(input: impl Read + 'a) -> Result<Self, Error> {
        Self::with_encoding(input, None)
    }

    pub(super) fn with_encoding(
        input: impl Read + 'a,
        encoding: Option<&'static Encoding>,
    ) -> Result<Self, Error> {
        let input = decode(input, encoding)?;
        let mut lines = Self { input, buffer: Vec::new(), start: 0, number: 0, exhausted: false };
        lines.refill()?;
        Ok(lines)
    }

    /// The next line's number, counted from 1, and its bytes without the line end.
    ///
    /// # Errors
    /// If the input cannot be read or decoded, or is past a limit.
    #[inline]
    pub fn next_line(&mut self) -> Result<Option<(u64, &[u8])>, Error> {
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
        Ok(Some((self.number, &self.buffer[line])))
    }

    /// The text that is buffered and unread: at first, the start of the file.
    pub(super) fn lookahead(&self) -> &[u8] {
        &self.buffer[self.start..]
    }

    /// The unread text as a stream, with no limit on the length of a line.
    pub(super) fn into_stream(mut self) -> impl Read + 'a {
        Cursor::new(self.buffer.split_off(self.start)).chain(self.input)
    }

    #[cold]
    fn refill(&mut self) -> Result<(), Error> {
        self.buffer.drain(..self.start);
        self.start = 0;
        if self.buffer.len() > MAX_LINE {
            let message = format!("the line is longer than {} MiB", MAX_LINE >> 20);
            return Err(Error::new(ErrorKind::Limit, message).on_line(self.number + 1));
        }
        self.buffer.reserve(BLOCK);
        let count = self.input.by_ref().take(BLOCK as u64).read_to_end(&mut self.buffer);
        self.exhausted = count.map_err(read_failure)? < BLOCK;
        Ok(())
    }
}
