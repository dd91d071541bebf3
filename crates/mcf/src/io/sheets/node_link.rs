//! The node-link JSON of NetworkX and D3.

use std::collections::BTreeMap;
use std::io::Read;

use serde::Deserialize;
use serde_json::value::RawValue;

use super::records::Records;
use crate::error::{Error, Printable};
use crate::io::text::{Lines, Table, read_failure};

type Item<'a> = BTreeMap<String, &'a RawValue>;

#[derive(Deserialize)]
struct Network<'a> {
    directed: Option<bool>,
    #[serde(default, borrow)]
    nodes: Vec<Item<'a>>,
    #[serde(alias = "links", borrow)]
    edges: Vec<Item<'a>>,
}

/// Whether the start of a JSON document has a key that our own never has.
pub(super) fn is_in(start: &[u8]) -> bool {
    let has = |key: &str| {
        memchr::memmem::find_iter(start, key)
            .any(|at| start[at + key.len()..].trim_ascii_start().starts_with(b":"))
    };
    !has("\"arcs\"") && ["\"multigraph\"", "\"edges\"", "\"links\"", "\"id\""].into_iter().any(has)
}

pub(super) fn read(lines: Lines) -> Result<Vec<Table>, Error> {
    let mut bytes = Vec::new();
    lines.into_stream().read_to_end(&mut bytes).map_err(read_failure)?;
    let text = quote_words(&bytes);
    let network: Network = serde_json::from_slice(&text).map_err(|error| {
        let cause: String = error.to_string().chars().take(300).collect();
        Error::syntax(format!("{} (node-link JSON)", Printable(&cause)))
            .on_line(error.line() as u64)
    })?;
    let breaks: Vec<_> = memchr::memchr_iter(b'\n', &text).collect();
    let line_of = |item: &Item| {
        let offset = item
            .values()
            .next()
            .map_or(0, |value| value.get().as_ptr().addr() - text.as_ptr().addr());
        1 + breaks.partition_point(|&at| at < offset) as u64
    };
    let (mut arcs, mut nodes) = (Records::of_arcs(), Records::of_nodes());
    for item in &network.nodes {
        add(&mut nodes, line_of(item), item, &["id"])
            .map_err(|error| error.on_line(line_of(item)))?;
    }
    for item in &network.edges {
        add(&mut arcs, line_of(item), item, &["source", "target"])
            .map_err(|error| error.on_line(line_of(item)))?;
        if network.directed == Some(false) {
            arcs.set("undirected", "true")?;
        }
    }
    Ok(vec![arcs.into_table(), nodes.into_table()])
}

fn add(records: &mut Records, line: u64, item: &Item, leading: &[&str]) -> Result<(), Error> {
    let name = |key: &&str| {
        item.get(*key)
            .map(|value| text_of(value))
            .ok_or_else(|| Error::syntax(format!("an item has no `{key}`")))
    };
    let names = leading.iter().map(name).collect::<Result<Vec<_>, _>>()?;
    records.start(line, &Vec::from_iter(names.iter().map(String::as_str)));
    // A multigraph's `key` only tells its parallel edges apart.
    let mut others =
        item.iter().filter(|(key, _)| !leading.contains(&key.as_str()) && *key != "key");
    others.try_for_each(|(key, value)| records.set(key, &text_of(value)))
}

/// A string's content, or any other value without its blanks. A tuple that names a node is an array.
fn text_of(value: &RawValue) -> String {
    match value.get() {
        "null" => String::new(),
        text => serde_json::from_str(text).unwrap_or_else(|_| text.split_whitespace().collect()),
    }
}

/// Python writes `Infinity` and `NaN` bare, which JSON does not allow.
fn quote_words(mut rest: &[u8]) -> Vec<u8> {
    let (mut text, mut is_in_string) = (Vec::with_capacity(rest.len()), false);
    while let [byte, ..] = *rest {
        let word = [&b"Infinity"[..], b"-Infinity", b"NaN"]
            .into_iter()
            .find(|word| !is_in_string && rest.starts_with(word));
        let len = word.map_or(if byte == b'\\' { rest.len().min(2) } else { 1 }, <[u8]>::len);
        text.extend(word.map(|_| b'"').iter().chain(&rest[..len]).chain(&word.map(|_| b'"')));
        (is_in_string, rest) = (is_in_string != (byte == b'"'), &rest[len..]);
    }
    text
}
