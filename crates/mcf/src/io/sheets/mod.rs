//! The formats of other tools, turned into tables. So they share one set of rules for columns and cells.
//!
//! A network becomes a table of arcs that starts with `from` and `to`, and one that starts with `node`.

mod adjacency;
mod dictionaries;
#[cfg(feature = "graphml")]
mod graphml;
mod metis;
mod node_link;
mod records;
mod tntp;
#[cfg(feature = "xlsx")]
mod workbook;

use std::io::{Cursor, Read};

pub(super) use adjacency::{Diagonal, from_adjacency};
use encoding_rs::Encoding;
pub(super) use metis::from_metis;
pub(super) use records::Records;

use crate::error::Error;
use crate::io::text::{Lines, Table, is_comment, read_failure};

/// A file, as far as its first bytes tell.
pub(super) enum Document<'a> {
    Text(Lines<'a>),
    Tables(Vec<Table>),
}

pub(super) fn open<'a>(
    mut input: impl Read + 'a,
    encoding: Option<&'static Encoding>,
) -> Result<Document<'a>, Error> {
    let mut start = Vec::new();
    input.by_ref().take(4).read_to_end(&mut start).map_err(read_failure)?;
    #[cfg(feature = "xlsx")]
    if start == b"PK\x03\x04" {
        return workbook::read(Cursor::new(start).chain(input)).map(Document::Tables);
    }
    let mut lines = Lines::new(Cursor::new(start).chain(input), encoding)?;
    let first = lines.peek(is_comment)?.unwrap_or_default();
    let read = if tntp::starts(&first) {
        tntp::read
    } else if ["<?xml", "<graphml", "<!DOCTYPE", "<!--"].iter().any(|tag| first.starts_with(tag)) {
        read_xml
    } else if first.starts_with('{') && node_link::is_in(lines.lookahead()) {
        node_link::read
    } else if dictionaries::starts(&first) {
        dictionaries::read
    } else {
        return Ok(Document::Text(lines));
    };
    read(lines).map(Document::Tables)
}

#[cfg(feature = "graphml")]
use graphml::read as read_xml;

#[cfg(not(feature = "graphml"))]
fn read_xml(_: Lines) -> Result<Vec<Table>, Error> {
    Err(Error::syntax("the file is XML, and this program was built without the feature `graphml`"))
}
