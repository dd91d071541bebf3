//! From a file's bytes to its text: gzip, byte-order marks and UTF-16, as a stream.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs::{Decoder, Encoding, UTF_8, UTF_16BE, UTF_16LE};
use flate2::bufread::GzDecoder;

use crate::error::{Error, ErrorKind, quote};

/// The most text in one input, once unpacked.
const MAX_BYTES: u64 = 64 << 30;
/// Past this size, gzip may not unpack to more than [`MAX_RATIO`] times its own size.
const FREE_BYTES: u64 = 32 << 20;
const MAX_RATIO: u64 = 200;

pub(super) type Stream<'a> = Box<dyn Read + 'a>;

/// The encoding with this label of the WHATWG Encoding Standard, or this Windows code page.
pub(in crate::io) fn encoding_for(label: &str) -> Result<&'static Encoding, Error> {
    let standard = match &*label.to_ascii_lowercase() {
        "cp874" => "windows-874",
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        _ => label,
    };
    let unknown = || format!("{} is not a known encoding", quote(label));
    Encoding::for_label_no_replacement(standard.as_bytes())
        .ok_or_else(|| Error::new(ErrorKind::Encoding, unknown()))
}

/// Unpacks and transcodes. Text without a mark or a named encoding passes through as it is.
pub(super) fn decode<'a>(
    input: impl Read + 'a,
    named: Option<&'static Encoding>,
) -> Result<Stream<'a>, Error> {
    let (mut start, mut rest) = peek(Box::new(input))?;
    if start.starts_with(&[0x1f, 0x8b]) {
        let packed = Counted { inner: Cursor::new(start).chain(rest), bytes: 0 };
        (start, rest) = peek(Box::new(Gzip {
            member: Some(GzDecoder::new(BufReader::new(packed))),
            bytes: 0,
        }))?;
    }
    refuse_other_containers(&start)?;
    let (encoding, mark) = match (Encoding::for_bom(&start), &start[..]) {
        (Some((encoding, mark)), _) => (encoding, mark),
        (None, [1..=255, 0, 1..=255, 0, ..]) => (UTF_16LE, 0),
        (None, [0, 1..=255, 0, 1..=255, ..]) => (UTF_16BE, 0),
        (None, _) => (named.unwrap_or(UTF_8), 0),
    };
    let bytes = Counted { inner: Cursor::new(start.split_off(mark)).chain(rest), bytes: 0 };
    if encoding == UTF_8 {
        return Ok(Box::new(bytes));
    }
    let decoder = Some(encoding.new_decoder_without_bom_handling());
    Ok(Box::new(Transcoded { inner: bytes, decoder, ready: Cursor::default() }))
}

fn peek(mut input: Stream) -> Result<(Vec<u8>, Stream), Error> {
    let mut start = Vec::new();
    input.by_ref().take(8).read_to_end(&mut start).map_err(read_failure)?;
    Ok((start, input))
}

fn refuse_other_containers(start: &[u8]) -> Result<(), Error> {
    let (what, remedy) = match start {
        [0xfd, b'7', b'z', b'X', b'Z', ..] => ("packed with xz", "pipe it through `xz -dc`"),
        [b'B', b'Z', b'h', _, b'1', b'A', ..] => ("packed with bzip2", "pipe it through `bzcat`"),
        [0x28, 0xb5, 0x2f, 0xfd, ..] => ("packed with zstd", "pipe it through `zstd -dc`"),
        [0x1f, 0x8b, ..] => ("packed with gzip twice", "pipe it through `gzip -dc`"),
        [b'P', b'K', 3, 4, ..] => ("a workbook or a zip archive", "save it as CSV, or unpack it"),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => ("a workbook", "save it as CSV"),
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => ("UTF-32", "save it as UTF-8"),
        _ => return Ok(()),
    };
    Err(Error::syntax(format!("the file is {what}; {remedy}")))
}

/// The error of a read from a [`decode`]d stream.
pub(in crate::io) fn read_failure(error: io::Error) -> Error {
    error
        .downcast()
        .unwrap_or_else(|error| Error::new(ErrorKind::Io, format!("cannot read: {error}")))
}

fn past_limit(message: String) -> io::Error {
    io::Error::other(Error::new(ErrorKind::Limit, message))
}

struct Counted<R> {
    inner: R,
    bytes: u64,
}

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.inner.read(buffer)?;
        self.bytes += count as u64;
        if self.bytes > MAX_BYTES {
            return Err(past_limit(format!("the input is over {} GiB", MAX_BYTES >> 30)));
        }
        Ok(count)
    }
}

/// The most that so many packed bytes may unpack to.
pub(in crate::io) fn unpacked_limit(packed: u64) -> u64 {
    FREE_BYTES.max(MAX_RATIO * packed)
}

struct Gzip<R> {
    /// `None` after the last.
    member: Option<GzDecoder<BufReader<Counted<R>>>>,
    bytes: u64,
}

impl<R: Read> Gzip<R> {
    /// Reads one member after another. Zeros between them are padding, as on a tape.
    fn unpack(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.member {
            let count = member.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            let rest = member.get_mut();
            while let zeros @ 1.. = rest.fill_buf()?.iter().take_while(|&&byte| byte == 0).count() {
                rest.consume(zeros);
            }
            let has_more = !rest.fill_buf()?.is_empty();
            self.member = self
                .member
                .take()
                .filter(|_| has_more)
                .map(|member| GzDecoder::new(member.into_inner()));
        }
        Ok(0)
    }
}

impl<R: Read> Read for Gzip<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.unpack(buffer).map_err(|error| match error.kind() {
            io::ErrorKind::InvalidInput | io::ErrorKind::UnexpectedEof => {
                io::Error::other(Error::syntax(format!("the gzip data is damaged: {error}")))
            }
            _ => error,
        })?;
        self.bytes += count as u64;
        if self
            .member
            .as_ref()
            .is_some_and(|member| self.bytes > unpacked_limit(member.get_ref().get_ref().bytes))
        {
            return Err(past_limit(format!(
                "the gzip data unpacks to over {MAX_RATIO} times its size; if that is right, pipe \
                 it through `gzip -dc`"
            )));
        }
        Ok(count)
    }
}

struct Transcoded<R> {
    inner: R,
    /// `None` once the input has ended.
    decoder: Option<Decoder>,
    ready: Cursor<Vec<u8>>,
}

impl<R: Read> Read for Transcoded<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let count = self.ready.read(buffer)?;
            let Some(decoder) = self.decoder.as_mut().filter(|_| count == 0 && !buffer.is_empty())
            else {
                return Ok(count);
            };
            let mut raw = [0; 1 << 14];
            let size = self.inner.read(&mut raw)?;
            // No encoding takes more than three bytes of UTF-8 for one of its own.
            let mut text = String::with_capacity(3 * size + 16);
            let (_, _, malformed) = decoder.decode_to_string(&raw[..size], &mut text, size == 0);
            if malformed {
                let message = format!("the text is not valid {}", decoder.encoding().name());
                return Err(io::Error::other(Error::new(ErrorKind::Encoding, message)));
            }
            self.ready = Cursor::new(text.into_bytes());
            if size == 0 {
                self.decoder = None;
            }
        }
    }
}
