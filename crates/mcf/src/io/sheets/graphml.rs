//! GraphML. No entity is ever expanded, and nothing outside the file is read.

use std::collections::HashMap;
use std::io::Read;

use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use super::records::Records;
use crate::error::{Error, ErrorKind, Printable, quote};
use crate::io::text::{Lines, Table, read_failure};

const MAX_DEPTH: usize = 64;
/// A default is copied to every record.
const MAX_DEFAULT: usize = 256;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Owner {
    Node,
    Edge,
    Other,
}

struct Parser {
    arcs: Records,
    nodes: Records,
    /// The attribute's name for each key, and the defaults with what they are for.
    names: HashMap<String, String>,
    defaults: Vec<(String, String, String)>,
    /// The last key, and what it is for.
    key: (String, String),
    open: Vec<Owner>,
    graphs: usize,
    is_undirected: bool,
}

pub(super) fn read(lines: Lines) -> Result<Vec<Table>, Error> {
    if let Some(line) = lines.first_line_not_utf8() {
        return Err(Error::new(ErrorKind::Encoding, "the XML is not UTF-8").on_line(line));
    }
    let mut text = String::new();
    lines.into_stream().read_to_string(&mut text).map_err(read_failure)?;
    let (arcs, nodes, (names, defaults, key, open)) =
        (Records::of_arcs(), Records::of_nodes(), Default::default());
    let mut parser =
        Parser { arcs, nodes, names, defaults, key, open, graphs: 0, is_undirected: false };
    let (mut reader, mut line, mut counted) = (Reader::from_str(&text), 1, 0);
    reader.config_mut().expand_empty_elements = true;
    loop {
        let event = reader.read_event();
        let end = (reader.buffer_position() as usize).clamp(counted, text.len());
        line +=
            memchr::memchr_iter(b'\n', &text.as_bytes()[std::mem::replace(&mut counted, end)..end])
                .count() as u64;
        let outcome = match event.map_err(malformed) {
            Ok(Event::Eof) => return parser.finish().map_err(|error| error.on_line(line)),
            Ok(Event::Start(tag)) => parser.enter(&tag, line, || {
                let span = reader.read_to_end(tag.name()).map_err(malformed)?;
                content(text.get(span.start as usize..span.end as usize).unwrap_or_default())
            }),
            Ok(Event::End(_)) => {
                parser.open.pop().map(drop).ok_or_else(|| malformed("an end without a start"))
            }
            Ok(Event::DocType(_)) if text[..end].contains("<!ENTITY") => {
                Err(Error::new(ErrorKind::Limit, "XML entities are not read"))
            }
            other => other.map(drop),
        };
        outcome.map_err(|error| error.on_line(line))?;
    }
}

fn malformed(cause: impl ToString) -> Error {
    Error::syntax(format!(
        "{} (XML)",
        Printable(&cause.to_string().chars().take(200).collect::<String>())
    ))
}

/// The text of an element. One that holds elements, as a drawing's style does, has none.
fn content(inner: &str) -> Result<String, Error> {
    match inner.trim().strip_prefix("<![CDATA[").and_then(|rest| rest.strip_suffix("]]>")) {
        Some(literal) => Ok(literal.to_owned()),
        None if inner.contains('<')
            && inner.matches('<').count() > inner.matches("<!--").count() =>
        {
            Ok(String::new())
        }
        None => Ok(unescape(inner).map_err(malformed)?.into_owned()),
    }
}

fn attribute(tag: &BytesStart, name: &str) -> Result<Option<String>, Error> {
    let found = tag.try_get_attribute(name).map_err(malformed)?;
    found
        .map(|found| {
            Ok(unescape(&String::from_utf8_lossy(found.value.as_ref().as_ref()))
                .map_err(malformed)?
                .into_owned())
        })
        .transpose()
}

impl Parser {
    /// `text` takes the rest of the element.
    fn enter(
        &mut self,
        tag: &BytesStart,
        line: u64,
        text: impl FnOnce() -> Result<String, Error>,
    ) -> Result<(), Error> {
        let name = String::from_utf8_lossy(tag.local_name().as_ref().as_ref()).into_owned();
        let needed = |key: &str| {
            attribute(tag, key)?
                .ok_or_else(|| Error::syntax(format!("<{}> has no `{key}`", Printable(&name))))
        };
        let owner = match (&*name, self.open.len()) {
            ("graphml", 0) => Owner::Other,
            (_, 0) => {
                return Err(Error::syntax(format!(
                    "the file is XML, but starts with {} and is no GraphML",
                    quote(&name)
                )));
            }
            (_, MAX_DEPTH..) => {
                return Err(Error::new(
                    ErrorKind::Limit,
                    format!("elements nest more than {MAX_DEPTH} deep"),
                ));
            }
            ("data", _) => return self.set(&needed("key")?, &text()?),
            ("default", _) => return self.set_default(text()?),
            ("key", _) => self.declare(needed("id")?, tag)?,
            ("graph", _) if self.graphs == 0 => {
                (self.graphs, self.is_undirected) =
                    (1, attribute(tag, "edgedefault")?.is_some_and(|kind| kind == "undirected"));
                Owner::Other
            }
            ("graph" | "hyperedge", _) => {
                return Err(Error::syntax(
                    "only one graph is read, without nested graphs or hyperedges",
                ));
            }
            ("node", _) => {
                self.nodes.start(line, &[&needed("id")?]);
                self.apply_defaults(Owner::Node)?
            }
            ("edge", _) => {
                self.arcs.start(line, &[&needed("source")?, &needed("target")?]);
                if attribute(tag, "directed")?
                    .map_or(self.is_undirected, |directed| directed == "false" || directed == "0")
                {
                    self.arcs.set("undirected", "true")?;
                }
                self.apply_defaults(Owner::Edge)?
            }
            _ => Owner::Other,
        };
        self.open.push(owner);
        Ok(())
    }

    fn declare(&mut self, id: String, tag: &BytesStart) -> Result<Owner, Error> {
        let name = attribute(tag, "attr.name")?.unwrap_or_else(|| id.clone());
        self.key = (name.clone(), attribute(tag, "for")?.unwrap_or_else(|| "all".into()));
        self.names.insert(id, name);
        Ok(Owner::Other)
    }

    fn set_default(&mut self, value: String) -> Result<(), Error> {
        if value.len().max(self.key.0.len()).max(self.defaults.len()) > MAX_DEFAULT {
            return Err(Error::new(
                ErrorKind::Limit,
                format!("there may be {MAX_DEFAULT} defaults, of as many bytes"),
            ));
        }
        self.defaults.push((self.key.0.clone(), self.key.1.clone(), value));
        Ok(())
    }

    fn apply_defaults(&mut self, owner: Owner) -> Result<Owner, Error> {
        let (records, kind) =
            if owner == Owner::Node { (&mut self.nodes, "node") } else { (&mut self.arcs, "edge") };
        let mut defaults =
            self.defaults.iter().filter(|(_, used, _)| used == kind || used == "all");
        defaults.try_for_each(|(name, _, value)| records.set(name, value)).map(|()| owner)
    }

    fn set(&mut self, key: &str, value: &str) -> Result<(), Error> {
        let name = self.names.get(key).map_or(key, String::as_str);
        match self.open.last() {
            Some(Owner::Node) => self.nodes.set(name, value),
            Some(Owner::Edge) => self.arcs.set(name, value),
            _ => Ok(()),
        }
    }

    fn finish(self) -> Result<Vec<Table>, Error> {
        match (self.open.is_empty(), self.graphs) {
            (false, _) => Err(Error::syntax("the XML ends inside an element")),
            (_, 0) => Err(Error::syntax("the XML holds no graph")),
            _ => Ok(vec![self.arcs.into_table(), self.nodes.into_table()]),
        }
    }
}
